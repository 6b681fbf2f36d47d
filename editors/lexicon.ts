// The tokens of each language, from which both the playground and VS Code colour it.

import table from "./languages.json";

export type Kind = "comment" | "string" | "number" | "constant" | "primitive" | "keyword" | "name";

export interface Language {
  id: string;
  name: string;
  extensions: string[];
  lineComment?: string;
  blockComment?: { open: string; close: string; nests: boolean };
  keywords: string;
  nameCharacter: string;
  tokens: Partial<Record<Kind, string>>;
}

export const languages: Language[] = table;

export function escaped(text: string): string {
  return text.replace(/[^\w ]/g, "\\$&");
}

/** Patterns to try in order. The last takes a whole name, so no keyword is found inside one. */
export function rules(language: Language): [Kind, string][] {
  const keywords = escaped(language.keywords).replaceAll(" ", "|");
  return [
    ...(Object.entries(language.tokens) as [Kind, string][]),
    ["keyword", `(?:${keywords})(?!${language.nameCharacter})`],
    ["name", `${language.nameCharacter}+`],
  ];
}
