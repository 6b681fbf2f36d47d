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


def called_once(count: int) -> Source:
    """Inlining makes a chain of continuations that only jump on, with a jump into each link."""
    steps = (f"(def f{i} (fun (x) (if (< x {i}) (f{i - 1} x)) {i}))" for i in range(1, count + 1))
    lines = ["(def f0 (fun (x) (int-read)))", *steps]
    return _program(lines, f"(f{count} (int-read))", count)


def negations(count: int) -> Source:
    """Likewise, but each link tests what it is given, which every jump into the chain decides."""
    steps = (
        f"(def f{i} (fun (x) (if (if (< x {i}) (f{i - 1} x) #t) #f #t)))"
        for i in range(1, count + 1)
    )
    lines = ["(def f0 (fun (x) (= x (int-read))))", *steps]
    return _program(lines, f"(if (f{count} (int-read)) 1 0)", max(count - INPUT, 0) % 2)


def falling_lengths(count: int) -> Source:
    """Each call gives a shorter block to a parameter, which flows into as many join points."""
    uses = (f"(note! (@block-length (if (< n {i}) block other)))" for i in range(count))
    calls = (f"(if (= n {i}) (use (@block-alloc 1 {count - i}) empty))" for i in range(count))
    lines = [*_NOTE, f"(def n (% (int-read) {count}))", "(def empty (@block-alloc 1 (- n n)))"]
    lines += ["(def use (fun (block other)", *uses, "))", *calls]
    n = INPUT % count
    noted = [count - n if n < i else 0 for i in range(count)]
    return _program(lines, "(cell-get sum)", _checksum(noted))


def overlapping_jumps(count: int) -> Source:
    """Each branch skips the next step. The stores make a step as long as a short jump of x86-64
    can reach, so the long steps at the end make the jumps grow one after another."""

    def step(i: int) -> str:
        padding = "(@block-set! v 1 1) " * (16 if i > 4 else 40)
        test = f"(if (@= (@block-get v 2) x) (g{i - 2}) (g{i - 1}))"
        return f"(g{i} (fun () {padding}(@block-set! v 0 (@+ x 1)) {test}))"

    steps = ["(g0 (fun () 0)) (g1 (fun () (@block-get v 0)))", *map(step, range(2, count + 1))]
    lines = ["(def run (fun (v x) (let* (", *steps, f") (@block-get v 2) (g{count}))))"]
    lines += ["(def n (int-read))", f"(def unknown (vector-get (vector-make 1 run) (- n {INPUT})))"]
    result = "(+ (unknown (vector-make 3 n) n) (unknown (vector-make 3 0) n))"
    return _program(lines, result, (INPUT + 1) * (1 + count % 2))


def calls(count: int) -> Source:
    """Calls in a row, of a function that the optimiser cannot see."""
    lines = [*_NOTE, *_HIDDEN, *(f"(hidden {i})" for i in range(count))]
    return _program(lines, "(cell-get sum)", _checksum(range(count)))


def prints(count: int) -> Source:
    lines = ["(def n (int-read))", *(f"(print {i} n)" for i in range(count))]
    return Source("\n".join(lines), "".join(f"{i} {INPUT}\n" for i in range(count)))


def match(count: int) -> Source:
    clauses = (f"({i} {i * i % MODULUS})" for i in range(count))
    lines = [*_NOTE, "(def square (fun (x) (match x", *clauses, ")))", "(def n (int-read))"]
    lines += [f"(int-for-each 0 n (fun (i) (note! (square (% (* i 97) {count})))))"]
    squares = ((i * 97 % count) ** 2 % MODULUS for i in range(INPUT))
    return _program(lines, "(cell-get sum)", _checksum(squares))


