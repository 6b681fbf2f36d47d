"""l3 repl on a pseudo-terminal: editing, history, signals, and what the screen shows."""

import os
import re
import shlex
import signal

import pytest
import toolchain
from pseudo_terminal import ROWS, Terminal

UP, DOWN, RIGHT, LEFT, HOME, END, DELETE = ("\x1b[" + code for code in [*"ABCDHF", "3~"])
BACKSPACE = "\x7f"


def ctrl(letter):
    return chr(ord(letter) - 64)


def paste(text):
    return f"\x1b[200~{text}\x1b[201~"


@pytest.fixture(scope="module", params=["l3", pytest.param("zoom", marks=toolchain.needs_zoom)])
def repl(request, tmp_path_factory):
    if request.param == "l3":
        return [toolchain.L3, "repl"]
    bytecode = tmp_path_factory.mktemp("repl") / "l3.mbc"
    assert toolchain.l3("--target", "zoom", toolchain.COMPILER_SOURCE, "-o", bytecode).status == 0
    return [toolchain.ZOOM, bytecode, "repl"]


@pytest.fixture
def start(tmp_path, repl):
    started = []

    def start(command=repl, prompt="l3>", **settings):
        started.append(Terminal(command, {"HOME": tmp_path, "TERM": "xterm"} | settings))
        started[-1].type("", prompt)
        return started[-1]

    yield start
    for terminal in started:
        terminal.close()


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
        (f'"a👍🏽e\u0301🇨🇭🇫🇷👩\u200d💻b"{LEFT * 2}{BACKSPACE * 5}', '"ab"', '"ab"'),
        (f'"👍🏽🇨🇭❤\ufe0fb"{HOME}{RIGHT}{DELETE * 3}', '"b"', '"b"'),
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
    assert terminal.screen.cursor.y == 1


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
    assert "^C" in terminal.rows()
    assert "interrupted" in "".join(terminal.rows())
    terminal.enter("x", "42")


def test_ctrl_c_in_the_midst_of_show_leaves_the_value_whole(start):
    terminal = start()
    tree = "(rec f ((n 99) (x 0)) (if (= n 0) x (f (- n 1) (pair-make x x))))"
    terminal.enter(f"(def tree {tree}) 0", "0")
    terminal.type('(begin (line-print "go") (output-flush) (show tree))\r', "go", "")
    terminal.type(ctrl("C"), "l3>", cursor=4)
    terminal.enter("(= (pair-fst tree) (pair-snd tree))", "#t")


def test_a_program_reads_and_prints_with_the_terminal_as_usual(start):
    terminal = start()
    terminal.type('(string-print "? ") (line-read)\r', "?")
    terminal.enter(f"ab{BACKSPACE}c", "? ac", '"ac"')
    terminal.enter("(int-print 5)", "5")


@pytest.mark.parametrize(
    "reader", ["(line-read)", "(int-read)", "(@system 4 0 (vector-make 9 0) 9)"]
)
def test_ctrl_c_ends_a_read_and_the_next_input_is_evaluated(start, reader):
    terminal = start()
    terminal.type(f'(string-print "? ") {reader}\r', "?")
    terminal.type("12", "? 12")
    terminal.type(ctrl("C"), "l3>", cursor=4)
    assert "interrupted" in "".join(terminal.rows())
    terminal.enter("(+ 1 2)", "l3> (+ 1 2)", "3")


def test_a_byte_that_is_not_utf8_holds_back_no_key(start):
    start().type("\udce9a", "l3> \ufffda")


def test_a_paste_is_text_and_waits_for_enter(start):
    terminal = start()
    assert terminal.mode()[1]
    terminal.enter(paste("(+ 100 20\t3)"), "l3> (+ 100 20   3)", "123")
    terminal.type(paste("(-\r 7\t1)\r5\r"), "l3> (-", "...  7  1)", "... 5", "...")
    terminal.enter("", "6", "5")
    terminal.enter(paste(f'(string-length "\t{ctrl("C")}{LEFT}\x1b[201")'), "10")


def test_a_tab_in_a_paste_without_brackets_still_separates(start):
    start().enter("(+ 100 20\t3)", "l3> (+ 100 20   3)", "123")


@pytest.mark.parametrize("send", [paste, str], ids=["bracketed", "keys"])
def test_a_long_paste_arrives_whole_and_is_drawn_a_window_at_a_time(start, send):
    terminal = start()
    text = "(begin\r" + "".join(f"{i}\r" for i in range(3000))
    terminal.type(send(text) + "7", "...   7" if send is str else "... 7")
    assert len(terminal.output) < 10 * len(text)
    terminal.enter(")", "7")


