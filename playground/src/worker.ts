// Runs jobs, away from the page, each on a file system of its own in memory.

import {
  Directory,
  File,
  PreopenDirectory,
  WASI,
  WASIProcExit,
  type Inode,
} from "@bjorn3/browser_wasi_shim";
import { PRODUCT, type Ending, type Job, type Typed } from "./jobs";
import { Outlet, report, TooMuchOutput } from "./outlet";
import { Input, StartAgain } from "./waiting";

const encoder = new TextEncoder();

/** `opened` gets the path of each file that the job opens. */
function folderOf(files: Record<string, string>, opened: Set<string>): Map<string, Inode> {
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
    const file = new File(encoder.encode(text));
    const open = file.path_open.bind(file);
    file.path_open = (...how) => {
      opened.add(path);
      return open(...how);
    };
    folder.set(steps.at(-1) ?? path, file);
  }
  return root;
}

/** The shim's own counts characters where WASI asks for bytes. */
function argumentSizes(host: WASI) {
  return (countAddress: number, sizeAddress: number) => {
    const memory = new DataView(host.inst.exports.memory.buffer);
    const size = host.args.reduce((sum, word) => sum + encoder.encode(word).length + 1, 0);
    memory.setUint32(countAddress, host.args.length, true);
    memory.setUint32(sizeAddress, size, true);
    return 0;
  };
}

async function runFromStart(job: Job, input: Input, outlet: Outlet): Promise<Ending> {
  const opened = new Set<string>();
  const root = new PreopenDirectory("/", folderOf(job.files ?? {}, opened));
  const stream = input.open();
  const environment = ["NO_COLOR=1", ...(job.environment ?? [])];
  const descriptors = [stream, ...outlet.consoles(), root];
  const host = new WASI(job.words, environment, descriptors, { debug: false });
  const instance = await WebAssembly.instantiate(job.module, {
    wasi_snapshot_preview1: {
      ...host.wasiImport,
      args_sizes_get: argumentSizes(host),
      ...input.hostCalls(host, stream),
    },
  });
  host.initialize(instance as unknown as WASI["inst"]);
  let status = 0;
  try {
    await input.start(instance);
  } catch (error) {
    if (!(error instanceof WASIProcExit)) throw error;
    status = error.code;
  }
  const file = root.dir.contents.get(PRODUCT);
  const product = file instanceof File ? new Uint8Array(file.data) : undefined;
  return { status, product, opened: [...opened] };
}

let takeTyped: ((text: string) => void) | undefined;

async function perform(job: Job): Promise<Ending> {
  const outlet = new Outlet(job);
  const input = new Input(job, () => {
    outlet.flush();
    report({ isWaiting: true });
    return new Promise((resolve) => (takeTyped = resolve));
  });
  for (;;) {
    try {
      return await runFromStart(job, input, outlet);
    } catch (error) {
      if (error instanceof TooMuchOutput) return { status: "too much output" };
      if (!(error instanceof StartAgain)) throw error;
    } finally {
      outlet.flush();
    }
    await input.waitForMore();
  }
}

onmessage = ({ data }: MessageEvent<Job | Typed>) => {
  if ("typed" in data) {
    takeTyped?.(data.typed);
    return;
  }
  perform(data).then(
    (ending) => {
      report({ ending });
    },
    (error: unknown) => {
      report({ failure: String(error) });
    },
  );
};
