// Runs a module that l3 has compiled, on Node 20 or later: node run-wasm.cjs MODULE ARG...
"use strict";
process.removeAllListeners("warning"); // Node calls its WASI experimental at every start.
const { Buffer } = require("node:buffer");
const fs = require("node:fs");
const { WASI } = require("node:wasi");

// Node cannot move a running loop from its quick compiler's code to its good one's.
require("node:v8").setFlagsFromString("--no-liftoff");

const words = process.argv.slice(process.execArgv.includes("-e") ? 1 : 2);
const code = new WebAssembly.Module(fs.readFileSync(words[0]));
if (words[0].startsWith("/dev/fd/")) fs.closeSync(Number(words[0].slice("/dev/fd/".length)));

// A module can learn its folder only from PWD. The shell's name for it is kept if it is right.
const env = { ...process.env };
try {
  const here = process.cwd();
  if (!fs.existsSync(env.PWD ?? "") || fs.realpathSync(env.PWD) !== here) env.PWD = here;
} catch {
  // The folder has been removed.
}

const wasi = new WASI({ version: "preview1", args: words, env });
// Called directly, these take a fast path on which Node 20 aborts if it has to collect garbage.
const nodeCalls = Object.fromEntries(
  Object.entries(wasi.wasiImport).map(([name, call]) => [name, (...operands) => call(...operands)]),
);

// Node's WASI follows links by itself, and so gets `link/..` wrong and cannot open /dev/stdin on a
// pipe. It keeps the standard streams. The calls below give all paths to the operating system.

// WASI's numbers for the errors that a module tells apart.
const ERRORS = {
  EACCES: 2, EAGAIN: 6, EBADF: 8, EBUSY: 10, EDQUOT: 19, EEXIST: 20, EFBIG: 22, EILSEQ: 25,
  EINVAL: 28, EIO: 29, EISDIR: 31, ELOOP: 32, EMFILE: 33, ENAMETOOLONG: 37, ENOENT: 44, ENOMEM: 48,
  ENOSPC: 51, ENOTDIR: 54, ENOTEMPTY: 55, EPERM: 63, EPIPE: 64, EROFS: 69, ETXTBSY: 74, EXDEV: 75,
};
const [CREATE, ONLY_FOLDER, ONLY_NEW, TRUNCATE, AT_END, TO_WRITE] = [1, 2, 4, 8, 1, 0x40n];

// The folders that are open from the start: each has a name, and what it puts before a path.
// Given the one named *, runtime/wasi/paths.l3 leaves paths as they are.
const OPEN_FOLDERS = new Map([[3, { name: "*", prefix: "" }], [4, { name: "/", prefix: "/" }]]);
const opened = new Map(); // A module's descriptor -> Node's, or the names in a folder.

function lookUp(table, number) {
  if (!table.has(number)) throw Object.assign(new Error("bad descriptor"), { code: "EBADF" });
  return table.get(number);
}

const bytes = (at, length) => Buffer.from(instance.exports.memory.buffer, at >>> 0, length);
const putNumber = (at, number) => bytes(at, 4).writeUInt32LE(number);
const piece = (at) => bytes(bytes(at, 8).readUInt32LE(0), bytes(at, 8).readUInt32LE(4));
const path = (folder, at, length) =>
  Buffer.concat([Buffer.from(lookUp(OPEN_FOLDERS, folder).prefix), bytes(at, length)]);

// Each has the name and the parameters of its call. Our modules read or write one piece at a time.
const fileCalls = {
  fd_prestat_get(number, at) {
    putNumber(at, 0);
    putNumber(at + 4, lookUp(OPEN_FOLDERS, number).name.length);
  },
  fd_prestat_dir_name(number, at, room) {
    bytes(at, room).write(lookUp(OPEN_FOLDERS, number).name);
  },
  fd_read(number, piecesAt, count, countAt) {
    putNumber(countAt, fs.readSync(lookUp(opened, number), piece(piecesAt)));
  },
  fd_write(number, piecesAt, count, countAt) {
    putNumber(countAt, fs.writeSync(lookUp(opened, number), piece(piecesAt)));
  },
  fd_sync(number) {
    fs.fsyncSync(lookUp(opened, number));
  },
  fd_close(number) {
    const file = lookUp(opened, number);
    opened.delete(number);
    if (!Array.isArray(file)) fs.closeSync(file);
  },
  // A module asks only in order to find a terminal, which is a character device that cannot seek.
  fd_fdstat_get(number, at) {
    bytes(at, 24).fill(0)[0] = require("node:tty").isatty(lookUp(opened, number)) ? 2 : 0;
  },
  // An entry has the index of the next one, its name's length at byte 16, and the name at byte 24.
  fd_readdir(number, at, room, first, countAt) {
    const [names, buffer] = [lookUp(opened, number), bytes(at, room)];
    let used = 0;
    for (let index = Number(first); index < names.length && used < room; index++) {
      const entry = Buffer.concat([Buffer.alloc(24), names[index]]);
      entry.writeUInt32LE(index + 1, 0);
      entry.writeUInt32LE(names[index].length, 16);
      used += entry.copy(buffer, used);
    }
    putNumber(countAt, used);
  },
  path_open(folder, lookup, at, length, how, rights, passedOn, writing, numberAt) {
    const { O_APPEND, O_CREAT, O_EXCL, O_RDONLY, O_TRUNC, O_WRONLY } = fs.constants;
    const flags =
      (rights & TO_WRITE ? O_WRONLY : O_RDONLY) | (writing & AT_END ? O_APPEND : 0) |
      (how & CREATE ? O_CREAT : 0) | (how & ONLY_NEW ? O_EXCL : 0) | (how & TRUNCATE ? O_TRUNC : 0);
    const name = path(folder, at, length);
    const file = how & ONLY_FOLDER ? fs.readdirSync(name, "buffer") : fs.openSync(name, flags);
    let number = 3 + OPEN_FOLDERS.size;
    while (opened.has(number)) number++;
    opened.set(number, file);
    putNumber(numberAt, number);
  },
  path_filestat_get(folder, lookup, at, length, statusAt) {
    const found = fs.statSync(path(folder, at, length), { bigint: true });
    const status = bytes(statusAt, 64).fill(0);
    status.writeBigUInt64LE(BigInt.asUintN(64, found.dev), 0);
    status.writeBigUInt64LE(BigInt.asUintN(64, found.ino), 8);
    status[16] = found.isFile() ? 4 : found.isDirectory() ? 3 : 0;
  },
  path_create_directory(folder, at, length) {
    fs.mkdirSync(path(folder, at, length));
  },
  path_readlink(folder, at, length, targetAt, room, countAt) {
    const target = fs.readlinkSync(path(folder, at, length), "buffer");
    putNumber(countAt, target.copy(bytes(targetAt, room)));
  },
  path_rename(folder, at, length, toFolder, to, toLength) {
    fs.renameSync(path(folder, at, length), path(toFolder, to, toLength));
  },
  path_unlink_file(folder, at, length) {
    fs.unlinkSync(path(folder, at, length));
  },
};

// The first operand of each is a descriptor. The result is 0, or the number of the error.
const calls = { ...nodeCalls };
for (const [name, call] of Object.entries(fileCalls)) {
  calls[name] = (number, ...operands) => {
    if (number >= 0 && number <= 2) return nodeCalls[name](number, ...operands);
    try {
      call(number, ...operands);
      return 0;
    } catch (error) {
      return ERRORS[error.code] ?? ERRORS.EIO;
    }
  };
}

const instance = new WebAssembly.Instance(code, { wasi_snapshot_preview1: calls });
process.exitCode = wasi.start(instance);
