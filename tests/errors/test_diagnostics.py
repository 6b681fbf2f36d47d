"""The text of compile errors and warnings, and their colour."""

import contextlib
import os
import pty
import re
import subprocess

import pytest
import toolchain
import transcripts

CASES = [
    pytest.param(program, messages, id=f"{path.stem}: {name}")
    for path in transcripts.FILES
    for name, program, messages in transcripts.cases(path)
]


@pytest.mark.parametrize(("program", "messages"), CASES)
def test_transcript(program, messages, tmp_path):
    result = transcripts.check(program, tmp_path)
    assert re.match(r"a\.l3:\d+:\d+: (error|warning): ", messages)
    assert (result.stderr, result.stdout) == (messages, "")
    assert result.status == int(": error: " in messages)


def test_control_characters_do_not_reach_the_terminal(tmp_path):
    result = transcripts.check('(string-concat "\x1b[2J\u202e" nowhere)', tmp_path)
    assert result.stderr.splitlines()[1:] == [
        '  1 | (string-concat "\ufffd[2J\ufffd" nowhere)',
        "    |                        ^^^^^^^",
    ]


def test_a_file_of_nonsense_gets_twenty_messages(tmp_path):
    assert transcripts.check("[]" * 1000, tmp_path).stderr.count(": error: ") == 20


def on_a_terminal(folder, settings):
    (folder / "a.l3").write_text("(int-pritn 1)\n")
    inherited = {name: value for name, value in os.environ.items() if name != "NO_COLOR"}
    ours, theirs = pty.openpty()
    subprocess.run(
        [toolchain.L3, "check", "a.l3"],
        cwd=folder,
        env=inherited | {"TERM": "xterm"} | settings,
        stderr=theirs,
    )
    os.close(theirs)
    shown = b""
    with contextlib.suppress(OSError):  # Linux's way to say that the other side is closed.
        while chunk := os.read(ours, 4096):
            shown += chunk
    os.close(ours)
    return shown.decode().replace("\r\n", "\n")


PLAIN = """\
a.l3:1:2: error: unknown name `int-pritn`
  1 | (int-pritn 1)
    |  ^^^^^^^^^
    = hint: did you mean `int-print`?
"""


@pytest.mark.parametrize("settings", [{}, {"NO_COLOR": ""}])
def test_colour_on_a_terminal(settings, tmp_path):
    shown = on_a_terminal(tmp_path, settings)
    assert "\x1b[1;31merror:\x1b[0m" in shown
    assert "\x1b[1;31m^^^^^^^^^\x1b[0m" in shown
    assert re.sub(r"\x1b\[[\d;]*m", "", shown) == PLAIN


@pytest.mark.parametrize("settings", [{"NO_COLOR": "1"}, {"TERM": "dumb"}])
def test_colour_can_be_refused(settings, tmp_path):
    assert on_a_terminal(tmp_path, settings) == PLAIN