def test_input_taller_than_the_window_scrolls_with_the_cursor(start):
    terminal = start()
    lines = ["l3> (begin", *(f"... {i}" for i in range(40)), "... 5)"]
    terminal.type(paste("\r".join(line[4:] for line in lines)), *lines[-ROWS:])
    terminal.type(UP * 41 + END + " 1", "l3> (begin 1", *lines[1:ROWS], cursor=12)
    assert terminal.screen.cursor.y == 0
    terminal.type(DOWN * 30 + END + "x", *lines[7:30], "... 29x", cursor=7)
    terminal.enter(BACKSPACE, *lines[-ROWS + 2 :], "5")


def test_a_changed_window_is_redrawn_without_a_key(start):
    terminal = start()
    terminal.type("x" * 50 + LEFT * 2, "l3> " + "x" * 35, "x" * 15, cursor=13)
    terminal.resize(ROWS, 60)
    terminal.type("", "l3> " + "x" * 50, cursor=52)
    assert len(terminal.rows()) == 2
    terminal.resize(ROWS, 21)
    terminal.type("", "l3> " + "x" * 16, "x" * 20, "x" * 14, cursor=12)
    assert len(terminal.rows()) == 3


@pytest.mark.parametrize("emoji", "✅⭐⌚🀄🟢🫠🌡🛠")
def test_the_cursor_follows_an_emoji_of_any_width(start, emoji):
    terminal = start()
    terminal.type(f"{emoji}ab{LEFT}", f"l3> {emoji}ab")
    line, cursor = terminal.screen.buffer[1], terminal.screen.cursor
    terminal.wait_until(lambda: line[cursor.x].data == "b")


def test_a_row_of_emoji_is_broken_before_the_terminal_would(start):
    start().type("✅" * 20, "l3> " + "✅" * 17, "✅" * 3, cursor=6)


@pytest.mark.parametrize("by_key", [True, False], ids=["key", "signal"])
def test_suspending_gives_the_shell_its_terminal_and_keeps_the_input(start, repl, by_key):
    terminal = start(["sh", "-i"], "$", PS1="$ ", ENV="")
    shell_mode = terminal.mode()
    terminal.enter(shlex.join(map(str, repl)))
    terminal.type("(+ 1", "l3> (+ 1")
    if by_key:
        terminal.send(ctrl("Z"))
    else:
        os.killpg(os.tcgetpgrp(terminal.master), signal.SIGTSTP)
    terminal.wait_until(lambda: re.search(r"Stopped.*\$$", "".join(terminal.rows())))
    assert terminal.mode() == shell_mode
    terminal.type("fg\r", "l3> (+ 1", cursor=8)
    terminal.enter(paste("\t2)"), "3")
    terminal.type(ctrl("D"), "$")
    assert terminal.mode() == shell_mode


@pytest.mark.parametrize(("keys", "status"), [(ctrl("D"), 0), ("(halt 3)\r", 3)])
def test_the_terminal_is_left_as_it_was_found(start, keys, status):
    terminal = start()
    assert terminal.mode() != terminal.first_mode
    assert terminal.finish(keys) == status
    assert terminal.mode() == terminal.first_mode


@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP", "SIGUSR1", "SIGALRM"])
def test_a_signal_leaves_the_terminal_as_it_was_found(start, name):
    terminal = start()
    terminal.process.send_signal(signal.Signals[name])
    assert terminal.finish() == -signal.Signals[name]
    assert terminal.mode() == terminal.first_mode


def test_running_out_of_memory_in_the_editor_leaves_the_terminal_as_it_was_found(start):
    terminal = start(L3_HEAP="8M")
    terminal.send("x" * 4000 + ctrl("U") + ctrl("Y") * 2000)
    terminal.wait_until(lambda: b"out of memory" in terminal.output)
    assert terminal.finish() == 70
    assert terminal.mode() == terminal.first_mode


def test_a_dumb_terminal_gets_prompts_and_no_control_sequences(start):
    terminal = start(TERM="dumb")
    terminal.type("(- 1\r", "...")
    terminal.type(ctrl("C"), "l3>")
    terminal.type("(+ 1\r", "...")
    terminal.enter("2)", "3")
    assert b"\x1b" not in terminal.output


def test_searching_the_history(start):
    terminal = start()
    for text, value in [("(+ 40 2)", "42"), ("(* 3 3)", "9"), ("(+ 1 1)", "2")]:
        terminal.enter(text, f"l3> {text}", value)
    terminal.type(f"{ctrl('R')}(+", "l3> search `(+`: (+ 1 1)")
    terminal.type(ctrl("R"), "l3> search `(+`: (+ 40 2)")
    terminal.type("x", "l3> no more `(+x`: (+ 40 2)")
    terminal.enter(f"{LEFT}0", "l3> (+ 40 20)", "60")
    terminal.enter(f"{ctrl('R')}3 3", "l3> (* 3 3)", "9")
