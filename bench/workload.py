"""Makes a program of any length for compilers to compile, in L3 and word for word in Scheme."""

import itertools
import re
from string import Template

from bench.engines import PROGRAMS

UNITS = PROGRAMS / "units.l3.in"

SCHEME_WORDS = {
    **{
        operator: f"fx{operator}" for operator in ["+", "-", "*", "=", "<", "<=", ">", ">=", "odd?"]
    },
    "/": "fxquotient",
    "%": "fxremainder",
    "def": "define",
    "defrec": "define",
    "fun": "lambda",
    "rec": "let",
    "record-make": "vector",
    "@block-get": "vector-ref",
    "vector-make": "make-vector",
    "vector-get": "vector-ref",
    "string-get": "string-ref",
    "char->int": "char->integer",
    "list-empty": "'()",
    "list-make": "list",
    "list-prepend": "cons",
    "list-head": "car",
    "list-tail": "cdr",
    "list-append": "append",
    "list-reverse": "reverse",
    "list-map": "map",
    "list-filter": "filter",
    "list-fold-left": "fold-left",
    "int-read": "read",
    "int-print": "display",
    "newline-print": "newline",
}


def l3_program(lines: int) -> str:
    """Has the fewest units that make this many lines, with no blank line and no comment."""
    _, opening, *units, closing = UNITS.read_text().strip().split("\n\n")
    text = opening.splitlines()
    for n in itertools.count(1):
        if len(text) + len(closing.splitlines()) >= lines:
            break
        constants = {"a": 20 + n * 7 % 61, "b": 100 + n * 13 % 307, "c": 6 + n % 11}
        unit = Template(units[(n - 1) % len(units)])
        text += unit.substitute(constants, n=n, previous=n - 1).splitlines()
    return "\n".join([*text, Template(closing).substitute(previous=n - 1), ""])


def scheme_program(lines: int) -> str:
    def translate(word: re.Match[str]) -> str:
        return SCHEME_WORDS.get(word[0], word[0])

    return "(import (chezscheme))\n" + re.sub(r'"[^"]*"|[^\s()]+', translate, l3_program(lines))
