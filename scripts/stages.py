"""The Makefile's bookkeeping of the bootstrap.

stages.py build STAGE COMMAND...   runs COMMAND -o STAGE and notes how long it took
stages.py report STAGE...          prints each stage's time, size and hash
stages.py compare STAGE2 STAGE3    fails unless the two are the same bytes
"""

import hashlib
import os
import shlex
import subprocess
import sys
import time
from pathlib import Path


def time_file(stage: Path) -> Path:
    return stage.with_name(stage.name + ".seconds")


def build(stage: Path, command: list[str]) -> int:
    command = [*command, "-o", str(stage)]
    print(shlex.join(command) + "\n", end="", flush=True)  # One write, for make -j.
    stage.parent.mkdir(exist_ok=True)
    start = time.monotonic()
    try:
        status = subprocess.call(command)
    except OSError as failure:
        print(f"error: cannot run {command[0]}: {failure.strerror}", file=sys.stderr)
        return 1
    time_file(stage).write_text(f"{time.monotonic() - start:.2f}")
    return status


def report(stages: list[Path]) -> int:
    print(f"{'stage':<18}{'seconds':>8}{'bytes':>11}  SHA-256")
    for stage in stages:
        content = stage.read_bytes()
        seconds = time_file(stage).read_text() if time_file(stage).exists() else "-"
        digest = hashlib.sha256(content).hexdigest()[:16]
        print(f"{stage!s:<18}{seconds:>8}{len(content):>11,}  {digest}")
    return 0


def compare(second: Path, third: Path) -> int:
    contents = [second.read_bytes(), third.read_bytes()]
    if contents[0] == contents[1]:
        print(f"fixed point: {second} equals {third}")
        return 0
    offset = len(os.path.commonprefix(contents))
    print(f"error: no fixed point: {second} and {third} differ at byte {offset}", file=sys.stderr)
    return 1


def main(words: list[str]) -> int:
    match words:
        case ["build", stage, *command] if command:
            return build(Path(stage), command)
        case ["report", *stages]:
            return report([Path(stage) for stage in stages])
        case ["compare", second, third]:
            return compare(Path(second), Path(third))
    print(__doc__, file=sys.stderr)
    return 2


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
