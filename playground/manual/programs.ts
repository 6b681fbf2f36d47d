// Finds the programs among a page's blocks of code. README.md here has the rules.

import type { Token } from "markdown-it";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { languages, type Language } from "../../editors/lexicon";
import type { Contents, SourceFile } from "../src/links";
import { languageOfFile } from "../src/program";
import { codeSpans, type Page } from "./pages";

/** A block of code in one of the five languages. */
export interface Block {
  file: SourceFile;
  language: Language;
  /** The program that it is, or is a module of. A fragment has none. */
  program?: Contents;
  /** The block that shows what it prints. */
  output?: Token;
}

const FILE_NAME = /^[\w-]+\.\w+$/;
const NAME_IN_COMMENT = /^(?:;+|\(\*|\/\*) *([\w-]+\.\w+)(?: *\*[)/])?\s*\n/;
const HERE_DOCUMENT = /^\$ cat > ([\w-]+\.\w+) <<'END'\n([^]*?)^END$/m;
const INPUT_DIRECTIVE = /; input: (.*)/g;

/** The word after the backquotes that open a block. */
function labelOf(token: Token | undefined): string | undefined {
  return token?.type === "fence" ? token.info.trim().split(/\s/)[0] : undefined;
}

function sourceIn(tokens: Token[], index: number): Block | undefined {
  const { content } = tokens[index] as Token;
  const info = labelOf(tokens[index]);
  const [, written, text = content] = (info === "console" && HERE_DOCUMENT.exec(content)) || [];
  // Scheme is the nearest language that other readers of Markdown can colour.
  const declared = languages.find(({ id }) => id === (info === "scheme" ? "l3" : info));
  if (!declared && !written) return undefined;

  const paragraphAbove =
    tokens[index - 1]?.type === "paragraph_close" ? tokens[index - 2] : undefined;
  const mentioned = codeSpans(paragraphAbove).find(
    (span) => FILE_NAME.test(span) && languageOfFile(span) === declared,
  );
  const name =
    written ??
    NAME_IN_COMMENT.exec(text)?.[1] ??
    mentioned ??
    `main${declared?.extensions[0] ?? ""}`;
  const language = languageOfFile(name);
  return language && { file: { name, text }, language };
}

/** What the page says below a block: "Given `7`, this prints ...", a block of output, or both. */
function runBelow(tokens: Token[], index: number) {
  const paragraph = tokens[index + 1]?.type === "paragraph_open" ? tokens[index + 2]?.content : "";
  const sentence =
    /^(?:Given|With the arguments?|This prints)[^]*/.exec(paragraph ?? "")?.[0] ?? "";
  const next = tokens[index + (/prints:$/.test(sentence) ? 4 : 1)];
  const output = labelOf(next) === "text" ? next : undefined;
  return {
    input: /\b[Gg]iven\s`([^`]*)`/.exec(sentence)?.[1],
    words: /\b[Ww]ith\sthe\sarguments?\s`([^`]*)`/.exec(sentence)?.[1],
    output,
    saysWhatItPrints: output !== undefined || /\bprints\s`/.test(sentence),
  };
}

/** The main file, and those of the page that it names in quotes, directly or not. */
function withImports(main: SourceFile, others: SourceFile[]): SourceFile[] {
  const files = [main];
  for (const file of files) {
    for (const other of others) {
      const isNew = files.every(({ name }) => name !== other.name);
      if (isNew && file.text.includes(`"${other.name}"`)) files.push(other);
    }
  }
  return files;
}

function compiles(compiler: string, files: SourceFile[]): boolean {
  const cwd = mkdtempSync(join(tmpdir(), "l3-manual-"));
  try {
    for (const { name, text } of files) writeFileSync(join(cwd, name), text);
    const words = ["--emit", "cl3", files[0]?.name ?? ""];
    const { error, status } = spawnSync(compiler, words, { cwd, stdio: "ignore" });
    if (error) throw error;
    return status === 0;
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

export function blocksIn({ tokens, title }: Page, compiler: string): Map<Token, Block> {
  const found = tokens.flatMap((token, index) => {
    const block = sourceIn(tokens, index);
    return block ? [{ token, index, block }] : [];
  });
  const sources = found.map(({ block }) => block.file);
  for (const [place, { index, block }] of found.entries()) {
    // The tests write the compiler's listings under such a comment, and CL3 is valid L3.
    if (tokens[index - 1]?.content.startsWith("<!-- l3 ")) continue;
    // Of two files with one name, the nearer one above is meant.
    const others = [...sources.slice(0, place).reverse(), ...sources.slice(place + 1)];
    const files = withImports(block.file, others);
    const { input, words, output, saysWhatItPrints } = runBelow(tokens, index);
    if (!saysWhatItPrints && !compiles(compiler, files)) continue;

    const { name, text } = block.file;
    const directives = Array.from(text.matchAll(INPUT_DIRECTIVE), (match) => match[1] ?? "");
    const lines = input === undefined ? directives : [input];
    block.output = output;
    block.program = {
      name: name.startsWith("main.") ? title : name.replace(/\.\w+$/, ""),
      language: block.language.id,
      files,
      input: lines.map((line) => `${line}\n`).join(""),
      arguments: words ?? "",
    };
  }
  // A module prints nothing by itself, so its Run is that of the first program to import it.
  const programs = found.flatMap(({ block }) => block.program ?? []);
  const modules = new Set(programs.flatMap(({ files }) => files.slice(1)));
  const wholes = programs.filter(({ files: [main] }) => main && !modules.has(main));
  for (const { block } of found) {
    block.program = wholes.find(({ files }) => files.includes(block.file)) ?? block.program;
  }
  return new Map(found.map(({ token, block }) => [token, block]));
}