def loop_body(count: int) -> Source:
    """A loop that makes no call, and keeps its variables in registers."""
    steps = (f"(x (% (+ (* x 31) (if (< x {i}) y i)) {MODULUS}))" for i in range(count))
    lines = ["(def n (int-read))", "(def last (rec loop ((i 0) (x n) (y 1))"]
    lines += ["(if (= i (% n 10)) x (let* (", *steps, ") (loop (+ i 1) y x)))))"]
    x, y = INPUT, 1
    for iteration in range(INPUT % 10):
        for i in range(count):
            x = (x * 31 + (y if x < i else iteration)) % MODULUS
        x, y = y, x
    return _program(lines, "last", x)


def closures(count: int) -> Source:
    adds = (f"(buffer-add! all (fun () (note! (+ n {i}))))" for i in range(count))
    lines = [*_NOTE, "(def all (buffer-make))", "(let ((n (int-read)))", *adds, ")"]
    lines += ["(buffer-for-each (fun (f) (f)) all)"]
    return _program(lines, "(cell-get sum)", _checksum(INPUT + i for i in range(count)))


def captures(count: int) -> Source:
    """One closure holds all the values."""
    bindings = (f"(x{i} (+ n {i}))" for i in range(count))
    uses = (f"(hidden x{i})" for i in range(count))
    lines = [*_NOTE, *_HIDDEN, "(def make (fun (n) (let (", *bindings, ") (fun ()", *uses, "))))"]
    lines += ["(list-for-each (fun (f) (f)) (list-map make (list-range (- n 1) (+ n 1))))"]
    noted = (n + i for n in (INPUT - 1, INPUT) for i in range(count))
    return _program(lines, "(cell-get sum)", _checksum(noted))


def literals(count: int) -> Source:
    """A table of data, as a list of lists with strings in them."""
    rows = (f'(all (list-prepend (list-make {i} n "{"x" * (i % 20)}") all))' for i in range(count))
    lines = [*_NOTE, "(def n (int-read))", "(def rows (let* ((all list-empty)", *rows, ") all))"]
    lines += ["(def size (fun (row) (+ (list-head row) (string-length (list-last row)))))"]
    lines += ["(list-for-each note! (list-map size rows))"]
    noted = (i + i % 20 for i in reversed(range(count)))
    return _program(lines, "(cell-get sum)", _checksum(noted))


# Each shape with its full size.
SHAPES: dict[str, tuple[Callable[[int], Source], int]] = {
    "definitions": (definitions, 30_000),
    "clauses of a cond": (cond, 10_000),
    "live bindings of a let*": (let_star, 10_000),
    "statements in one body": (body, 30_000),
    "functions called once": (called_once, 16_000),
    "negations in a chain": (negations, 16_000),
    "ever shorter blocks": (falling_lengths, 10_000),
    "overlapping jumps": (overlapping_jumps, 10_000),
}

# The shapes that a host of WebAssembly is timed on, since it compiles the module again.
HOSTED_SHAPES: dict[str, tuple[Callable[[int], Source], int]] = {
    "calls in one body": (calls, 66_000),
    "prints": (prints, 15_000),
    "clauses of a match": (match, 20_000),
    "clauses of a cond": (cond, 10_000),
    "live bindings of a let*": (let_star, 10_000),
    "steps of one loop": (loop_body, 10_000),
    "closures": (closures, 10_000),
    "values in one closure": (captures, 10_000),
    "rows of literals": (literals, 5_000),
}

_NOTE = [
    "(def sum (cell-make 0))",
    f"(def note! (fun (x) (cell-set! sum (% (+ (* (cell-get sum) 31) x) {MODULUS}))))",
]
_HIDDEN = [
    "(def n (int-read))",
    f"(def hidden (vector-get (vector-make 1 note!) (- n {INPUT})))",
]


def _checksum(values: Iterable[int]) -> int:
    total = 0
    for value in values:
        total = (total * 31 + value) % MODULUS
    return total


def _program(lines: list[str], result: str, value: int) -> Source:
    return Source("\n".join([*lines, f"(int-print {result})", "(newline-print)\n"]), f"{value}\n")
