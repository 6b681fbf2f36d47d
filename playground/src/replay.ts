// A run of a course's machine, of which any step can be had. Only a few states are kept at a time.
// For others the machine runs again from the start, in silence, with `l3 run --states --steps`.

import type { Job } from "./jobs";
import type { State } from "./picture";
import type { Runner } from "./runner";

/** The most that `--steps` takes. */
export const MOST_STEPS = 1_000_000_000;
/** A machine takes so many steps before anyone notices. */
const QUICK_STEPS = 1_000_000;
/** Of the states that are kept, all together. */
const PLACES_KEPT = 12_000;
const OUTPUT_LIMIT = 16_000_000;

export interface Instruction {
  text: string;
  file: string | null;
  line: number | null;
  address: number;
  labels: string[];
}

/** The state before a step, and what the program has printed. The last one tells how it ended. */
export interface Moment {
  state: State;
  output: string;
  error: string;
}

/** The machine did not get as far as it was asked to. */
export class Interruption extends Error {
  constructor(
    message: string,
    /** What the compiler said, if anything. */
    readonly report = "",
  ) {
    super(message);
  }
}

export class Replay {
  code: Instruction[] = [];
  /** The highest step that the run is known to have, and whether it is the last. */
  furthest = 0;
  hasEnded = false;
  private places = 240;
  private moments = new Map<number, Moment>();

  constructor(
    private readonly runner: Runner,
    private readonly job: (...words: string[]) => Promise<Job>,
  ) {}

  kept(step: number): Moment | undefined {
    return this.moments.get(step);
  }

  get canShowMore(): boolean {
    return this.places * 4 < PLACES_KEPT / 2;
  }

  showMore(): void {
    this.places *= 4;
    this.moments.clear();
  }

  /** Keeps the steps around this one. */
  async load(step: number): Promise<void> {
    const reach = Math.ceil(PLACES_KEPT / this.places / 2);
    await this.run(Math.max(step - reach, 1), Math.min(step + reach, MOST_STEPS));
  }

  /** Finds the end of a short run. */
  async lookAhead(): Promise<void> {
    await this.run(QUICK_STEPS, QUICK_STEPS);
  }

  /**
   * Gives the first step from `first` on that arrives at one of the addresses, or undefined if the
   * run ends before. It goes in ever longer stretches, and tells of the step after each.
   */
  async search(
    first: number,
    addresses: number[],
    passed: (step: number) => void,
  ): Promise<number | undefined> {
    for (let from = first; from < MOST_STEPS; ) {
      const to = Math.min(Math.max(from * 4, QUICK_STEPS), MOST_STEPS);
      const step = await (addresses.length > 0
        ? this.run(from, to, "--break", addresses.join())
        : this.run(to, to));
      if (step !== to) return step;
      passed(to);
      from = to;
    }
    throw new Interruption(`The page follows a run for ${MOST_STEPS.toLocaleString("en")} steps.`);
  }

  /** Gives the last step that was shown. */
  private async run(first: number, last: number, ...words: string[]): Promise<number | undefined> {
    const range = ["--steps", `${first}-${last}`, "--places", String(this.places)];
    const job = await this.job("--states", ...range, ...words);
    const lines: { text: string; printed: number }[] = [];
    let [unfinished, printed] = ["", 0];
    const { status, stdout } = await this.runner.run(
      { ...job, outputLimit: OUTPUT_LIMIT },
      (piece) => {
        if (piece.stream === "stdout") printed += piece.text.length;
        else {
          const parts = (unfinished + piece.text).split("\n");
          unfinished = parts.pop() ?? "";
          for (const text of parts) lines.push({ text, printed });
        }
      },
    );
    if (status === "stopped") throw new Interruption("Stopped.");
    if (status === "too much output")
      throw new Interruption("Stopped: further on, the output is more than the page can hold.");

    let report = "";
    let end: number | undefined;
    const moments: Moment[] = [];
    for (const { text, printed } of lines) {
      if (text.startsWith('{"next":')) {
        const state = JSON.parse(text) as State;
        moments.push({ state, output: stdout.slice(0, printed), error: "" });
      } else if (text.startsWith('{"steps":')) end = (JSON.parse(text) as { steps: number }).steps;
      else if (text.startsWith('[{"text":')) {
        this.code = JSON.parse(text) as Instruction[];
        // What came before were warnings, which the editor shows.
        report = "";
      } else report += `${text}\n`;
    }
    if (status !== 0 && end === undefined)
      throw new Interruption("The machine cannot run the program.", report);

    const final = moments.at(-1);
    if (final && final.state.step === end) Object.assign(final, { output: stdout, error: report });
    if (final) this.moments = new Map(moments.map((moment) => [moment.state.step, moment]));
    this.furthest = end ?? Math.max(this.furthest, final?.state.step ?? 0);
    this.hasEnded ||= end !== undefined;
    return final?.state.step;
  }
}
