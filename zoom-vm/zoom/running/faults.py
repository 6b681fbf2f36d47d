"""Explains a run-time error. Handlers only notice that a check failed; this finds out which."""

from zoom.file.program import IN_GLOBAL, IN_REGISTER, Frame, Instruction, payload, place_of
from zoom.loading.code import FUNCTION_CAPTURES, code, global_offset
from zoom.running.descriptions import (
    describe,
    describe_header,
    describe_type,
    describe_with_length,
    expected_by,
    function_of,
    is_string,
    text_of,
)
from zoom.stops import Fault
from zoom.storage import values
from zoom.storage.heap import closure_entry, header, is_data, is_function, length
from zoom.storage.memory import load
from zoom.storage.stack import stack

FRAMES_SHOWN = 10


def report(fault):
    # type: (Fault) -> str
    instruction = code.program.instruction_at(fault.pc)
    message = fault.message
    backtrace = _Backtrace(instruction, fault.fp)
    if not message:
        operands = [_evaluate(value, fault.fp) for value in instruction.values()]
        message = _explain(instruction, operands, backtrace.library_function())
    lines = [backtrace.position() + "error: " + message]
    for frame in backtrace.frames:
        is_past_last = len(lines) > FRAMES_SHOWN
        lines.append("  ..." if is_past_last else "  in %s at %s" % (frame.name, frame.position()))
    return "\n".join(lines) + "\n"


class _Backtrace(object):
    """The innermost frames, one more than is shown, and the first that is the user's own."""

    def __init__(self, instruction, fp):
        # type: (Instruction, int) -> None
        self.frames = []  # type: list[Frame]
        self.own_frame = None  # type: Frame | None
        self.add_chain(instruction.frame)
        address = 0
        while fp != stack.bottom and (self.own_frame is None or len(self.frames) <= FRAMES_SHOWN):
            if stack.return_address(fp) != address:
                address = stack.return_address(fp)
                instruction = code.program.call_before(address)
            frame = instruction.frame
            self.add_chain(frame.outer if frame is not None and frame.is_replaced else frame)
            fp = stack.caller(fp)

    def add_chain(self, frame):
        # type: (Frame | None) -> None
        while frame is not None:
            if len(self.frames) <= FRAMES_SHOWN:
                self.frames.append(frame)
            if self.own_frame is None and not frame.in_library:
                self.own_frame = frame
            frame = frame.outer

    def library_function(self):
        # type: () -> str
        """The one that the program called, if the error arose in the library."""
        name = ""
        for frame in self.frames:
            if not frame.in_library:
                break
            name = frame.name
        if name and self.own_frame is not None and self.own_frame.callee:
            return self.own_frame.callee
        return name

    def position(self):
        # type: () -> str
        if self.own_frame is not None:
            return self.own_frame.position() + ": "
        return self.frames[0].position() + ": " if self.frames else ""


def _evaluate(value, fp):
    # type: (int, int) -> int
    if place_of(value) == IN_REGISTER:
        return load(fp, 4 * payload(value))
    if place_of(value) == IN_GLOBAL:
        return load(code.base, global_offset(payload(value)))
    return payload(value)


def _explain(instruction, operands, called):
    # type: (Instruction, list[int], str) -> str
    name = instruction.name()
    first = operands[0]
    if name == "fail":
        return text_of(first, length(first)) if is_string(first) else describe(first)
    if name == "no-match":
        return "match: no clause fits " + describe(first)
    if name == "call" or name == "tail-call":
        return (called + ": " if called else "") + _explain_call(first, len(instruction.items))
    if name == "closure-get" or name == "closure-set!":
        return _explain_capture(first, instruction.find("n"))
    if name.startswith("jump-"):
        name = name.split("-")[-1]
    frame = instruction.frame
    if name.startswith("record-"):
        accessor = "record-check" if frame is None else frame.name
        return accessor + ": " + _expected(describe_header(instruction.find("h")), first)
    operation = called if called else name if name == "halt" else "@" + name
    if name == "type-check":
        reason = _expected(describe_type(operands[1] >> 1 & 0xFF), first)
    elif name == "expected":
        what = operands[1]
        reason = _expected(text_of(what, length(what)) if is_string(what) else "another", first)
    elif name.startswith("block-") and name != "block-alloc":
        what_block = expected_by(frame.name) if frame is not None and called else "a block"
        reason = _explain_access(operation, what_block, operands)
    else:
        reason = _explain_primitive(name, operands)
    return operation + ": " + reason


def _explain_access(operation, what, operands):
    # type: (str, str, list[int]) -> str
    block = operands[0]
    if what == "a list" and is_data(block) and describe_header(header(block)) == "the empty list":
        is_first = operation == "list-head" or operation == "list-tail"
        return "the list is empty" if is_first else "the list is too short"
    if not is_data(block) or what not in ["a block", "a vector", "a string"]:
        return _expected(what, block)
    if not values.is_integer(operands[1]):
        return _expected("an integer", operands[1])
    return "index %d is out of range for %s" % (operands[1] >> 1, describe_with_length(block))


def _explain_call(callee, count):
    # type: (int, int) -> str
    if not is_function(callee):
        return _expected("a function to call", callee)
    function = function_of(callee)
    noun = "argument" if function.arity == 1 else "arguments"
    return "%s takes %d %s, but was given %d" % (function.name, function.arity, noun, count)


def _explain_capture(closure, index):
    # type: (int, int) -> str
    if not is_function(closure):
        return "invalid bytecode: " + _expected("a closure", closure)
    captures = load(closure_entry(closure), FUNCTION_CAPTURES)
    return "invalid bytecode: capture %d of a closure that has %d" % (index, captures)


def _explain_primitive(name, operands):
    # type: (str, list[int]) -> str
    first = operands[0]
    if name == "char->int":
        return _expected("a character", first)
    for operand in operands:
        if not values.is_integer(operand):
            return _expected("an integer", operand)
    if name == "int->char":
        return _expected("a code point from 0 to %d" % values.LARGEST_CODE_POINT, first)
    if name.startswith("shift-"):
        return _expected("a shift count from 0 to %d" % values.LARGEST_SHIFT, operands[1])
    if name != "block-alloc":
        return "division by zero"
    if 0 <= first >> 1 <= values.LARGEST_TAG and first >> 1 != values.TAG_FUNCTION:
        return _expected("a length from 0 to %d" % values.LARGEST_LENGTH, operands[1])
    return _expected("a tag from 0 to 255 other than 202", first)


def _expected(what, value):
    # type: (str, int) -> str
    return "expected %s, got %s" % (what, describe(value))
