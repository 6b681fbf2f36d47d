"""The ways a run ends."""

STATUS_BAD_FILE = 1
STATUS_USAGE = 2
STATUS_RUN_TIME_ERROR = 70
STATUS_CLOSED_PIPE = 141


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
