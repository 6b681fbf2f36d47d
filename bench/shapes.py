"""Makes L3 programs that are large in one way each, together with the output that they must give.

Every value derives from a number read at run time, so the optimiser can fold nothing away.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

INPUT = 617
MODULUS = 10007


@dataclass(frozen=True)
class Source:
    text: str
    output: str


def definitions(count: int) -> Source:
    """Values and functions in turn. Each value but the last is used by the next function."""
    lines, value = ["(def value-0 (int-read))"], INPUT
    steps = range(1, count // 2 + 1)
    for i in steps:
        lines.append(f"(def step-{i} (fun (x) (if (< x {i}) (+ x value-{i - 1}) (- x {i}))))")
        lines.append(f"(def value-{i} (% (step-{i} (step-{i} (* 3 value-{i - 1}))) {MODULUS}))")
        x = 3 * value
        for _ in range(2):
            x = x + value if x < i else x - i
        value = x % MODULUS
    return _program(lines, f"value-{len(steps)}", value)


def cond(count: int) -> Source:
    clauses = (f"((= x {i}) (% (* y {i + 2}) {MODULUS}))" for i in range(count))
    lines = ["(def n (int-read))", "(def choose (fun (x y) (cond", *clauses, ")))"]
    first, second = INPUT % count, count - 1 - INPUT % count
    call = f"(choose (- {count - 1} (% n {count})) (choose (% n {count}) n))"
    return _program(lines, call, INPUT * (first + 2) * (second + 2) % MODULUS)


def let_star(count: int) -> Source:
    """The body uses the bindings from last to first, so all of them are live at once."""
    values = [INPUT]
    for i in range(1, count):
        values.append((values[-1] * 31 + i) % MODULUS)
    bindings = (f"(x{i} (% (+ (* x{i - 1} 31) {i}) {MODULUS}))" for i in range(1, count))
    uses = (f"(note! x{i})" for i in reversed(range(count)))
    lines = [*_NOTE, "(let* ((x0 (int-read))", *bindings, ")", *uses, ")"]
    return _program(lines, "(cell-get sum)", _checksum(reversed(values)))


def body(count: int) -> Source:
    """One function of many statements: branches, stores, loads and calls."""
    statements, slots, noted = [], [INPUT] * 16, []
    for i in range(count):
        here, there = i % 16, i * 7 % 13
        if i % 2 == 0:
            statements.append(f"(vector-set! v {here} (% (+ (vector-get v {there}) {i}) 1009))")
            slots[here] = (slots[there] + i) % 1009
        else:
            statements.append(f"(if (< (vector-get v {there}) x) (note! {i}))")
            if slots[there] < INPUT:
                noted.append(i)
    lines = [*_NOTE, "(def run (fun (v x)", *statements, "(cell-get sum)))", "(def n (int-read))"]
    return _program(lines, "(run (vector-make 16 n) n)", _checksum(noted))


# Each shape with its full size.
SHAPES: dict[str, tuple[Callable[[int], Source], int]] = {
    "definitions": (definitions, 30_000),
    "clauses of a cond": (cond, 10_000),
    "live bindings of a let*": (let_star, 10_000),
    "statements in one body": (body, 30_000),
}

_NOTE = [
    "(def sum (cell-make 0))",
    f"(def note! (fun (x) (cell-set! sum (% (+ (* (cell-get sum) 31) x) {MODULUS}))))",
]


def _checksum(values: Iterable[int]) -> int:
    total = 0
    for value in values:
        total = (total * 31 + value) % MODULUS
    return total


def _program(lines: list[str], result: str, value: int) -> Source:
    return Source("\n".join([*lines, f"(int-print {result})", "(newline-print)\n"]), f"{value}\n")
