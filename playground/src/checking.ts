// Checking the program as it is typed. Its problems are underlined, and listed under the editor.

import { detailsOf, headingOf, problemsIn, type Problem } from "./diagnostics";
import type { Contents } from "./links";
import { linked } from "./output";
import { guarded, make, oneAtATime, part, sayLater, type Tone } from "./page";
import { command, languageOfFile, mainFile } from "./program";
import type { Result, Runner } from "./runner";
import { isActive } from "./status";
import type { Workspace } from "./workspace";

/** A quicker check would only make the status line flicker. */
const SLOW_MILLISECONDS = 200;
const MOST_LISTED = 50;

function counted(problems: Problem[], severity: Problem["severity"]): string {
  const { length } = problems.filter((problem) => problem.severity === severity);
  return `${length || "No"} ${severity}${length === 1 ? "" : "s"}`;
}

/** After an error, the compiler may not have come to every import. */
function unusedIn({ files }: Contents, { status, opened }: Result): string[] {
  const isUnused = (name: string) => languageOfFile(name) && !opened?.includes(name);
  return status === 0 ? files.map(({ name }) => name).filter(isUnused) : [];
}

function verdictOn(result: Result, problems: Problem[]): [string, Tone] {
  if (result.status !== 0) {
    const isExplained = problems.some(({ severity }) => severity === "error");
    return [isExplained ? `${counted(problems, "error")}.` : "The compiler has failed.", "bad"];
  }
  const warnings = problems.length > 0 ? `, but ${counted(problems, "warning")}` : "";
  return [`No errors${warnings}.`, ""];
}

export class Checking {
  private problems: Problem[] = [];
  private unused: string[] = [];
  private say: ReturnType<typeof sayLater> | undefined;
  private slowTimer = 0;
  private compiler: WebAssembly.Module | undefined;
  private readonly checkSoon = guarded(oneAtATime(() => this.check()));

  constructor(
    private readonly workspace: Workspace,
    private readonly runner: Runner,
  ) {}

  start(compiler: WebAssembly.Module): void {
    this.compiler = compiler;
    this.programChanged();
  }

  /** The status line is left to a run that is under way. */
  programChanged(): void {
    if (!this.compiler) return;
    const say = (this.say = isActive() ? undefined : sayLater());
    clearTimeout(this.slowTimer);
    this.slowTimer = window.setTimeout(() => say?.("Checking…"), SLOW_MILLISECONDS);
    this.checkSoon();
  }

  forget(): void {
    this.problems = [];
    this.unused = [];
    this.show();
  }

  show(): void {
    const { workspace, problems } = this;
    workspace.editor.mark(problems, workspace.file.name);
    const items = problems.slice(0, MOST_LISTED).map((problem) => {
      const lines = [headingOf(problem), ...detailsOf(problem)];
      return make("li", problem.severity, ...lines.map((line) => linked(line, workspace)));
    });
    if (this.unused.length > 0) {
      const lines = [
        `Not used, and so not checked: ${this.unused.join(", ")}.`,
        `Run starts from the main file, ${mainFile(workspace.program).name}.`,
      ];
      items.push(make("li", "warning", ...lines.map((line) => make("span", "", line))));
    }
    const [list, { view }] = [part("problems"), workspace.editor];
    const height = list.offsetHeight;
    list.replaceChildren(...items);
    list.hidden = items.length === 0;
    // The list takes its room from the editor, and must not hide the line that is being typed.
    if (view.hasFocus && list.offsetHeight > height) view.dispatch({ scrollIntoView: true });
  }

  private async check(): Promise<void> {
    const [{ compiler }, { program }] = [this, this.workspace];
    if (!compiler) return;
    // The page's compiler takes `run` as a stricter `check`: see playground/l3.l3.
    const result = await this.runner.run(command(compiler, program, "run"));
    if (program.files !== this.workspace.program.files) {
      this.checkSoon();
      return;
    }
    clearTimeout(this.slowTimer);
    this.problems = problemsIn(result.stderr);
    this.unused = unusedIn(program, result);
    this.show();
    this.say?.(...verdictOn(result, this.problems));
  }
}
