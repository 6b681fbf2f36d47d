"""Handlers for moves, arithmetic and conditional jumps. Integers stay tagged where they can."""

from zoom.host import inline, truncating_quotient, truncating_remainder
from zoom.loading.code import code
from zoom.loading.forms import branch, operation
from zoom.loading.operands import Operand
from zoom.running.machine import Machine
from zoom.storage import values
from zoom.storage.memory import store

_BINARY = ["d r r", "d r k", "d x x"]
_ORDERED = ["r r", "r k", "x x"]
_EQUATED = ["r c", "r x", "x x"]


@operation("move", ["d r", "d c", "d x"])
def move(machine, result, value):
    # type: (Machine, Operand, Operand) -> None
    result.write(machine, value.read(machine))


@operation("global-set!", ["n x"])
def global_set(machine, offset, value):
    # type: (Machine, Operand, Operand) -> None
    store(code.base, offset.read(machine), value.read(machine))
    code.globals_changed = True


@operation("+", _BINARY)
def add(machine, result, left, right):
    # type: (Machine, Operand, Operand, Operand) -> None
    a, b = left.read_integer(machine), right.read_integer(machine)
    result.write_wrapped(machine, a + (b - 1))


@operation("-", ["d r r", "d x x"])
def subtract(machine, result, left, right):
    # type: (Machine, Operand, Operand, Operand) -> None
    a, b = left.read_integer(machine), right.read_integer(machine)
    result.write_wrapped(machine, a - (b - 1))


@operation("*", _BINARY)
def multiply(machine, result, left, right):
    # type: (Machine, Operand, Operand, Operand) -> None
    a, b = left.read_integer(machine), right.read_integer(machine)
    result.write_wrapped(machine, (a - 1) * (b >> 1) + 1)


@operation("/", _BINARY)
def quotient(machine, result, left, right):
    # type: (Machine, Operand, Operand, Operand) -> None
    a, b = left.read_integer(machine), right.read_integer(machine)
    machine.require(b != values.integer(0))
    result.write_wrapped(machine, values.integer(truncating_quotient(a - 1, b - 1)))


@operation("%", _BINARY)
def remainder(machine, result, left, right):
    # type: (Machine, Operand, Operand, Operand) -> None
    a, b = left.read_integer(machine), right.read_integer(machine)
    machine.require(b != values.integer(0))
    result.write_integer(machine, truncating_remainder(a - 1, b - 1) + 1)


@operation("and", _BINARY)
def bitwise_and(machine, result, left, right):
    # type: (Machine, Operand, Operand, Operand) -> None
    a, b = left.read_integer(machine), right.read_integer(machine)
    result.write_integer(machine, a & b)


@operation("or", _BINARY)
def bitwise_or(machine, result, left, right):
    # type: (Machine, Operand, Operand, Operand) -> None
    a, b = left.read_integer(machine), right.read_integer(machine)
    result.write_integer(machine, a | b)


@operation("xor", _BINARY)
def bitwise_xor(machine, result, left, right):
    # type: (Machine, Operand, Operand, Operand) -> None
    a, b = left.read_integer(machine), right.read_integer(machine)
    result.write_integer(machine, a ^ (b - 1))


@inline
def _shift_count(machine, count):
    # type: (Machine, int) -> int
    machine.require(count & ~(values.LARGEST_SHIFT << 1) == 1)
    return count >> 1


@operation("shift-left", ["d r k", "d x x"])
def shift_left(machine, result, left, right):
    # type: (Machine, Operand, Operand, Operand) -> None
    a = left.read_integer(machine)
    result.write_wrapped(machine, ((a - 1) << _shift_count(machine, right.read(machine))) + 1)


@operation("shift-right", ["d r k", "d x x"])
def shift_right(machine, result, left, right):
    # type: (Machine, Operand, Operand, Operand) -> None
    a = left.read_integer(machine)
    result.write_integer(machine, a >> _shift_count(machine, right.read(machine)) | 1)


@operation("char->int", ["d r", "d x"])
def char_to_int(machine, result, operand):
    # type: (Machine, Operand, Operand) -> None
    value = operand.read(machine)
    machine.require(values.is_character(value))
    result.write_integer(machine, values.integer(value >> 3))


@operation("int->char", ["d x"])
def int_to_char(machine, result, operand):
    # type: (Machine, Operand, Operand) -> None
    value = operand.read_integer(machine)
    machine.require(0 <= value >> 1 <= values.LARGEST_CODE_POINT)
    result.write(machine, values.character(value >> 1))


@branch("jump-if-<", _ORDERED)
def if_less(machine, left, right):
    # type: (Machine, Operand, Operand) -> bool
    a, b = left.read_integer(machine), right.read_integer(machine)
    return a < b


@branch("jump-unless-<", _ORDERED)
def unless_less(machine, left, right):
    # type: (Machine, Operand, Operand) -> bool
    a, b = left.read_integer(machine), right.read_integer(machine)
    return a >= b


@branch("jump-if-=", _EQUATED)
def if_equal(machine, left, right):
    # type: (Machine, Operand, Operand) -> bool
    return left.read(machine) == right.read(machine)


@branch("jump-unless-=", _EQUATED)
def unless_equal(machine, left, right):
    # type: (Machine, Operand, Operand) -> bool
    return left.read(machine) != right.read(machine)


@inline
def _kind_of(machine, value):
    # type: (Machine, int) -> int
    if values.is_block(value):
        is_function = machine.header(value) == values.CLOSURE_HEADER
        return values.KIND_FUNCTION if is_function else values.KIND_DATA
    if values.is_integer(value):
        return values.KIND_INTEGER
    if values.is_character(value):
        return values.KIND_CHARACTER
    return values.KIND_UNIT if value == values.UNIT else values.KIND_BOOLEAN


@branch("jump-if-kind", ["r n", "x n"])
def if_kind(machine, operand, kinds):
    # type: (Machine, Operand, Operand) -> bool
    return _kind_of(machine, operand.read(machine)) & kinds.read(machine) != 0
