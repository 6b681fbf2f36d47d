// Runs a module that l3 has compiled, on Node 20 or later: node run-wasm.cjs MODULE ARG...
"use strict";
process.removeAllListeners("warning"); // Node calls its WASI experimental at every start.
const { closeSync, readFileSync } = require("node:fs");
const { WASI } = require("node:wasi");

// Node cannot move a running loop from its quick compiler's code to its good one's.
require("node:v8").setFlagsFromString("--no-liftoff");

const words = process.argv.slice(process.execArgv.includes("-e") ? 1 : 2);
const code = new WebAssembly.Module(readFileSync(words[0]));
if (words[0].startsWith("/dev/fd/")) closeSync(Number(words[0].slice("/dev/fd/".length)));

const env = { ...process.env, PWD: process.cwd() };
const wasi = new WASI({ version: "preview1", args: words, env, preopens: { "/": "/" } });
// Called directly, these take a fast path on which Node 20 aborts if it has to collect garbage.
const calls = Object.entries(wasi.wasiImport).map(([name, call]) => [name, (...a) => call(...a)]);
const imports = { wasi_snapshot_preview1: Object.fromEntries(calls) };
process.exitCode = wasi.start(new WebAssembly.Instance(code, imports));
