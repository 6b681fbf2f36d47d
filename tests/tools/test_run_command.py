"""l3 run, and scripts that start with #!."""

import os
import shutil

import pytest
from faults import injecting
from toolchain import L3, l3, native_host_only, needs_zoom, run

ECHO = """
(list-for-each (fun (word) (string-print (string-concat "[" word "]"))) (program-arguments))
(string-print (or (line-read) "no input"))
(halt 7)
"""

WAYS = ["", "-O0", "--target zoom", "--engine cl3", "--engine cps", "--verify --unchecked"]


@pytest.mark.parametrize("way", WAYS)
def test_arguments_input_and_status_pass_through_and_no_file_is_left(way, tmp_path):
    (tmp_path / "echo.l3").write_text(ECHO)
    words = ["a b", "", "--help", "--", "é"]
    options = {"cwd": tmp_path, "input": "typed\n", "env": {"TMPDIR": tmp_path}}
    result = l3("run", "echo.l3", *way.split(), "--", *words, **options)
    assert (result.status, result.stdout, result.stderr) == (7, "[a b][][--help][--][é]typed", "")
    assert os.listdir(tmp_path) == ["echo.l3"]


def test_a_program_with_an_error_is_not_started(tmp_path):
    (tmp_path / "bad.l3").write_text('(string-print "started") (nonesuch)')
    result = l3("run", "bad.l3", cwd=tmp_path)
    assert (result.status, result.stdout) == (1, "")


@pytest.mark.parametrize(("word", "status"), [("12", 1), ("a.json", 1), (".", 1), ("-n", 2)])
def test_arguments_without_the_dashes_get_a_hint(word, status, tmp_path):
    (tmp_path / "echo.l3").write_text(ECHO)
    (tmp_path / "a.json").write_text('{"a": [1, 2]}')
    result = l3("run", "echo.l3", word, cwd=tmp_path)
    assert result.status == status
    assert "arguments go after `--`" in result.stderr


def test_a_source_may_still_have_any_name(tmp_path):
    (tmp_path / "a.l3").write_text("(def x 42)")
    (tmp_path / "main.txt").write_text("(int-print x)")
    result = l3("run", "a.l3", "main.txt", cwd=tmp_path)
    assert (result.status, result.stdout) == (0, "42")


# Closing a descriptor succeeds only if it is open.
DESCRIPTORS = """
(int-for-each 3 10 (fun (n) (if (= (@system 3 n #u #u) 0) (int-print n))))
(line-print (list-head (program-arguments)))
"""


@pytest.mark.parametrize(
    ("way", "faults"),
    [
        ("", []),
        ("--target zoom", []),
        ("--target zoom", ["memfd_create:error=ENOSYS"]),
        ("", ["memfd_create:error=ENOSYS"]),
        ("", ["execveat:error=ENOSYS"]),
        # As under vm.memfd_noexec.
        ("", ["execveat:error=EACCES:when=1", "execve:error=EACCES:when=1"]),
    ],
)
def test_the_program_starts_somehow_and_inherits_nothing(way, faults, tmp_path):
    (tmp_path / "a.l3").write_text(DESCRIPTORS)
    command = [*(injecting(*faults) if faults else []), L3, "run", *way.split(), "a.l3", "--", "x"]
    result = run(command, cwd=tmp_path, env={"TMPDIR": tmp_path})
    assert (result.status, result.stdout, result.stderr) == (0, "x\n", "")
    assert os.listdir(tmp_path) == ["a.l3"]


@native_host_only
def test_under_an_emulator(tmp_path):
    (tmp_path / "a.l3").write_text(DESCRIPTORS)
    qemu = shutil.which("qemu-x86_64") or pytest.skip("needs qemu-user")
    result = run([qemu, L3, "run", "a.l3", "--", "x"], cwd=tmp_path)
    assert (result.status, result.stdout, result.stderr) == (0, "x\n", "")


@native_host_only
def test_where_no_program_may_start(tmp_path):
    (tmp_path / "a.l3").write_text("1")
    command = [*injecting("execveat,execve:error=EACCES"), L3, "run", "a.l3"]
    result = run(command, cwd=tmp_path, env={"TMPDIR": tmp_path})
    assert (result.status, os.listdir(tmp_path)) == (1, ["a.l3"])
    assert "cannot start the program: permission denied" in result.stderr


