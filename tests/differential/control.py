"""Rules for the forms that bind, branch and call."""

from .generator import ANY, ARRAY, BOOL, CHAR, INT, Block, Function, leaf, rule
from .patterns import matching
from .values import call, digest, effect

# A context is a form with holes in tail position. Each takes a function that fills a hole, given
# its scope and size, so that loops can put their next round into any of them.


def conditional(g, scope, size, hole):
    test, then, otherwise = g.split(size, 3)
    return ["if", g.expression(scope, BOOL, test), hole(scope, then), hole(scope, otherwise)]


def clauses(g, scope, size, hole):
    """Often a switch on one integer."""
    subject = g.chance(60) and g.variable(scope, INT)
    *sizes, last = g.split(size, 3 + g.below(3))
    tests = [
        ["@=", subject, str(g.integer())] if subject else g.expression(scope, BOOL, part // 2)
        for part in sizes
    ]
    pairs = [[test, hole(scope, part // 2)] for test, part in zip(tests, sizes, strict=True)]
    return ["cond", *pairs, ["#t", hole(scope, last)]]


def type_switch(g, scope, size, hole):
    name = g.fresh()
    value, then, otherwise = g.split(size, 3)
    test, known = g.pick([("@int?", INT), ("@int?", INT), ("@char?", CHAR), ("@bool?", BOOL)])
    if g.faulty():
        test = g.pick(["@int?", "@char?", "@bool?", "@unit?"])
    branches = hole(scope.bind([name], [known]), then), hole(scope.bind([name], [ANY]), otherwise)
    return ["let", [[name, g.expression(scope, ANY, value)]], ["if", [test, name], *branches]]


def sequence(g, scope, size, hole):
    *sizes, last = g.split(size, 2 + g.below(3))
    return ["begin", *(effect(g, scope, part) for part in sizes), hole(scope, last)]


def binding(g, scope, size, hole):
    keyword, count = g.pick(["let", "let*"]), 1 + g.below(3)
    inner, bindings = scope, []
    for name, part in zip(g.names(count), g.split(size // 2 + 1, count), strict=True):
        type = g.type(scope.rank)
        bindings.append([name, g.expression(inner if keyword == "let*" else scope, type, part)])
        inner = inner.bind([name], [type])
    return [keyword, bindings, hole(inner, (size - 1) // 2)]


CONTEXTS = [conditional] * 4 + [binding] * 3 + [matching] * 3 + [sequence] * 2
CONTEXTS += [clauses, type_switch]


def context(g, scope, size, hole):
    """Any nest of contexts, or none."""
    if size < 4 or g.chance(35):
        return hole(scope, size)
    return g.pick(CONTEXTS)(g, scope, size, lambda scope, size: context(g, scope, size, hole))


def _as_rule(shape, weight):
    def apply(g, scope, type, size):
        return shape(g, scope, size, lambda scope, size: g.expression(scope, type, size))

    rule(None, weight)(apply)


for _shape in dict.fromkeys(CONTEXTS):
    _as_rule(_shape, 2 * CONTEXTS.count(_shape))


@rule(None, 1)
def hidden(g, scope, type, size):
    return ["hide", g.expression(scope, type, size - 1)]


def combined(g, forms):
    """One integer that depends on each of these, and on their order."""
    total = forms[0]
    for form in forms[1:]:
        total = [g.pick(["@+", "@-", "@xor"]), ["@*", total, g.pick(["3", "3", "5", "33"])], form]
    return total


def observed(g, scope, names, types, size=0):
    return [digest(g, scope, name, type, size) for name, type in zip(names, types, strict=True)]


@rule(INT, 2)
def pressure(g, scope, type, size):
    """More values than there are registers, all live across whatever comes between."""
    if size < 12:
        return None
    names = [g.fresh() for _ in range(8 + g.below(12))]
    types = [g.pick([INT] * 6 + [ARRAY, Block((INT,))]) for _ in names]
    inner, bindings = scope, []
    for name, held in zip(names, types, strict=True):
        value = g.expression(inner, held, 0)
        bindings.append([name, ["@+", value, ["hide", "1"]] if held == INT else value])
        inner = inner.bind([name], [held])
    between = g.expression(inner, INT, size - 8)
    return ["let*", bindings, combined(g, [between, *g.shuffled(observed(g, inner, names, types))])]


# Functions


LIBRARY_FUNCTIONS = {(INT,): ["int-abs", "int-signum"], (INT, INT): ["+", "-", "*", "int-min"]}


@leaf(Function)
@rule(Function, 30)
def function(g, scope, type, size):
    if type.result == INT and type.parameters in LIBRARY_FUNCTIONS and g.chance(25):
        return g.pick(LIBRARY_FUNCTIONS[type.parameters])
    return abstraction(g, scope, type, size)


def abstraction(g, scope, type, size):
    names = g.names(len(type.parameters))
    inner = scope.bind(names, type.parameters).ranked(type.rank)
    body = g.expression(inner, type.result, size - 1)
    if names and g.chance(50):
        # Otherwise most arguments would be dead.
        seen = observed(g, inner, names, type.parameters)
        if type.result == INT:
            return ["fun", names, combined(g, [body, *seen])]
        return ["fun", names, ["show", combined(g, seen)], body]
    return ["fun", names, body]


@rule(None, 8)
def call_of_variable(g, scope, type, size):
    found = [
        (name, held)
        for name, held in scope.variables
        if isinstance(held, Function) and held.result == type and held.rank < scope.rank
    ]
    return found and call(g, scope, *g.recent(found), size)


@rule(None, 2)
def call_of_value(g, scope, type, size):
    if scope.rank == 0:
        return None
    callee = g.function_type(scope.rank, type)
    first, second = g.split(size, 2)
    return call(g, scope, g.expression(scope, callee, first), callee, second)


@rule(None, 4)
def local_function(g, scope, type, size):
    """Called from several places: from tail positions alone, it is a join point."""
    if scope.rank == 0 or size < 3:
        return None
    name, callee = g.fresh("f"), g.function_type(scope.rank, type)
    first, second = g.split(size, 2)
    inner = scope.bind([name], [callee])
    if type == INT and g.chance(50):
        body = combined(g, [call(g, inner, name, callee, part) for part in g.split(second, 2)])
    else:
        body = conditional(g, inner, second, lambda scope, size: call(g, scope, name, callee, size))
    return ["let", [[name, function(g, scope, callee, first)]], body]
