"""Machine code for large modules, kept between runs: l3.wasm takes seconds to translate."""

import hashlib
import os
import sys
from contextlib import suppress
from pathlib import Path

import wasmtime

LARGE = 1_000_000
KEPT = 4


def folder() -> Path:
    usual = "~/Library/Caches" if sys.platform == "darwin" else "~/.cache"
    chosen = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or usual
    return Path(os.path.expanduser(chosen), "l3")


def translated(engine: wasmtime.Engine, content: bytes) -> wasmtime.Module:
    """A cache that cannot be read or written only costs time."""
    if len(content) < LARGE:
        return wasmtime.Module(engine, content)
    path = folder() / f"{hashlib.sha256(content).hexdigest()[:32]}.cwasm"
    # wasmtime refuses the code of another version or machine. The file is read and not mapped,
    # since not every system lets a mapped file run.
    with suppress(OSError, wasmtime.WasmtimeError):
        return wasmtime.Module.deserialize(engine, path.read_bytes())
    module = wasmtime.Module(engine, content)
    temporary = path.with_suffix(f".{os.getpid()}.tmp")
    with suppress(OSError):
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        temporary.write_bytes(module.serialize())
        temporary.replace(path)
        for old in sorted(path.parent.glob("*.cwasm"), key=os.path.getmtime)[:-KEPT]:
            old.unlink()
    with suppress(OSError):
        temporary.unlink()
    return module
