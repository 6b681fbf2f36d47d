"""match, on clauses and values that Hypothesis draws, against a model in Python.

A value is the text of a literal, or a tuple of a constructor and its fields. The model matches in
terms of the constructors alone; how a pattern is spelled is drawn apart from what it means.
"""

from itertools import count
from typing import NamedTuple

import pytest
import toolchain
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

RECORDS = {"leaf": [], "box": ["a"], "node": ["a", "b"], "twin": ["b", "a"], "row": ["a", "b", "c"]}
FIELDS = RECORDS | {"pair": ["fst", "snd"], "list-prepend": ["head", "tail"], "list": []}
MAKERS = {name: f"{name}-make" for name in FIELDS} | {"list-prepend": "list-prepend"}
EMPTY = ("list",)

# The tag is below 200 and above 0, so it differs from every integer here.
LITERALS = ["0", "-1", "200", "'a'", "#t", "#f", "#u", '""', '"a"', '"ab"', "#_red"]

PRELUDE = "".join(f"(defrecord {name} {' '.join(fields)})\n" for name, fields in RECORDS.items())
PRELUDE += """
(def zero (@+ (@byte-read) 1))
(def slot (@block-alloc-0 1))
(def hide (fun (x) (@block-set! slot zero x) (@block-get slot 0)))
(def guard (fun (clause x) (print "guard" clause) (not (int? x))))
"""


class Clause(NamedTuple):
    pattern: object  # A value, in which "_" and names such as "x1" may stand for any part.
    spelling: str
    guarded: bool


# The model


def is_name(pattern):
    return isinstance(pattern, str) and pattern.startswith("x")


def bindings(pattern, value):
    """What each name stands for, or None if the pattern does not fit."""
    if pattern == "_" or is_name(pattern):
        return {pattern: value} if is_name(pattern) else {}
    if isinstance(pattern, str) or isinstance(value, str) or pattern[0] != value[0]:
        return {} if pattern == value else None
    parts = [bindings(*both) for both in zip(pattern[1:], value[1:], strict=True)]
    return None if None in parts else {name: part[name] for part in parts for name in part}


def outcome(clauses, value):
    """The lines that the guards print, the clause that is taken, and its bindings."""
    lines = []
    for number, clause in enumerate(clauses):
        bound = bindings(clause.pattern, value)
        if bound is None:
            continue
        if clause.guarded:
            lines.append(f"guard {number}")
            if next(iter(bound.values()), "#u") in ("0", "-1", "200", "#_red"):
                continue
        return lines, number, bound
    return lines, -1, {}


# What is drawn


def compounds(parts):
    def with_fields(name):
        return st.tuples(st.just(name), *[parts] * len(FIELDS[name]))

    def linked(elements):
        return ("list-prepend", elements[0], linked(elements[1:])) if elements else EMPTY

    others = st.sampled_from([*RECORDS, "pair"]).flatmap(with_fields)
    return st.one_of(others, others, st.lists(parts, max_size=3).map(linked))


VALUES = st.recursive(st.sampled_from(LITERALS), compounds, max_leaves=8)


def blurred(random, value, names, chance=0.1):
    """A pattern that fits the value, or now and then just misses it."""
    if random.random() < chance:
        return random.choice(["_", next(names), next(names)])
    if isinstance(value, str):
        return random.choice([value] * 4 + [random.choice(LITERALS)])
    alike = [name for name in FIELDS if len(FIELDS[name]) == len(value) - 1]
    head = random.choice([value[0]] * 6 + [random.choice(alike)])
    return (head, *(blurred(random, part, names, 0.5) for part in value[1:]))


def spelled(random, pattern):
    if isinstance(pattern, str):
        return pattern
    elements, rest = [], pattern
    while rest[0] == "list-prepend":
        elements, rest = [*elements, rest[1]], rest[2]
    if elements and rest in (EMPTY, "_") and random.random() < 0.7:
        words = ["list", *(spelled(random, part) for part in elements), *["..."] * (rest == "_")]
        return f"({' '.join(words)})"
    head, parts = pattern[0], [spelled(random, part) for part in pattern[1:]]
    labelled = [f":{f} {part}" for f, part in zip(FIELDS[head], parts, strict=True) if part != "_"]
    if head in RECORDS and labelled and random.random() < 0.3:
        parts = random.sample(labelled, len(labelled))
    elif parts[-1:] == ["_"] and random.random() < 0.5:
        while parts[-1:] == ["_"]:
            parts.pop()
        parts.append("...")
    return f"({' '.join([head, *parts])})"


@st.composite
def matches(draw):
    """Some values, and clauses that are made from them."""
    values = draw(st.lists(VALUES, min_size=3, max_size=6))
    random = draw(st.randoms(use_true_random=True))
    clauses = []
    for _ in range(draw(st.integers(1, 8))):
        pattern = blurred(random, random.choice(values), (f"x{n}" for n in count()))
        clauses.append(Clause(pattern, spelled(random, pattern), random.random() < 0.3))
    return clauses, values


# The program


def source(value):
    if isinstance(value, str):
        return value
    return f"({' '.join([MAKERS[value[0]], *map(source, value[1:])])})"


def names_in(pattern):
    if isinstance(pattern, str):
        return [pattern] * is_name(pattern)
    return [name for part in pattern[1:] for name in names_in(part)]


def match_on(subject, clauses):
    """It gives a list of the clause's number and the values of its names."""
    lines = [f"(match {subject}"]
    for number, clause in enumerate(clauses):
        names = names_in(clause.pattern)
        guard = f"(when (guard {number} {[*names, '#u'][0]}))" * clause.guarded
        result = "list-empty"
        for part in reversed([number, *names]):
            result = f"(list-prepend {part} {result})"
        lines.append(f"  ({clause.spelling} {guard} {result})")
    return "\n".join([*lines, "  (_ (list-make -1)))"])


def program_and_output(clauses, values):
    """Each value is matched twice: hidden from the optimiser, and in its sight."""
    forms, output = [PRELUDE, f"(def choose (fun (value) {match_on('value', clauses)}))"], []
    for value in values:
        lines, number, bound = outcome(clauses, value)
        expected = EMPTY
        for part in reversed([str(number), *bound.values()]):
            expected = ("list-prepend", part, expected)
        for taken in (f"(choose (hide {source(value)}))", match_on(source(value), clauses)):
            forms.append(f"(let ((r {taken})) (print (list-head r) (equal? r {source(expected)})))")
            output += [*lines, f"{number} #t"]
    return "\n".join(forms), output


@pytest.mark.parametrize("engine", ["cl3", "zoom", "native"])
@settings(
    max_examples=60,
    deadline=None,
    derandomize=True,
    database=None,
    suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow],
)
@given(matches())
def test_match_agrees_with_the_model(engine, tmp_path, drawn):
    text, output = program_and_output(*drawn)
    result = toolchain.run_text(text, engine, tmp_path)
    assert (result.status, result.stdout.splitlines()) == (0, output), text + result.stderr
