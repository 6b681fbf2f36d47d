// Lighting up lines of an editor, and finding the line that the user points at.

import { StateEffect, StateField, type Extension, type Text } from "@codemirror/state";
import { Decoration, EditorView, type DecorationSet } from "@codemirror/view";
import { scrollTo } from "./scrolling";

/** Takes pairs of a line's number, from 1, and a class. */
export function lineClasses(doc: Text, classes: [number, string][]): DecorationSet {
  const ranges = classes
    .filter(([line]) => line >= 1 && line <= doc.lines)
    .map(([line, name]) => Decoration.line({ class: name }).range(doc.line(line).from));
  return Decoration.set(ranges, true);
}

const setLit = StateEffect.define<number[]>();

const lit = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(old, transaction) {
    const lines = transaction.effects.find((effect) => effect.is(setLit))?.value;
    if (lines)
      return lineClasses(
        transaction.newDoc,
        lines.map((line) => [line, "lit"]),
      );
    return transaction.docChanged ? Decoration.none : old;
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** `pointed` is told of the line under the mouse, and of the one that the cursor is moved to. */
export function lighting(pointed: (line: number) => void): Extension {
  return [
    lit,
    EditorView.domEventHandlers({
      mousemove(event, view) {
        pointed(view.state.doc.lineAt(view.posAtCoords(event, false)).number);
      },
    }),
    EditorView.updateListener.of(({ state, transactions }) => {
      if (transactions.some((transaction) => transaction.isUserEvent("select"))) {
        pointed(state.doc.lineAt(state.selection.main.head).number);
      }
    }),
  ];
}

/** To reveal the lines is to scroll to the first, unless one of them is in view already. */
export function light(view: EditorView, lines: number[], reveal: boolean): void {
  const { doc } = view.state;
  const starts = lines.filter((line) => line <= doc.lines).map((line) => doc.line(line).from);
  const { top, bottom } = view.scrollDOM.getBoundingClientRect();
  const isInView = (position: number) => {
    const block = view.lineBlockAt(position);
    return view.documentTop + block.top >= top && view.documentTop + block.bottom <= bottom;
  };
  view.dispatch({ effects: setLit.of(lines) });
  if (reveal && starts[0] !== undefined && !starts.some(isInView)) scrollTo(view, starts[0]);
}
