// The line under the output, where the user answers a program that reads.

import { element, part } from "./page";

export class Prompt {
  private readonly field = element("answer", HTMLTextAreaElement);
  /** Lines that were typed before the program asked for them. An empty text ends the input. */
  private ahead: string[] = [];
  private give: ((text: string) => void) | undefined;
  private isExpected = false;

  constructor() {
    this.field.onkeydown = (event) => {
      const { key, ctrlKey, metaKey, isComposing } = event;
      if (key === "Enter" && !ctrlKey && !metaKey && !isComposing) this.send(`${this.take()}\n`);
      else if (key === "d" && ctrlKey) this.end();
      else return;
      event.preventDefault();
    };
    // Whole lines that are pasted count as typed. A phone's Enter may also come this way.
    this.field.oninput = () => {
      if (!this.field.value.includes("\n")) return;
      const lines = this.take().split("\n");
      this.field.value = lines.pop() ?? "";
      for (const line of lines) this.send(`${line}\n`);
    };
    part("end-input").onclick = this.end.bind(this);
    // A key that nothing else would take lands in the line, since that gets the focus first.
    addEventListener("keydown", ({ key, ctrlKey, metaKey, target }) => {
      const isStray = [document.body, part("run"), part("screen")].some((idle) => idle === target);
      if (this.isExpected && isStray && key.length === 1 && !ctrlKey && !metaKey) this.show();
    });
  }

  /** From now until `close`, the user may type ahead of the program's questions. */
  expect(): void {
    this.isExpected = true;
  }

  /** The line stays until `close`, so that no key is lost between two questions. */
  ask(): Promise<string> {
    if (part("prompt").hidden) this.show();
    const next = this.ahead.shift();
    return next === undefined
      ? new Promise((resolve) => (this.give = resolve))
      : Promise.resolve(next);
  }

  close(): void {
    if (part("prompt").contains(document.activeElement)) part("screen").focus();
    part("prompt").hidden = true;
    this.field.value = "";
    this.ahead = [];
    this.give = undefined;
    this.isExpected = false;
  }

  private show(): void {
    part("prompt").hidden = false;
    this.field.focus();
  }

  private take(): string {
    const text = this.field.value;
    this.field.value = "";
    return text;
  }

  private end(): void {
    if (this.field.value !== "") this.send(this.take());
    this.send("");
  }

  private send(text: string): void {
    if (this.give) this.give(text);
    else this.ahead.push(text);
    this.give = undefined;
  }
}
