"""The rules that relate one part of a program to another. The reader has checked each index.

No rule needs data-flow analysis: a register always holds some valid value (see stack.py), and
every instruction checks what it finds there.
"""

from zoom.file.program import CONSTANT, Instruction, Program, payload, place_of
from zoom.file.reader import REGISTER_LIMIT
from zoom.stops import BadFile
from zoom.storage import values


def verify(program):
    # type: (Program) -> None
    functions = program.functions
    if not functions or functions[0].arity != 0 or functions[0].captures != 0:
        raise BadFile("invalid bytecode: function 0 must exist, without parameters or captures")
    for index in range(len(functions)):
        instructions = functions[index].instructions
        if not instructions or instructions[-1].falls_through():
            raise BadFile("invalid bytecode: control runs off the end of function %d" % index)
        for position in range(len(instructions)):
            reason = _objection(program, instructions[position])
            if reason:
                place = "function %d, instruction %d" % (index, position)
                raise BadFile("invalid bytecode in %s: %s" % (place, reason))


def _objection(program, instruction):
    # type: (Program, Instruction) -> str
    for value in instruction.values():
        if place_of(value) == CONSTANT and values.is_block(payload(value)):
            if program.functions[values.static_closure_function(payload(value))].captures > 0:
                return "a function with captures has no static closure"
    name = instruction.name()
    count = len(instruction.items)
    number = instruction.find("n")
    header = instruction.find("h")
    if name == "call-direct" or name == "tail-call-direct":
        arity = program.functions[instruction.find("f")].arity
        if count != arity and count != arity + 1:
            return "a function of arity %d is given %d arguments" % (arity, count)
    elif name == "closure-make":
        captures = program.functions[instruction.find("f")].captures
        if count != captures:
            return "a closure of %d captures is given %d values" % (captures, count)
    elif name == "block-make":
        if number > values.LARGEST_TAG or number == values.TAG_FUNCTION:
            return "a block cannot have tag %d" % number
    elif name == "jump-if-kind":
        if number > values.KIND_ANY:
            return "%d is not a set of kinds" % number
    elif header >= 0:
        if header & 0xFF == values.TAG_FUNCTION:
            return "a record cannot have tag %d" % values.TAG_FUNCTION
        if number >= header >> 8:
            return "a record of length %d has no slot %d" % (header >> 8, number)
    elif number >= REGISTER_LIMIT:
        return "capture %d is out of range" % number
    return ""
