// The editor of the source, and the compiler's diagnostics in it.

import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintKeymap, setDiagnostics, type Diagnostic } from "@codemirror/lint";
import { Compartment, type Text } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import type { Language } from "../../editors/lexicon";
import { colours } from "./colours";
import { lighting } from "./lighting";

const HEADING = /^(?:main\.\w+:(\d+):(\d+): )?(error|warning): (.*)/;

/** The compiler's columns count characters, and the editor's count units of UTF-16. */
function offsetOf(doc: Text, line: number, column: number): number {
  const { from, text } = doc.line(Math.min(line, doc.lines));
  return (
    from +
    Array.from(text)
      .slice(0, column - 1)
      .join("").length
  );
}

/** Reads the form that docs/errors.md describes: a heading, an excerpt, its marks, and a hint. */
function diagnosticsIn(report: string, doc: Text): Diagnostic[] {
  return report.split(/\n(?=\S)/).flatMap((entry) => {
    const [, line = "1", column = "1", severity, message = ""] = HEADING.exec(entry) ?? [];
    if (severity !== "error" && severity !== "warning") return [];
    const width = /^ +\| +(\^+)$/m.exec(entry)?.[1]?.length ?? 1;
    const hint = /^ += (hint: .*)/m.exec(entry)?.[1];
    const at = (more: number) => offsetOf(doc, Number(line), Number(column) + more);
    return {
      from: at(0),
      to: at(width),
      severity,
      message: hint ? `${message}\n${hint}` : message,
    };
  });
}

export class Editor {
  readonly view: EditorView;
  private readonly language = new Compartment();

  constructor(parent: HTMLElement, changed: () => void, pointed: (line: number) => void) {
    const keys = defaultKeymap.filter(({ key }) => key !== "Mod-Enter");
    this.view = new EditorView({
      parent,
      extensions: [
        lineNumbers(),
        highlightSpecialChars(),
        history(),
        bracketMatching({ brackets: "()" }),
        keymap.of([...keys, ...historyKeymap, ...lintKeymap]),
        this.language.of([]),
        lighting(pointed),
        EditorView.contentAttributes.of({ "aria-label": "Source code" }),
        EditorView.updateListener.of(({ docChanged }) => {
          if (docChanged) changed();
        }),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Undo brings back the text before. */
  replace(text: string, language: Language): void {
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: text },
      effects: [this.language.reconfigure(colours(language)), EditorView.scrollIntoView(0)],
      annotations: isolateHistory.of("full"),
      selection: { anchor: 0 },
    });
  }

  /** Changes only the blanks that start each line, so that the cursor stays where it is. */
  indentAs(formatted: string): void {
    const blanks = (line: string) => /^[ \t]*/.exec(line)?.[0] ?? "";
    const { doc } = this.view.state;
    const changes = formatted.split("\n").map((line, index) => {
      const { from, text } = doc.line(index + 1);
      return { from, to: from + blanks(text).length, insert: blanks(line) };
    });
    this.view.dispatch({ changes });
  }

  /** Underlines what the report is about, and gives its diagnostics. */
  mark(report: string): Diagnostic[] {
    const diagnostics = diagnosticsIn(report, this.view.state.doc);
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
    return diagnostics;
  }

  goTo(line: number, column: number): void {
    const anchor = offsetOf(this.view.state.doc, line, column);
    this.view.dispatch({ selection: { anchor }, scrollIntoView: true, userEvent: "select" });
    this.view.focus();
  }
}
