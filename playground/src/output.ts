// A program's output. In what it writes as errors, positions are links into the source.

import { escaped } from "../../editors/lexicon";
import type { Piece } from "./jobs";
import { link, make, part } from "./page";
import type { Workspace } from "./workspace";

export function linked(text: string, workspace: Workspace): HTMLElement {
  const names = workspace.program.files.map(({ name }) => escaped(name));
  const position = new RegExp(`(?<=^|\\s)((?:${names.join("|")}):\\d+:\\d+)`);
  const parts = text.split(position).map((part, index) => {
    if (index % 2 === 0) return part;
    const [file = "", line, column] = part.split(":");
    const anchor = link(part, "#");
    anchor.onclick = (event) => {
      event.preventDefault();
      workspace.goTo({ file, line: Number(line), column: Number(column) });
    };
    return anchor;
  });
  return make("span", "bad", ...parts);
}

export class Output {
  private readonly box = part("output");
  /** What has arrived since the last flush. A program may send a character at a time. */
  private pieces: Piece[] = [];
  /** Laying out a long output takes a while, and is given a tenth of the time at most. */
  private pause = 0;
  private errors: { text: string; shown: HTMLElement } | undefined;
  private isOutdated = false;

  constructor(private readonly workspace: Workspace) {}

  /** The introduction stands in for the output of a program that has not been run. */
  clear(showsIntroduction: boolean): void {
    this.box.replaceChildren();
    this.pieces = [];
    this.pause = 0;
    this.errors = undefined;
    this.isOutdated = false;
    part("outdated").hidden = true;
    part("introduction").hidden = !showsIntroduction;
    this.box.hidden = showsIntroduction;
  }

  /** Says what has changed since the run began, if anything has. */
  mark(change: string | undefined): void {
    part("outdated").textContent = change ? `${change} changed since this run began.` : "";
    part("outdated").hidden = this.box.hidden || !change;
  }

  /** The source has changed, so the positions no longer hold. */
  outdate(): void {
    this.isOutdated = true;
    this.mark("The program has");
    for (const anchor of this.box.querySelectorAll("a")) anchor.replaceWith(anchor.text);
  }

  add({ stream, text }: Piece): void {
    if (this.pieces.length === 0) setTimeout(this.flush.bind(this), this.pause);
    const last = this.pieces.at(-1);
    if (last?.stream === stream) last.text += text;
    else this.pieces.push({ stream, text });
  }

  echo(typed: string): void {
    this.flush();
    this.box.append(make("kbd", "", typed));
    this.errors = undefined;
    part("screen").scrollTop = part("screen").scrollHeight;
  }

  /** The view follows the output, unless the user has scrolled back. */
  flush(): void {
    if (this.pieces.length === 0) return;
    const [screen, start] = [part("screen"), performance.now()];
    const isAtEnd = screen.scrollHeight - screen.scrollTop - screen.clientHeight < 30;
    for (const { stream, text } of this.pieces.splice(0)) {
      if (stream === "stderr") this.showErrors(text);
      else {
        this.box.append(text);
        this.errors = undefined;
      }
    }
    const { scrollHeight } = screen;
    if (isAtEnd) screen.scrollTop = scrollHeight;
    this.pause = Math.max(16, 10 * (performance.now() - start));
  }

  /** A position may come in several pieces, so the last line is linked afresh. */
  private showErrors(text: string): void {
    const shown = (text: string) =>
      this.isOutdated ? make("span", "bad", text) : linked(text, this.workspace);
    const whole = (this.errors?.text ?? "") + text;
    const end = whole.lastIndexOf("\n") + 1;
    this.errors?.shown.remove();
    this.errors = { text: whole.slice(end), shown: shown(whole.slice(end)) };
    this.box.append(shown(whole.slice(0, end)), this.errors.shown);
  }
}
