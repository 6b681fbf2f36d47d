"""A command on a pseudo-terminal, whose screen the emulator pyte draws."""

import fcntl
import os
import pty
import select
import signal
import struct
import subprocess
import termios

import pyte
from toolchain import TIMEOUT_SECONDS, environment

ROWS, COLUMNS = 24, 40
_BRACKETED_PASTE = 2004 << 5  # as pyte notes a private mode


def _take_terminal():
    fcntl.ioctl(0, termios.TIOCSCTTY, 0)
    # The suite itself may have been started in the background, or by nohup.
    for number in (signal.SIGHUP, signal.SIGINT, signal.SIGQUIT, signal.SIGTSTP, signal.SIGTTOU):
        signal.signal(number, signal.SIG_DFL)


class Terminal:
    def __init__(self, command, settings):
        self.master, self.slave = pty.openpty()
        os.set_blocking(self.master, False)
        self.screen = pyte.Screen(COLUMNS, ROWS)
        self.stream = pyte.ByteStream(self.screen)
        self.resize(ROWS, COLUMNS)
        self.first_mode = self.mode()
        self.output = b""
        self.process = subprocess.Popen(
            command,
            stdin=self.slave,
            stdout=self.slave,
            stderr=self.slave,
            env=environment(settings),
            start_new_session=True,
            preexec_fn=_take_terminal,
        )

    def close(self):
        self.process.kill()
        self.process.wait()
        os.close(self.master)
        os.close(self.slave)

    def resize(self, rows, columns):
        self.screen.resize(rows, columns)
        fcntl.ioctl(self.slave, termios.TIOCSWINSZ, struct.pack("4H", rows, columns, 0, 0))

    def mode(self):
        return termios.tcgetattr(self.slave), _BRACKETED_PASTE in self.screen.mode

    def rows(self):
        """Down to the cursor or the last text, whichever is lower."""
        rows = [row.rstrip() for row in self.screen.display]
        while len(rows) > self.screen.cursor.y + 1 and not rows[-1]:
            rows.pop()
        return rows

    def _take_output(self):
        output = os.read(self.master, 65536)
        self.output += output
        self.stream.feed(output)

    def send(self, keys):
        unsent = keys.encode(errors="surrogateescape")
        while unsent:
            readable, writable, _ = select.select([self.master], [self.master], [], TIMEOUT_SECONDS)
            assert readable or writable, self.rows()
            if readable:
                self._take_output()
            else:
                unsent = unsent[os.write(self.master, unsent[:4096]) :]

    def wait_until(self, condition):
        while not condition():
            assert select.select([self.master], [], [], TIMEOUT_SECONDS / 5)[0], self.rows()
            self._take_output()

    def type(self, keys, *last_rows, cursor=None):
        """Types, and waits until the screen ends in these rows, with the cursor in that column."""
        before = len(self.output)
        self.send(keys)
        self.wait_until(
            lambda: (
                (not keys or len(self.output) > before)
                and tuple(self.rows()[-len(last_rows) :]) == last_rows
                and cursor in (None, self.screen.cursor.x)
            )
        )

    def enter(self, keys, *rows):
        self.type(keys + "\r", *rows, "l3>", cursor=4)

    def finish(self, keys=""):
        self.send(keys)
        status = self.process.wait(TIMEOUT_SECONDS)
        while select.select([self.master], [], [], 0)[0]:
            self._take_output()
        return status
