"""Generated loops over vectors, and chains of comparisons: the back ends treat both specially.

Sizes and offsets come from the input, so that the guards of a vectorised loop fall either way.
"""

import random

import pytest
import toolchain

from .engines import COMPILED, REFERENCE, Subject

PRELUDE = """
(def size (int-read))
(def first (int-read))
(def limit (int-read))
(def step (int-read))
(def spoilt (int-read))
(def a (vector-tabulate size (fun (i) (* (- i 7) 77777777))))
(def b (vector-tabulate size (fun (i) (* i i))))
(def c (if (= (int-read) 1) a (vector-make size 3)))
(def others (list-make #t 'a' (pair-make 1 2) "text"))
(def age (fun () (int-for-each 0 400 (fun (i) (list-range 0 i)))))
(age)
(when (< -1 spoilt size) (vector-set! a spoilt (pair-make spoilt (list-nth others (% spoilt 4)))))
"""


def index(rng):
    return rng.choice(["i", "i", "j", "(+ i step)", "(- i step)", "(+ 1 i)", "(- (+ j 2) 1)"])


def value(rng, depth):
    if depth == 0:
        load = f"(vector-get {rng.choice('aabc')} {index(rng)})"
        return rng.choice([load] * 5 + ["step", "-5", "1073741823"])
    left, right = value(rng, depth - 1), value(rng, rng.randrange(depth))
    return rng.choice(
        [f"(@{name} {left} {right})" for name in ("+", "-", "and", "or", "xor")]
        + [f"(@shift-{way} {left} {rng.choice([0, 1, 30, 31])})" for way in ("left", "right")]
        + [f"(* {left} 4)", f"(* 1024 {left})", f"(+ (% {left} step) (/ {left} step))"]
    )


def kernel(rng):
    store = f"(vector-set! {rng.choice('abc')} {index(rng)} {value(rng, rng.randrange(4))})"
    go_on = f"(begin {store} (loop (+ i 1) (+ j 1)))"
    test = rng.choice(
        [f"(< i limit) {go_on} j", f"(>= i limit) i {go_on}", f"(= i limit) j {go_on}"]
    )
    return f"(rec loop ((i first) (j 2)) (if {test}))"


def dispatch(rng):
    keys = rng.choice([range(-3, 12), [f"'{letter}'" for letter in "abcdefghijk"]])
    clauses = " ".join(f"((= x {rng.choice(keys)}) {n})" for n in range(rng.randrange(4, 14)))
    values = '(list-concat (list-make (list-range -5 14) (string->list "`abcdjkl") others))'
    return f"(list-map (fun (x) (cond {clauses} (#t x))) {values})"


def inputs(rng, count):
    for _ in range(24):
        size, first = rng.choice([30, 41, 60]), rng.choice([0, 4, 4, 5, -1])
        limit = first + rng.choice([0, 7, 8, 9, 18, 19, size - 8, size - first, size])
        step, spoilt = rng.choice([0, 1, 1, 2, 3, 4, -2]), rng.choice([-1, -1, 9, 14, 23])
        yield " ".join(map(str, [size, first, limit, step, spoilt, rng.randrange(2)])) + (
            f" {rng.randrange(count)} "
        )


@pytest.mark.parametrize("seed", range(8))
def test_every_engine_agrees(seed, tmp_path):
    rng = random.Random(seed)
    cases = [kernel(rng) for _ in range(7)] + [dispatch(rng)]
    chosen = "\n".join(f"({number} {case})" for number, case in enumerate(cases))
    subject = Subject(
        f"{PRELUDE}(print (match (int-read)\n{chosen}))\n(age)\n(print a b c)", tmp_path
    )
    engines = [e for e in COMPILED if e != "wasm"] + ["native+nursery"] * toolchain.NATIVE_HOST
    for given in inputs(rng, len(cases)):
        expected = subject.run(REFERENCE, given)
        assert expected.status in (0, 70)
        for engine in engines:
            assert subject.run(engine, given) == expected, (engine, given)
    listing = toolchain.l3("--target", "x86-64", "--emit", "asm", "case.l3", cwd=tmp_path).stdout
    assert "movups" in listing
