"""Writes the playground's page and data: pack.py COMPILER START-UP-SCRIPT FOLDER.

The compiler and its source are compressed here, since a static server may not do it, and xz does it
best.
"""

import base64
import hashlib
import json
import lzma
import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SOURCE_SUFFIXES = {".l3", ".cjs", ".py", ".scm"}
LANGUAGES = {
    extension: language["id"]
    for language in json.loads((ROOT / "editors/languages.json").read_text(encoding="utf-8"))
    for extension in language["extensions"]
}

# The tests' directives, in any language's comments.
DIRECTIVE = re.compile(
    r"^(?:;+|\(\*|/\*) *(input|arguments|expect[ a-z]*|heavy|full L3):? ?(.*?)(?: \*[)/])?$"
)
IMPORT = re.compile(r'^\((?:import|include) "(.*)"\)', re.MULTILINE)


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


def example(path: Path) -> dict[str, object]:
    """A program, in the form that a link has: see src/links.ts."""
    text, input, arguments = [], [], []
    for line in path.read_text(encoding="utf-8").splitlines():
        if not (directive := DIRECTIVE.match(line)):
            text.append(line)
        elif directive[1] == "input":
            input.append(directive[2] + "\n")
        elif directive[1] == "arguments":
            arguments.append(directive[2])
    files = [{"name": path.name, "text": "\n".join(text).strip() + "\n"}]
    for file in files:
        for name in IMPORT.findall(file["text"]):
            imported = (path.parent / file["name"]).parent.joinpath(name).resolve()
            name = imported.relative_to(path.parent).as_posix()
            if all(name != other["name"] for other in files):
                files.append({"name": name, "text": imported.read_text(encoding="utf-8")})
    return {
        "name": path.stem,
        "language": LANGUAGES[path.suffix],
        "files": files,
        "input": "".join(input),
        "arguments": " ".join(arguments),
    }


def page(script: str) -> str:
    """The page's security policy lets in the one script within it, by its hash."""
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    html = (ROOT / "playground/index.html").read_text(encoding="utf-8")
    return html.replace("START-UP-HASH", f"sha256-{digest}").replace("START-UP-SCRIPT", script)


def main(compiler: Path, start_up: Path, folder: Path) -> None:
    paths = sorted((ROOT / "examples").iterdir())
    examples = [example(path) for path in paths if path.suffix in LANGUAGES]
    (folder / "examples.json").write_text(json.dumps(examples), encoding="utf-8")
    (folder / "l3.wasm.xz").write_bytes(compressed(compiler.read_bytes()))
    (folder / "source.json.xz").write_bytes(compressed(json.dumps(sources()).encode()))
    (folder / "index.html").write_text(page(start_up.read_text(encoding="utf-8")), encoding="utf-8")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
