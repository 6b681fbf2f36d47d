"""Rules for loops and recursion. A counter that no other rule can rebind brings each to an end."""

from .control import combined, context, observed
from .generator import ARRAY, INT, LARGEST, SMALLEST, Function, Scope, rule
from .values import arithmetic, callback, division, effect, order, shift


def counter(g, scope, i):
    """The counter's first value, the test that it may go on, and its next value."""
    count = str(g.below(5)) if g.chance(40) else ["@and", g.expression(scope, INT, 0), "3"]
    count = ["hide", "3"] if g.chance(30) else count
    up, down = ["@+", i, "1"], ["@-", i, "1"]
    match g.below(8):
        case 0 | 1:
            return "0", ["@<", i, g.pick(["3", ["hide", "4"]])], up
        case 2 | 3:
            return count, g.pick([["@<", "0", i], ["not", ["@=", i, "0"]], ["@<=", "0", i]]), down
        case 4:
            return count, ["@<=", i, "6"], ["@+", i, "2"]
        case 5:
            return ["@-", str(LARGEST), count], ["@<", "0", i], up  # Ends by wrapping round.
        case 6:
            return ["@+", str(SMALLEST), count], ["@<", i, "0"], down
    return g.pick(["13", ["hide", "9"]]), ["@<", "0", i], ["@shift-right", i, "1"]


def next_arguments(g, scope, names, types, size):
    """Often the parameters themselves, in another order."""
    if g.chance(50):
        return g.expressions(scope, types, size)
    pools = {type: [] for type in types}
    for name, type in zip(names, types, strict=True):
        pools[type].append(name)
    if g.chance(70):
        pools = {type: g.shuffled(pool) for type, pool in pools.items()}
    arguments = [pools[type].pop(0) for type in types]
    if types:
        changed = g.below(len(types))
        arguments[changed] = g.expression(scope, types[changed], size)
    return arguments


def last_round(g, scope, names, types, type, size):
    result = g.expression(scope, type, size)
    if not names:
        return result
    seen = combined(g, observed(g, scope, names, types))
    return combined(g, [seen, result]) if type == INT else ["begin", ["show", seen], result]


def round_of(g, scope, callees, step, names, types, type, size):
    """The body of a loop: it goes on by a tail call or by another call, or it leaves early."""
    plain = g.chance(65)

    def again(scope, size):
        return [g.pick(callees), step, *next_arguments(g, scope, names, types, size)]

    def hole(scope, size):
        if g.chance(10):
            return g.expression(scope, type, size)
        if plain:
            return again(scope, size)
        name, half = g.fresh(), size // 2
        rest = g.expression(scope.bind([name], [type]), type, half)
        if type == INT:
            rest = combined(g, [name, again(scope, 0) if g.chance(15) else rest])
        return ["let", [[name, again(scope, half)]], rest]

    return context(g, scope, size, hole)


