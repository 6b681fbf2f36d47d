"""The compiler loses nothing when it writes its output."""

import os

import pytest
from toolchain import L3, l3, run, zoom

OTHER_SOURCES = ["other.l3", "other.l3m", "other.ml3", "other.slang", "other.scm"]


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "main.l3").write_text('(include "part.inc")\n(int-print x)\n')
    (tmp_path / "part.inc").write_text("(def x 42)\n")
    (tmp_path / "plain").write_text("1\n")
    (tmp_path / "script").write_text("#!/usr/bin/env -S l3 run\n1\n")
    for name in OTHER_SOURCES:
        (tmp_path / name).write_text("precious")
    (tmp_path / "soft").symlink_to("main.l3")
    (tmp_path / "to-other").symlink_to("other.l3")
    os.link(tmp_path / "main.l3", tmp_path / "hard")
    return tmp_path


@pytest.mark.parametrize(
    "output",
    ["main.l3", "./main.l3", "part.inc", "soft", "hard", "to-other", "script", *OTHER_SOURCES],
)
def test_no_source_is_overwritten(output, folder):
    before = contents(folder)
    result = l3("main.l3", "-o", output, cwd=folder)
    assert (result.status, contents(folder)) == (1, before)
    assert "refusing to overwrite the source file" in result.stderr


def test_the_default_name_does_not_overwrite_a_source_without_an_extension(folder):
    result = l3("--target", "x86-64", "plain", cwd=folder)
    assert (result.status, (folder / "plain").read_text()) == (1, "1\n")
    assert "refusing to overwrite" in result.stderr


def test_an_earlier_output_is_replaced_and_not_written_into(folder):
    (folder / "out").write_text("earlier")
    os.link(folder / "out", folder / "in-use")
    assert l3("--target", "zoom", "main.l3", "-o", "out", cwd=folder).status == 0
    assert zoom(folder / "out").stdout == "42"
    assert (folder / "in-use").read_text() == "earlier"


@pytest.mark.parametrize(("target", "mode"), [("zoom", 0o600), ("x86-64", 0o700)])
def test_a_private_output_behind_a_link_stays_so(target, mode, folder):
    (folder / "out").touch(0o600)
    (folder / "link").symlink_to("out")
    assert l3("--target", target, "main.l3", "-o", "link", cwd=folder).status == 0
    assert (folder / "link").is_symlink()
    assert (folder / "out").read_bytes() != b""
    assert (folder / "out").stat().st_mode & 0o777 == mode


def test_an_error_in_the_source_keeps_the_earlier_output(folder):
    (folder / "out").write_text("earlier")
    (folder / "part.inc").write_text("(def x y)")
    before = contents(folder)
    assert l3("main.l3", "-o", "out", cwd=folder).status == 1
    assert contents(folder) == before


def test_a_write_that_fails_part_way_keeps_the_earlier_output(folder):
    (folder / "out").write_text("earlier")
    before = contents(folder)
    limited = ["sh", "-c", 'trap "" XFSZ; ulimit -f 1; exec "$@"', "sh"]
    result = run([*limited, L3, "--target", "x86-64", "main.l3", "-o", "out"], cwd=folder)
    assert (result.status, contents(folder)) == (70, before)
    assert "cannot write `out`: file too large" in result.stderr


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_full_disk(folder):
    result = run(["sh", "-c", '"$0" --emit cps main.l3 > /dev/full', L3], cwd=folder)
    assert result.status == 70
    assert "no space left on device" in result.stderr


def test_a_pipe_is_written_into_and_not_replaced(folder):
    os.mkfifo(folder / "pipe")
    line = 'cat pipe > copy & "$0" --target zoom main.l3 -o pipe; wait'
    run(["sh", "-c", line, L3], cwd=folder, timeout=60)
    assert (folder / "pipe").is_fifo()
    assert zoom(folder / "copy").stdout == "42"


@pytest.mark.parametrize(
    ("output", "reason"), [("missing/out", "no such file or directory"), (".", "is a directory")]
)
def test_a_path_that_cannot_be_used(output, reason, folder):
    result = l3("main.l3", "-o", output, cwd=folder)
    assert result.status == 1
    assert f"cannot write `{output}`: {reason}" in result.stderr
