// The editor, which shows one file at a time, each with an undo history of its own.

import { defaultKeymap, history, historyField, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintKeymap, setDiagnostics, type Diagnostic } from "@codemirror/lint";
import {
  EditorSelection,
  EditorState,
  StateEffect,
  type Extension,
  type Text,
} from "@codemirror/state";
import {
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  type ViewUpdate,
} from "@codemirror/view";
import type { Language } from "../../editors/lexicon";
import { colours } from "./colours";
import { detailsOf, type Problem } from "./diagnostics";
import { indentationAfter } from "./indent";
import { lighting } from "./lighting";
import type { Change } from "./rescue";
import { scrollTo } from "./scrolling";

const KEPT_FIELDS = { history: historyField };

const leadingBlanks = (line: string) => /^[ \t]*/.exec(line)?.[0] ?? "";

/** The compiler's columns count characters, and the editor's count units of UTF-16. */
function offsetOf(doc: Text, line: number, column: number): number {
  const { from, text } = doc.line(Math.max(1, Math.min(line, doc.lines)));
  const before = Array.from(text).slice(0, column - 1);
  return from + before.join("").length;
}

function startLineOfLisp(view: EditorView): boolean {
  const { state } = view;
  const change = state.changeByRange(({ from, to }) => {
    const before = state.sliceDoc(0, from);
    const insert = `\n${" ".repeat(indentationAfter(before.split("\n")))}`;
    const { from: lineStart } = state.doc.lineAt(from);
    const start = before.slice(lineStart).trim() === "" ? lineStart : from;
    const end = to + leadingBlanks(state.sliceDoc(to, state.doc.lineAt(to).to)).length;
    const range = EditorSelection.cursor(start + insert.length);
    return { changes: { from: start, to: end, insert }, range };
  });
  view.dispatch(change, { scrollIntoView: true, userEvent: "input" });
  return true;
}

/** In the other languages, a new line starts under the one before. */
function forLanguage(language: Language | undefined): Extension {
  if (!language) return [];
  const isLisp = language.lineComment === ";";
  const enter = { key: "Enter", run: startLineOfLisp, shift: startLineOfLisp };
  return [colours(language), isLisp ? keymap.of([enter]) : []];
}

function changeIn({ changes, startState, transactions }: ViewUpdate): Change {
  const is = (event: string) => transactions.some((one) => one.isUserEvent(event));
  const size = (text: string) => text.replace(/\s/g, "").length;
  let [removed, inserted] = [0, 0];
  changes.iterChanges((from, to, _from, _to, text) => {
    removed += size(startState.sliceDoc(from, to));
    inserted += size(text.toString());
  });
  return { kind: is("undo") ? "undo" : is("redo") ? "redo" : "typing", removed, inserted };
}

export class Editor {
  readonly view: EditorView;
  private readonly extensions: Extension[];

  constructor(
    parent: HTMLElement,
    changed: (change: Change) => void,
    pointed: (line: number) => void,
  ) {
    const keys = defaultKeymap.filter(({ key }) => key !== "Mod-Enter");
    this.view = new EditorView({ parent });
    this.extensions = [
      EditorView.domEventHandlers({
        // A dropped file is the page's to open, and is not to be put into the text.
        drop: ({ dataTransfer }) => Boolean(dataTransfer?.files.length),
        // Chromium passes on Undo from a field that has nothing left to undo.
        beforeinput: ({ inputType }, view) =>
          inputType.startsWith("history") && document.activeElement !== view.contentDOM,
      }),
      lineNumbers(),
      highlightSpecialChars(),
      history(),
      bracketMatching({ brackets: "()" }),
      keymap.of([...keys, ...historyKeymap, ...lintKeymap]),
      lighting(pointed),
      EditorView.contentAttributes.of({ "aria-label": "Source code", tabindex: "0" }),
      EditorView.updateListener.of((update) => {
        if (update.docChanged) changed(changeIn(update));
      }),
    ];
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** The cursor and the undo history, as JSON for `show`. */
  get history(): unknown {
    return { ...(this.view.state.toJSON(KEPT_FIELDS) as object), doc: undefined };
  }

  /** A history that is missing or damaged is left out. */
  show(doc: string, language: Language | undefined, history: unknown): void {
    const extensions = [forLanguage(language), ...this.extensions];
    let state: EditorState;
    try {
      state = EditorState.fromJSON({ ...(history as object), doc }, { extensions }, KEPT_FIELDS);
    } catch {
      state = EditorState.create({ doc, extensions });
    }
    this.view.setState(state);
    scrollTo(this.view, state.selection.main.head);
  }

  extend(extension: Extension): void {
    this.extensions.push(extension);
    this.view.dispatch({ effects: StateEffect.appendConfig.of(extension) });
  }

  /** Changes only the blanks that start each line, so that the cursor stays where it is. */
  indentAs(formatted: string): void {
    const { doc } = this.view.state;
    const changes = formatted.split("\n").flatMap((line, index) => {
      const { from, text } = doc.line(index + 1);
      const [old, insert] = [leadingBlanks(text), leadingBlanks(line)];
      return old === insert ? [] : { from, to: from + old.length, insert };
    });
    this.view.dispatch({ changes, userEvent: "format" });
  }

  /** Underlines those of the problems and their notes that are in `file`, which is being shown. */
  mark(problems: Problem[], file: string): void {
    const { state } = this.view;
    const marks = problems
      .flatMap((problem) => [problem, ...problem.notes])
      .flatMap((problem): Diagnostic[] => {
        const { place, width, severity, message } = problem;
        if (place?.file !== file) return [];
        const at = (more: number) => offsetOf(state.doc, place.line, place.column + more);
        return [
          {
            from: at(0),
            to: at(width),
            severity: severity === "note" ? "info" : severity,
            message: [message, ...detailsOf(problem)].join("\n"),
          },
        ];
      });
    this.view.dispatch(setDiagnostics(state, marks));
  }

  /** What is typed next goes after the whole text, or in its place. */
  select(what: "end" | "all"): void {
    const head = this.view.state.doc.length;
    this.view.dispatch({ selection: { anchor: what === "all" ? 0 : head, head } });
  }

  goTo(line: number, column: number): void {
    const anchor = offsetOf(this.view.state.doc, line, column);
    this.view.dispatch({ selection: { anchor }, scrollIntoView: true, userEvent: "select" });
    this.view.focus();
  }
}
