"""Counted loops whose first value, limit, step and offset lie near the ends of the integers.

The tests before a loop's fast copy are made with sums that may wrap: see 6-loops/induction.l3.
"""

import itertools
import random

import pytest
import toolchain

from .engines import REFERENCE, RUNTIME_ERROR, TARGETS, Subject

LARGEST, FAR = 2**30 - 1, 2**28
ENGINE = "native" if "native" in TARGETS else "wasm"
SHAPES = [
    *itertools.product(["<", "<=", "!="], ["(+ i 1)"]),
    *itertools.product(["<", "<="], ["(+ i 3)", "(+ i step)"]),
    *itertools.product([">", ">=", "!="], ["(- i 1)"]),
    *itertools.product([">", ">="], ["(- i 3)"]),
]
LOOP = """({} (rec loop ((i first) (sum 0))
  (if ({} i limit) (loop {} (+ sum (at v i offset) (at w i offset))) sum)))"""
PROGRAM = f"""
(def v (vector-tabulate 40 (fun (i) (* i i))))
(def w (vector-make 40 1))
(def at (fun (block i offset) (vector-get block (+ i offset))))
(let* ((first (int-read)) (limit (int-read)) (step (int-read)) (offset (int-read)))
  (print (match (int-read)
    {" ".join(LOOP.format(number, *shape) for number, shape in enumerate(SHAPES))})))
"""


def wrapped(n):
    return (n + 2**30) % 2**31 - 2**30


def test_every_loop_gets_a_fast_copy(tmp_path):
    (tmp_path / "case.l3").write_text(PROGRAM)
    options = ["--target", "wasm", "--emit", "loops", "--own"]
    assert toolchain.l3(*options, tmp_path / "case.l3").stdout.count("(letc checked") >= len(SHAPES)


@pytest.mark.parametrize("shape", range(len(SHAPES)))
def test_a_loop_near_overflow_stops_where_the_interpreter_does(shape, tmp_path):
    rng, subject, statuses = random.Random(shape), Subject(PROGRAM, tmp_path), set()
    sign = 1 if "+" in SHAPES[shape][1] else -1
    edges = [0, sign * FAR, sign * LARGEST]
    steps = [2, LARGEST] if "step" in SHAPES[shape][1] else [0]
    for edge, beyond, step in itertools.product(edges, [-9, -1, 0, 1, 30], steps):
        limit = wrapped(edge + sign * beyond)
        first = wrapped(limit - sign * rng.choice([12, 21, 33, 45, 2**30 + 9]))
        offset = wrapped((2 if sign > 0 else 37) - first)
        given = f"{first} {limit} {step} {offset} {shape} "
        expected = subject.run(REFERENCE, given)
        statuses.add(expected.status)
        assert subject.run(ENGINE, given) == expected, given
    assert statuses == {0, RUNTIME_ERROR}
