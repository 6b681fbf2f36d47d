"""Buffered standard input and output, and reads and writes that outlast interruptions."""

import errno
import os
import time

from zoom.host import TYPE_CHECKING, slow_path
from zoom.memory import KIB
from zoom.stops import STATUS_CLOSED_PIPE, STATUS_RUN_TIME_ERROR, Exit

if TYPE_CHECKING:
    from collections.abc import Callable

BUFFER_SIZE = 64 * KIB

# RPython's str is a string of bytes.
_read = vars(os)["read"]  # type: Callable[[int, int], str]
_write = vars(os)["write"]  # type: Callable[[int, str], int]


def error_number(error):
    # type: (OSError) -> int
    number = error.errno
    assert isinstance(number, int)
    return number


def _should_retry(error):
    # type: (OSError) -> bool
    if error.errno == errno.EAGAIN:  # another process made the descriptor non-blocking
        time.sleep(0.001)
        return True
    return error.errno == errno.EINTR


def read_some(descriptor, count):
    # type: (int, int) -> str
    while True:
        try:
            return _read(descriptor, count)
        except OSError as error:
            if not _should_retry(error):
                raise


def write_all(descriptor, data):
    # type: (int, str) -> None
    while data:
        try:
            written = _write(descriptor, data)
        except OSError as error:
            if not _should_retry(error):
                raise
        else:
            assert written >= 0
            data = data[written:]


def write_error(text):
    # type: (str) -> None
    try:
        write_all(2, text)
    except OSError:
        return  # there is nowhere left to complain


class Output(object):
    def __init__(self):
        # type: () -> None
        self.buffer = ["\0"] * BUFFER_SIZE
        self.count = 0
        self.is_terminal = False

    def write_byte(self, byte):
        # type: (int) -> None
        count = self.count
        assert count >= 0
        self.buffer[count] = chr(byte)
        self.count = count + 1
        if count + 1 == BUFFER_SIZE or (self.is_terminal and byte == ord("\n")):
            self.flush()

    def write(self, text):
        # type: (str) -> None
        for byte in text:
            self.write_byte(ord(byte))

    @slow_path
    def flush(self):
        # type: () -> None
        count = self.count
        assert count >= 0
        self.count = 0
        try:
            write_all(1, "".join(self.buffer[:count]))
        except OSError as error:
            failure = _write_failure(error_number(error))
        else:
            return
        raise failure


def _write_failure(number):
    # type: (int) -> Exit
    if number == errno.EPIPE:
        return Exit(STATUS_CLOSED_PIPE)
    reason = "no space left on device" if number == errno.ENOSPC else "errno %d" % number
    return Exit(STATUS_RUN_TIME_ERROR, "error: cannot write to standard output (%s)\n" % reason)


class Input(object):
    def __init__(self):
        # type: () -> None
        self.buffer = ""
        self.position = 0

    def read_byte(self):
        # type: () -> int
        if self.position == len(self.buffer) and not self.refill():
            return -1
        self.position += 1
        return ord(self.buffer[self.position - 1])

    @slow_path
    def refill(self):
        # type: () -> bool
        standard_output.flush()
        self.position = 0
        try:
            self.buffer = read_some(0, BUFFER_SIZE)
        except OSError:
            self.buffer = ""
        return self.buffer != ""

    def take_buffered(self, count):
        # type: (int) -> str
        start = self.position
        end = min(start + count, len(self.buffer))
        assert 0 <= start <= end
        self.position = end
        return self.buffer[start:end]


standard_output = Output()
standard_input = Input()
