// Files from the user's disk, as a program. The encodings are the compiler's: see docs/errors.md.

import type { Contents, SourceFile } from "./links";
import { languageOfFile, programOf } from "./program";

/** The browser's storage has room for about five times as much. */
const MOST_BYTES = 1_000_000;

function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : "utf-8";
}

/** No encoding is guessed at, since a wrong guess would change the program's strings. */
function decoded(name: string, bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  const text = new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, "\n");
  if (text.includes("\0")) {
    throw new Error(
      `${name} is not text, or is in UTF-32, or in UTF-16 without its mark. Save it as UTF-8.`,
    );
  }
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const line = text.slice(0, text.indexOf("\uFFFD")).split("\n").length;
    throw new Error(
      `${name} is not in ${encoding.toUpperCase()}, from line ${line} on. Save it as UTF-8.`,
    );
  }
  return text;
}

export async function readFiles(files: File[]): Promise<SourceFile[]> {
  if (files.reduce((sum, { size }) => sum + size, 0) > MOST_BYTES) {
    const names = files.map(({ name }) => name).join(", ");
    throw new Error(`The page opens up to 1 MB at a time, and there is more in ${names}.`);
  }
  return Promise.all(
    files.map(async (file) => {
      const bytes = await file.arrayBuffer().catch(() => {
        throw new Error(`${file.name} cannot be read. If it is a folder, open the files in it.`);
      });
      return { name: file.name, text: decoded(file.name, new Uint8Array(bytes)) };
    }),
  );
}

/** The path by which one of `others` names the file in quotes, as an import does. */
function pathIn(others: SourceFile[], name: string): string | undefined {
  return others
    .flatMap(({ text }) => Array.from(text.matchAll(/"([^"\n]*)"/g), ([, path = ""]) => path))
    .find((path) => path === name || path.endsWith(`/${name}`));
}

/** The name of the file that `path` means in `user`. */
function resolved(path: string, user: SourceFile): string {
  const steps = user.name.split("/").slice(0, -1);
  for (const step of path.split("/")) {
    if (step === "..") steps.pop();
    else if (step !== ".") steps.push(step);
  }
  return steps.join("/");
}

/** The first file that is imported, and that the program does not have. */
export function missingImport(files: SourceFile[]): string | undefined {
  const importsOf = (file: SourceFile) =>
    Array.from(
      file.text.matchAll(/^[ \t]*\((?:import|include)\s+"([^"\n]+)"/gm),
      ([, path = ""]) => resolved(path, file),
    );
  return files.flatMap(importsOf).find((name) => files.every((file) => file.name !== name));
}

/**
 * Browsers save a second ask.l3 as "ask (1).l3", "ask(1).l3" or "ask-2.l3". The number goes, unless
 * the program uses it or needs it to tell two files apart. The last form may well be the user's own
 * choice, and is changed only to meet an import.
 */
export function withoutCopyNumbers(chosen: SourceFile[], present: SourceFile[]): SourceFile[] {
  const files = [...present, ...chosen];
  for (const [index, file] of files.entries()) {
    const name = file.name.replace(/(?<=.)(?: ?\(\d+\)|[- ]\d+)(?=\.\w+$)/, "");
    const isCopy = /\)\.\w+$/.test(file.name) || pathIn(files, name) !== undefined;
    const isFree = !pathIn(files, file.name) && files.every((other) => other.name !== name);
    if (index >= present.length && isCopy && isFree) files[index] = { ...file, name };
  }
  return files.slice(present.length);
}

/** A browser does not tell a file's folder, so it goes where one of `users` looks for it. */
export function placed(file: SourceFile, users: SourceFile[]): SourceFile {
  for (const user of users) {
    const path = pathIn([user], file.name);
    if (path !== undefined) return { ...file, name: resolved(path, user) };
  }
  return file;
}

/**
 * The main file is a source file that no other names, and that exports nothing if there is such a
 * one. Of several, it is the one that names most.
 */
export function programFrom(chosen: SourceFile[]): Contents {
  const files = withoutCopyNumbers(chosen, []);
  const rank = (file: SourceFile) => {
    const others = files.filter((other) => other !== file);
    if (/\.(l3m|ml3)$/i.test(file.name)) return 2 * files.length;
    if (!languageOfFile(file.name)) return -2;
    if (pathIn(others, file.name)) return -1;
    const named = others.filter(({ name }) => pathIn([file], name)).length;
    const isModule = /^[ \t]*\(export\s/m.test(file.text);
    return (isModule ? 0 : files.length) + named + (file.name.startsWith("main.") ? 0.5 : 0);
  };
  const left = files.toSorted((a, b) => rank(b) - rank(a));
  const done = left.splice(0, 1);
  while (left.length > 0) {
    const next = left.findIndex(({ name }) => pathIn(done, name));
    done.push(...left.splice(Math.max(next, 0), 1).map((file) => placed(file, done)));
  }
  return programOf(done[0]?.name.replace(/(.)\.\w+$/, "$1") ?? "", done);
}
