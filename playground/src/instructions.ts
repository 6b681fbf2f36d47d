// A machine's code, numbered by address. One line is the next to run, and the user may choose one.

import { make } from "./page";
import type { Instruction } from "./replay";
import { reveal } from "./scrolling";

export class Instructions {
  private rows: HTMLElement[] = [];
  private chosenIndex: number | undefined;
  private nextIndex = 0;

  constructor(
    private readonly list: HTMLElement,
    private readonly chosenChanged: () => void,
    runToChosen: () => void,
  ) {
    list.onclick = ({ target }) => {
      const index = this.rows.findIndex((row) => target instanceof Node && row.contains(target));
      if (index >= 0) this.choose(index);
    };
    list.ondblclick = runToChosen;
    list.onkeydown = (event) => {
      const move = { ArrowUp: -1, ArrowDown: 1 }[event.key];
      const index = (this.chosenIndex ?? this.nextIndex) + (move ?? 0);
      if (move) event.preventDefault();
      const row = move && this.rows[index];
      if (row) {
        this.choose(index);
        reveal(this.list, row);
      }
      if (event.key === "Enter" && !event.ctrlKey && !event.metaKey) runToChosen();
    };
  }

  get chosen(): number | undefined {
    return this.chosenIndex;
  }

  fill(code: Instruction[]): void {
    this.rows = code.map(({ text, address, labels }, index) => {
      // On Jargon a label is an instruction.
      const own = labels.filter((label) => text !== `LABEL ${label}`);
      const row = make("li", "", ...own.map((label) => make("b", "", `${label}: `)), text);
      return Object.assign(row, { value: address, id: `instruction-${index}`, role: "option" });
    });
    const all = document.createDocumentFragment();
    for (const row of this.rows) all.append(row);
    this.list.replaceChildren(all);
    this.choose(undefined);
  }

  choose(index: number | undefined): void {
    this.chosenIndex = index;
    const row = this.mark("aria-selected", "true", index);
    if (row) this.list.setAttribute("aria-activedescendant", row.id);
    else this.list.removeAttribute("aria-activedescendant");
    this.chosenChanged();
  }

  showNext(index: number): void {
    this.nextIndex = index;
    const row = this.mark("aria-current", "step", index);
    if (row) reveal(this.list, row);
  }

  private mark(name: string, value: string, index: number | undefined): HTMLElement | undefined {
    const row = this.rows[index ?? -1];
    this.list.querySelector(`[${name}]`)?.removeAttribute(name);
    row?.setAttribute(name, value);
    return row;
  }
}
