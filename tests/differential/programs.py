"""Whole programs, and the batches in which many of them share one compilation."""

from pathlib import Path

from . import memory  # noqa: F401 (importing a module registers its rules)
from .control import function
from .faults import FaultyGenerator
from .generator import INT, Generator, Scope
from .loops import recursive_definition
from .syntax import parse
from .values import digest

PRELUDE = parse((Path(__file__).parent / "prelude.l3").read_text())

# The share of each size, in operations before the rules add their own scaffolding.
SIZES = [6] * 6 + [12] * 6 + [24] * 3 + [60]


def stem_of(number):
    return f"p{number}-"


def generate(random, number, *, faulty, size=None, only_functions=False):
    """The top-level forms of a program. With only_functions, the last form alone has effects."""
    g = (FaultyGenerator if faulty else Generator)(random, stem_of(number))
    size = size or g.pick(SIZES)
    scope, forms = Scope(), []
    count = g.below(4)
    for part in g.split(size // 2 + 1, count)[:count]:
        name = g.fresh(g.stem)
        if g.chance(25):
            inner = g.fresh(g.stem)
            recursive, value, type = recursive_definition(g, scope, inner, part)
            forms.append(["defrec", inner, recursive])
        elif only_functions or g.chance(50):
            type = g.function_type(scope.rank)
            value = function(g, scope, type, part)
        else:
            type = g.type(scope.rank)
            value = g.expression(scope, type, part)
        forms.append(["def", name, value])
        scope = scope.bind([name], [type])
    return [*forms, _main(g, scope, size // 2 if count else size)]


def _main(g, scope, size):
    """Top-level code is optimised less eagerly, so most of the work is inside a function."""
    names = g.names(g.below(3))
    inner = scope.bind(names, [INT] * len(names))
    results = [g.expression(inner, INT, size)]
    results += [digest(g, inner, *variable, 0) for variable in scope.variables]
    results += g.ending()
    body = [*(["show", result] for result in results), ["@byte-write", "10"]]
    arguments = [str(g.integer()) for _ in names]
    if g.chance(70):
        return [["hide", ["fun", names, *body]], *arguments]
    return ["let", [[name, ["hide", n]] for name, n in zip(names, arguments, strict=True)], *body]


def selectable(forms, number):
    """The program, made to run only when the input is its number."""
    return [*forms[:-1], ["if", ["@=", "chosen", str(number)], forms[-1]]]
