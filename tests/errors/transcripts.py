"""Transcripts: faulty programs, each with all that `l3 check` says about it.

    === the name of the case
    the program, which is saved as a.l3
    ---
    standard error

After changing a message, rewrite the transcripts, and read the difference:

    build/venv/bin/python tests/errors/transcripts.py
"""

import re
import sys
import tempfile
from pathlib import Path

# Run as a script, it lacks the path that pytest sets.
sys.path += [str(folder) for folder in Path(__file__).resolve().parents[1:3]]

import toolchain

FILES = sorted(Path(__file__).parent.glob("*.txt"))


def cases(path):
    """Triples of a name, a program and its messages."""
    pieces = re.split(r"^=== (.*)\n", path.read_text(encoding="utf-8"), flags=re.MULTILINE)
    for name, body in zip(pieces[1::2], pieces[2::2], strict=True):
        program, messages = re.split(r"^---\n", body, flags=re.MULTILINE)
        yield name, program, messages.rstrip("\n") + "\n"


def check(program, folder):
    (folder / "a.l3").write_text(program, encoding="utf-8")
    return toolchain.l3("--target", "zoom", "-O0", "a.l3", cwd=folder)


def rewrite(path, folder):
    entries = [
        f"=== {name}\n{program}---\n{check(program, folder).stderr}"
        for name, program, _ in cases(path)
    ]
    path.write_text("\n".join(entries), encoding="utf-8")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for file in FILES:
            rewrite(file, Path(scratch))
