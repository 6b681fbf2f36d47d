"""l3 repl on a pseudo-terminal: editing, history, Ctrl-C, and what the screen shows."""

import fcntl
import os
import pty
import re
import select
import struct
import subprocess
import termios
import unicodedata

import pytest
from toolchain import L3, TIMEOUT_SECONDS, environment

COLUMNS = 40
UP, DOWN, RIGHT, LEFT, HOME, END, DELETE = ("\x1b[" + code for code in [*"ABCDHF", "3~"])
BACKSPACE = "\x7f"


def ctrl(letter):
    return chr(ord(letter) - 64)


def render(output):
    """The rows that a terminal of endless height shows, and its cursor's row and column."""
    cells, row, column = {}, 0, 0
    for count, command, char in re.findall(r"\x1b\[([\d;]*)(\w)|(.)", output, re.DOTALL):
        if command == "A":
            row -= int(count)
        elif command == "C":
            column += int(count)
        elif command == "H":
            row = column = 0
        elif command == "J":
            cells = {place: text for place, text in cells.items() if place < (row, column)}
        elif char == "\b":
            column -= 1
        elif char == "\r":
            column = 0
        elif char == "\n":
            row += 1
        elif char:
            if column >= COLUMNS:
                row, column = row + 1, 0
            wide = unicodedata.east_asian_width(char) == "W"
            cells |= {(row, column): char} | ({(row, column + 1): ""} if wide else {})
            column += 1 + wide
    height = max([row, *(place[0] for place in cells)]) + 1
    rows = ["".join(cells.get((y, x), " ") for x in range(COLUMNS)).rstrip() for y in range(height)]
    return rows, (row, column)


class Terminal:
    def __init__(self, home, term):
        self.master, self.slave = pty.openpty()
        fcntl.ioctl(self.slave, termios.TIOCSWINSZ, struct.pack("4H", 24, COLUMNS, 0, 0))
        self.first_mode = termios.tcgetattr(self.slave)
        self.output = b""
        self.process = subprocess.Popen(
            [L3, "repl"],
            stdin=self.slave,
            stdout=self.slave,
            stderr=self.slave,
            env=environment({"HOME": home, "TERM": term}),
            start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0),
        )
        self.type("", "l3>")

    def screen(self):
        return render(self.output.decode(errors="replace"))

    def type(self, keys, *last_rows, cursor=None):
        """Types, and waits until the screen ends in these rows, with the cursor in that column."""
        os.write(self.master, keys.encode())
        while True:
            ready, _, _ = select.select([self.master], [], [], TIMEOUT_SECONDS / 5)
            assert ready, self.screen()
            self.output += os.read(self.master, 65536)
            rows, (_, column) = self.screen()
            if tuple(rows[-len(last_rows) :]) == last_rows and cursor in (None, column):
                return

    def enter(self, keys, *rows):
        self.type(keys + "\r", *rows, "l3>", cursor=4)

    def finish(self, keys):
        os.write(self.master, keys.encode())
        return self.process.wait(TIMEOUT_SECONDS)


@pytest.fixture
def start(tmp_path):
    started = []

    def start(term="xterm"):
        started.append(Terminal(tmp_path, term))
        return started[-1]

    yield start
    for terminal in started:
        terminal.process.kill()
        terminal.process.wait()
        os.close(terminal.master)
        os.close(terminal.slave)


