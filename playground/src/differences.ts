// Comparing two listings: before and after a pass, or before and after a keystroke.

import type { ChangeSpec, Text } from "@codemirror/state";
import { diffArrays } from "diff";
import type { Row } from "./listings";

/** The time for a comparison grows with the square of the lines that have moved. */
const MOST_MOVED = 2000;

/** The pairs of indices of lines that are the same, in order, and last those of the two ends. */
function matches(before: string[], after: string[]): [number, number][] {
  // Most lines that differ have no equal on the other side at all, and need no search.
  const shared = (lines: string[], others: string[]) => {
    const known = new Set(others);
    return lines.flatMap((text, index) => (known.has(text) ? { text, index } : []));
  };
  const [left, right] = [shared(before, after), shared(after, before)];
  const texts = (lines: typeof left) => lines.map(({ text }) => text);
  const parts = diffArrays(texts(left), texts(right), { maxEditLength: MOST_MOVED }) ?? [];
  const pairs: [number, number][] = [];
  let [i, j] = [0, 0];
  for (const { added, removed, count } of parts) {
    if (!added && !removed)
      for (let k = 0; k < count; k++)
        pairs.push([left[i + k]?.index ?? 0, right[j + k]?.index ?? 0]);
    if (!added) i += count;
    if (!removed) j += count;
  }
  return [...pairs, [before.length, after.length]];
}

/** Both listings as one. Lines that differ only in their depth count as the same. */
export function difference(before: Row[], after: Row[]): Row[] {
  const essence = (row: Row) => row.text.trimStart().replace(/\)+$/, "");
  const signed = (sign: string, kind?: Row["kind"]) => (row: Row) => ({
    ...row,
    text: `${sign} ${row.text}`,
    kind: kind ?? row.kind,
  });
  let [nextBefore, nextAfter] = [0, 0];
  return matches(before.map(essence), after.map(essence)).flatMap(([i, j]) => {
    const rows = [
      ...before.slice(nextBefore, i).map(signed("-", "removed")),
      ...after.slice(nextAfter, j).map(signed("+", "added")),
      ...after.slice(j, j + 1).map(signed(" ")),
    ];
    [nextBefore, nextAfter] = [i + 1, j + 1];
    return rows;
  });
}

/** What moves at the least change of a program: addresses, numbers in names, and depth. */
const INCIDENTAL = /^ +[\dA-F]+ {2}|0x[\dA-F]+|(?<=[#:]|\.L|\$L|-> )\d+|[ )]/g;

/** Machine code is much alike, so a line of it goes by the source line in its caption too. */
function essencesOf(lines: string[]): string[] {
  let caption = "";
  return lines.map((line) => {
    const essence = line.replace(INCIDENTAL, "");
    if (essence.startsWith(";")) caption = essence;
    return `${caption} ${essence}`;
  });
}

/**
 * The edits that turn a listing into the next, line by line, so that a place in the one can be
 * found in the other. Every line of a listing ends with a line feed.
 */
export function editsTo(old: Text, lines: string[]): ChangeSpec[] {
  const oldLines = old.toJSON().slice(0, -1);
  const start = (index: number) => old.line(index + 1).from;
  const replaced = (i: number, j: number): ChangeSpec =>
    oldLines[i] === lines[j] ? [] : { from: start(i), to: start(i + 1) - 1, insert: lines[j] };
  const edits: ChangeSpec[] = [];
  let [nextOld, nextNew] = [0, 0];
  for (const [i, j] of matches(essencesOf(oldLines), essencesOf(lines))) {
    // Between two matches, the lines are paired off for as long as both sides have any.
    for (; nextOld < i && nextNew < j; nextOld++, nextNew++) edits.push(replaced(nextOld, nextNew));
    const insert = lines.slice(nextNew, j).map((line) => `${line}\n`);
    edits.push({ from: start(nextOld), to: start(i), insert: insert.join("") });
    if (j < lines.length) edits.push(replaced(i, j));
    [nextOld, nextNew] = [i + 1, j + 1];
  }
  return edits;
}
