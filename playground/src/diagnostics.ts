// Reading the compiler's diagnostics, in the form that docs/errors.md describes.

/** Lines and columns count from 1, and columns count characters. */
export interface Place {
  file: string;
  line: number;
  column: number;
}

export interface Problem {
  severity: "error" | "warning" | "note";
  place?: Place;
  /** How many characters are marked. */
  width: number;
  message: string;
  hint?: string;
  notes: Problem[];
}

const HEADING = /^(?:([^:\n]+):(\d+):(\d+): )?(error|warning|note): (.*)/;

export function problemsIn(report: string): Problem[] {
  const problems: Problem[] = [];
  for (const entry of report.split(/\n(?=\S)/)) {
    const [, file, line, column, severity, message = ""] = HEADING.exec(entry) ?? [];
    if (!severity) continue;
    const list = (severity === "note" ? problems.at(-1)?.notes : undefined) ?? problems;
    list.push({
      severity: severity as Problem["severity"],
      place: file ? { file, line: Number(line), column: Number(column) } : undefined,
      width: /^ +\| +(\^+)$/m.exec(entry)?.[1]?.length ?? 1,
      message,
      hint: /^ += (hint: .*)/m.exec(entry)?.[1],
      notes: [],
    });
  }
  return problems;
}

/** The problem in one line, as the compiler heads it. */
export function headingOf({ place, severity, message }: Problem): string {
  return `${place ? `${place.file}:${place.line}:${place.column}: ` : ""}${severity}: ${message}`;
}

/** What follows the heading: the hint and the notes, a line each. */
export function detailsOf({ hint, notes }: Problem): string[] {
  return [...(hint ? [hint] : []), ...notes.map(headingOf)];
}
