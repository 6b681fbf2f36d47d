// What Undo takes back is only in the redo history, which the next keystroke drops, and which a
// full store leaves out. So the text goes among the deleted programs at once, until it is redone.

import type { Contents } from "./links";
import { isSameWork } from "./program";
import type { Programs } from "./programs";
import type { Version } from "./shelf";

/** So many characters are quicker to type again than to find in a list. */
const TRIFLE = 12;

/** A change to the file in the editor. Blanks are not counted. */
export interface Change {
  kind: "undo" | "redo" | "typing";
  removed: number;
  inserted: number;
}

/** Serves one file, for as long as the editor shows it. */
export class Rescue {
  /** The program before a series of Undos, and how much they have removed from it. */
  private series: { before: Contents; removed: number; isKept: boolean } | undefined;
  private kept: Version[] = [];
  private isFirstChange = true;

  constructor(private readonly programs: Programs) {}

  /** `edit` makes the change to the current program. */
  around(change: Change, edit: () => void): void {
    if (change.kind === "undo") this.beforeUndo(change);
    edit();
    if (change.kind === "redo") this.afterRedo();
    if (change.kind === "typing") [this.series, this.kept] = [undefined, []];
    this.isFirstChange = false;
  }

  private beforeUndo({ removed, inserted }: Change): void {
    const { contents } = this.programs.current;
    const series = (this.series ??= { before: contents, removed: 0, isKept: false });
    series.removed += removed;
    // The user may not recall what they typed at an earlier visit, however little it was.
    if (!series.isKept && (series.removed > TRIFLE || this.isFirstChange)) {
      const name = `${contents.name}, before Undo`;
      this.kept.push(this.programs.keepAsDeleted({ ...series.before, name }));
      series.isKept = true;
    }
    // Text has come back that `before` lacks, and the next Undo may remove it.
    if (inserted > TRIFLE) this.series = undefined;
  }

  private afterRedo(): void {
    const isBack = (contents: Contents) => isSameWork(contents, this.programs.current.contents);
    if (this.series && isBack(this.series.before)) this.series = undefined;
    for (const copy of this.kept) if (isBack(copy.contents)) this.programs.eraseSpare(copy);
  }
}
