// The program being edited, and the compiler's commands on it.

import { languages, type Language } from "../../editors/lexicon";
import type { Job } from "./jobs";

export interface Program {
  language: Language;
  text: string;
  input: string;
}

/** How a program is kept, in the browser's storage and in a link. */
export function serialized({ language, text, input }: Program): string {
  return JSON.stringify({ language: language.id, text, input });
}

export function parsed(json: string): Program {
  const { language: id, text, input } = JSON.parse(json) as Record<string, unknown>;
  const language = languages.find((language) => language.id === id);
  if (!language || typeof text !== "string" || typeof input !== "string")
    throw new Error("not a program");
  return { language, text, input };
}

export function fileName({ language }: Program): string {
  return `main${language.extensions[0] ?? ""}`;
}

export function command(compiler: WebAssembly.Module, program: Program, ...words: string[]): Job {
  const name = fileName(program);
  return { module: compiler, words: ["l3", ...words, name], files: { [name]: program.text } };
}
