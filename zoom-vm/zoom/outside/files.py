"""What it takes to replace a file safely: its permissions, and a pause in the signals."""

import os
import signal

from rpython.rlib import rsignal
from rpython.rtyper.lltypesystem import lltype

PRIVATE = 0o600
_HELD_SIGNALS = [signal.SIGHUP, signal.SIGINT, signal.SIGQUIT, signal.SIGTERM, signal.SIGXFSZ]


def _give(descriptor, owner, group):
    # type: (int, int, int) -> bool
    try:
        os.fchown(descriptor, owner, group)
    except OSError:
        return False
    return True


def copy_access(descriptor, model, runnable):
    # type: (int, str, bool) -> None
    status = os.stat(model)
    mode = status.st_mode & 0o777
    if runnable:
        mode |= (mode & 0o444) >> 2
    if not _give(descriptor, -1, status.st_gid):
        mode &= 0o707 | (mode & 0o007) << 3  # another group gets no more than everyone
    os.fchmod(descriptor, mode)
    _give(descriptor, status.st_uid, -1)


def hold_signals(held):
    # type: (bool) -> None
    with lltype.scoped_alloc(rsignal.c_sigset_t.TO) as signals:
        rsignal.c_sigemptyset(signals)
        for number in _HELD_SIGNALS:
            rsignal.c_sigaddset(signals, number)
        how = rsignal.SIG_BLOCK if held else rsignal.SIG_UNBLOCK
        rsignal.c_pthread_sigmask(how, signals, lltype.nullptr(rsignal.c_sigset_t.TO))