@pytest.mark.parametrize(
    ("keys", "line", "value"),
    [
        (f"(+ 1 3{BACKSPACE}2)", "(+ 1 2)", "3"),
        (f"(+ 1 2){LEFT}{LEFT}4{RIGHT}0", "(+ 1 420)", "421"),
        (f"x+ 1 2{HOME}{DELETE}({END})", "(+ 1 2)", "3"),
        (f"x- 1{ctrl('A')}{ctrl('D')}({ctrl('E')})", "(- 1)", "-1"),
        (f"junk{ctrl('U')}(* 2 wrong {ctrl('W')}4)", "(* 2 4)", "8"),
        (f"(+ 12\x1bb{ctrl('K')}{ctrl('Y')} {ctrl('Y')})", "(+ 12 12)", "24"),
        (f"(- 5 6){HOME}\x1b[1;5C\x1bf0", "(- 50 6)", "44"),
        (f'"é日本"{LEFT}{LEFT}{BACKSPACE}x', '"éx本"', '"éx本"'),
        ("(list-reve\t list-empt\t)", "(list-reverse list-empty)", "()"),
        ("\x1b[15~\x1bOP7", "7", "7"),
    ],
    ids=lambda text: ascii(text),
)
def test_editing(start, keys, line, value):
    start().enter(keys, f"l3> {line}", value)


def test_a_long_line_wraps_and_is_edited_across_rows(start):
    terminal = start()
    terminal.type('"' + "日" * 30 + '"', 'l3> "' + "日" * 17, "日" * 13 + '"', cursor=27)
    terminal.type(f"{HOME}{RIGHT}ab", 'l3> "ab' + "日" * 16, "日" * 14 + '"', cursor=7)
    assert terminal.screen()[1][0] == 1


def test_further_lines_are_indented_once_and_recalled_together(start):
    terminal = start()
    terminal.enter(
        "(let ((x 1))\r(+ x\r     2))", "l3> (let ((x 1))", "...   (+ x", "...      2))", "3"
    )
    terminal.enter(
        f"{UP}{UP}{END} 10", "3", "l3> (let ((x 1))", "...   (+ x 10", "...      2))", "13"
    )


def test_history_keeps_the_draft_and_outlives_the_session(start):
    terminal = start()
    terminal.enter("(+ 1\r1)", "2")
    terminal.enter("33", "33")
    terminal.enter(f"4{UP}{DOWN}{DOWN}4", "l3> 44", "44")
    assert terminal.finish(ctrl("D")) == 0
    start().enter(UP * 3, "l3> (+ 1", "...    1)", "2")


def test_tab_lists_the_choices_among_them_the_sessions_own(start):
    terminal = start()
    terminal.enter("(def zebra 1) (def zebu 2) 0", "0")
    terminal.type("z\t\t", "l3> zeb", "zebra  zebu", "l3> zeb")


def test_ctrl_c_at_the_prompt_drops_only_the_input(start):
    terminal = start()
    terminal.enter("(def x 42) 0", "0")
    terminal.type("(def x\r1" + ctrl("C"), "...   1^C", "l3>")
    terminal.enter("x", "42")


def test_ctrl_c_stops_an_endless_loop_and_keeps_the_session(start):
    terminal = start()
    terminal.enter("(def x 42) 0", "0")
    terminal.type('(line-print "go") (output-flush) (rec f () (f))\r', "go", "")
    terminal.type(ctrl("C"), "l3>", cursor=4)
    assert "^C" in terminal.screen()[0]
    assert "interrupted" in "".join(terminal.screen()[0])
    terminal.enter("x", "42")


def test_a_program_reads_and_prints_with_the_terminal_as_usual(start):
    terminal = start()
    terminal.type('(string-print "? ") (line-read)\r', "?")
    terminal.enter(f"ab{BACKSPACE}c", "? ac", '"ac"')
    terminal.enter("(int-print 5)", "5")


@pytest.mark.parametrize(("keys", "status"), [(ctrl("D"), 0), ("(halt 3)\r", 3)])
def test_the_terminal_is_left_as_it_was_found(start, keys, status):
    terminal = start()
    assert termios.tcgetattr(terminal.slave) != terminal.first_mode
    assert terminal.finish(keys) == status
    assert termios.tcgetattr(terminal.slave) == terminal.first_mode


def test_a_dumb_terminal_gets_prompts_and_no_control_sequences(start):
    terminal = start(term="dumb")
    terminal.type("(+ 1\r", "...")
    terminal.enter("2)", "3")
    assert b"\x1b" not in terminal.output
