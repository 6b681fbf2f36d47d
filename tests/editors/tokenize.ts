// Prints the TextMate scope of each token on standard input, as VS Code's own engine finds them.
// Its arguments are the grammar's file and that of the engine for regular expressions.

import { readFileSync } from "node:fs";
import { createOnigScanner, createOnigString, loadWASM } from "vscode-oniguruma";
import { INITIAL, parseRawGrammar, Registry } from "vscode-textmate";

async function main(path: string, engine: string): Promise<void> {
  const onigLib = loadWASM(readFileSync(engine)).then(() => ({
    createOnigScanner,
    createOnigString,
  }));
  const registry = new Registry({ onigLib, loadGrammar: () => Promise.resolve(null) });
  const grammar = await registry.addGrammar(parseRawGrammar(readFileSync(path, "utf8"), path));
  const line = readFileSync(0, "utf8");
  const { tokens } = grammar.tokenizeLine(line, INITIAL);
  const pairs = tokens.map(({ startIndex, endIndex, scopes }) => [
    line.slice(startIndex, endIndex),
    scopes[1],
  ]);
  console.log(JSON.stringify(pairs));
}

void main(process.argv[2] ?? "", process.argv[3] ?? "");
