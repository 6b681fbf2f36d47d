"""Buffered standard input and output, and reads and writes that outlast interruptions."""

import errno
import os
import sys
import time

from rpython.rlib import rposix

from zoom.host import TYPE_CHECKING, slow_path
from zoom.outside import libc
from zoom.stops import STATUS_RUN_TIME_ERROR, Exit, ending
from zoom.storage.memory import KIB, load, store

if TYPE_CHECKING:
    from collections.abc import Callable

BUFFER_SIZE = 64 * KIB

# The output lies in raw memory, where stores keep their order, since a signal's handler reads it.
# A word holds the count of the bytes that follow, or _BUSY while they are being written.
_OUTPUT = libc.static_bytes("\0" * (4 + BUFFER_SIZE))
_BUSY = -1

# Opens a descriptor that can be neither read nor written. On Linux that takes O_PATH.
_PLACEHOLDER = 0x200000 if sys.platform.startswith("linux") else os.O_RDONLY

_REASONS = {
    errno.EIO: "input/output error",
    errno.EBADF: "bad file descriptor",
    errno.EISDIR: "is a directory",
    errno.EFBIG: "file too large",
    errno.ENOSPC: "no space left on device",
}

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


def hold_closed_streams():
    # type: () -> None
    """A file that the program opens must not get the number of a closed stream, and pass for it."""
    try:
        descriptor = 0
        while descriptor <= 2:
            descriptor = os.open("/", _PLACEHOLDER | rposix.O_CLOEXEC, 0)
        os.close(descriptor)
    except OSError:
        return  # then the program can open nothing either


def _failure(action, number):
    # type: (str, int) -> Exit
    reason = _REASONS.get(number, "errno %d" % number)
    return Exit(STATUS_RUN_TIME_ERROR, "error: cannot %s (%s)\n" % (action, reason))


class Output(object):
    def __init__(self):
        # type: () -> None
        self.is_terminal = False
        self.base = 0

    def open(self):
        # type: () -> None
        self.is_terminal = os.isatty(1)
        # Taken at run time: the JIT cannot make a pointer of an address that is a constant.
        self.base = libc.address_of(_OUTPUT)

    def write_byte(self, byte):
        # type: (int) -> None
        base = self.base
        count = load(base, 0)
        _OUTPUT[4 + count] = chr(byte)
        store(base, 0, count + 1)
        if count + 1 == BUFFER_SIZE or (self.is_terminal and byte == ord("\n")):
            self.flush()

    def write(self, text):
        # type: (str) -> None
        for byte in text:
            self.write_byte(ord(byte))

    def is_busy(self):
        # type: () -> bool
        return load(self.base, 0) == _BUSY

    def drain(self):
        # type: () -> int
        """Gives 0, or the error number."""
        base = self.base
        count = load(base, 0)
        store(base, 0, _BUSY)
        number = libc.write_all(1, base + 4, count)
        store(base, 0, 0)
        ending.exit_if_signalled()
        return number

    @slow_path
    def flush(self):
        # type: () -> None
        number = self.drain()
        if number != 0:
            raise _failure("write to standard output", number)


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
        try:
            self.buffer = read_some(0, BUFFER_SIZE)
        except OSError as error:
            number = error_number(error)
        else:
            self.position = 0
            return self.buffer != ""
        raise _failure("read standard input", number)

    def plain_line_length(self):
        # type: () -> int
        """-1 unless a whole line is in the buffer, of ASCII with no carriage return."""
        for index in range(self.position, len(self.buffer)):
            byte = ord(self.buffer[index])
            if byte == 10:
                return index - self.position
            if byte == 13 or byte > 127:
                break
        return -1

    def has_buffered(self):
        # type: () -> bool
        return self.position < len(self.buffer)

    def take_buffered(self, count):
        # type: (int) -> str
        start = self.position
        end = min(start + count, len(self.buffer))
        assert 0 <= start <= end
        self.position = end
        return self.buffer[start:end]


standard_output = Output()
standard_input = Input()
