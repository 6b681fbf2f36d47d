"""Each integer primitive on edge values, against a model in Python.

Each operand is both a constant and a run-time value, since folding, immediate forms and
strength reduction are all different code.
"""

import operator

import pytest
import toolchain

SMALLEST, LARGEST = -(2**30), 2**30 - 1
EDGES = [SMALLEST, SMALLEST + 1, -129, -64, -7, -2, -1, 0, 1, 2, 3, 10, 64, 65537, LARGEST]
SHIFT_COUNTS = [0, 1, 2, 15, 29, 30, 31]
DIVISORS = [n for n in EDGES if n]
# The variable v7 holds a 7 that was read at run time.
SPELLINGS = [("", ""), ("v", ""), ("", "v"), ("v", "v")]


def quotient(a, b):
    return abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)


MODEL = {
    "+": (operator.add, EDGES),
    "-": (operator.sub, EDGES),
    "*": (operator.mul, EDGES),
    "/": (quotient, DIVISORS),
    "%": (lambda a, b: a - b * quotient(a, b), DIVISORS),
    "and": (operator.and_, EDGES),
    "or": (operator.or_, EDGES),
    "xor": (operator.xor, EDGES),
    "shift-left": (operator.lshift, SHIFT_COUNTS),
    "shift-right": (operator.rshift, SHIFT_COUNTS),
    "<": (operator.lt, EDGES),
    "<=": (operator.le, EDGES),
    "=": (operator.eq, EDGES),
}

PRELUDE = """
(def put
  (vector-make 1 (fun (x) (int-print (if (@int? x) x (if x 1 0))) (newline-print))))
"""


def program_and_answers():
    values = sorted({*EDGES, *SHIFT_COUNTS})
    lines = [PRELUDE, *(f"(def v{n} (int-read))" for n in values)]
    answers = []
    for name, (model, seconds) in MODEL.items():
        for a in EDGES:
            cases = [(f"(@{name} {x}{a} {y}{b})", b) for b in seconds for x, y in SPELLINGS]
            lines.append(f"(let ((p (vector-get put 0))) {' '.join(f'(p {c})' for c, _ in cases)})")
            answers += [(case, (model(a, b) - SMALLEST) % 2**31 + SMALLEST) for case, b in cases]
    return "\n".join(lines), "".join(f"{n}\n" for n in values), answers


@pytest.mark.parametrize("engine", ["stage0", *toolchain.BUILD_OPTIONS, *toolchain.INTERPRETERS])
def test_integer_primitives(tmp_path, engine):
    program, numbers, answers = program_and_answers()
    result = toolchain.run_text(program, engine, tmp_path, input=numbers)
    assert (result.status, result.stderr) == (0, "")
    printed = zip(answers, map(int, result.stdout.split()), strict=True)
    assert [(case, right, got) for (case, right), got in printed if got != right] == []
