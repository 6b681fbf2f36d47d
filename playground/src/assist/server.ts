// Questions to the compiler's language server, in the Language Server Protocol.
//
// A worker cannot wait for its standard input on a page that has no special headers. So each
// question is a whole session, written out beforehand: start, open the file, ask, and shut down.

import { unpacked } from "../fetching";
import type { SourceFile } from "../links";
import { languageOfFile } from "../program";
import { Runner } from "../runner";

export interface Workspace {
  files: SourceFile[];
  /** The name of the file in the editor. */
  active: string;
}

/** Both count from 0, and `character` counts units of UTF-16, as the editor does. */
export interface Position {
  line: number;
  character: number;
}

export type Markup = string | { value: string };

export interface Hover {
  contents: Markup | Markup[];
  range?: { start: Position; end: Position };
}

export interface CompletionItem {
  label: string;
  detail?: string;
  documentation?: Markup;
}

interface Answers {
  hover: Hover;
  completion: CompletionItem[] | { isIncomplete: boolean; items: CompletionItem[] };
}

const QUESTION_ID = "question";
const RETRY_MILLISECONDS = 30_000;
const INITIALIZATION = {
  processId: null,
  rootUri: null,
  capabilities: {
    textDocument: {
      hover: { contentFormat: ["plaintext"] },
      completion: { completionItem: { documentationFormat: ["plaintext"] } },
    },
  },
};

function framed(message: object): string {
  const json = JSON.stringify({ jsonrpc: "2.0", ...message });
  return `Content-Length: ${new TextEncoder().encode(json).length}\r\n\r\n${json}`;
}

function session({ files, active }: Workspace, question: string, position: Position): string {
  const uri = `file:///${active.split("/").map(encodeURIComponent).join("/")}`;
  const text = files.find(({ name }) => name === active)?.text ?? "";
  const languageId = languageOfFile(active)?.id ?? "l3";
  return [
    { id: "start", method: "initialize", params: INITIALIZATION },
    { method: "initialized", params: {} },
    {
      method: "textDocument/didOpen",
      params: { textDocument: { uri, languageId, version: 1, text } },
    },
    {
      id: QUESTION_ID,
      method: `textDocument/${question}`,
      params: { textDocument: { uri }, position },
    },
    { id: "end", method: "shutdown" },
    { method: "exit" },
  ]
    .map(framed)
    .join("");
}

/** JSON has no raw line end in a string, so a header cannot be part of a message. */
function answerIn(output: string): unknown {
  const bodies = output.split(/Content-Length: \d+\r\n\r\n/).slice(1);
  const messages = bodies.map((body) => JSON.parse(body) as { id?: unknown; result?: unknown });
  return messages.find(({ id }) => id === QUESTION_ID)?.result;
}

export class Server {
  private module: Promise<WebAssembly.Module | undefined> | undefined;
  private retryTimer: ReturnType<typeof setTimeout> | undefined;
  private runner: Runner | undefined;
  /** A runner ends its job when it gets another, so each question waits for the one before. */
  private queue: Promise<unknown> = Promise.resolve();

  /** Gives nothing if the server cannot be had. */
  load(): Promise<WebAssembly.Module | undefined> {
    return (this.module ??= unpacked("lsp.wasm")
      .then((bytes) => WebAssembly.compile(bytes))
      .catch(() => {
        this.retryTimer = setTimeout(this.forgetFailure.bind(this), RETRY_MILLISECONDS);
        return undefined;
      }));
  }

  /** After a load that failed, lets the next question try again. */
  forgetFailure(): void {
    if (this.retryTimer === undefined) return;
    clearTimeout(this.retryTimer);
    this.module = this.retryTimer = undefined;
  }

  /** Gives nothing if there is no answer, for whatever reason: the editor can do without. */
  ask<Question extends keyof Answers>(
    question: Question,
    workspace: Workspace,
    position: Position,
    isWanted: () => boolean,
  ): Promise<Answers[Question] | undefined> {
    const answer = this.queue
      .then(async () => {
        const module = await this.load();
        if (!module || !isWanted()) return undefined;
        const { stdout } = await (this.runner ??= new Runner()).run({
          module,
          words: ["l3", "lsp"],
          files: Object.fromEntries(workspace.files.map(({ name, text }) => [name, text])),
          input: session(workspace, question, position),
        });
        return (answerIn(stdout) ?? undefined) as Answers[Question] | undefined;
      })
      .catch(() => undefined);
    this.queue = answer;
    return answer;
  }
}
