"""Handlers for jumps, calls and returns, and for the instructions that reach the outside."""

from zoom.host import inline, promote, unlikely
from zoom.loading.code import (
    CALL_DESTINATION,
    CALL_WINDOW,
    FUNCTION_ARITY,
    fetch,
)
from zoom.loading.forms import operation, transfer, with_lists
from zoom.loading.operands import Operand, Values
from zoom.outside.streams import standard_input, standard_output
from zoom.outside.system import perform
from zoom.running.blocks import checked_entry
from zoom.running.machine import Machine
from zoom.stops import Exit, Fault
from zoom.storage import values
from zoom.storage.memory import load, store
from zoom.storage.stack import RETURN_SLOT, lower_watermark, raise_limit, stack


@transfer("jump", ["n"])
def jump(machine, distance):
    # type: (Machine, Operand) -> None
    machine.pc += distance.read(machine)


@inline
def _return_address(machine, arguments_size):
    # type: (Machine, int) -> int
    """It follows the form's number, the arguments and three more operands."""
    return machine.pc + arguments_size + 16


@inline
def _open_window(machine, distance, arguments_size):
    # type: (Machine, int, int) -> int
    fp = machine.fp + distance
    if unlikely(fp > stack.limit):
        raise_limit(machine.pc, machine.fp, fp)
    machine.prepare_call(_return_address(machine, arguments_size))
    return fp


@inline
def _link(machine, arguments_size):
    # type: (Machine, int) -> None
    store(machine.fp, RETURN_SLOT, machine.code_word(_return_address(machine, arguments_size)))


@inline
def _callee_entry(machine, closure, count):
    # type: (Machine, int, int) -> int
    entry = checked_entry(machine, closure)
    machine.require(fetch(entry, FUNCTION_ARITY) == count)
    return entry


@transfer("call", with_lists("d n x", 3))
def call(machine, result, window, callee, arguments):
    # type: (Machine, Operand, Operand, Operand, Values) -> None
    closure = callee.read(machine)
    entry = _callee_entry(machine, closure, arguments.count(machine))
    arguments.pass_to(machine, _open_window(machine, window.read(machine), arguments.size))
    _link(machine, arguments.size)
    machine.put(4 * arguments.count(machine), closure)
    machine.pc = entry


@transfer("call-direct", with_lists("d n n", 5))
def call_direct(machine, result, window, distance, arguments):
    # type: (Machine, Operand, Operand, Operand, Values) -> None
    arguments.pass_to(machine, _open_window(machine, window.read(machine), arguments.size))
    _link(machine, arguments.size)
    machine.pc += distance.read(machine)


@transfer("tail-call", with_lists("x", 3))
def tail_call(machine, callee, arguments):
    # type: (Machine, Operand, Values) -> None
    closure = callee.read(machine)
    entry = _callee_entry(machine, closure, arguments.count(machine))
    arguments.pass_to(machine, machine.fp)
    machine.put(4 * arguments.count(machine), closure)
    machine.pc = entry


@transfer("tail-call-direct", with_lists("n", 5))
def tail_call_direct(machine, distance, arguments):
    # type: (Machine, Operand, Values) -> None
    arguments.pass_to(machine, machine.fp)
    machine.pc += distance.read(machine)


@inline
def _return(machine, value):
    # type: (Machine, int) -> None
    machine.pc = machine.code_address(promote(load(machine.fp, RETURN_SLOT)))
    machine.enter(machine.fp - fetch(machine.pc, CALL_WINDOW))
    machine.put(fetch(machine.pc, CALL_DESTINATION), value)


@transfer("return", ["r", "x"])
def return_value(machine, value):
    # type: (Machine, Operand) -> None
    _return(machine, value.read(machine))


@transfer("barrier-stub", [""])
def barrier_stub(machine):
    # type: (Machine) -> None
    """Returning to a stub stays in the same window, and leaves the result in register 0."""
    lower_watermark()
    _return(machine, machine.get(0))


@transfer("exit-stub", [""])
def exit_stub(machine):
    # type: (Machine) -> None
    raise Exit(0)


@transfer("halt", ["x"])
def halt(machine, operand):
    # type: (Machine, Operand) -> None
    raise Exit(operand.read_integer(machine) >> 1 & 0xFF)


@transfer("fail", ["x"])
@transfer("no-match", ["x"])
def fail(machine, operand):
    # type: (Machine, Operand) -> None
    machine.settle()
    raise Fault(machine.pc, machine.fp)


@transfer("expected", ["x x"])
def expected(machine, operand, what):
    # type: (Machine, Operand, Operand) -> None
    machine.settle()
    raise Fault(machine.pc, machine.fp)


@operation("byte-read", ["d"])
def byte_read(machine, result):
    # type: (Machine, Operand) -> None
    result.write_integer(machine, values.integer(standard_input.read_byte()))


@operation("byte-write", ["x"])
def byte_write(machine, operand):
    # type: (Machine, Operand) -> None
    standard_output.write_byte(operand.read_integer(machine) >> 1 & 0xFF)


@operation("system", ["d x x x x"])
def system(machine, result, selector, a, b, c):
    # type: (Machine, Operand, Operand, Operand, Operand, Operand) -> None
    which = selector.read_integer(machine)
    outcome = perform(which >> 1, a.read(machine), b.read(machine), c.read(machine))
    result.write_wrapped(machine, values.integer(outcome))
