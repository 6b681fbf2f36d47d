// What the buttons above the source do: run, format and download.

import type { Editor } from "./editor";
import { PRODUCT, type Bytes } from "./jobs";
import { Output } from "./output";
import { button, make, part, say } from "./page";
import { command, type Program } from "./program";
import { Runner, type Result } from "./runner";

const OUTPUT_LIMIT = 200_000;
// A browser ends the whole tab long before the usual limits are reached.
const LIMITS = ["L3_HEAP=256M", "L3_STACK=256M"];
const FILE_NAMES: Record<string, string> = {
  "x86-64": "main",
  zoom: "main.mbc",
  wasm: "main.wasm",
};

export class Actions {
  private readonly runner = new Runner();
  private readonly output: Output;
  /** Counts the runs, so that one which was stopped between its two jobs goes no further. */
  private turn = 0;

  constructor(
    private readonly compiler: WebAssembly.Module,
    private readonly editor: Editor,
    private readonly showOutput: () => void,
  ) {
    this.output = new Output(part("output"), editor);
  }

  async run(program: Program): Promise<void> {
    const turn = ++this.turn;
    this.output.clear();
    this.showOutput();
    button("stop").disabled = false;
    say("Running…");
    try {
      const bytes = await this.compile(program, "wasm");
      const module = bytes && (await WebAssembly.compile(bytes));
      if (!module || turn !== this.turn) return;
      const job = {
        module,
        words: ["main"],
        input: program.input,
        environment: LIMITS,
        outputLimit: OUTPUT_LIMIT,
      };
      const start = performance.now();
      const { status } = await this.runner.run(job, (piece) => {
        this.output.add(piece);
      });
      if (turn === this.turn) sayEnding(status, performance.now() - start);
    } finally {
      if (turn === this.turn) button("stop").disabled = true;
    }
  }

  stop(): void {
    this.turn++;
    this.runner.stop();
    button("stop").disabled = true;
    say("Stopped.");
  }

  async format({ text }: Program): Promise<void> {
    const { status, stdout } = await this.runner.run({
      module: this.compiler,
      words: ["l3", "fmt", "-"],
      input: text,
    });
    if (status === 1)
      say("Text that cannot be read is not formatted. Mend what is underlined first.", "bad");
    if (status === 0 && text === this.editor.text) this.editor.indentAs(stdout);
  }

  async download(program: Program, target: string): Promise<void> {
    const bytes = await this.compile(program, target);
    if (!bytes) return;
    const link = make("a", "");
    link.href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
    link.download = FILE_NAMES[target] ?? "main";
    link.click();
    URL.revokeObjectURL(link.href);
    const how =
      { "x86-64": "chmod +x main && ./main", zoom: "zoom main.mbc" }[target] ??
      "wasmtime main.wasm";
    say(`Run it with: ${how}`);
  }

  private async compile(program: Program, target: string): Promise<Bytes | undefined> {
    const job = command(this.compiler, program, "--target", target, "-o", PRODUCT);
    const { status, product, stderr } = await this.runner.run(job);
    if (!product && status !== "stopped") {
      this.output.clear();
      this.output.add({ stream: "stderr", text: stderr });
      this.showOutput();
      say("The program has errors.", "bad");
    }
    return product;
  }
}

function sayEnding(status: Result["status"], milliseconds: number): void {
  if (status === 0) say(`Finished in ${Math.round(milliseconds)} ms.`, "good");
  else if (status === "stopped") say("Stopped.");
  else if (status === "too much output")
    say(`Stopped after ${OUTPUT_LIMIT.toLocaleString("en")} characters of output.`, "bad");
  else say(`Ended with status ${status}.`, "bad");
}
