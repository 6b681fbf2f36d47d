// Pieces of HTML that several parts of the manual need.

import { ensureSyntaxTree } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { classHighlighter, highlightCode } from "@lezer/highlight";
import { posix } from "node:path";
import type { Language } from "../../editors/lexicon";
import { colours } from "../src/colours";
import { markdown } from "./pages";

export const escaped = markdown.utils.escapeHtml;

/** The URL of one file of the manual in another. It is relative, as the site may be anywhere. */
export function urlFrom(from: string, to: string): string {
  const path = posix.relative(posix.dirname(`/manual/${from}`), posix.join("/manual", to));
  return path.split("/").map(encodeURIComponent).join("/");
}

function highlighted(text: string, language: Language): string {
  const state = EditorState.create({ doc: text, extensions: colours(language) });
  const tree = ensureSyntaxTree(state, state.doc.length, Infinity);
  if (!tree) return escaped(text);
  let html = "";
  highlightCode(
    state.doc.toString(),
    tree,
    classHighlighter,
    (code, classes) => {
      html += classes ? `<span class="${classes}">${escaped(code)}</span>` : escaped(code);
    },
    () => {
      html += "\n";
    },
  );
  return html;
}

/** In the editor's colours. It takes the focus so that the keyboard can scroll it. */
export function codeBlock(text: string, language?: Language): string {
  const html = language ? highlighted(text, language) : escaped(text);
  return `<pre tabindex="0"><code>${html}</code></pre>\n`;
}
