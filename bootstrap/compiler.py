"""The passes of stage 0, in order."""

import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from .bytecode import BlockName
from .closures import plan_closures
from .generator import generate
from .program import analyze
from .tree import Function


def compile_file(path: Path) -> bytes:
    """Gives the bytecode file, or raises CompileError."""
    with deep_recursion():
        main, _, tag_names = analyzed(path)
        return generate(main, tag_names)


def analyzed(path: Path) -> tuple[Function, list[Function], list[BlockName]]:
    main, functions, tag_names = analyze(path)
    plan_closures(functions)
    return main, functions, tag_names


@contextmanager
def deep_recursion() -> Iterator[None]:
    """The passes recurse as deep as the source nests. Since Python 3.11 that takes no C stack."""
    usual_limit = sys.getrecursionlimit()
    sys.setrecursionlimit(2**30)
    gc.disable()  # Nearly all that is allocated lives to the end, so collecting only costs time.
    try:
        yield
    finally:
        gc.enable()
        sys.setrecursionlimit(usual_limit)
