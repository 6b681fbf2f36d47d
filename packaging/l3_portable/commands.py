"""l3, which is the compiler as a module, and l3-wasm, which runs any other."""

import os
import sys
import tempfile
from pathlib import Path

from .files import ON_WINDOWS, from_windows
from .machine import Refused, run

COMPILER = Path(os.environ.get("L3_MODULE") or Path(__file__).with_name("l3.wasm"))


def with_slashes(words: list[str]) -> list[str]:
    """The compiler splits paths at slashes. The words after `--` are a program's, and are kept."""
    own = words.index("--") if "--" in words and "run" in words else len(words)
    return [*map(from_windows, words[:own]), *words[own:]]


def l3() -> int:
    """A module cannot start another. So `l3 run` leaves one in a file, after its arguments."""
    words = ["l3", *(with_slashes(sys.argv[1:]) if ON_WINDOWS else sys.argv[1:])]
    with tempfile.TemporaryDirectory(prefix="l3-") as folder:
        parcel = Path(folder).resolve() / "program"
        status = start(COMPILER, words, {"L3_HAND_OVER": parcel.as_posix()})
        if status != 0 or not parcel.exists():
            return status
        count, _, rest = parcel.read_bytes().partition(b"\0")
    *arguments, module = rest.split(b"\0", int(count))
    return start(module, [os.fsdecode(argument) for argument in arguments], {})


def l3_wasm() -> int:
    if len(sys.argv) < 2 or sys.argv[1].startswith("-"):
        asked = sys.argv[1:] in (["--help"], ["-h"])
        print("Usage: l3-wasm MODULE [ARG...]", file=sys.stdout if asked else sys.stderr)
        return 0 if asked else 2
    return start(Path(sys.argv[1]), sys.argv[1:], {})


def start(module: Path | bytes, words: list[str], settings: dict[str, str]) -> int:
    try:
        return run(module, words, dict(os.environ) | settings)
    except Refused as refusal:
        print(f"error: cannot run `{words[0]}`: {refusal}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
