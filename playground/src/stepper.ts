// The panel that steps through Jargon, minivm or the LVM.

import { Instructions } from "./instructions";
import { light } from "./lighting";
import { button, complain, element, make, part } from "./page";
import { Picture } from "./picture";
import { Interruption, MOST_STEPS, Replay, type Moment } from "./replay";
import { Runner } from "./runner";
import type { Workbench } from "./workbench";

const MARKUP = `
  <div class="bar">
    <button id="machine-start" class="primary" disabled>Start</button>
    <button id="back" disabled>Back</button>
    <button id="forward" disabled>Step</button>
    <button id="to-line" disabled
            title="Put the cursor on a line of the source, or choose an instruction"></button>
    <button id="to-end" disabled><span class="wide">Run </span>to the end</button>
    <button id="machine-stop" disabled>Stop</button>
    <input type="range" id="time" aria-label="Step" min="1" max="1" value="1" disabled>
  </div>
  <p id="machine-note" role="status"></p>
  <div id="machine" hidden>
    <ol id="code" role="listbox" tabindex="0" aria-label="Code"></ol>
    <div id="picture"></div>
  </div>
  <pre id="machine-output" role="group" tabindex="0" aria-label="The machine's output" hidden></pre>`;

const MACHINES: Record<string, string> = { slang: "Jargon", minischeme: "minivm", l98: "LVM" };
/** The last so many characters. Run stops at as many. */
const OUTPUT_SHOWN = 200_000;

const inFull = (count: number) => count.toLocaleString("en");

function endingOf({ error }: Moment): string {
  if (error.includes("the end of the input")) return "It fails. Give it more input, under Output.";
  return error ? "It fails." : "It is the last.";
}

export class Stepper {
  private readonly runner = new Runner();
  private readonly time: HTMLInputElement;
  private readonly picture: Picture;
  private readonly instructions: Instructions;
  private replay: Replay | undefined;
  private shown: Moment | undefined;
  /** The step that the user has asked for, which is shown once the machine has got there. */
  private wanted = 1;
  private task: { isSearch: boolean } | undefined;
  private cursor = 0;

  constructor(
    private readonly panel: HTMLElement,
    private readonly workbench: Workbench,
  ) {
    panel.innerHTML = MARKUP;
    this.time = element("time", HTMLInputElement);
    this.picture = new Picture(part("picture"));
    this.instructions = new Instructions(
      part("code"),
      this.nameDestination.bind(this),
      this.runToLine.bind(this),
    );
    button("machine-start").onclick = this.start.bind(this);
    button("back").onclick = this.move.bind(this, -1);
    button("forward").onclick = this.move.bind(this, 1);
    button("to-line").onclick = this.runToLine.bind(this);
    button("to-end").onclick = this.runTo.bind(this, [], "");
    button("machine-stop").onclick = this.stop.bind(this);
    this.time.oninput = () => {
      this.goTo(this.time.valueAsNumber);
    };
    new ResizeObserver(this.refresh.bind(this)).observe(part("machine"));
  }

  /** A run is of one text only. */
  reset(): void {
    const { id, name } = this.workbench.language();
    const machine = MACHINES[id];
    this.abandonTask();
    this.replay = this.shown = undefined;
    this.instructions.fill([]);
    this.enable(false);
    button("machine-start").disabled = !machine;
    part("machine-output").replaceChildren();
    part("machine-note").textContent = machine
      ? `Start runs the program on ${name}'s own machine, ${machine}, one instruction at a time. ` +
        "It reads the Input box, under Output."
      : `${name} has no machine of its own. ` +
        "Slang has Jargon, minischeme has minivm, and L98 has the LVM.";
  }

  /** The panel has come into view, or changed its size. */
  refresh(): void {
    if (this.panel.hidden || !this.shown) return;
    this.showNext(this.shown);
    this.nameDestination();
    this.picture.follow();
    part("machine-output").scrollTop = part("machine-output").scrollHeight;
  }

  /** Moving the source's cursor takes the place of choosing an instruction. */
  noticeCursor(): void {
    const { head } = this.workbench.source.state.selection.main;
    if (head !== this.cursor) this.instructions.choose(undefined);
    this.cursor = head;
  }

  private enable(isStarted: boolean): void {
    for (const id of ["back", "forward", "to-end"]) button(id).disabled = !isStarted;
    this.time.disabled = part("machine").hidden = part("machine-output").hidden = !isStarted;
  }

  private start(): void {
    this.reset();
    const engine = MACHINES[this.workbench.language().id]?.toLowerCase() ?? "";
    const input = this.workbench.input();
    const replay = new Replay(this.runner, async (...words) => {
      const task = this.task;
      const job = await this.workbench.command("run", "--engine", engine, ...words);
      if (task !== this.task) throw new Interruption("Stopped.");
      return { ...job, input };
    });
    this.replay = replay;
    this.wanted = 1;
    this.perform(false, async () => {
      await replay.lookAhead();
      await replay.load(1);
      this.instructions.fill(replay.code);
      this.enable(true);
      this.show(1);
      this.panel.scrollIntoView({ block: "nearest" });
      button("forward").focus({ preventScroll: true });
    });
  }

  private move(steps: number): void {
    this.goTo(this.wanted + steps);
  }

  private goTo(step: number): void {
    const { replay } = this;
    if (!replay) return;
    if (this.task?.isSearch) this.abandonTask();
    this.wanted = Math.min(Math.max(step, 1), replay.hasEnded ? replay.furthest : MOST_STEPS);
    // A task that is under way looks at `wanted` again when it has loaded its states.
    if (this.isAtHand(replay)) this.show(this.wanted);
    else if (!this.task) this.perform(false, () => this.arrive(replay));
  }

