// The page's side of a worker.

import { failure, fetched } from "./fetching";
import type { Ending, Job, Piece, Report, Typed } from "./jobs";

export interface Result extends Ending {
  stdout: string;
  stderr: string;
}

let workerAddress = "worker.js";

/** Stop ends a worker. With its code in memory, the next one starts even without a network. */
export async function loadWorker(): Promise<void> {
  const code = new Blob([await fetched("worker.js")], { type: "text/javascript" });
  workerAddress = URL.createObjectURL(code);
}

/** Runs one job at a time. A new job takes the place of one that is still running. */
export class Runner {
  private worker: Worker | undefined;
  private abandon: (() => void) | undefined;

  /** `ask` gives more input to a job that waits for it, or an empty text for its end. */
  run(job: Job, watch?: (piece: Piece) => void, ask?: () => Promise<string>): Promise<Result> {
    this.stop();
    const worker = (this.worker ??= new Worker(workerAddress));
    return new Promise((resolve, reject) => {
      const output = { stdout: "", stderr: "" };
      const fail = (error: Error) => {
        reject(error);
        this.close();
      };
      this.abandon = () => {
        resolve({ ...output, status: "stopped" });
      };
      worker.onerror = (event) => {
        event.preventDefault();
        fail(failure("worker.js", "it does not start"));
      };
      worker.onmessage = ({ data }: MessageEvent<Report>) => {
        if ("failure" in data) fail(new Error(data.failure));
        else if ("isWaiting" in data) {
          void ask?.().then((typed) => {
            worker.postMessage({ typed } satisfies Typed);
          });
        } else if ("ending" in data) {
          this.abandon = undefined;
          resolve({ ...output, ...data.ending });
        } else {
          for (const piece of data.pieces) {
            output[piece.stream] += piece.text;
            watch?.(piece);
          }
        }
      };
      worker.postMessage(job);
    });
  }

  stop(): void {
    if (this.abandon) this.close();
  }

  /** Ends the worker even if it is idle, which frees its memory. */
  close(): void {
    if (!this.worker) return;
    this.worker.onmessage = this.worker.onerror = null;
    this.worker.terminate();
    this.abandon?.();
    this.worker = this.abandon = undefined;
  }
}
