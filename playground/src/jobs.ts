// What passes between the page and its workers. A job is one run of one WASI module.

export type Bytes = Uint8Array<ArrayBuffer>;

export interface Job {
  module: WebAssembly.Module;
  words: string[];
  files?: Record<string, string>;
  input?: string;
  environment?: string[];
  /** The job is ended once it has written so many characters. */
  outputLimit?: number;
}

export interface Piece {
  stream: "stdout" | "stderr";
  text: string;
}

export interface Ending {
  status: number | "stopped" | "too much output";
  /** The file that the job has written under the name PRODUCT. */
  product?: Bytes;
}

export type Report = { pieces: Piece[] } | { ending: Ending } | { failure: string };

export const PRODUCT = "product";
