// Scrolling a pane or an editor, while the page around it stays still.

import type { Transaction } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";

/** Scrolls the pane to centre the row if that is not well inside. */
export function reveal(pane: HTMLElement, row: HTMLElement): void {
  const { top, height } = row.getBoundingClientRect();
  const middle = top + height / 2 - pane.getBoundingClientRect().top;
  const offCentre = middle - pane.clientHeight / 2;
  if (Math.abs(offCentre) > pane.clientHeight / 2 - 1.5 * height) pane.scrollTop += offCentre;
}

/** Brings a position near the top of the editor. */
export function scrollTo(view: EditorView, position: number): void {
  view.requestMeasure({
    read: () => view.lineBlockAt(Math.min(position, view.state.doc.length)).top,
    write: (top) => {
      view.scrollDOM.scrollTop = top - Math.min(60, view.scrollDOM.clientHeight / 4);
    },
  });
}

/** Makes the edit, and keeps the line at the top of the editor where it is. */
export function editInPlace(view: EditorView, edit: Transaction): void {
  const { scrollTop } = view.scrollDOM;
  const lineAt = (position: number) => view.state.doc.lineAt(position).number;
  const anchor = view.lineBlockAtHeight(scrollTop).from;
  const before = lineAt(anchor);
  view.dispatch(edit);
  // The height of a line that is not drawn is a guess, so the lines are counted instead.
  const moved = lineAt(edit.changes.mapPos(anchor, 1)) - before;
  if (scrollTop > 0) view.scrollDOM.scrollTop = scrollTop + moved * view.defaultLineHeight;
}
