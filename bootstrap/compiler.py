"""The passes of stage 0, in order."""

import gc
import sys
from pathlib import Path

from .closures import plan_closures
from .generator import generate
from .program import analyze


def compile_file(path: Path) -> bytes:
    """Gives the bytecode file, or raises CompileError."""
    # The passes recurse as deep as the source nests. Since Python 3.11 that takes no C stack.
    usual_limit = sys.getrecursionlimit()
    sys.setrecursionlimit(2**30)
    gc.disable()  # Nearly all that is allocated lives to the end, so collecting only costs time.
    try:
        main, functions, tag_names = analyze(path)
        plan_closures(functions)
        return generate(main, tag_names)
    finally:
        gc.enable()
        sys.setrecursionlimit(usual_limit)
