"""The dispatch loop, in two arrangements: one for the C compiler and one for the JIT."""

import os

from rpython.rlib.jit import JitDriver, TraceLimitTooHigh, set_param, set_user_param
from rpython.rlib.unroll import unrolling_iterable

from zoom import superinstructions  # importing it completes STEPS
from zoom.code import fetch
from zoom.forms import STEPS
from zoom.host import TYPE_CHECKING, WITH_JIT, out_of_line
from zoom.machine import Machine
from zoom.stops import STATUS_USAGE, Exit

if TYPE_CHECKING:
    from zoom.forms import Step


def _separate(step):
    # type: (Step) -> Step
    """The JIT cannot digest all the handlers as one function."""

    @out_of_line
    def separate_step(machine):
        # type: (Machine) -> bool
        return step(machine)

    return separate_step


# The translator unrolls a loop over this into a chain of tests, and makes a switch of the chain.
_CASES = unrolling_iterable(enumerate([_separate(step) for step in STEPS] if WITH_JIT else STEPS))


def dispatch_loop(pc, fp):
    # type: (int, int) -> None
    machine = Machine(pc, fp)
    while True:
        # Reading at pc itself would make gcc keep pc twice, as an integer and as a pointer.
        number = fetch(machine.pc - 4, 4)
        for case, step in _CASES:
            if number == case:
                step(machine)
                break


_driver = JitDriver(greens=["pc"], reds=["fp"])


def traced_loop(pc, fp):
    # type: (int, int) -> None
    """Any loop or recursion moves pc backwards somewhere, so that is where traces start."""
    while True:
        _driver.jit_merge_point(pc=pc, fp=fp)
        machine = Machine(pc, fp)
        while True:
            pc = machine.pc
            number = fetch(pc, 0)
            for case, step in _CASES:
                if number == case:
                    step(machine)
                    break
            if machine.pc <= pc:
                break
        pc = machine.pc
        fp = machine.fp
        _driver.can_enter_jit(pc=pc, fp=fp)


def _configure_jit():
    # type: () -> None
    set_param(_driver, "trace_limit", 16000)
    parameters = os.environ.get("L3_JIT")
    try:
        if parameters:
            set_user_param(_driver, parameters)
        return
    except (ValueError, TraceLimitTooHigh):
        message = "error: L3_JIT must be 'off' or RPython's JIT parameters, such as threshold=500\n"
    raise Exit(STATUS_USAGE, message)


def run(pc, fp):
    # type: (int, int) -> None
    """Ends only by raising one of the stops."""
    if WITH_JIT:
        _configure_jit()
        traced_loop(pc, fp)
    else:
        dispatch_loop(pc, fp)
