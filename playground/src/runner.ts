// The page's side of a worker, and loading what the workers run.

import { XzReadableStream } from "xz-decompress";
import type { Bytes, Ending, Job, Piece, Report } from "./jobs";

export interface Result extends Ending {
  stdout: string;
  stderr: string;
}

/** Runs one job at a time. A new job takes the place of one that is still running. */
export class Runner {
  private worker = Runner.spawn();
  private abandon: (() => void) | undefined;

  private static spawn(): Worker {
    return new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  }

  run(job: Job, watch?: (piece: Piece) => void): Promise<Result> {
    this.stop();
    return new Promise((resolve, reject) => {
      const output = { stdout: "", stderr: "" };
      const fail = (message: string) => {
        this.abandon = undefined;
        reject(new Error(message));
      };
      this.abandon = () => {
        resolve({ ...output, status: "stopped" });
      };
      this.worker.onerror = () => {
        fail("The page's worker could not be started.");
      };
      this.worker.onmessage = ({ data }: MessageEvent<Report>) => {
        if ("failure" in data) fail(data.failure);
        else if ("ending" in data) {
          this.abandon = undefined;
          resolve({ ...output, ...data.ending });
        } else {
          for (const piece of data.pieces) {
            output[piece.stream] += piece.text;
            watch?.(piece);
          }
        }
      };
      this.worker.postMessage(job);
    });
  }

  stop(): void {
    if (!this.abandon) return;
    this.worker.onmessage = null;
    this.worker.terminate();
    this.worker = Runner.spawn();
    this.abandon();
    this.abandon = undefined;
  }
}

export async function fetched(name: string): Promise<Response> {
  const response = await fetch(name);
  if (!response.ok) throw new Error(`${name} could not be loaded (${response.status}).`);
  return response;
}

export async function unpacked(name: string): Promise<Bytes> {
  const packed = (await (await fetched(`${name}.xz`)).blob()).stream();
  return new Uint8Array(await new Response(new XzReadableStream(packed)).arrayBuffer());
}
