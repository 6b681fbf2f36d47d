// Format, Share and the downloads. Each has a worker of its own, so that a run goes on meanwhile.

import { save } from "./file-menu";
import { PRODUCT, type Job } from "./jobs";
import { fragmentOf } from "./links";
import { say } from "./page";
import { command, mainFile } from "./program";
import { Runner, type Result } from "./runner";
import type { Workspace } from "./workspace";

const ZOOM = "zoom is the virtual machine for L3's bytecode: the manual says how to install it";

const TARGETS: Record<string, { extension: string; usage: (name: string) => string }> = {
  "x86-64": { extension: "", usage: (name) => `chmod +x ${name} && ./${name}` },
  zoom: { extension: ".mbc", usage: (name) => `zoom ${name} (${ZOOM})` },
  wasm: { extension: ".wasm", usage: (name) => `wasmtime ${name}` },
};

async function runOnce(job: Job): Promise<Result> {
  const runner = new Runner();
  try {
    return await runner.run(job);
  } finally {
    runner.close();
  }
}

export async function format(compiler: WebAssembly.Module, workspace: Workspace): Promise<void> {
  const { editor } = workspace;
  const { doc } = editor.view.state;
  const job = { module: compiler, words: ["l3", "fmt", "-"], input: editor.text };
  const { status, stdout } = await runOnce(job);
  if (doc !== editor.view.state.doc) say("Not formatted, since the text has changed meanwhile.");
  else if (status !== 0) say("Not formatted: mend what is underlined first.", "bad");
  else if (stdout === editor.text) say("The text is formatted already.");
  else editor.indentAs(stdout);
}

export async function download(
  compiler: WebAssembly.Module,
  { program }: Workspace,
  target: string,
): Promise<void> {
  const { extension = "", usage } = TARGETS[target] ?? {};
  const { product } = await runOnce(command(compiler, program, "--target", target, "-o", PRODUCT));
  if (!product) throw new Error("Nothing is downloaded, since the program has errors.");
  // The name is to be typed in a shell, so it keeps only what needs no quotes there.
  const stem = mainFile(program).name.replace(/\.\w+$/, "");
  const name = stem.replace(/[^\p{L}\p{N}_.-]/gu, "_") + extension;
  save(name, product);
  say(`Run it with: ${usage?.(name) ?? ""}`);
}

export async function share(workspace: Workspace): Promise<void> {
  const { program } = workspace;
  const address = new URL(location.pathname + (await fragmentOf(program)), location.origin).href;
  if (program === workspace.program) history.replaceState(null, "", address);
  const holds = "It holds the files, the input and the arguments.";
  try {
    await navigator.clipboard.writeText(address);
    say(`The link is on the clipboard. ${holds}`, "good");
  } catch {
    say(`The link is in the address bar. ${holds}`, "good");
  }
}
