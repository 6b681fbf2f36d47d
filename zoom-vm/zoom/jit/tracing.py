"""The JIT's main loop, which takes turns between the dispatch loop and traces.

Traces meet at junctions, where they hand over some registers as the variables a to h. The dispatch
loop has all its registers on the stack, and says so with is_carrying.
"""

import os

from rpython.rlib.jit import JitDriver, TraceLimitTooHigh, set_param, set_user_param
from rpython.rlib.unroll import unrolling_iterable

from zoom.host import TYPE_CHECKING, elidable, is_constant, is_traced, out_of_line, unroll
from zoom.jit import cuts, patience
from zoom.jit.junctions import junction_at
from zoom.jit.shadow import Shadow
from zoom.loading.code import fetch
from zoom.loading.forms import FORMS, STEPS
from zoom.loading.superinstructions import FIRST_FORM
from zoom.running.interpreter import dispatch_loop, pause
from zoom.running.machine import Machine
from zoom.stops import STATUS_USAGE, Exit
from zoom.storage.liveness import live_at
from zoom.storage.memory import store

if TYPE_CHECKING:
    from zoom.loading.forms import Step


def _separate(step):
    # type: (Step) -> Step
    """The JIT cannot digest all the handlers as one function."""

    @out_of_line
    def separate_step(machine):
        # type: (Machine) -> bool
        return step(machine)

    return separate_step


# A trace has no dispatch to save, so it ignores superinstructions.
_CASES = unrolling_iterable([(form.number, _separate(STEPS[form.number])) for form in FORMS])


class _Settings(object):
    def __init__(self):
        # type: () -> None
        self.may_rest = True


_settings = _Settings()


@elidable
def _form_at(pc):
    # type: (int) -> int
    """Being elidable, it runs only while a trace is recorded or left."""
    if _settings.may_rest:
        patience.note_tracing()
    return FIRST_FORM[fetch(pc, 0)]


@out_of_line
def _step(machine):
    # type: (Machine) -> None
    number = _form_at(machine.pc)
    for case, step in _CASES:
        if number == case:
            step(machine)
            break


@out_of_line
@unroll
def _run_to_junction(machine, shadow):
    # type: (Machine, Shadow) -> bool
    """Gives False after a failed guard: the JIT's own fallback is slow, so it is left at once."""
    while True:
        pc = machine.pc
        _step(machine)
        if not is_constant(machine.pc):
            return False
        shadow.keep(live_at(machine.pc))
        if cuts.ends_trace(machine.pc) or machine.pc <= pc:
            return True


@out_of_line
@unroll
def _take_over(pc, shadow, values):
    # type: (int, Shadow, list[int]) -> None
    junction = junction_at(pc)
    for index in range(len(junction.carried)):
        shadow.put(junction.carried[index], values[index], False)
    shadow.unsaved = junction.unsaved


@out_of_line
@unroll
def _hand_over(pc, shadow, values):
    # type: (int, Shadow, list[int]) -> None
    junction = junction_at(pc)
    shadow.save(~junction.unsaved)
    for index in range(len(junction.carried)):
        values[index] = shadow.get(junction.carried[index])


def _put_down(pc, fp, values):
    # type: (int, int, list[int]) -> None
    junction = junction_at(pc)
    for index in range(len(junction.carried)):
        store(fp, junction.carried[index], values[index])


_driver = JitDriver(
    greens=["pc", "is_carrying"], reds=["fp", "a", "b", "c", "d", "e", "f", "g", "h"]
)


def _main_loop(pc, fp):
    # type: (int, int) -> None
    is_carrying = False
    a = b = c = d = e = f = g = h = 0
    while True:
        _driver.jit_merge_point(
            pc=pc, is_carrying=is_carrying, fp=fp, a=a, b=b, c=c, d=d, e=e, f=f, g=g, h=h
        )
        if is_traced():
            shadow = Shadow(fp)
            machine = Machine(pc, fp, shadow)
            if is_carrying:
                _take_over(pc, shadow, [a, b, c, d, e, f, g, h])
                if not cuts.spins_at(pc):
                    is_carrying = _run_to_junction(machine, shadow)
            else:
                is_carrying = True
            values = [0, 0, 0, 0, 0, 0, 0, 0]
            if is_carrying:
                _hand_over(machine.pc, shadow, values)
            else:
                machine.settle()
            a, b, c, d, e, f, g, h = values
            pc, fp = machine.pc, machine.fp
        else:
            cuts.lower_flag()
            if is_carrying:
                _put_down(pc, fp, [a, b, c, d, e, f, g, h])
                is_carrying = False
            patience.rest_if_need_be()
            dispatch_loop(pc, fp)
            pc, fp = pause.pc, pause.fp
        _driver.can_enter_jit(
            pc=pc, is_carrying=is_carrying, fp=fp, a=a, b=b, c=c, d=d, e=e, f=f, g=g, h=h
        )


def _configure():
    # type: () -> None
    set_param(_driver, "trace_limit", 30000)
    set_param(_driver, "threshold", 3000)  # the dispatch loop is fast, and tracing is slow
    set_param(_driver, "trace_eagerness", 12)  # so is a guard that fails with no trace to go to
    parameters = os.environ.get("L3_JIT")
    try:
        if parameters:
            _settings.may_rest = False  # whoever sets these wants to see tracing
            set_user_param(_driver, parameters)
        return
    except (ValueError, TraceLimitTooHigh):
        message = "error: L3_JIT must be 'off' or RPython's JIT parameters, such as threshold=500\n"
    raise Exit(STATUS_USAGE, message)


def run(pc, fp):
    # type: (int, int) -> None
    """Ends only by raising one of the stops."""
    _configure()
    cuts.prepare()
    _main_loop(pc, fp)
