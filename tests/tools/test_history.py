"""The REPL's history file is its owner's alone, and stays where its links lead."""

import os
import pty
import select
import subprocess

import pytest
from toolchain import L3, TIMEOUT_SECONDS, environment


def type_in_a_session(history):
    master, slave = pty.openpty()
    env = environment({"L3_HISTORY": history, "TERM": "xterm"})
    streams = {"stdin": slave, "stdout": slave, "stderr": slave}
    with subprocess.Popen([L3, "repl"], env=env, umask=0o022, **streams) as repl:
        shown = b""
        while b"l3>" not in shown and select.select([master], [], [], TIMEOUT_SECONDS)[0]:
            shown += os.read(master, 1000)
        os.write(master, b"(halt 0)\r")
        assert repl.wait(TIMEOUT_SECONDS) == 0
    os.close(master)
    os.close(slave)


@pytest.mark.parametrize(
    ("before", "kept"),
    [(None, ""), ("(f\n\t x)\n", "(f\n\t x)\n"), ("1\n" * 2001, "1\n" * 1000)],
    ids=["new", "of an earlier version", "too long"],
)
@pytest.mark.parametrize("name", ["history", "link"])
def test_it_is_private(name, before, kept, tmp_path):
    history = tmp_path / "history"
    (tmp_path / "link").symlink_to("history")
    if before:
        history.write_text(before)
        history.chmod(0o644)
    type_in_a_session(tmp_path / name)
    assert (history.read_text(), history.stat().st_mode & 0o777) == (kept + "(halt 0)\n", 0o600)
    assert (tmp_path / "link").is_symlink()
    assert sorted(os.listdir(tmp_path)) == ["history", "link"]
