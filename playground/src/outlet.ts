// In a worker: a job's standard output and error, on their way to the page.

import { ConsoleStdout, wasi } from "@bjorn3/browser_wasi_shim";
import type { Job, Piece, Report } from "./jobs";

const BATCH_MILLISECONDS = 50;

export function report(message: Report): void {
  postMessage(message);
}

export class TooMuchOutput extends Error {}

/** The flag makes L3's runtime write each byte at once: see selfhost/runtime/wasi/host.l3. */
class UnbufferedConsole extends ConsoleStdout {
  override fd_fdstat_get(): ReturnType<ConsoleStdout["fd_fdstat_get"]> {
    const result = super.fd_fdstat_get();
    if (result.fdstat) result.fdstat.fs_flags |= wasi.FDFLAGS_SYNC;
    return result;
  }
}

export class Outlet {
  private readonly decoders = { stdout: new TextDecoder(), stderr: new TextDecoder() };
  private pieces: Piece[] = [];
  private sentAt = 0;
  private room: number;
  /** Both count bytes. They differ while a job that has started again repeats its output. */
  private written = 0;
  private shown = 0;

  constructor(private readonly job: Job) {
    this.room = job.outputLimit ?? Infinity;
  }

  /** Standard output and error, for a job that is at its start. */
  consoles(): ConsoleStdout[] {
    const Console = this.job.isUnbuffered ? UnbufferedConsole : ConsoleStdout;
    this.written = 0;
    return (["stdout", "stderr"] as const).map(
      (stream) =>
        new Console((bytes) => {
          const unseen = bytes.subarray(this.shown - this.written);
          this.written += bytes.length;
          this.shown += unseen.length;
          this.add(stream, this.decoders[stream].decode(unseen, { stream: true }));
        }),
    );
  }

  flush(): void {
    if (this.pieces.length > 0) report({ pieces: this.pieces });
    this.pieces = [];
    this.sentAt = performance.now();
  }

  private add(stream: Piece["stream"], whole: string): void {
    if (whole === "") return;
    const text = whole.slice(0, this.room);
    const last = this.pieces.at(-1);
    if (last?.stream === stream) last.text += text;
    else this.pieces.push({ stream, text });
    this.room -= whole.length;
    if (this.room < 0) throw new TooMuchOutput();
    if (this.job.isUnbuffered || performance.now() - this.sentAt > BATCH_MILLISECONDS) this.flush();
  }
}
