"""Rewrites an instruction as an equivalent one, so that fewer forms cover the common cases.

    a <= b  =>  not b < a        k + a  =>  a + k
    k < a   =>  not a < k+1      a - k  =>  a + -k

Errors are explained from the original, so they do not show the difference.
"""

from zoom.file.program import CONSTANT, IN_REGISTER, NAMES, Instruction, operand, payload, place_of
from zoom.storage import values
from zoom.storage.memory import wrap

_ADD = NAMES.index("+")
_SUBTRACT = NAMES.index("-")
_IF_LESS = NAMES.index("jump-if-<")
_UNLESS_LESS = NAMES.index("jump-unless-<")
_IF_AT_MOST = NAMES.index("jump-if-<=")
_UNLESS_AT_MOST = NAMES.index("jump-unless-<=")
_COMMUTES = [name in ("+", "*", "and", "or", "xor", "jump-if-=", "jump-unless-=") for name in NAMES]

_LARGEST_INTEGER = values.integer((1 << 30) - 1)


def is_integer_constant(value):
    # type: (int) -> bool
    return place_of(value) == CONSTANT and values.is_integer(payload(value))


def canonical(instruction):
    # type: (Instruction) -> Instruction
    opcode = instruction.opcode
    if opcode == _IF_AT_MOST or opcode == _UNLESS_AT_MOST:
        strict = _UNLESS_LESS if opcode == _IF_AT_MOST else _IF_LESS
        return canonical(_with(instruction, strict, _right(instruction), _left(instruction)))
    if opcode == _IF_LESS or opcode == _UNLESS_LESS:
        bound = payload(_left(instruction))
        if is_integer_constant(_left(instruction)) and bound != _LARGEST_INTEGER:
            opposite = _UNLESS_LESS if opcode == _IF_LESS else _IF_LESS
            return _with(instruction, opposite, _right(instruction), operand(CONSTANT, bound + 2))
    if opcode == _SUBTRACT and is_integer_constant(_right(instruction)):
        negated = operand(CONSTANT, wrap(2 - payload(_right(instruction))))
        return _with(instruction, _ADD, _left(instruction), negated)
    if _COMMUTES[opcode] and place_of(_left(instruction)) != IN_REGISTER:
        return _with(instruction, opcode, _right(instruction), _left(instruction))
    return instruction


def _left(instruction):
    # type: (Instruction) -> int
    return instruction.find("v")


def _right(instruction):
    # type: (Instruction) -> int
    return instruction.operands[instruction.signature().find("v") + 1]


def _with(instruction, opcode, left, right):
    # type: (Instruction, int, int, int) -> Instruction
    operands = instruction.operands[:]
    index = instruction.signature().find("v")
    operands[index] = left
    operands[index + 1] = right
    rewritten = Instruction(opcode, operands, instruction.items, instruction.frame)
    rewritten.address = instruction.address
    return rewritten
