"""Writes the playground's data into a folder: the compiler, its source, and the examples.

The first two are compressed here, since a static server may not do it, and xz does it best.
"""

import json
import lzma
import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SOURCE_SUFFIXES = {".l3", ".cjs", ".py", ".scm"}
EXAMPLE_SUFFIXES = {".l3", ".slang", ".hm", ".lam", ".scm", ".l98"}

# The tests' directives, in any language's comments.
DIRECTIVE = re.compile(
    r"^(?:;+|\(\*|/\*) *(input|expect[ a-z]*|heavy|full L3):? ?(.*?)(?: \*[)/])?$"
)
NEEDS_FILES = re.compile(r"^\((import|include) |arguments:", re.MULTILINE)


def compressed(data: bytes) -> bytes:
    # Neither code nor text is aligned, which pb says.
    filters = [
        {"id": lzma.FILTER_LZMA2, "preset": 9 | lzma.PRESET_EXTREME, "dict_size": 1 << 23, "pb": 0}
    ]
    return lzma.compress(data, check=lzma.CHECK_CRC32, filters=filters)


def sources() -> dict[str, str]:
    paths = (path for name in ("selfhost", "stdlib") for path in sorted((ROOT / name).rglob("*")))
    return {
        path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8")
        for path in paths
        if path.suffix in SOURCE_SUFFIXES
    }


def example(path: Path) -> dict[str, str]:
    text, input = [], []
    for line in path.read_text(encoding="utf-8").splitlines():
        if not (directive := DIRECTIVE.match(line)):
            text.append(line)
        elif directive[1] == "input":
            input.append(directive[2] + "\n")
    return {"name": path.name, "text": "\n".join(text).strip() + "\n", "input": "".join(input)}


def main(compiler: Path, folder: Path) -> None:
    examples = [
        example(path)
        for path in sorted((ROOT / "examples").iterdir())
        if path.suffix in EXAMPLE_SUFFIXES
        and not NEEDS_FILES.search(path.read_text(encoding="utf-8"))
    ]
    (folder / "examples.json").write_text(json.dumps(examples), encoding="utf-8")
    (folder / "l3.wasm.xz").write_bytes(compressed(compiler.read_bytes()))
    (folder / "source.json.xz").write_bytes(compressed(json.dumps(sources()).encode()))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
