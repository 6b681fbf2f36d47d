"""The passes of stage 0, in order."""

import sys
from pathlib import Path

from .analysis import Program
from .closures import plan_closures
from .generator import generate
from .includes import read_program


def compile_file(path: Path) -> bytes:
    """Gives the bytecode file, or raises CompileError."""
    # The passes recurse as deep as the source nests. Since Python 3.11 that takes no C stack.
    usual_limit = sys.getrecursionlimit()
    sys.setrecursionlimit(2**30)
    try:
        program = Program(read_program(path))
        plan_closures(program.functions)
        return generate(program.main)
    finally:
        sys.setrecursionlimit(usual_limit)
