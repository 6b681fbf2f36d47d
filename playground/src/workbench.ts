// All that the panels Stages and Machine know of the rest of the page.

import type { EditorView } from "@codemirror/view";
import type { Language } from "../../editors/lexicon";
import type { Job } from "./jobs";

export interface Workbench {
  source: EditorView;
  /** The file that is in the editor, by the name that the compiler's messages give it. */
  shownFile(): string;
  language(): Language;
  input(): string;
  /** The job `l3 WORDS... MAIN-FILE` with the program's files, once the compiler has loaded. */
  command(...words: string[]): Promise<Job>;
  /** An error's text, with its positions as links into the source. */
  linked(text: string): HTMLElement;
}
