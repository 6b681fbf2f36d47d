// Reading the compiler's listings: which source lines each of their lines comes from.

export interface Row {
  text: string;
  /** Lines of the file that is in the editor. */
  sources: number[];
  kind?: "caption" | "heading" | "folded" | "added" | "removed";
}

export interface Pass {
  name: string;
  rows: Row[];
}

const linesOf = (listing: string) => listing.replace(/^\n+|\n+$/g, "").split("\n");

/** CL3 and CPS, where --lines has ended each line with its places. */
export function termRows(listing: string, file: string): Row[] {
  return linesOf(listing).map((line) => {
    const end = / {2}; .*:\d+$/.test(line) ? line.lastIndexOf("  ; ") : line.length;
    const places = [...line.slice(end + "  ;".length).matchAll(/ (.+?):(\d+)(?= |$)/g)];
    return {
      text: line.slice(0, end),
      sources: places.flatMap(([, name, number]) => (name === file ? Number(number) : [])),
      kind: /^ *\(inlined /.test(line) ? "folded" : undefined,
    };
  });
}

/** A machine's code, where a caption holds until the next one or the next function. */
export function codeRows(listing: string, file: string): Row[] {
  let sources: number[] = [];
  return linesOf(listing).map((text) => {
    const caption = /^ *;+ (.+?):(\d+): /.exec(text);
    if (caption) sources = caption[1] === file ? [Number(caption[2])] : [];
    if (text === "") sources = [];
    return { text, sources, kind: caption ? "caption" : kindOfCode(text) };
  });
}

function kindOfCode(text: string): Row["kind"] {
  if (/^[ \dA-F]*\.\.\. /.test(text)) return "folded";
  return /^(function |\(func |[^ .;(].*:$)/.test(text) ? "heading" : undefined;
}

export function passesIn(listing: string, file: string): Pass[] {
  return listing
    .split(/^;;; /m)
    .slice(1)
    .map((part) => {
      const end = part.indexOf("\n");
      return { name: part.slice(0, end), rows: termRows(part.slice(end), file) };
    });
}
