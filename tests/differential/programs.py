"""Whole programs, and the batches in which many of them share one compilation."""

from . import memory  # noqa: F401 (importing a module registers its rules)
from .control import abstraction, function
from .faults import FaultyGenerator
from .generator import INT, Function, Generator, Scope
from .loops import recursive_definitions
from .values import digest

# The share of each size, in operations before the rules add their own scaffolding.
SIZES = [6] * 6 + [12] * 6 + [24] * 3 + [60]


def stem_of(number):
    return f"p{number}-"


def generate(random, number, *, faulty, subset=False, size=None, only_functions=False):
    """The top-level forms of a program. With only_functions, the last form alone has effects."""
    g = (FaultyGenerator if faulty else Generator)(random, stem_of(number), subset)
    size = size or g.pick(SIZES)
    top, count = TopLevel(g), g.below(5)
    for part in g.split(size // 2 + 1, count)[:count]:
        kinds = [top.add_recursion, top.add_promise, top.add_function]
        g.pick(kinds if only_functions else [*kinds, top.add_value, top.add_value])(part)
        if g.chance(40):
            top.keep_promises()
    top.keep_promises()
    return [*top.forms, _main(g, top.scope, size // 2 if count else size)]


class TopLevel:
    """Definitions, whose functions may call ahead to one that is only promised so far."""

    def __init__(self, g):
        self._g = g
        self.forms = []
        self.scope = Scope()
        self._settled = Scope()  # What depends on no promise: all that a value may use.
        self._promises = []  # Pairs of a name, and what gives its `fun` when the time comes.

    def add_value(self, size):
        name, type = self._g.fresh(self._g.stem), self._g.type(self.scope.rank)
        self.forms.append(["def", name, self._g.expression(self._settled, type, size)])
        self.scope = self.scope.bind([name], [type])
        self._settled = self._settled.bind([name], [type])

    def add_function(self, size):
        type = self._g.function_type(self.scope.rank)
        self._define(function(self._g, self.scope, type, size), type)

    def add_recursion(self, size):
        names = [self._g.fresh(self._g.stem) for _ in range(1 + self._g.below(3))]
        functions, start, type = recursive_definitions(self._g, self.scope, names, size)
        for name, form in zip(names, functions, strict=True):
            if self._g.chance(50):
                self.forms.append(["defrec", name, form])
            else:
                self._promises.append((name, lambda form=form: form))
        self._define(start, type)

    def add_promise(self, size):
        """The body comes later, so it can use the values that are defined after its callers."""
        g = self._g
        name, type = g.fresh(g.stem), g.function_type(self.scope.rank - 1)
        self._promises.append((name, lambda: abstraction(g, self.scope, type, size)))
        self.scope = self.scope.bind([name], [type])
        caller = Function((), INT, self.scope.rank - 1)
        self._define(["fun", [], digest(g, self.scope.ranked(caller.rank), name, type, 0)], caller)

    def keep_promises(self):
        self.forms += [["defrec", name, make()] for name, make in self._g.shuffled(self._promises)]
        self._promises, self._settled = [], self.scope

    def _define(self, form, type):
        name = self._g.fresh(self._g.stem)
        self.forms.append(["def", name, form])
        self.scope = self.scope.bind([name], [type])
        if not self._promises:
            self._settled = self.scope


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
