// Writes the extension's manifest, and a TextMate grammar and a configuration for each language,
// into the folder that is named on the command line.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { escaped, languages, rules, type Kind, type Language } from "../lexicon";
import manifest from "./manifest.json";

const scopes: Record<Kind, string> = {
  comment: "comment.line",
  string: "string.quoted",
  number: "constant.numeric",
  constant: "constant.language",
  primitive: "support.function",
  keyword: "keyword.control",
  name: "meta.name",
};

function grammar(language: Language): object {
  const { id, blockComment } = language;
  const comment = { include: "#comment" };
  const tokens = rules(language).map(([kind, match]) => ({ name: `${scopes[kind]}.${id}`, match }));
  return {
    scopeName: `source.${id}`,
    patterns: blockComment ? [comment, ...tokens] : tokens,
    repository: blockComment && {
      comment: {
        name: `comment.block.${id}`,
        begin: escaped(blockComment.open),
        end: escaped(blockComment.close),
        patterns: blockComment.nests ? [comment] : [],
      },
    },
  };
}

function configuration({ lineComment, blockComment, nameCharacter }: Language): object {
  return {
    comments: {
      lineComment,
      blockComment: blockComment && [blockComment.open, blockComment.close],
    },
    brackets: [["(", ")"]],
    autoClosingPairs: [{ open: "(", close: ")", notIn: ["string", "comment"] }],
    wordPattern: `${nameCharacter}+`,
  };
}

function write(name: string, content: object): string {
  writeFileSync(join(process.argv[2] ?? ".", name), JSON.stringify(content, null, 2));
  return `./${name}`;
}

write("package.json", {
  ...manifest,
  contributes: {
    ...manifest.contributes,
    languages: languages.map((language) => ({
      id: language.id,
      aliases: [language.name],
      extensions: language.extensions,
      configuration: write(`${language.id}.configuration.json`, configuration(language)),
    })),
    grammars: languages.map((language) => ({
      language: language.id,
      scopeName: `source.${language.id}`,
      path: write(`${language.id}.tmLanguage.json`, grammar(language)),
    })),
  },
});
