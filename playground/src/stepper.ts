// The panel that steps through Jargon, minivm or the LVM. The run is recorded first, so that going
// back is as easy as going on.

import { light } from "./lighting";
import { button, element, guarded, make, part, say } from "./page";
import { drawState, type State } from "./picture";
import { Runner } from "./runner";
import type { Workbench } from "./workbench";

const MARKUP = `
  <div class="bar">
    <button id="machine-start" class="primary" disabled>Start</button>
    <button id="back" disabled>Back</button>
    <button id="forward" disabled>Step</button>
    <input type="range" id="time" aria-label="Step" min="0" max="0" value="0" disabled>
  </div>
  <p id="machine-note" role="status"></p>
  <div id="machine" hidden>
    <ol id="code" start="0" tabindex="0" aria-label="Code"></ol>
    <div id="picture" tabindex="0" aria-label="State"></div>
  </div>
  <pre id="machine-output" aria-label="The machine's output"></pre>`;

const MACHINES: Record<string, string> = { slang: "Jargon", minischeme: "minivm", l98: "LVM" };
const RECORD_LIMIT = 12_000_000;

interface Instruction {
  text: string;
  line: number | null;
}

export class Stepper {
  private readonly runner = new Runner();
  private readonly time: HTMLInputElement;
  private code: Instruction[] = [];
  /** Each state's line of JSON, and how much the program had printed by then. */
  private steps: { json: string; printed: number }[] = [];
  private stdout = "";
  private error = "";
  private isCut = false;

  constructor(
    panel: HTMLElement,
    private readonly workbench: Workbench,
  ) {
    panel.innerHTML = MARKUP;
    this.time = element("time", HTMLInputElement);
    button("machine-start").onclick = guarded(() => this.start());
    const move = (by: number) => () => {
      this.time.valueAsNumber += by;
      this.show();
    };
    this.time.oninput = move(0);
    button("back").onclick = move(-1);
    button("forward").onclick = move(1);
  }

  /** A recording is of one text only. */
  reset(): void {
    const language = this.workbench.language();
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

  private async start(): Promise<void> {
    this.reset();
    const engine = MACHINES[this.workbench.language().id]?.toLowerCase() ?? "";
    const job = await this.workbench.command("run", "--engine", engine, "--states");
    const lines: Stepper["steps"] = [];
    let [unfinished, printed] = ["", 0];
    const result = await this.runner.run(
      { ...job, input: this.workbench.input(), outputLimit: RECORD_LIMIT },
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
      part("machine-output").append(this.workbench.linked(this.error));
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
      ...(isLast && this.error ? [this.workbench.linked(this.error)] : []),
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
    light(this.workbench.source, line ? [line] : [], true);
  }
}
