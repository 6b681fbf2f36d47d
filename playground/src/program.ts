// A program's files, their names, and the compiler's commands on them.

import { languages, type Language } from "../../editors/lexicon";
import type { Job } from "./jobs";
import type { Contents, SourceFile } from "./links";

const L3 = languages[0] as Language;

export function languageOfFile(name: string): Language | undefined {
  const isEnding = (extension: string) => name.toLowerCase().endsWith(extension);
  return languages.find(({ extensions }) => extensions.some(isEnding));
}

export function mainFile({ files }: Contents): SourceFile {
  return files[0] as SourceFile;
}

/** As on the command line, the extension decides, and one that is not known means L3. */
export function languageOf(program: Contents): Language {
  return languageOfFile(mainFile(program).name) ?? L3;
}

export function programOf(name: string, files: SourceFile[]): Contents {
  const program = { name, language: "", files, input: "", arguments: "" };
  return { ...program, language: languageOf(program).id };
}

/** Whether they differ in nothing but their names. */
export function isSameWork(a: Contents, b: Contents): boolean {
  const work = ({ files, input, arguments: words }: Contents) =>
    JSON.stringify([files.map(({ name, text }) => [name, text]), input, words]);
  return work(a) === work(b);
}

/** Why the file at `index` cannot have this name, if it cannot. The main file is at 0. */
export function objectionTo(name: string, index: number, files: SourceFile[]): string | undefined {
  const clashes = (other: SourceFile, place: number) =>
    place !== index &&
    (`${name}/`.startsWith(`${other.name}/`) || other.name.startsWith(`${name}/`));
  if (/[\p{Cc}\\":<]/u.test(name)) return 'A name cannot hold \\, ", : or <.';
  if (name.length > 200) return "A name has at most 200 characters.";
  if (name.split("/").some((step) => /^([-. ]|$)/.test(step))) {
    return "A name cannot be empty, or start with a dot, a dash or a space.";
  }
  if (index === 0 && !/^[^/]+\.\w+$/.test(name)) {
    return "The main file needs an extension, such as .l3, and cannot be in a folder.";
  }
  return files.some(clashes) ? "The program has a file or a folder of that name." : undefined;
}

/** A program from outside, with new names for any files whose own cannot be used. */
export function withUsableNames(program: Contents): Contents {
  const language = languages.find(({ id }) => id === program.language) ?? L3;
  const files: SourceFile[] = [];
  for (const [index, file] of program.files.entries()) {
    const own = languageOfFile(file.name) ?? L3;
    const [extension = ""] = (index === 0 ? language : own).extensions;
    let name = index === 0 && own !== language ? "" : file.name;
    for (let number = 1; objectionTo(name, index, files); number++) {
      name = index === 0 ? `main${extension}` : `file-${number}${extension}`;
    }
    files.push({ name, text: file.text });
  }
  return { ...program, files };
}

export function filesOf({ files }: Contents): Record<string, string> {
  return Object.fromEntries(files.map(({ name, text }) => [name, text]));
}

export function command(compiler: WebAssembly.Module, program: Contents, ...words: string[]): Job {
  const language = languageOf(program);
  // minischeme has no imports: its files are named on the command line, and run in that order.
  const before = program.files
    .slice(1)
    .filter(({ name }) => language.id === "minischeme" && languageOfFile(name) === language);
  const names = [...before, mainFile(program)].map(({ name }) => name);
  return { module: compiler, words: ["l3", ...words, ...names], files: filesOf(program) };
}

/** Splits at blanks, but for those in quotes or after a backslash, as a shell does. */
export function wordsIn(line: string): string[] {
  const part = /'([^']*)'|"((?:\\.|[^"\\])*)"|\\(.)|([^\s'"\\]+)/g;
  const word = new RegExp(`(?:${part.source})+`, "g");
  if (line.replace(word, "").trim() !== "") {
    throw new Error("The arguments have a quote that is not closed, or end with a backslash.");
  }
  return Array.from(line.matchAll(word), ([whole]) =>
    Array.from(
      whole.matchAll(part),
      ([, single, double, escaped, plain]) =>
        single ?? double?.replace(/\\(["\\$`])/g, "$1") ?? escaped ?? plain,
    ).join(""),
  );
}
