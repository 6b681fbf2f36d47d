"""The ways a run ends."""

import signal

from zoom.outside import libc
from zoom.outside.raw_mode import raw_mode

STATUS_BAD_FILE = 1
STATUS_USAGE = 2
STATUS_RUN_TIME_ERROR = 70


class Ending(object):
    """The signal that is ending the program, or 0."""

    def __init__(self):
        # type: () -> None
        self.signal = 0

    def exit_if_signalled(self):
        # type: () -> None
        """The status is that which a shell gives to the signal. It serves for a closed pipe, and
        for the first process of a container, which its own signals cannot kill."""
        if self.signal != 0:
            raw_mode.leave()
            if self.signal != signal.SIGPIPE:
                libc.take_default_action(self.signal)
            libc.exit_at_once(128 + self.signal)


ending = Ending()


class Exit(Exception):
    """Ends with a status, after a message on standard error if there is one."""

    def __init__(self, status, message=""):
        # type: (int, str) -> None
        self.status = status
        self.message = message


class BadFile(Exception):
    """The file cannot be run."""

    def __init__(self, reason):
        # type: (str) -> None
        self.reason = reason


class Fault(Exception):
    """The instruction at pc failed. Without a message, its operands tell why."""

    def __init__(self, pc, fp, message=""):
        # type: (int, int, str) -> None
        self.pc = pc
        self.fp = fp
        self.message = message
