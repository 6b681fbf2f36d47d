"""try_installed.py L3.WASM: tries each command of the l3 on PATH, where `make test` cannot run."""

import subprocess
import sys
import tempfile
from pathlib import Path

from archives import ROOT

COPY = "(rec loop ((b (@byte-read)))\n(when (<= 0 b) (@byte-write b) (loop (@byte-read))))\n"


def require(what: str, holds: bool) -> None:
    print("ok" if holds else "FAILED", what)
    if not holds:
        sys.exit(1)


def main(folder: Path, module: bytes) -> None:
    def l3(*words: str | Path, given: bytes = b"") -> bytes:
        return subprocess.check_output(["l3", *words], input=given, cwd=folder)

    source, every_byte = folder / "a folder" / "copy.l3", bytes(range(256))
    source.parent.mkdir()
    source.write_bytes(COPY.encode())
    for path in (source, source.relative_to(folder)):
        require(f"run {path}", l3("run", path, given=every_byte) == every_byte)
    require("check", l3("check", source) == b"")
    l3("fmt", source)
    require("fmt", b"\n  (when" in source.read_bytes())
    require("repl", l3("repl", given=b"(+ 40 2)\n") == b"42\n")
    l3("--target", "wasm", ROOT / "selfhost" / "comp.l3")
    require("the fixed point", (folder / "comp.wasm").read_bytes() == module)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(name), Path(sys.argv[1]).read_bytes())
