"""Rules aimed at what the compiler assumes of memory: aliases, identity, age and escape."""

from .control import combined, context, observed
from .generator import ANY, CHAR, INT, STRING_TAG, Block, Record, rule
from .values import digest, effect, slot, store


def slots_of(g, name, type):
    return [slot(g, name, type, index) for index in range(len(type.slots))]


def holder(g, *slots):
    """The type of a block or a record with one to three slots."""
    return g.pick([Block(slots), Record(["one", "two", "three"][len(slots) - 1], slots)])


@rule(INT, 4)
def state(g, scope, type, size):
    """A block that is changed on some paths, and then read: a case for scalar replacement."""
    slots = [g.pick([INT, g.type(scope.rank, 1)]) for _ in range(1 + g.below(3))]
    name, held = g.fresh(), holder(g, *slots)
    inner = scope.bind([name], [held])
    steps = [
        context(g, inner, part, lambda scope, size: effect(g, scope, size))
        for part in g.split(size, 1 + g.below(2))
    ]
    result = combined(g, observed(g, inner, slots_of(g, name, held), held.slots))
    return ["let", [[name, g.expression(scope, held, 0)]], *steps, result]


@rule(INT, 2)
def aliases(g, scope, type, size):
    """Reads and writes, close together, through two names for what may be one block."""
    names, held = [g.fresh(), g.fresh()], holder(g, INT, INT)
    first = g.expression(scope, held, size // 2)
    second = g.pick([["hide", names[0]], ["if", ["hide", g.pick(["#t", "#f"])], names[0], first]])
    steps = []
    for _ in range(3 + g.below(3)):
        read = g.pick(slots_of(g, g.pick(names), held))
        name, value = g.pick(names), str(g.integer())
        write = store(g, name, held, g.below(2), value)
        if g.chance(33):
            write = ["@block-set!", name, "zero", value]
        steps.append(["begin", write, read] if g.chance(60) else read)
    return ["let*", [[names[0], first], [names[1], second]], combined(g, steps)]


@rule(INT, 2)
def survivor(g, scope, type, size):
    """An old block that alone keeps a young value alive."""
    name, young = g.fresh(), g.pick([g.type(scope.rank), g.function_type(scope.rank, INT)])
    held = holder(g, young)
    read = slot(g, name, held, 0)
    write = store(g, name, held, 0, g.expression(scope, young, size - 1))
    made = ["hide", g.expression(scope, held, 0)]
    return ["let", [[name, made]], ["churn"], write, ["churn"], digest(g, scope, read, young, 0)]


@rule(INT, 1)
def freshness(g, scope, type, size):
    """Counts how often an expression gives the very value that it gave last time."""
    if scope.rank == 0:
        return None
    loop, i, last, count, name = (g.fresh(prefix) for prefix in ("loop", "i", "v", "v", "v"))
    made = g.pick([ANY, Block((CHAR,) * 9, STRING_TAG), g.function_type(scope.rank)])
    value = g.expression(scope.ranked(scope.rank - 1), made, size // 2)
    again = [loop, ["@-", i, "1"], name, ["if", ["@=", name, last], ["@+", count, "1"], count]]
    body = ["if", ["@=", i, "0"], count, ["let", [[name, value]], again]]
    return ["rec", loop, [[i, ["hide", "3"]], [last, "#f"], [count, "0"]], body]
