"""The system primitive's operations on terminals, and on the keys that send signals."""

import errno
import signal

from rpython.rlib import rpoll
from rpython.rtyper.lltypesystem import lltype, rffi
from rpython.rtyper.tool import rffi_platform

from zoom.outside import libc, signals
from zoom.outside.posix import c_function, checked
from zoom.outside.raw_mode import raw_mode
from zoom.outside.signals import notes
from zoom.outside.streams import standard_input, standard_output

_USUAL_ROWS = 24
_USUAL_COLUMNS = 80
_OWN_JOB = 0
# A signal ends a wait, unless it comes just before. So none is long.
_WAIT_MILLISECONDS = 500

_TIOCGWINSZ = rffi_platform.getconstantinteger("TIOCGWINSZ", "#include <sys/ioctl.h>")
_ioctl = c_function("ioctl", [rffi.INT, rffi.ULONG, rffi.USHORTP])


def _size(descriptor, field, usual):
    # type: (int, int, int) -> int
    """The rows are field 0, and the columns field 1."""
    with lltype.scoped_alloc(rffi.USHORTP.TO, 4) as fields:
        checked(rffi.cast(lltype.Signed, _ioctl(descriptor, _TIOCGWINSZ, fields)))
        size = rffi.cast(lltype.Signed, fields[field])  # type: int
    return size if size > 0 else usual


def _start_editing(descriptor):
    # type: (int) -> None
    standard_output.flush()
    signals.watch_terminal()
    raw_mode.enter(descriptor)
    notes.continued = False
    raw_mode.bracket_pastes()


def _input(descriptor, milliseconds):
    # type: (int, int) -> int
    if descriptor < 0:
        raise OSError(errno.EBADF, "")
    if descriptor == 0 and standard_input.has_buffered():
        return 1
    if milliseconds > 0:
        standard_output.flush()
    try:
        return len(rpoll.poll({descriptor: rpoll.POLLIN}, milliseconds))
    except rpoll.PollError:
        return 0


def control(descriptor, mode):
    # type: (int, int) -> int
    if mode == 0:
        return _size(descriptor, 1, _USUAL_COLUMNS)
    if mode == 3:
        return _size(descriptor, 0, _USUAL_ROWS)
    if mode == 5 or mode == 6:
        return _input(descriptor, 0 if mode == 5 else _WAIT_MILLISECONDS)
    if mode == 1:
        raw_mode.enter(descriptor)
    elif mode == 2:
        raw_mode.leave()
    elif mode == 4:
        _start_editing(descriptor)
    else:
        raise OSError(errno.EINVAL, "")
    return 0


def interrupt(mode):
    # type: (int) -> int
    if mode == 0 and notes.interrupted:
        notes.interrupted = False
        return 1
    if mode == 3 and notes.continued:
        notes.continued = False
        return 1
    if mode == 1:
        notes.holding_interrupts = True
    elif mode == 2:
        standard_output.flush()
        libc.kill(_OWN_JOB, signal.SIGTSTP)
    elif not 0 <= mode <= 3:
        raise OSError(errno.EINVAL, "")
    return 0
