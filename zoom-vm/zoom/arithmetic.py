"""Handlers for moves, arithmetic and conditional jumps. Integers stay tagged where they can."""

from zoom import values
from zoom.code import code
from zoom.forms import branch, operation
from zoom.heap import kind_of
from zoom.host import inline, truncating_quotient, truncating_remainder
from zoom.machine import Machine
from zoom.memory import store
from zoom.operands import Operand

_BINARY = ["d r r", "d r k", "d x x"]
_ORDERED = ["r r", "r k", "k r", "x x"]  # the loader turns a <= b into not b < a
_EQUATED = ["r r", "r c", "x x"]


@operation("move", ["d r", "d c", "d x"])
def move(machine, result, value):
    # type: (Machine, Operand, Operand) -> None
    result.write(machine, value.read(machine))


@operation("global-set!", ["n x"])
def global_set(machine, offset, value):
    # type: (Machine, Operand, Operand) -> None
    store(code.base, offset.read(machine), value.read(machine))
    code.globals_changed = True


@inline
def _integers(machine, a, b):
    # type: (Machine, int, int) -> tuple[int, int]
    machine.require(values.is_integer(a))
    machine.require(values.is_integer(b))
    return a, b


@operation("+", _BINARY)
def add(machine, result, left, right):
    # type: (Machine, Operand, Operand, Operand) -> None
    a, b = _integers(machine, left.read(machine), right.read(machine))
    result.write_wrapped(machine, a + (b - 1))


@operation("-", _BINARY)
def subtract(machine, result, left, right):
    # type: (Machine, Operand, Operand, Operand) -> None
    a, b = _integers(machine, left.read(machine), right.read(machine))
    result.write_wrapped(machine, a - (b - 1))


@operation("*", _BINARY)
def multiply(machine, result, left, right):
    # type: (Machine, Operand, Operand, Operand) -> None
    a, b = _integers(machine, left.read(machine), right.read(machine))
    result.write_wrapped(machine, (a - 1) * (b >> 1) + 1)


@operation("/", _BINARY)
def quotient(machine, result, left, right):
    # type: (Machine, Operand, Operand, Operand) -> None
    a, b = _integers(machine, left.read(machine), right.read(machine))
    machine.require(b != values.integer(0))
    result.write_wrapped(machine, values.integer(truncating_quotient(a - 1, b - 1)))


@operation("%", _BINARY)
def remainder(machine, result, left, right):
    # type: (Machine, Operand, Operand, Operand) -> None
    a, b = _integers(machine, left.read(machine), right.read(machine))
    machine.require(b != values.integer(0))
    result.write(machine, truncating_remainder(a - 1, b - 1) + 1)


@operation("and", _BINARY)
def bitwise_and(machine, result, left, right):
    # type: (Machine, Operand, Operand, Operand) -> None
    a, b = _integers(machine, left.read(machine), right.read(machine))
    result.write(machine, a & b)


@operation("or", _BINARY)
def bitwise_or(machine, result, left, right):
    # type: (Machine, Operand, Operand, Operand) -> None
    a, b = _integers(machine, left.read(machine), right.read(machine))
    result.write(machine, a | b)


@operation("xor", _BINARY)
def bitwise_xor(machine, result, left, right):
    # type: (Machine, Operand, Operand, Operand) -> None
    a, b = _integers(machine, left.read(machine), right.read(machine))
    result.write(machine, a ^ (b - 1))


@inline
def _shift_count(machine, count):
    # type: (Machine, int) -> int
    machine.require(count & ~(values.LARGEST_SHIFT << 1) == 1)
    return count >> 1


@operation("shift-left", ["d r k", "d x x"])
def shift_left(machine, result, left, right):
    # type: (Machine, Operand, Operand, Operand) -> None
    a = left.read(machine)
    machine.require(values.is_integer(a))
    result.write_wrapped(machine, ((a - 1) << _shift_count(machine, right.read(machine))) + 1)


@operation("shift-right", ["d r k", "d x x"])
def shift_right(machine, result, left, right):
    # type: (Machine, Operand, Operand, Operand) -> None
    a = left.read(machine)
    machine.require(values.is_integer(a))
    result.write(machine, a >> _shift_count(machine, right.read(machine)) | 1)


@operation("char->int", ["d x"])
def char_to_int(machine, result, operand):
    # type: (Machine, Operand, Operand) -> None
    value = operand.read(machine)
    machine.require(values.is_character(value))
    result.write(machine, values.integer(value >> 3))


@operation("int->char", ["d x"])
def int_to_char(machine, result, operand):
    # type: (Machine, Operand, Operand) -> None
    value = operand.read(machine)
    machine.require(values.is_integer(value))
    machine.require(0 <= value >> 1 <= values.LARGEST_CODE_POINT)
    result.write(machine, values.character(value >> 1))


@branch("jump-if-<", _ORDERED)
def if_less(machine, left, right):
    # type: (Machine, Operand, Operand) -> bool
    a, b = _integers(machine, left.read(machine), right.read(machine))
    return a < b


@branch("jump-unless-<", _ORDERED)
def unless_less(machine, left, right):
    # type: (Machine, Operand, Operand) -> bool
    a, b = _integers(machine, left.read(machine), right.read(machine))
    return a >= b


@branch("jump-if-=", _EQUATED)
def if_equal(machine, left, right):
    # type: (Machine, Operand, Operand) -> bool
    return left.read(machine) == right.read(machine)


@branch("jump-unless-=", _EQUATED)
def unless_equal(machine, left, right):
    # type: (Machine, Operand, Operand) -> bool
    return left.read(machine) != right.read(machine)


@branch("jump-if-kind", ["r n", "x n"])
def if_kind(machine, operand, kinds):
    # type: (Machine, Operand, Operand) -> bool
    return kind_of(operand.read(machine)) & kinds.read(machine) != 0
