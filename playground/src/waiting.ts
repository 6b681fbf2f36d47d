// In a worker: how a job waits for input.
//
// A worker can block only on a SharedArrayBuffer, which needs special headers. So the module is
// suspended, where the browser can do that (JavaScript Promise Integration). Elsewhere the run is
// abandoned, and starts again once there is more input. It then takes the same course, because it
// gets the same input, the same files and the same readings of the clock.

import { File, OpenFile, wasi, type WASI } from "@bjorn3/browser_wasi_shim";
import type { Job } from "./jobs";

type HostCall = (...operands: never[]) => unknown;

const { Suspending, promising } = WebAssembly as {
  Suspending?: new (call: HostCall) => HostCall;
  promising?: (start: unknown) => () => Promise<void>;
};

export class StartAgain extends Error {}

/** A program may show its prompt only if its input is a terminal. */
class Terminal extends OpenFile {
  override fd_fdstat_get(): ReturnType<OpenFile["fd_fdstat_get"]> {
    return { ret: 0, fdstat: new wasi.Fdstat(wasi.FILETYPE_CHARACTER_DEVICE, 0) };
  }
}

export class Input {
  private readonly file: File;
  private hasEnded: boolean;
  /** The clock's readings so far. It is coarse, so the same one often comes many times. */
  private readonly readings: { time: bigint; count: number }[] = [];

  /** `ask` gives more input, or an empty text for its end. */
  constructor(
    private readonly job: Job,
    private readonly ask: () => Promise<string>,
  ) {
    this.file = new File(new TextEncoder().encode(job.input ?? ""));
    this.hasEnded = !job.waitsForInput;
  }

  open(): OpenFile {
    return this.job.waitsForInput ? new Terminal(this.file) : new OpenFile(this.file);
  }

  async waitForMore(): Promise<void> {
    const more = new TextEncoder().encode(await this.ask());
    const all = new Uint8Array(this.file.data.length + more.length);
    all.set(this.file.data);
    all.set(more, this.file.data.length);
    this.file.data = all;
    this.hasEnded = more.length === 0;
  }

  /** The host's calls that must differ for a job that waits. `stream` comes from `open`. */
  hostCalls(host: WASI, stream: OpenFile): Record<string, HostCall> {
    if (!this.job.waitsForInput) return {};
    const read = host.wasiImport["fd_read"] as (...operands: number[]) => number;
    const fd_read = (descriptor: number, ...rest: number[]) => {
      const isUsedUp = descriptor === 0 && stream.file_pos === this.file.size;
      if (!isUsedUp || this.hasEnded) return read(descriptor, ...rest);
      if (!Suspending) throw new StartAgain();
      return this.waitForMore().then(() => read(descriptor, ...rest));
    };
    return Suspending
      ? { fd_read: new Suspending(fd_read) }
      : { fd_read, clock_time_get: this.repeatingClock(host) };
  }

  /** Calls the module's `_start`. */
  async start({ exports }: WebAssembly.Instance): Promise<void> {
    const start = exports["_start"] as () => void;
    if (this.job.waitsForInput && promising) await promising(start)();
    else start();
  }

  private repeatingClock(host: WASI): HostCall {
    const earlier = repeated(structuredClone(this.readings));
    return (_clock: number, _precision: bigint, address: number) => {
      const time = earlier.next().value ?? this.readClock();
      new DataView(host.inst.exports.memory.buffer).setBigUint64(address, time, true);
      return 0;
    };
  }

  private readClock(): bigint {
    const time = BigInt(Math.round(performance.now() * 1e6));
    const last = this.readings.at(-1);
    if (last?.time === time) last.count++;
    else this.readings.push({ time, count: 1 });
    return time;
  }
}

function* repeated(readings: { time: bigint; count: number }[]): Generator<bigint, undefined> {
  for (const { time, count } of readings) for (let i = 0; i < count; i++) yield time;
}
