// Runs jobs, away from the page, each on a file system of its own in memory.

import {
  ConsoleStdout,
  Directory,
  File,
  OpenFile,
  PreopenDirectory,
  WASI,
  type Inode,
} from "@bjorn3/browser_wasi_shim";
import { PRODUCT, type Ending, type Job, type Piece, type Report } from "./jobs";

const encoder = new TextEncoder();

function report(message: Report): void {
  postMessage(message);
}

function folderOf(files: Record<string, string>): Map<string, Inode> {
  const root = new Map<string, Inode>();
  for (const [path, text] of Object.entries(files)) {
    const steps = path.split("/");
    let folder = root;
    for (const step of steps.slice(0, -1)) {
      const inner = folder.get(step);
      const directory = inner instanceof Directory ? inner : new Directory(new Map());
      folder.set(step, directory);
      folder = directory.contents;
    }
    folder.set(steps.at(-1) ?? path, new File(encoder.encode(text)));
  }
  return root;
}

class TooMuchOutput extends Error {}

/** Sends each of the first writes at once, and later ones in batches, so as not to flood the page. */
class Outlet {
  private pieces: Piece[] = [];
  private writes = 0;
  private sentAt = 0;

  constructor(private room: number) {}

  console(stream: Piece["stream"]): ConsoleStdout {
    const decoder = new TextDecoder();
    return new ConsoleStdout((bytes) => {
      this.add(stream, decoder.decode(bytes, { stream: true }));
    });
  }

  flush(): void {
    report({ pieces: this.pieces });
    this.pieces = [];
    this.sentAt = performance.now();
  }

  private add(stream: Piece["stream"], whole: string): void {
    const text = whole.slice(0, this.room);
    const last = this.pieces.at(-1);
    if (last?.stream === stream) last.text += text;
    else this.pieces.push({ stream, text });
    this.room -= whole.length;
    if (this.room < 0) throw new TooMuchOutput();
    if (++this.writes < 1000 || performance.now() - this.sentAt > 50) this.flush();
  }
}

async function perform(job: Job): Promise<Ending> {
  const outlet = new Outlet(job.outputLimit ?? Infinity);
  const root = new PreopenDirectory("/", folderOf(job.files ?? {}));
  const input = new OpenFile(new File(encoder.encode(job.input ?? "")));
  const descriptors = [input, outlet.console("stdout"), outlet.console("stderr"), root];
  const environment = ["NO_COLOR=1", ...(job.environment ?? [])];
  const wasi = new WASI(job.words, environment, descriptors, { debug: false });
  const instance = await WebAssembly.instantiate(job.module, {
    wasi_snapshot_preview1: wasi.wasiImport,
  });
  try {
    const status = wasi.start(instance as unknown as Parameters<WASI["start"]>[0]);
    const product = root.dir.contents.get(PRODUCT);
    return { status, product: product instanceof File ? new Uint8Array(product.data) : undefined };
  } catch (error) {
    if (error instanceof TooMuchOutput) return { status: "too much output" };
    throw error;
  } finally {
    outlet.flush();
  }
}

onmessage = ({ data }: MessageEvent<Job>) => {
  perform(data).then(
    (ending) => {
      report({ ending });
    },
    (error: unknown) => {
      report({ failure: String(error) });
    },
  );
};