@pytest.mark.parametrize("way", ["", pytest.param("--target zoom", marks=needs_zoom)])
def test_a_closed_stream_stays_closed(way, tmp_path):
    (tmp_path / "a.l3").write_text("(int-print 1)")
    result = run(["sh", "-c", f'"$0" run {way} a.l3 >&-', L3], cwd=tmp_path)
    assert result.status == 70
    assert "cannot write to standard output" in result.stderr


def test_the_source_may_come_from_a_pipe():
    assert l3("run", "/dev/stdin", input="(int-print 42)").stdout == "42"


def script(folder, first_line):
    path = folder / "script"
    path.write_text(first_line + ECHO)
    path.chmod(0o755)
    return path


@pytest.mark.parametrize(
    "first_line",
    [
        "#!/usr/bin/env -S l3 run",
        "#!./l3 run",
        pytest.param("#!./l3 run --target zoom -O0", marks=needs_zoom),
    ],
)
def test_a_script_gets_all_its_arguments(first_line, tmp_path):
    (tmp_path / "l3").symlink_to(L3)
    path = f"{tmp_path}{os.pathsep}{os.environ['PATH']}"
    command = [script(tmp_path, first_line), "one", "--help", "x.l3"]
    result = run(command, cwd=tmp_path, env={"PATH": path})
    assert (result.status, result.stdout) == (7, "[one][--help][x.l3]no input")


def test_a_script_can_be_run_like_any_source(tmp_path):
    result = l3("run", script(tmp_path, "#!/usr/bin/env -S l3 run"), "--", "one")
    assert result.stdout == "[one]no input"


@pytest.mark.parametrize("use", ['(include "x.l3") (int-print x)', '(string-print (@embed "x"))'])
def test_a_linked_script_finds_files_beside_the_link_or_else_beside_itself(use, tmp_path):
    def provide(folder, digit):
        (folder / "x.l3").write_text(f"(def x {digit})")
        (folder / "x").write_text(digit)

    for name in ("bin", "source"):
        (tmp_path / name).mkdir()
    (tmp_path / "source" / "script").write_text(f"#!/usr/bin/env -S l3 run\n{use}")
    (tmp_path / "bin" / "link").symlink_to("../source/script")
    provide(tmp_path / "source", "1")
    assert l3("run", "bin/link", cwd=tmp_path).stdout == "1"
    provide(tmp_path / "bin", "2")
    assert l3("run", "bin/link", cwd=tmp_path).stdout == "2"


@native_host_only
class TestFindingZoom:
    """Each zoom here is a script that tells which it is."""

    @pytest.fixture
    def start(self, tmp_path):
        for name in ("beside", "path", "named"):
            (tmp_path / name).mkdir()
            (tmp_path / name / "zoom").write_text(f"#!/bin/sh\necho {name}\n")
            (tmp_path / name / "zoom").chmod(0o755)
        shutil.copy(L3, tmp_path / "beside" / "l3")
        (tmp_path / "a.l3").write_text("1")

        def start(l3="beside/l3", **env):
            env = {"ZOOM": "", "PATH": f"{tmp_path}/path:{tmp_path}/beside"} | env
            return run([l3, "run", "--target", "zoom", "a.l3"], cwd=tmp_path, env=env)

        return start

    def test_the_variable_comes_first(self, start):
        assert start(ZOOM="named/zoom").stdout == "named\n"

    @pytest.mark.parametrize("l3", ["beside/l3", "l3", "path/link", "link"])
    def test_then_the_one_beside_l3(self, start, l3, tmp_path):
        (tmp_path / "path" / "link").symlink_to("../beside/l3")
        assert start(l3).stdout == "beside\n"

    def test_then_the_path(self, start, tmp_path):
        (tmp_path / "beside" / "zoom").unlink()
        assert start().stdout == "path\n"

    @pytest.mark.parametrize(("named", "said"), [("", "cannot find zoom"), ("./no", "`./no`")])
    def test_none_is_an_error(self, start, tmp_path, named, said):
        (tmp_path / "beside" / "zoom").unlink()
        result = start(ZOOM=named, PATH="/nonexistent")
        assert result.status == 1
        assert said in result.stderr
