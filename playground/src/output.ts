// A program's output. In what it writes as errors, positions are links into the source.

import type { Editor } from "./editor";
import type { Piece } from "./jobs";
import { make } from "./page";

export function linked(text: string, editor: Editor): HTMLElement {
  const parts = text.split(/(main\.\w+:\d+:\d+)/).map((part, index) => {
    if (index % 2 === 0) return part;
    const [, line, column] = part.split(":").map(Number);
    const link = make("a", "", part);
    link.href = "#";
    link.onclick = (event) => {
      event.preventDefault();
      editor.goTo(line ?? 1, column ?? 1);
    };
    return link;
  });
  return make("span", "bad", ...parts);
}

export class Output {
  private errors: { text: string; shown: HTMLElement } | undefined;
  private scrolling = false;

  constructor(
    private readonly box: HTMLElement,
    private readonly editor: Editor,
  ) {}

  clear(): void {
    this.box.replaceChildren();
    this.box.dataset["empty"] = "";
    this.errors = undefined;
  }

  add({ stream, text }: Piece): void {
    if (stream === "stdout") {
      this.box.append(text);
      this.errors = undefined;
    } else {
      // A position may come in several pieces, so the last line is linked afresh.
      const whole = (this.errors?.text ?? "") + text;
      const end = whole.lastIndexOf("\n") + 1;
      this.errors?.shown.remove();
      this.errors = { text: whole.slice(end), shown: linked(whole.slice(end), this.editor) };
      this.box.append(linked(whole.slice(0, end), this.editor), this.errors.shown);
    }
    this.scrollSoon();
  }

  private scrollSoon(): void {
    if (this.scrolling) return;
    this.scrolling = true;
    requestAnimationFrame(() => {
      this.scrolling = false;
      this.box.scrollTop = this.box.scrollHeight;
    });
  }
}
