// What passes between the page and its workers. A job is one run of one WASI module.

export type Bytes = Uint8Array<ArrayBuffer>;

export interface Job {
  module: WebAssembly.Module;
  words: string[];
  files?: Record<string, string>;
  input?: string;
  /** At the end of `input` the job asks for more, until it is sent the end. */
  waitsForInput?: boolean;
  /** Each byte of output is reported at once, since the job may hang before the next. */
  isUnbuffered?: boolean;
  environment?: string[];
  /** The job is ended once it has written so many characters. */
  outputLimit?: number;
}

/** The answer to a job that waits. An empty text is the end of the input. */
export interface Typed {
  typed: string;
}

export interface Piece {
  stream: "stdout" | "stderr";
  text: string;
}

export interface Ending {
  status: number | "stopped" | "too much output";
  /** The file that the job has written under the name PRODUCT. */
  product?: Bytes;
  /** Those of the job's files that it opened. */
  opened?: string[];
}

export type Report =
  | { pieces: Piece[] }
  | { isWaiting: true }
  | { ending: Ending }
  | { failure: string };

/** No file of a program has this name, since none starts with a dot. */
export const PRODUCT = ".product";