def recursive_functions(g, scope, callees, type, size):
    """Functions that call each other; their type; and the first value of their counter."""
    i = g.fresh("i")
    first, test, step = counter(g, scope, i)
    types = tuple(g.type(scope.rank - 1, 1) for _ in range(g.width()))
    names = [g.fresh() for _ in types]
    inner = scope.bind([i, *names], [INT, *types]).ranked(scope.rank - 1)
    functions = []
    for part in g.split(size, len(callees)):
        # What comes before the test is run at least once, and may be hoisted if it is invariant.
        start = g.chance(25) and g.fresh()
        opening = start and [[start, g.expression(scope.ranked(inner.rank), INT, 1)]]
        go_on = round_of(g, inner, callees, step, names, types, type, part - part // 4)
        stop = last_round(g, inner, names, types, type, part // 4)
        body = g.pick([["if", test, go_on, stop], ["if", ["not", test], stop, go_on]])
        if start:
            body = ["let", opening, effect(g, inner, 0), ["show", start], body]
        functions.append(["fun", [i, *names], body])
    return functions, types, first


@rule(None, 7)
def loop(g, scope, type, size):
    if scope.rank == 0 or size < 4:
        return None
    name = g.fresh("loop")
    [[_, names, body]], types, first = recursive_functions(g, scope, [name], type, size - 2)
    values = [first, *g.expressions(scope, types, 2)]
    return ["rec", name, [list(pair) for pair in zip(names, values, strict=True)], body]


@rule(None, 3)
def mutual_recursion(g, scope, type, size):
    """The functions may be entered at several places, and may escape."""
    if scope.rank == 0 or size < 6:
        return None
    callees = [g.fresh("f") for _ in range(1 + g.below(3))]
    functions, types, first = recursive_functions(g, scope, callees, type, size - 3)

    def entry(scope, size):
        callee = ["hide", g.pick(callees)] if g.chance(25) else g.pick(callees)
        return [callee, first, *g.expressions(scope, types, size)]

    body = entry(scope, 2)
    if g.chance(40):
        body = ["if", ["hide", g.pick(["#t", "#f"])], body, entry(scope, 0)]
    return ["letrec", [list(pair) for pair in zip(callees, functions, strict=True)], body]


def recursive_definitions(g, scope, callees, size):
    """Top-level functions that call each other, and one that starts them, with its type."""
    result, rank = g.type(scope.rank - 2), scope.rank - 2
    functions, types, first = recursive_functions(g, scope.ranked(rank), callees, result, size)
    names = [g.fresh() for _ in types]
    return functions, ["fun", names, [callees[0], first, *names]], Function(types, result, rank)


@rule(INT, 4)
def array_loop(g, scope, type, size):
    """The loop's own test is all that keeps the index in range."""
    if scope.rank == 0 or size < 3:
        return None
    name, array, i, total, item = (g.fresh(prefix) for prefix in ("loop", "v", "i", "v", "v"))
    length = ["@block-length", array]
    wrong = g.faulty()
    if g.chance(60):
        first, test, step = "0", ["@<=" if wrong else "@<", i, length], ["@+", i, "1"]
    else:
        first, test, step = ["@-", length, "1"], ["@<=", str(-wrong), i], ["@-", i, "1"]
    inner = scope.bind([array, i, total, item], [ARRAY, INT, INT, INT]).ranked(scope.rank - 1)
    stored, added = g.expressions(inner, [INT, INT], size - 1)
    body = ["let", [[item, ["@block-get", array, i]]], ["@block-set!", array, i, stored]]
    body.append([name, step, combined(g, [total, item, added])])
    walk = ["rec", name, [[i, first], [total, "0"]], ["if", test, body, total]]
    return ["let", [[array, g.expression(scope, ARRAY, 1)]], walk]


@rule(INT, 2)
def invariant_loop(g, scope, type, size):
    """A loop without calls, which on some rounds computes with values from outside."""
    name, i, total, a, b = (g.fresh(prefix) for prefix in ("loop", "i", "v", "v", "v"))
    first, test, step = counter(g, scope, i)
    outside = Scope(rank=0).bind([a, b], [INT, INT])
    inside = outside.bind([i, total], [INT, INT])

    def term():
        return g.pick([arithmetic, division, shift])(g, g.pick([outside, inside]), INT, 1)

    guarded = ["if", order(g, g.pick([outside, inside])), term(), g.pick([total, term()])]
    body = ["if", test, [name, step, combined(g, [total, term(), guarded])], total]
    values = [["@+", ["hide", "0"], value] for value in g.expressions(scope, [INT, INT], size)]
    return [
        "let",
        [[a, values[0]], [b, values[1]]],
        ["rec", name, [[i, first], [total, "0"]], body],
    ]


@rule(None, 2)
def library_loop(g, scope, type, size):
    if scope.rank == 0 or size < 3:
        return None
    first, second = g.split(size, 2)
    i = g.fresh("i")
    body = ["fun", [i], effect(g, scope.bind([i], [INT]).ranked(scope.rank - 1), first)]
    visit = body if g.chance(70) else callback(g, scope, (INT,), INT, first)
    walk = ["int-for-each", "0", g.pick(["3", ["hide", "2"]]), visit]
    return ["begin", walk, g.expression(scope, type, second)]
