"""Runs a WASI module with this process's streams, environment and files."""

import os
import signal
import string
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import wasmtime

from .cache import translated
from .files import ON_WINDOWS
from .wasi import Wasi

MAGIC = b"\0asm"
WASI = "wasi_snapshot_preview1"

# The calls of l3's modules that wasi.py need not make. It never has a module wait in poll_oneoff.
OTHER_CALLS = {"clock_time_get", "poll_oneoff", "proc_exit"}


class Refused(Exception):
    """The module cannot be run."""


class Exit(Exception):
    """The module has ended, with this status."""


def end(status: int) -> None:
    raise Exit(status)


def with_current_folder(environment: dict[str, str]) -> dict[str, str]:
    """A module can learn its folder only from PWD. The shell's name for it is kept if it is right.

    Shells on Windows set none, or one in a form of their own.
    """
    with suppress(OSError):
        if not ON_WINDOWS and os.path.samefile(environment.get("PWD", ""), "."):
            return environment
    with suppress(OSError):  # The folder may have been removed.
        return environment | {"PWD": Path.cwd().as_posix()}
    return environment


def host_function(wasi: Wasi, name: str) -> Callable[..., int]:
    def call(caller: wasmtime.Caller, *operands: int) -> int:
        memory = caller.get("memory")
        if not isinstance(memory, wasmtime.Memory):
            raise Refused("it exports no memory")
        unsigned = [operand % 2**32 for operand in operands]
        return wasi.call(name, memoryview(memory.get_buffer_ptr(caller)).cast("B"), unsigned)

    return call


def sandbox(words: list[str], environment: dict[str, str]) -> wasmtime.WasiConfig:
    """wasmtime's own WASI, for a module from another compiler."""

    def is_text(text: str) -> bool:
        return not any("\ud800" <= character <= "\udfff" for character in text)

    if not all(map(is_text, words)):
        raise Refused("an argument is not UTF-8, which WASI demands")
    if hasattr(signal, "SIGPIPE"):  # It does not tell a module that a pipe is closed.
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    wasi = wasmtime.WasiConfig()
    wasi.argv = words
    wasi.env = [pair for pair in environment.items() if all(map(is_text, pair))]
    wasi.inherit_stdin()
    wasi.inherit_stdout()
    wasi.inherit_stderr()
    for root in [f"{letter}:/" for letter in string.ascii_uppercase] if ON_WINDOWS else ["/"]:
        with suppress(wasmtime.WasmtimeError):  # There is no such drive.
            wasi.preopen_dir(root, root)
    return wasi


def instantiate(
    store: wasmtime.Store, module: wasmtime.Module, words: list[str], environment: dict[str, str]
) -> wasmtime.Instance:
    linker = wasmtime.Linker(store.engine)
    linker.define_wasi()
    linker.allow_shadowing = True
    # wasmtime's own refuses a status above 125.
    linker.define_func(WASI, "proc_exit", wasmtime.FuncType([wasmtime.ValType.i32()], []), end)
    calls = {each.name or "": each.type for each in module.imports if each.name not in OTHER_CALLS}
    if all(hasattr(Wasi, name) for name in calls):
        store.set_wasi(wasmtime.WasiConfig())
        wasi = Wasi(words, environment)
        for name, signature in calls.items():
            if isinstance(signature, wasmtime.FuncType):
                function = host_function(wasi, name)
                linker.define_func(WASI, name, signature, function, access_caller=True)
    else:
        store.set_wasi(sandbox(words, environment))
    return linker.instantiate(store, module)


def run(source: Path | bytes, words: list[str], environment: dict[str, str]) -> int:
    """Gives the exit status."""
    store = wasmtime.Store()
    try:
        content = source if isinstance(source, bytes) else source.read_bytes()
        if not content.startswith(MAGIC):
            raise Refused("it is not WebAssembly")
        module = translated(store.engine, content)
        instance = instantiate(store, module, words, with_current_folder(environment))
        start = instance.exports(store).get("_start")
        if not isinstance(start, wasmtime.Func):
            raise Refused("it has no _start")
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
