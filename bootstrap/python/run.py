"""Translates a program and runs it."""

import gc
import sys
import traceback
from pathlib import Path

from ..bytecode import BlockName
from ..compiler import analyzed, deep_recursion
from ..source import error
from ..tags import STRING_TAG
from ..tree import Site
from . import values
from .host import Host
from .translate import translate

RUNTIME_ERROR = 70
DEEPEST_CALLS = 20_000_000
FILE_NAME = "<L3>"


def run_file(path: Path, arguments: list[str]) -> int:
    """Gives the program's exit status, or raises CompileError."""
    with deep_recursion():
        main, functions, tag_names = analyzed(path)
        text, sites = translate(main, functions)
    try:
        code = compile(text, FILE_NAME, "exec")
    except (SyntaxError, MemoryError, RecursionError):
        raise error(None, f"{path} is nested more deeply than Python allows") from None

    host = Host([str(path), *arguments], tag_names)
    sys.setrecursionlimit(DEEPEST_CALLS)
    gc.freeze()
    gc.set_threshold(200_000, 10, 10)  # Counting frees most blocks. Cycles are sought seldom.
    try:
        exec(code, vars(values) | {"host": host, "TYPES": library_types(tag_names)})
    except Exception as failure:
        host.output.flush()
        print(describe(failure, text, sites), file=sys.stderr)
        return RUNTIME_ERROR
    finally:
        host.output.flush()
    return 0


def library_types(names: list[BlockName]) -> set[int]:
    named = {tag for tag, length, name in names if length is None and name != "record"}
    return {STRING_TAG} | {tag for tag in named if tag > STRING_TAG}


def describe(failure: Exception, text: str, sites: list[Site]) -> str:
    """Names the program's innermost place, but of the cause only the kind."""
    lines, place = text.split("\n"), ""
    for frame, number in traceback.walk_tb(failure.__traceback__):
        if frame.f_code.co_filename == FILE_NAME:
            mark = lines[number - 2].rpartition("(#")[2]
            if mark.isdigit() and not (at := sites[int(mark)].position).source.library:
                place = f"{at.source.name}:{at.line}:{at.column}: "
    causes = {
        values.Failure: str(failure),
        ZeroDivisionError: "division by zero",
        RecursionError: "stack overflow",
        MemoryError: "out of memory",
    }
    cause = causes.get(type(failure), "a wrong operand or argument; l3 would say which")
    return f"{place}error: {failure.strerror if isinstance(failure, OSError) else cause}"
