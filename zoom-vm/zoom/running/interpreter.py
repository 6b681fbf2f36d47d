"""The dispatch loop."""

from rpython.rlib.unroll import unrolling_iterable

from zoom.host import WITH_JIT, slow_path
from zoom.loading import superinstructions  # importing it completes STEPS
from zoom.loading.code import fetch
from zoom.loading.forms import STEPS
from zoom.running.machine import Machine

# The translator unrolls a loop over this into a chain of tests, and makes a switch of the chain.
_CASES = unrolling_iterable(enumerate(STEPS))


class Pause(object):
    """Where the dispatch loop stopped."""

    def __init__(self):
        # type: () -> None
        self.pc = 0
        self.fp = 0
        self.skips = 0  # how many chances to stop it is to pass up


pause = Pause()


@slow_path
def dispatch_loop(pc, fp):
    # type: (int, int) -> None
    """Ends by raising one of the stops. With the JIT it also pauses whenever pc moves backwards,
    which any loop or recursion does somewhere."""
    machine = Machine(pc, fp, None)
    while True:
        pc = machine.pc
        # Reading at pc itself would make gcc keep pc twice, as an integer and as a pointer.
        number = fetch(pc - 4, 4)
        for case, step in _CASES:
            if number == case:
                if not step(machine) and WITH_JIT and machine.pc <= pc:
                    if pause.skips == 0:
                        pause.pc = machine.pc
                        pause.fp = machine.fp
                        return
                    pause.skips -= 1
                break
