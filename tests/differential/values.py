"""Rules that make values and take them apart: arithmetic, tests, blocks, records and lists."""

from .generator import (
    ANY,
    ARRAY,
    BOOL,
    CHAR,
    FIELDS,
    INT,
    LIST,
    RECORDS,
    STRING_TAG,
    Block,
    Function,
    Record,
    Variant,
    kind_of,
    leaf,
    rule,
)

# Integers


@leaf(INT)
def constant(g, scope, type, size):
    """As written, or hidden wholly, or hidden but for a range whose ends it is likely to reach."""
    number = str(g.integer())
    match g.below(10):
        case 0 | 1 | 2 | 3 | 4:
            return number
        case 5 | 6 | 7:
            return ["hide", number]
        case 8:
            return ["@and", ["hide", g.pick(["0", "-1"])], number]
    return ["@+", ["@byte-read"], number]


OPERATORS = [("@+", "+"), ("@-", "-"), ("@*", "*")] * 2
OPERATORS += [("@and", "int-bitwise-and"), ("@or", "int-bitwise-or"), ("@xor", "int-bitwise-xor")]


@rule(INT, 10)
def arithmetic(g, scope, type, size):
    return [g.spell(*g.pick(OPERATORS)), *g.expressions(scope, [INT, INT], size)]


@rule(INT, 3)
def arithmetic_with_constant(g, scope, type, size):
    operands = [g.expression(scope, INT, size - 1), str(g.integer())]
    return [g.pick(OPERATORS)[0], *g.shuffled(operands)]


@rule(INT, 4)
def division(g, scope, type, size):
    operator = g.spell(g.pick(["@/", "@%"]), g.pick(["/", "%", "/f", "%f"]))
    if g.chance(60):
        divisor = g.pick([g.integer(), 2 ** g.below(30), g.below(200) - 50]) or -1
        return [operator, g.expression(scope, INT, size - 1), str(divisor)]
    dividend, divisor = g.expressions(scope, [INT, INT], size)
    if g.faulty():
        return [operator, dividend, divisor]
    if g.chance(50):
        return [operator, dividend, ["@or", divisor, "1"]]
    name = g.fresh()
    test = g.pick([["not", ["@=", name, "0"]], ["@<", "0", name], ["@<=", name, "-1"]])
    return ["let", [[name, divisor]], ["if", test, [operator, dividend, name], name]]


@rule(INT, 3)
def shift(g, scope, type, size):
    value, count = g.expressions(scope, [INT, INT], size)
    if g.faulty():
        count = ["@and", count, g.pick(["32", "63", "-1"])]
    else:
        count = ["@and", count, "31"] if g.chance(50) else str(g.below(32))
    return [g.pick(["@shift-left", "@shift-right"]), value, count]


@rule(INT, 2)
def library_arithmetic(g, scope, type, size):
    name, count = g.pick([("int-min", 2), ("int-max", 2), ("int-abs", 1), ("-", 1), ("+", 3)])
    return [name, *g.expressions(scope, [INT] * count, size)]


@rule(INT, 2)
def traced(g, scope, type, size):
    return ["show", g.expression(scope, INT, size - 1)]


@rule(INT, 12)
def use_of_variable(g, scope, type, size):
    rich = [variable for variable in scope.variables if variable[1] != INT]
    return rich and digest(g, scope, *g.recent(rich), size - 1)


@rule(INT, 3)
def use_of_value(g, scope, type, size):
    source = g.type(scope.rank)
    first, second = g.split(size, 2)
    return digest(g, scope, g.expression(scope, source, first), source, second)


