// Gives each line of code on standard input the indentation that Enter would have given it.

import { readFileSync } from "node:fs";
import { indentationAfter } from "../../playground/src/indent";

let form: string[] = [];
const lines = readFileSync(0, "utf8")
  .split("\n")
  .map((line) => {
    const column = indentationAfter(form);
    if (column === 0) form = [];
    form.push(line);
    return /^\s*(;|$)/.test(line) ? line : " ".repeat(column) + line.trimStart();
  });
process.stdout.write(lines.join("\n"));
