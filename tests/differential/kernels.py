"""Generates counted loops over vectors, and chains of comparisons: back ends treat both specially.

Sizes and offsets come from the input, so that the guards before a loop fall either way.
"""

PRELUDE = """
(defrecord box item)
(def size (int-read))
(def low (int-read))
(def high (int-read))
(def step (int-read))
(def spoilt (int-read))
(def a (vector-tabulate size (fun (i) (* (- i 7) 77777777))))
(def b (vector-tabulate size (fun (i) (* i i))))
(def c (if (= (int-read) 1) a (vector-make size 3)))
(def rows (vector-tabulate 4 (fun (i) (if (< i 2) b c))))
(def boxed (if (= spoilt 23) b (box-make 11)))
(def stride (if (= step 0) 5 step))
(def others (list-make #t 'a' (pair-make 1 2) "text"))
(def age (fun () (int-for-each 0 30 (fun (i) (list-range 0 i)))))
(age)
(when (< -1 spoilt size) (vector-set! a spoilt (pair-make spoilt (list-nth others (% spoilt 4)))))
"""

FOLLOWING = ["i", "i", "i", "j", "(+ i step)", "(- i step)", "(+ 1 i)", "(- (+ j 2) 1)"]
STEADY = ["(vector-get c 5)", "(vector-get b step)", "(box-item boxed)", "(vector-length c)"]
CONSTANTS = ["step", "-5", "100", "1073741823", "-1073741824"]


def slot(rng):
    block = rng.choice([*"aabbcc", "(vector-get rows step)"])
    return f"{block} {rng.choice(FOLLOWING * 3 + ['(- high i)', '5', 'step'])}"


def atom(rng):
    load = f"(vector-get {slot(rng)})"
    return rng.choice([load] * 4 + ["x"] * 3 + ["i", rng.choice(CONSTANTS), rng.choice(STEADY)])


def value(rng, depth):
    if depth == 0:
        return atom(rng)
    left, right = value(rng, depth - 1), value(rng, rng.randrange(depth))
    return rng.choice(
        [f"(@{name} {left} {right})" for name in ("+", "+", "-", "-", "*", "and", "or", "xor")]
        + [f"(@shift-{way} {left} {rng.choice([0, 1, 7, 30, 31])})" for way in ("left", "right")]
        + [f"(* {left} {rng.choice([4, 1024, 3, -7, 1000003])})", f"(+ (* {left} 5) 3)"]
        + [f"(if {test(rng, depth - 1)} {left} {right})", f"(let ((d (- {left} {right}))) (* d d))"]
        + [rng.choice([f"({name} {left} {rng.choice([2, 8, 7, 'step'])})" for name in "/%"])]
    )


def test(rng, depth):
    left = value(rng, depth)
    comparison = f"({rng.choice(['<', '<=', '>', '>=', '=', '!='])} {left} {atom(rng)})"
    return rng.choice([comparison] * 4 + [f"(< {left} 900)", f"(= (% {left} 4) 0)"])


def effect(rng):
    place = slot(rng)
    first, second = (f"(vector-set! {place} {value(rng, rng.randrange(3))})" for _ in range(2))
    rare = [
        f"(begin {first} (vector-set! {slot(rng)} x))",
        f"(box-item! boxed {value(rng, 1)})",
        f"(@byte-write (+ 64 (@and {value(rng, 1)} 31)))",
        f"(let ((d (- x i))) (vector-set! rows 3 (cell-make i)) (vector-set! {place} (* d d)))",
        f"(when (= i 12) (age) {first})",
    ]
    branches = [f"(when {test(rng, 0)} {first})", f"(if {test(rng, 1)} {first} {second})"]
    return rng.choice([first] * 3 + ["#u"] * 3 + branches + [rng.choice(rare)] * 2)


def next_sum(rng):
    term = value(rng, rng.randrange(3))
    sums = [f"(+ sum {term})", f"(- sum {term})", f"(if {test(rng, 0)} (+ {term} sum) sum)"]
    others = [f"(- {term} sum)", f"(int-max sum {term})", "(+ sum sum)", f"(* (- sum 1) {term})"]
    return rng.choice(["sum"] * 2 + sums * 2 + [rng.choice(others)] * 2)


def loop(rng):
    """Every iteration loads the slot at i, so even a loop with no end fails."""
    down = rng.random() < 0.35
    first, limit, sign = ("high", "low", "-") if down else ("low", "high", "+")
    amount = rng.choice([1] * 6 + [2, "stride"])
    again = f"(loop ({sign} i {amount}) ({sign} j {amount}) {next_sum(rng)})"
    found = "(list-make i j sum)"
    exit_test = test(rng, 0)
    again = rng.choice(
        [again] * 5 + [f"(if {exit_test} {found} {again})", f"(if {exit_test} {again} {found})"]
    )
    body = f"(let ((x (vector-get {rng.choice('abc')} i))) {effect(rng)} {again})"
    before, past = (">", "<") if down else ("<", ">")
    branch = rng.choice(
        [f"({name} i {limit}) {body} {found}" for name in (before, before + "=", "!=")]
        + [f"({name} i {limit}) {found} {body}" for name in (past, past + "=", "=")]
    )
    second = f"(+ {first} {rng.choice([0, 2, -1])})"
    return f"(rec loop ((i {first}) (j {second}) (sum 7)) (if {branch}))"


def dispatch(rng):
    keys = rng.choice([range(-3, 12), range(9), [f"'{letter}'" for letter in "abcdefghijk"]])
    clauses = " ".join(f"((= x {rng.choice(keys)}) {n})" for n in range(rng.randrange(4, 14)))
    values = '(list-concat (list-make (list-range -5 14) (string->list "`abcdjkl") others))'
    return f"(list-map (fun (x) (cond {clauses} (#t x))) {values})"


def program(cases):
    """The last number of the input selects one of the cases."""
    chosen = "\n".join(f"({number} {case})" for number, case in enumerate(cases))
    return f"{PRELUDE}(print (match (int-read)\n{chosen}))\n(age)\n(print a b c rows boxed)"


def input_for(rng, case):
    size, low = rng.choice([30, 41, 60]), rng.choice([0, 4, 4, 4, 5, 5, -1])
    high = rng.choice([low, low + 7, low + 8, low + 9, 22, 23, size - 5, size - 1, size])
    step, spoilt = rng.choice([0, 1, 1, 2, 3, 4, -2]), rng.choice([-1] * 6 + [9, 14, 23])
    return " ".join(map(str, [size, low, high, step, spoilt, rng.randrange(2), case, ""]))
