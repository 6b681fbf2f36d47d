// The panel that steps through Jargon, minivm or the LVM. The run is recorded first, so that going
// back is as easy as going on.

import type { Editor } from "./editor";
import { light } from "./lighting";
import { linked } from "./output";
import { button, element, make, part, say } from "./page";
import { drawState, type State } from "./picture";
import { command, type Program } from "./program";
import { Runner } from "./runner";

const MACHINES: Record<string, string> = { slang: "Jargon", minischeme: "minivm", l98: "LVM" };
const RECORD_LIMIT = 12_000_000;

interface Instruction {
  text: string;
  line: number | null;
}

export class Stepper {
  private readonly runner = new Runner();
  private readonly time = element("time", HTMLInputElement);
  private code: Instruction[] = [];
  /** Each state's line of JSON, and how much the program had printed by then. */
  private steps: { json: string; printed: number }[] = [];
  private stdout = "";
  private error = "";
  private isCut = false;

  constructor(private readonly editor: Editor) {
    const move = (by: number) => () => {
      this.time.valueAsNumber += by;
      this.show();
    };
    this.time.oninput = move(0);
    button("back").onclick = move(-1);
    button("forward").onclick = move(1);
  }

  /** A recording is of one text only. */
  reset({ language }: Program): void {
    const machine = MACHINES[language.id];
    this.runner.stop();
    this.steps = [];
    button("machine-start").disabled = !machine;
    this.time.disabled = button("back").disabled = button("forward").disabled = true;
    part("machine").hidden = true;
    part("machine-output").replaceChildren();
    const note = machine
      ? `Start runs the program on ${language.name}'s own machine, ${machine}, one instruction at a time.`
      : `${language.name} has no machine of its own. Slang has Jargon, minischeme has minivm, and L98 has the LVM.`;
    say(note, "", part("machine-note"));
  }

  async start(compiler: WebAssembly.Module, program: Program): Promise<void> {
    this.reset(program);
    const engine = MACHINES[program.language.id]?.toLowerCase() ?? "";
    const job = command(compiler, program, "run", "--engine", engine, "--states");
    const lines: Stepper["steps"] = [];
    let [unfinished, printed] = ["", 0];
    const result = await this.runner.run(
      { ...job, input: program.input, outputLimit: RECORD_LIMIT },
      (piece) => {
        if (piece.stream === "stdout") printed += piece.text.length;
        const parts = (unfinished + (piece.stream === "stderr" ? piece.text : "")).split("\n");
        unfinished = parts.pop() ?? "";
        for (const json of parts) lines.push({ json, printed });
      },
    );
    if (result.status === "stopped") return;

    const isRecord = ({ json }: { json: string }) => /^[[{]/.test(json);
    const [code, ...steps] = lines.filter(isRecord);
    this.steps = steps;
    this.stdout = result.stdout;
    this.isCut = result.status === "too much output";
    this.error = lines.flatMap((line) => (isRecord(line) ? [] : `${line.json}\n`)).join("");
    if (!code || steps.length === 0) {
      part("machine-output").append(linked(this.error, this.editor));
      return;
    }
    this.code = JSON.parse(code.json) as Instruction[];
    part("code").replaceChildren(...this.code.map(({ text }) => make("li", "", text)));
    part("machine").hidden =
      this.time.disabled =
      button("back").disabled =
      button("forward").disabled =
        false;
    this.time.max = String(steps.length - 1);
    this.time.valueAsNumber = 0;
    this.show();
    button("forward").focus();
  }

  private stateAt(index: number): State | undefined {
    const step = this.steps[index];
    return step && (JSON.parse(step.json) as State);
  }

  private show(): void {
    const index = this.time.valueAsNumber;
    const state = this.stateAt(index);
    if (!state) return;
    const isLast = index === this.steps.length - 1;
    const more = this.isCut ? " that were recorded. The program goes on" : "";
    say(`Step ${index + 1} of ${this.steps.length}${more}.`, "", part("machine-note"));
    part("machine-output").replaceChildren(
      isLast ? this.stdout : this.stdout.slice(0, this.steps[index]?.printed),
      ...(isLast && this.error ? [linked(this.error, this.editor)] : []),
    );
    this.showInstruction(state.next);
    drawState(part("picture"), state, this.stateAt(index - 1));
  }

  private showInstruction(index: number): void {
    const list = part("code");
    const current = list.children[index];
    list.querySelector("[aria-current]")?.removeAttribute("aria-current");
    if (!(current instanceof HTMLElement)) return;
    current.ariaCurrent = "step";
    list.scrollTop = current.offsetTop - list.clientHeight / 2;
    const line = this.code[index]?.line;
    light(this.editor.view, line ? [line] : [], true);
  }
}
