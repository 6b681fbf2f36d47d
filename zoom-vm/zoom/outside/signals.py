"""Signals. One that ends the program has the output flushed first.

The dispatch loop never looks for signals, so the handler does the work. It may start between any
two machine instructions, and therefore neither allocates nor raises.
"""

import signal

from rpython.rtyper.annlowlevel import llhelper
from rpython.rtyper.lltypesystem import lltype, rffi

from zoom.host import is_translated
from zoom.outside import libc
from zoom.outside.raw_mode import raw_mode
from zoom.outside.streams import standard_output
from zoom.stops import ending

_ENDING_NAMES = "HUP INT QUIT ABRT USR1 USR2 ALRM TERM XCPU VTALRM PROF"
_ENDING = [getattr(signal, "SIG" + name) for name in _ENDING_NAMES.split()]
_HANDLER = lltype.Ptr(lltype.FuncType([rffi.INT], lltype.Void))

# How long a dying program waits for a reader to take its output.
_GRACE_SECONDS = 3


class Notes(object):
    def __init__(self):
        # type: () -> None
        self.handler = libc.IGNORE  # Python itself cannot run in a handler
        self.holding_interrupts = False
        self.interrupted = False
        self.continued = False


notes = Notes()


def _handle(raw_number):
    # type: (int) -> None
    """A second signal does not cut the flush short, since timeout(1) and a hang-up send two."""
    number = rffi.cast(lltype.Signed, raw_number)
    if number == signal.SIGXFSZ or number == signal.SIGWINCH:
        return
    if number == signal.SIGTSTP:
        raw_mode.leave()
        libc.take_default_action(signal.SIGTSTP)
        _catch(signal.SIGTSTP)
        notes.continued = True
    elif number == signal.SIGCONT:
        notes.continued = True
    elif number == signal.SIGINT and notes.holding_interrupts:
        notes.interrupted = True
    elif ending.signal == 0:
        _end(number)
    elif number == signal.SIGALRM:
        raw_mode.brackets_pastes = False
        ending.exit_if_signalled()


def _end(number):
    # type: (int) -> None
    """Only the write that is under way knows how far it has come, so the rest is left to it."""
    ending.signal = number
    _catch(signal.SIGALRM)
    libc.alarm(_GRACE_SECONDS)
    if not standard_output.is_busy():
        libc.block_signals(False)
        standard_output.drain()


def _catch(number):
    # type: (int) -> int
    return libc.set_action(number, notes.handler)


def _catch_unless_ignored(numbers):
    # type: (list[int]) -> None
    """What nohup or a shell has told a program to ignore, it goes on ignoring."""
    libc.block_signals(True)
    for number in numbers:
        if _catch(number) == libc.IGNORE:
            libc.set_action(number, libc.IGNORE)
    libc.block_signals(False)


def start():
    # type: () -> None
    if is_translated():
        notes.handler = rffi.cast(lltype.Signed, llhelper(_HANDLER, _handle))
        _catch(signal.SIGPIPE)
        _catch(signal.SIGXFSZ)  # so that the write fails in its place
        _catch_unless_ignored(_ENDING)


def watch_terminal():
    # type: () -> None
    """For a program that draws on the terminal. A changed window only has to end its wait."""
    _catch_unless_ignored([signal.SIGTSTP])
    _catch(signal.SIGCONT)
    _catch(signal.SIGWINCH)