def digest(g, scope, form, type, size):
    """An integer that depends on the form's value."""
    kind = kind_of(type)
    if has_slots(type):
        index = g.below(len(type.slots))
        return digest(g, scope, slot(g, form, type, index), type.slots[index], size)
    if kind is Variant:
        name, (first, second) = g.fresh(), g.shuffled(type.cases)
        test = is_case(name, second if g.faulty() else first)
        branches = [digest(g, scope, name, case, size // 2) for case in (first, second)]
        return ["let", [[name, form]], ["if", test, *branches]]
    if kind is Function and type.rank < scope.rank:
        return digest(g, scope, call(g, scope, form, type, size), type.result, 0)
    if kind == ARRAY:
        name = g.fresh()
        return ["let", [[name, form]], access(g, scope, name, size, "@block-get")]
    if kind == LIST:
        return ["list-fold-left", "mix", "1", form] if g.chance(50) else ["list-length", form]
    if kind == BOOL:
        return ["if", form, *g.expressions(scope, [INT, INT], size)]
    if kind == CHAR:
        return [g.spell("@char->int", "char->int"), form]
    return form if kind == INT else ["classify", form]


def call(g, scope, callee, type, size):
    arguments = g.expressions(scope, type.parameters, size)
    if g.faulty() and g.chance(15):
        arguments = arguments[1:] if arguments and g.chance(50) else [*arguments, "0"]
    return [callee, *arguments]


# Characters and tests


@leaf(CHAR)
def character(g, scope, type, size):
    literal = g.pick(["'a'", "'0'", "' '", "'~'", ["@int->char", "1114111"]])
    return ["hide", literal] if g.chance(30) else literal


@rule(CHAR, 10)
def computed_character(g, scope, type, size):
    code = g.expression(scope, INT, size - 1)
    return ["@int->char", code if g.faulty() else ["@and", code, g.pick(["127", "1114111"])]]


@leaf(BOOL)
def boolean(g, scope, type, size):
    return g.pick(["#t", "#f", ["hide", "#t"], ["hide", "#f"]]) if g.chance(30) else order(g, scope)


@rule(BOOL, 25)
def order(g, scope, type=BOOL, size=0):
    operator = g.spell(g.pick(["@<", "@<=", "@="]), g.pick(["<", "<=", ">", ">=", "=", "!="]))
    if g.chance(50):
        return [operator, *g.expressions(scope, [INT, INT], size)]
    return [operator, *g.shuffled([g.expression(scope, INT, size - 1), str(g.integer())])]


@rule(BOOL, 6)
def identity(g, scope, type, size):
    compared = g.recent(scope.variables)[1] if scope.variables else ANY
    return ["@=", *g.expressions(scope, [compared, g.pick([compared, ANY])], size)]


@rule(BOOL, 5)
def type_test(g, scope, type, size):
    test = g.pick(["@int?", "@char?", "@bool?", "@unit?", "@block?", "function?", "string?"])
    if g.chance(25):
        test = f"{g.pick(list(FIELDS))}?"
    return [test, g.expression(scope, ANY, size - 1)]


@rule(BOOL, 12)
def connective(g, scope, type, size):
    keyword, count = g.pick([("not", 1), ("and", 2), ("or", 2), ("and", 3), ("or", 3)])
    return [keyword, *g.expressions(scope, [BOOL] * count, size)]


@leaf(ANY)
@rule(ANY, 20)
def anything(g, scope, type, size):
    if g.chance(20):
        return g.pick(["#u", "#f", '""', '"text"', '"a longer text"', ["@block-alloc-27", "0"]])
    return g.expression(scope, g.type(scope.rank, depth=min(size, 2)), size - 1)


@rule(ANY, 6)
def lenient_form(g, scope, type, size):
    if g.chance(30):
        return one_armed(g, scope, size, lambda g, scope, size: g.expression(scope, ANY, size))
    return [g.pick(["and", "or", "if"]), *g.expressions(scope, [ANY, ANY], size)]


# Blocks and records


@leaf(Block)
@rule(Block, 20)
def block(g, scope, type, size):
    if is_string(type) and g.chance(90):
        return f'"{"abcdefghi"[: len(type.slots)]}"'
    tag = str(g.tag() if type.tag is None else type.tag)
    if len(type.slots) <= 12 and g.chance(40):
        return ["block-make", tag, *g.expressions(scope, type.slots, size)]
    # What fills the block can see it, half made.
    name, length = g.fresh(), str(len(type.slots))
    values = g.expressions(scope.bind([name], [ANY]), type.slots, size)
    stores = [["@block-set!", name, str(index), value] for index, value in enumerate(values)]
    if g.faulty():
        stores.pop()
    allocator = [f"@block-alloc-{tag}"] if g.chance(50) else ["@block-alloc", tag]
    made = [*allocator, ["hide", length] if g.chance(10) else length]
    if g.hides_tags:
        made = ["@block-alloc", ["hide", tag], made[-1]]
    return ["let", [[name, made]], *(g.shuffled(stores) if g.chance(30) else stores), name]


@leaf(Record)
@rule(Record, 20)
def record(g, scope, type, size):
    return [f"{type.name}-make", *g.expressions(scope, type.slots, size)]


@leaf(Variant)
@rule(Variant, 20)
def variant(g, scope, type, size):
    return g.expression(scope, g.pick(type.cases), size - 1)


def is_case(name, case):
    if isinstance(case, Record):
        return [f"{case.name}?", name]
    return ["@=", ["@block-tag", name], str(case.tag)]


def slot_index(g, type, index):
    if g.faulty():
        index = g.pick([-1, len(type.slots)])
    return ["hide", str(index)] if g.chance(8) else str(index)


def accessor(g, type, index, suffix=""):
    """Where faulty, it may belong to another record."""
    name = g.pick(["one", "two", "twin", "wide"]) if g.faulty() and g.chance(40) else type.name
    function = f"{name}-{FIELDS[name][index % len(FIELDS[name])]}{suffix}"
    return ["hide", function] if g.chance(5) else function


def slot(g, form, type, index):
    if isinstance(type, Block):
        return [g.spell("@block-get", "vector-get"), form, slot_index(g, type, index)]
    if g.chance(90):
        return [accessor(g, type, index), form]
    return ["@block-get", form, slot_index(g, type, index)]


def store(g, form, type, index, value):
    if isinstance(type, Block):
        return [g.spell("@block-set!", "vector-set!"), form, slot_index(g, type, index), value]
    if type.name in RECORDS and g.chance(90):
        return [accessor(g, type, index, "!"), form, value]
    return ["@block-set!", form, slot_index(g, type, index), value]


def is_string(type):
    return isinstance(type, Block) and type.tag == STRING_TAG


def has_slots(type):
    return isinstance(type, Block | Record) and bool(type.slots)


@rule(None, 5)
def slot_of_variable(g, scope, type, size):
    found = [v for v in scope.variables if has_slots(v[1]) and type in v[1].slots]
    if found:
        name, holder = g.recent(found)
        return slot(g, name, holder, g.pick([i for i, t in enumerate(holder.slots) if t == type]))
    return None


@leaf(ARRAY)
@rule(ARRAY, 20)
def array(g, scope, type, size):
    length = str(1 + g.below(5))
    if g.chance(40):
        length = ["@+", ["@and", g.expression(scope, INT, 0), "3"], "1"]
    if g.faulty() and g.chance(15):
        return ["@block-alloc", g.pick(["202", "256", "-1", "25"]), g.pick(["-1", "16777216", "0"])]
    if g.chance(40):
        return ["block-make", str(g.tag()), *g.expressions(scope, [INT] * 3, size)]
    if size == 0 or scope.rank == 0 or g.chance(50):
        return ["vector-make", length, g.expression(scope, INT, size - 1)]
    return ["vector-tabulate", length, callback(g, scope, (INT,), INT, size - 1)]


def access(g, scope, name, size, operator, *value):
    """Reads or writes an array, at an index that is kept in range in one of the usual ways."""
    index, length = g.expression(scope, INT, size), ["@block-length", name]
    i = g.fresh("i")
    above, below = ["@<=", "0", i], ["@<", i, length]
    if g.faulty():
        index = ["@-", ["@and", index, "7"], "1"]
        above, below = g.pick([(["@<=", "-1", i], below), (above, ["@<=", i, length])])
    elif g.chance(20):
        return [operator, name, g.pick(["0", ["@-", length, "1"]]), *value]
    elif g.chance(40):
        return [operator, name, ["@%", ["@and", index, "1023"], length], *value]
    elif g.chance(60):
        index = ["@%", index, "4"]
    guard = ["and", *g.shuffled([above, below])]
    return ["let", [[i, index]], ["if", guard, [operator, name, i, *value], i]]


def one_armed(g, scope, size, part):
    test, *sizes = g.split(size, 2 + g.below(2))
    body = [part(g, scope, size) for size in sizes]
    return [g.pick(["when", "unless"]), g.expression(scope, g.pick([BOOL, BOOL, ANY]), test), *body]


def effect(g, scope, size):
    """A form that changes a block or prints."""
    if size > 1 and g.chance(20):
        return one_armed(g, scope, size, effect)
    blocks = [v for v in scope.variables if has_slots(v[1]) or v[1] == ARRAY]
    if not blocks or g.chance(20):
        if g.chance(15):
            return ["churn"]
        if g.chance(40):
            return ["@byte-write", str(ord("A") + g.below(26))]
        return ["show", g.expression(scope, INT, size)]
    name, type = g.recent(blocks)
    if type == ARRAY:
        return access(g, scope, name, 0, "@block-set!", g.expression(scope, INT, size))
    if is_string(type) and g.chance(30):
        return ["string-print", name]
    index = g.below(len(type.slots))
    return store(g, name, type, index, g.expression(scope, type.slots[index], size))


# Lists, and the library's higher-order functions


def callback(g, scope, parameters, result, size):
    """A function that the library will call a few times."""
    return g.expression(scope, Function(parameters, result, scope.rank - 1), size)


def short_list(g, scope, size):
    return ["list-take", g.expression(scope, LIST, size), "4"]


@leaf(LIST)
@rule(LIST, 8)
def new_list(g, scope, type, size):
    return ["list-make", *g.expressions(scope, [INT] * g.below(4), size)]


@rule(LIST, 12)
def longer_list(g, scope, type, size):
    return ["list-prepend", *g.expressions(scope, [INT, LIST], size)]


@rule(LIST, 8)
def mapped_list(g, scope, type, size):
    if scope.rank == 0:
        return None
    name, result = g.pick([("list-map", INT), ("list-filter", BOOL)])
    first, second = g.split(size, 2)
    return [name, callback(g, scope, (INT,), result, first), short_list(g, scope, second)]


@rule(None, 1)
def fold(g, scope, type, size):
    if scope.rank == 0:
        return None
    first, second, third = g.split(size, 3)
    head = [callback(g, scope, (type, INT), type, first), g.expression(scope, type, second)]
    if g.chance(50):
        return ["vector-fold-left", *head, g.expression(scope, ARRAY, third)]
    return ["list-fold-left", *head, short_list(g, scope, third)]
