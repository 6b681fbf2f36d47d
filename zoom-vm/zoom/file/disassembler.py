"""Lists a program's instructions, for zoom --disassemble."""

from zoom.file.program import (
    IN_GLOBAL,
    IN_REGISTER,
    Instruction,
    Program,
    encode_text,
    payload,
    place_of,
)
from zoom.outside.streams import standard_output
from zoom.running.descriptions import CHARACTERS_SHOWN, describe
from zoom.storage import values

_KINDS = ["int", "char", "bool", "unit", "data", "function"]
_COMMENT_COLUMN = 56


def disassemble(program):
    # type: (Program) -> None
    standard_output.write("globals %d\n" % program.global_count)
    for index in range(len(program.functions)):
        function = program.functions[index]
        standard_output.write(
            "\nfunction %s, arity %d, captures %d\n"
            % (_function(program, index), function.arity, function.captures)
        )
        for position in range(len(function.instructions)):
            standard_output.write(_line(program, position, function.instructions[position]))


def _line(program, position, instruction):
    # type: (Program, int, Instruction) -> str
    label = "%d" % position
    line = " " * (5 - len(label)) + label + "  " + instruction.name()
    signature = instruction.signature()
    for index in range(len(signature)):
        if signature[index] != "p":
            line += " " + _operand(program, instruction, index)
    frame = instruction.frame
    if frame is not None:
        while frame.in_library and frame.outer is not None:
            frame = frame.outer
        line += " " * (_COMMENT_COLUMN - len(line)) + " ; " + frame.position()
    return line + "\n"


def _operand(program, instruction, index):
    # type: (Program, Instruction, int) -> str
    letter = instruction.signature()[index]
    number = instruction.operands[index]
    if letter == "v":
        return _value(program, number)
    if letter == "l":
        return "(" + " ".join([_value(program, item) for item in instruction.items]) + ")"
    if letter == "f":
        return _function(program, number)
    if letter == "s":
        return _string(program.strings[number])
    if letter == "d":
        return "r%d" % number
    if letter == "h":
        return "%d/%d" % (number & 0xFF, number >> 8)
    if letter == "t":
        return "-> %d" % number
    if letter == "n" and instruction.name() == "jump-if-kind":
        return "|".join([_KINDS[bit] for bit in range(len(_KINDS)) if number >> bit & 1])
    return "%d" % number if letter == "n" else "%s%d" % (letter, number)


def _value(program, value):
    # type: (Program, int) -> str
    content = payload(value)
    if place_of(value) == IN_REGISTER:
        return "r%d" % content
    if place_of(value) == IN_GLOBAL:
        return "g%d" % content
    if values.is_block(content):
        return _function(program, values.static_closure_function(content))
    if values.is_character(content) and not _is_visible(content >> 3):
        return "char:%d" % (content >> 3)
    return describe(content)


def _function(program, index):
    # type: (Program, int) -> str
    return "%s#%d" % (program.functions[index].name, index)


def _is_visible(code_point):
    # type: (int) -> bool
    return code_point >= 32 and code_point != 127


def _string(text):
    # type: (list[int]) -> str
    shown = [code if _is_visible(code) else ord(" ") for code in text[:CHARACTERS_SHOWN]]
    return '"%s%s"' % (encode_text(shown), "..." if len(text) > CHARACTERS_SHOWN else "")