  /** The step before is needed too, to tell what has changed. */
  private isAtHand(replay: Replay): boolean {
    return [this.wanted, Math.max(this.wanted - 1, 1)].every((step) => replay.kept(step));
  }

  private async arrive(replay: Replay, remark = ""): Promise<void> {
    while (!this.isAtHand(replay)) {
      await replay.load(this.wanted);
      if (replay.hasEnded) this.wanted = Math.min(this.wanted, replay.furthest);
    }
    this.show(this.wanted, remark);
  }

  /** The chosen instruction, or else those of the first line from the cursor on that has any. */
  private destination(): { name: string; addresses: number[] } {
    const code = this.replay?.code ?? [];
    const chosen = code[this.instructions.chosen ?? -1];
    if (chosen) return { name: `address ${chosen.address}`, addresses: [chosen.address] };
    const { doc, selection } = this.workbench.source.state;
    const cursorLine = doc.lineAt(selection.main.head).number;
    const inFile = code.filter(({ file }) => file === this.workbench.shownFile());
    const lines = [...new Set(inFile.flatMap(({ line }) => line ?? []))].sort((a, b) => a - b);
    const line = lines.find((line) => line >= cursorLine) ?? lines.at(-1) ?? cursorLine;
    const addresses = inFile.filter((other) => other.line === line).map(({ address }) => address);
    return { name: `line ${line}`, addresses };
  }

  private nameDestination(): void {
    const { name, addresses } = this.destination();
    button("to-line").replaceChildren(make("span", "wide", "Run "), `to ${name}`);
    button("to-line").disabled = addresses.length === 0;
  }

  private runToLine(): void {
    const { name, addresses } = this.destination();
    if (addresses.length > 0) this.runTo(addresses, `It did not come to ${name}.`);
  }

  /** Without addresses, to the end. */
  private runTo(addresses: number[], ifMissed: string): void {
    const { replay } = this;
    if (!replay) return;
    this.abandonTask();
    this.perform(true, async () => {
      const passed = (step: number) => {
        this.wanted = step;
        this.show(step, "Running…");
      };
      const isKnown = replay.hasEnded && addresses.length === 0;
      const found = isKnown ? undefined : await replay.search(this.wanted + 1, addresses, passed);
      this.wanted = found ?? replay.furthest;
      await this.arrive(replay, found ? "" : ifMissed);
    });
  }

  private stop(): void {
    this.runner.stop();
  }

  private abandonTask(): void {
    this.setTask(undefined);
    this.runner.stop();
  }

  private setTask(task: Stepper["task"]): void {
    const stop = button("machine-stop");
    if (!task && document.activeElement === stop) button("forward").focus();
    this.task = task;
    stop.disabled = !task;
  }

  /** Does what needs the machine to run. It can be stopped, which leaves the last state in view. */
  private perform(isSearch: boolean, work: () => Promise<void>): void {
    const task = { isSearch };
    this.setTask(task);
    void work()
      .catch((error: unknown) => {
        if (task !== this.task) return;
        if (error instanceof Interruption) this.showInterruption(error);
        else complain(error);
      })
      .finally(() => {
        if (task === this.task) this.setTask(undefined);
      });
  }

  private showInterruption({ message, report }: Interruption): void {
    this.wanted = this.shown?.state.step ?? 1;
    this.showProgress(message);
    if (report) this.showOutput({ output: this.shown?.output ?? "", error: report });
  }

  private show(step: number, remark = ""): void {
    const { replay } = this;
    const moment = replay?.kept(step);
    if (!replay || !moment) return;
    const showMore = () => {
      this.abandonTask();
      replay.showMore();
      this.goTo(step);
    };
    this.shown = moment;
    this.showProgress(remark);
    this.showOutput(moment);
    this.showNext(moment);
    const before = replay.kept(step - 1)?.state;
    this.picture.show(moment.state, before, replay.canShowMore ? showMore : undefined);
  }

  private showProgress(remark: string): void {
    const sentences = [remark];
    if (this.replay && this.shown) {
      const { furthest, hasEnded } = this.replay;
      const { step } = this.shown.state;
      if (hasEnded && step === furthest) sentences.unshift(endingOf(this.shown));
      const total = `${hasEnded ? "" : "more than "}${inFull(furthest)}`;
      sentences.unshift(`Step ${inFull(step)} of ${total}.`);
      this.time.max = String(furthest);
      this.time.valueAsNumber = step;
    }
    part("machine-note").textContent = sentences.join(" ").trim();
  }

  private showOutput({ output, error }: Pick<Moment, "output" | "error">): void {
    const box = part("machine-output");
    const cut = output.length - OUTPUT_SHOWN;
    box.hidden = false;
    box.replaceChildren(
      ...(cut > 0 ? [make("div", "left-out", `⋯ ${inFull(cut)} characters not shown`)] : []),
      ...(output ? [output.slice(-OUTPUT_SHOWN)] : []),
      ...(error ? [make("div", "", this.workbench.linked(error))] : []),
    );
    // Of the compiler's errors the first matters most, and of a run the last line.
    box.scrollTop = this.shown ? box.scrollHeight : 0;
  }

  private showNext({ state }: Moment): void {
    const { file, line } = this.replay?.code[state.next] ?? {};
    const lines = line && file === this.workbench.shownFile() ? [line] : [];
    this.instructions.showNext(state.next);
    if (!this.panel.hidden) light(this.workbench.source, lines, true);
  }
}
