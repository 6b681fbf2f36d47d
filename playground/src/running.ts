// Run: compiles the program to WebAssembly and runs that, with the Output tab as its terminal.

import { PRODUCT, type Job } from "./jobs";
import type { Contents } from "./links";
import { Output } from "./output";
import { say } from "./page";
import { command, filesOf, wordsIn } from "./program";
import { Prompt } from "./prompt";
import { Runner, type Result } from "./runner";
import { setActivity, whileStoppable } from "./status";
import type { Workspace } from "./workspace";

const OUTPUT_LIMIT = 200_000;
const RUN_TIME_ERROR = 70;
// A browser ends the whole tab long before the usual limits are reached.
const LIMITS = ["L3_HEAP=256M", "L3_STACK=256M"];

export class Running {
  private readonly runner = new Runner();
  private readonly prompt = new Prompt();
  private readonly output: Output;
  /** The run that is under way. One that was stopped between its two jobs goes no further. */
  private current: object | undefined;
  private programRun: Contents | undefined;

  constructor(private readonly workspace: Workspace) {
    this.output = new Output(workspace);
  }

  async run(compiler: WebAssembly.Module): Promise<void> {
    const { program } = this.workspace;
    this.end();
    this.programRun = program;
    this.output.clear(false);
    const words = wordsIn(program.arguments);
    const run = (this.current = {});
    if (program.input === "") this.prompt.expect();
    say("");
    const stop = () => {
      this.end();
      say("Stopped.");
    };
    try {
      await whileStoppable(stop, async () => {
        const module = await this.compile(compiler, program);
        if (module && this.current === run) await this.execute(module, program, words);
      });
    } finally {
      if (this.current === run) this.end();
    }
  }

  programOpened(): void {
    if (this.current) say("The run was stopped, since another program is open now.");
    this.end();
    this.output.clear(true);
  }

  programEdited(): void {
    const [now, then] = [this.workspace.program, this.programRun];
    if (now.files !== then?.files) this.output.outdate();
    else if (now.input !== then.input) this.output.mark("The input has");
    else this.output.mark(now.arguments === then.arguments ? undefined : "The arguments have");
  }

  private end(): void {
    if (!this.current) return;
    this.current = undefined;
    this.runner.stop();
    this.prompt.close();
    this.output.flush();
    setActivity("");
  }

  private async compile(compiler: WebAssembly.Module, program: Contents) {
    setActivity("Compiling…");
    const job = command(compiler, program, "--target", "wasm", "-o", PRODUCT);
    const { status, product, stderr } = await this.runner.run(job);
    if (product) return WebAssembly.compile(product);
    if (status !== "stopped") {
      this.output.add({ stream: "stderr", text: stderr });
      say("The program has errors.", "bad");
    }
    return undefined;
  }

  private async execute(module: WebAssembly.Module, program: Contents, words: string[]) {
    const job: Job = {
      module,
      words: ["main", ...words],
      files: filesOf(program),
      input: program.input,
      waitsForInput: program.input === "",
      isUnbuffered: true,
      environment: LIMITS,
      outputLimit: OUTPUT_LIMIT,
    };
    let start = performance.now();
    const ask = async () => {
      const askedAt = performance.now();
      setActivity("Waiting for input…");
      this.output.flush();
      const typed = await this.prompt.ask();
      this.output.echo(typed);
      setActivity("Running…");
      start += performance.now() - askedAt;
      return typed;
    };
    setActivity("Running…");
    const result = await this.runner.run(job, this.output.add.bind(this.output), ask);
    sayEnding(result, performance.now() - start);
  }
}

function sayEnding({ status, stderr }: Result, milliseconds: number): void {
  if (status === 0) say(`Finished in ${Math.round(milliseconds)} ms.`, "good");
  else if (status === "too much output")
    say(`Stopped after ${OUTPUT_LIMIT.toLocaleString("en")} characters of output.`, "bad");
  else if (status === RUN_TIME_ERROR && stderr !== "")
    say(`A run-time error stopped the program, with status ${status}.`, "bad");
  else if (status !== "stopped") say(`Ended with status ${status}.`, "bad");
}
