"""Runs a WASI module with this process's streams, environment and files."""

import os
import signal
import sys
from contextlib import suppress
from pathlib import Path

import wasmtime

from .cache import translated
from .places import folders_to_open

MAGIC = b"\0asm"


class Refused(Exception):
    """The module cannot be run."""


class Exit(Exception):
    """The module has ended, with this status."""


def is_text(text: str) -> bool:
    return not any("\ud800" <= character <= "\udfff" for character in text)


def surroundings(words: list[str], environment: dict[str, str]) -> wasmtime.WasiConfig:
    if not all(map(is_text, words)):
        raise Refused("an argument is not UTF-8, which WASI demands")
    environment = environment | {"PWD": Path.cwd().as_posix()}
    wasi = wasmtime.WasiConfig()
    wasi.argv = words
    wasi.env = [pair for pair in environment.items() if all(map(is_text, pair))]
    wasi.inherit_stdin()
    wasi.inherit_stdout()
    wasi.inherit_stderr()
    for folder in filter(os.path.isdir, folders_to_open(words)):
        with suppress(wasmtime.WasmtimeError):  # An empty drive, or a folder that may not be read.
            wasi.preopen_dir(folder, folder)
    return wasi


def end(status: int) -> None:
    raise Exit(status)


def run(source: Path | bytes, words: list[str], environment: dict[str, str]) -> int:
    """Gives the exit status."""
    engine = wasmtime.Engine()
    linker = wasmtime.Linker(engine)
    linker.define_wasi()
    # wasmtime's own refuses a status above 125.
    linker.allow_shadowing = True
    takes_status = wasmtime.FuncType([wasmtime.ValType.i32()], [])
    linker.define_func("wasi_snapshot_preview1", "proc_exit", takes_status, end)
    store = wasmtime.Store(engine)
    try:
        content = source if isinstance(source, bytes) else source.read_bytes()
        if not content.startswith(MAGIC):
            raise Refused("it is not WebAssembly")
        store.set_wasi(surroundings(words, environment))
        start = linker.instantiate(store, translated(engine, content)).exports(store).get("_start")
        if not isinstance(start, wasmtime.Func):
            raise Refused("it has no _start")
        if sys.platform == "win32":
            import msvcrt

            for descriptor in range(3):
                msvcrt.setmode(descriptor, os.O_BINARY)
        else:  # wasmtime does not tell a module that a pipe is closed, only that a write failed.
            signal.signal(signal.SIGPIPE, signal.SIG_DFL)
        # Python's own handler would wait until the module had ended.
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        start(store)
    except Exit as ending:
        return int(ending.args[0])
    except OSError as failure:
        raise Refused(failure.strerror) from None
    except (wasmtime.WasmtimeError, wasmtime.Trap) as failure:
        raise Refused(str(failure).strip()) from None
    return 0
