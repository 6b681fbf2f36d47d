"""Operations that fail by a hair: all that is known of the operand is safe, but for one value.

An optimiser whose ranges are off by one removes the check, and only that value shows it.
"""


def _guarded(g, name, value, low, high, use):
    above = g.pick([["@<=", str(low), name], ["@<", str(low - 1), name], [">=", name, str(low)]])
    below = g.pick([["@<=", name, str(high)], ["not", ["@<", str(high), name]]])
    test = ["and", *g.shuffled([above, below])]
    return ["let", [[name, ["hide", str(value)]]], ["if", test, use, "0"]]


def _computed(g, name, value, low, high, use):
    offset, span = ["hide", str(value - low)], high - low
    choices = [
        ["@%", ["@and", offset, "255"], str(span + 1)],
        ["int-min", ["int-abs", offset], str(span)],
    ]
    choices += [
        ["@and", offset, str(span)],
        ["@shift-right", ["@and", ["@*", offset, "2"], str(2 * span)], "1"],
    ]
    return ["let", [[name, ["@+", g.pick(choices), str(low)]]], use]


def _counted(g, name, value, low, high, use):
    loop = g.fresh("loop")
    if value == high:
        first, test, step = low, ["@<=", name, str(high)], ["@+", name, "1"]
    else:
        first, test, step = high, ["@<=", str(low), name], ["@-", name, "1"]
    return ["rec", loop, [[name, str(first)]], ["if", test, ["begin", use, [loop, step]], "0"]]


def _passed(g, name, value, low, high, use):
    f = g.fresh("f")
    body = ["fun", [name], *[["show", name]] * g.pick([0, 20]), use]
    return ["let", [[f, body]], ["@+", [f, str(low + high - value)], [f, str(value)]]]


def _near_constant(g):
    name, span = g.fresh(), g.pick([1, 3, 7])
    block = ["block-make", "28", *["1"] * span]
    use, before, after = g.pick(
        [
            ([g.pick(["@/", "@%"]), "100", name], 0, 0),
            ([g.pick(["@shift-left", "@shift-right"]), "1", name], -1, 32),
            (["@char->int", ["@int->char", name]], -1, 0x110000),
            (["@block-length", ["@block-alloc-23", name]], -1, None),
            (["@block-tag", ["@block-alloc", name, "0"]], -1, g.pick([202, 256])),
            (["@block-get", block, name], -1, span),
            (["classify", ["@block-set!", block, name, "0"]], -1, span),
        ]
    )
    ends = [(before, before, before + span)] + (
        [] if after is None else [(after, after - span, after)]
    )
    return g.pick([_guarded, _computed, _counted, _passed])(g, name, *g.pick(ends), use)


def _near_length(g):
    """The index is tested against a length, but not strictly, or not that block's, or it moves."""
    short, long, i = g.fresh(), g.fresh(), g.fresh("i")
    value, test, index = g.pick(
        [
            (2, ["@<=", i, ["@block-length", short]], i),
            (2, ["not", ["@<", ["@block-length", short], i]], i),
            (2, ["@<", i, ["@block-length", long]], i),
            (1, ["@<", i, ["@block-length", short]], ["@+", i, "1"]),
            (1, ["@<", i, ["@block-length", short]], ["@-", i, "-1"]),
            (0, ["@<", i, ["@block-length", short]], ["@-", i, "1"]),
            (2, ["@<", "-1", ["@block-get", long, i]], i),
        ]
    )
    blocks = [[name, ["vector-make", ["hide", n], "1"]] for name, n in ((short, "2"), (long, "3"))]
    access = ["if", ["and", ["@<=", "0", i], test], ["@block-get", short, index], "0"]
    return ["let", [*blocks, [i, ["hide", str(value)]]], access]


def _near_record(g):
    """The value has the record's length or its tag, but not both, and some of that is known."""
    name, right = g.fresh(), ["two-make", "1", "2"]
    wrong = g.pick([["twin-make", "1", "2"], ["@block-alloc", ["@block-tag", right], g.pick("13")]])
    value = g.pick([wrong, ["hide", wrong], ["if", ["hide", "#f"], right, wrong]])
    known = g.pick([["@block-get", name, "0"], ["twin?", name], ["not", ["two?", name]]])
    use = g.pick([["two-a", name], ["two-b!", name, "0"], ["match", name, [["two", "..."], "0"]]])
    return ["let", [[name, value]], ["if", known, ["classify", use], ["two-b", name]]]


def brink(g):
    return g.pick([_near_constant] * 6 + [_near_length] * 3 + [_near_record] * 2)(g)
