// Reading the compiler's listings: which source lines each of their lines comes from.

import { diffArrays } from "diff";

export interface Row {
  text: string;
  sources: number[];
  kind?: "caption" | "heading" | "added" | "removed";
}

export interface Pass {
  name: string;
  rows: Row[];
}

const linesOf = (listing: string) => listing.replace(/^\n+|\n+$/g, "").split("\n");

/** CL3 and CPS, where --lines has ended each line with its places. */
export function termRows(listing: string): Row[] {
  return linesOf(listing).map((line) => {
    const [remark = ""] = / {2};( main\.\w+:\d+)+$/.exec(line) ?? [];
    const sources = Array.from(remark.matchAll(/:(\d+)/g), ([, number]) => Number(number));
    return { text: line.slice(0, line.length - remark.length), sources };
  });
}

/** A machine's code, where a caption holds until the next one or the next function. */
export function codeRows(listing: string): Row[] {
  let sources: number[] = [];
  return linesOf(listing).map((text) => {
    const caption = /^ *;+ main\.\w+:(\d+): /.exec(text);
    if (caption) sources = [Number(caption[1])];
    if (text === "") sources = [];
    const heading = /^(function |\(func |[^ .;(].*:$)/.test(text) ? "heading" : undefined;
    return { text, sources, kind: caption ? "caption" : heading };
  });
}

export function passesIn(listing: string): Pass[] {
  return listing
    .split(/^;;; /m)
    .slice(1)
    .map((part) => {
      const end = part.indexOf("\n");
      return { name: part.slice(0, end), rows: termRows(part.slice(end)) };
    });
}

/** Lines that differ only in their depth count as the same. */
export function difference(before: Row[], after: Row[]): Row[] {
  const essence = (row: Row) => row.text.trimStart().replace(/\)+$/, "");
  const parts = diffArrays(before.map(essence), after.map(essence), { timeout: 500 }) ?? [
    { removed: true, added: false, count: before.length },
    { removed: false, added: true, count: after.length },
  ];
  const next = { before: 0, after: 0 };
  return parts.flatMap(({ added, removed, count }) => {
    const rows = removed
      ? before.slice(next.before, next.before + count)
      : after.slice(next.after, next.after + count);
    if (!added) next.before += count;
    if (!removed) next.after += count;
    const [sign, kind] = added
      ? (["+", "added"] as const)
      : removed
        ? (["-", "removed"] as const)
        : [" "];
    return rows.map((row) => ({ ...row, text: `${sign} ${row.text}`, kind }));
  });
}
