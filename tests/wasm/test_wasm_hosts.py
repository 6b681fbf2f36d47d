"""Files and streams: through our launchers as in native code, and on a host that is not ours."""

import fcntl
import json
import os
import random
import select
import subprocess
import sys
import time
from pathlib import Path

import pytest
import toolchain
from toolchain import NODE, ROOT, TIMEOUT_SECONDS, WASMTIME, Result, needs_node, run

either_launcher = pytest.mark.parametrize(
    "host", [WASMTIME, pytest.param(NODE, marks=needs_node)], ids=["wasmtime", "node"]
)

READ = "(list-for-each (fun (path) (print (file-read path))) (program-arguments))"
LIST = """
(def bytes (vector-make 16000000 0))
(def length (@system 20 (string->utf8 (list-head (program-arguments))) bytes #u))
(int-for-each 0 length (fun (i) (@byte-write (vector-get bytes i))))
"""


def module(text, folder):
    return toolchain.build(text, "wasm", folder)[-1]


def plain_host(folders):
    opened = json.dumps({name: str(folder) for name, folder in folders.items()})
    return [sys.executable, Path(__file__).with_name("plain_host.py"), opened]


# Paths


def tangle(top, choose):
    """Makes folders that each hold a file `f`, and links `x` and `y` to anywhere."""
    folders = [top / path for path in ("", "a", "b", "a/a", "a/b", "b/a")]
    for folder in folders:
        folder.mkdir(exist_ok=True)
        (folder / "f").write_text(str(folder))
        for name in "xy":
            target = choose(folders) / choose(["", "", "", "f", "x", "missing"])
            (folder / name).symlink_to(choose([target, os.path.relpath(target, folder)]))


@either_launcher
def test_every_path_leads_where_it_does_for_the_operating_system(tmp_path, host):
    text = """
    (list-for-each (fun (path) (print (file-read path) (file-identity path)))
                   (program-arguments))
    """
    program, randomness = module(text, tmp_path), random.Random(21)
    top = tmp_path / "1" / "2" / "3" / "4" / "5"  # No path leads out of tmp_path.
    top.mkdir(parents=True)
    tangle(top, randomness.choice)
    steps = ["a", "b", "x", "y", "..", "..", "."]
    paths = [
        randomness.choice(["", f"{top}/", f"/{top}//"])
        + "/".join(randomness.choices(steps, k=randomness.randint(1, 5)))
        + randomness.choice(["/f", "/f", "/f/", ""])
        for _ in range(1000)
    ]
    lines = run([*host, program, *paths], cwd=top).stdout.splitlines()
    pairs = set()
    for path, line in zip(paths, lines, strict=True):
        content, identity = line.split()
        try:
            with open(os.path.join(top, path)) as file:
                assert content == file.read(), path
            pairs.add((content, identity))
        except OSError as failure:
            assert content == str(-failure.errno), path
    assert len(pairs) == len(dict(pairs)) == len({identity for _, identity in pairs}) == 6


@either_launcher
def test_the_current_folder_keeps_the_shells_name_if_that_is_right(tmp_path, host):
    command = [*host, module('(print (environment-get "PWD"))', tmp_path)]
    (tmp_path / "link").symlink_to(tmp_path)
    for given, seen in [(tmp_path / "link",) * 2, ("/", tmp_path), ("/missing", tmp_path)]:
        assert run(command, cwd=tmp_path, env={"PWD": given}) == Result(0, f"{seen}\n", "")


def test_a_plain_host_may_open_folders_under_any_names(tmp_path):
    (tmp_path / "drive" / "work").mkdir(parents=True)
    (tmp_path / "drive" / "x").write_text("root")
    (tmp_path / "drive" / "work" / "x").write_text("work")
    program = module(READ, tmp_path)
    host = plain_host({"C:/": tmp_path / "drive", "C:\\": tmp_path / "drive"})
    result = run([*host, program, "x", "../x", "C:/work/x", "C:\\x", "/x"], env={"PWD": "C:/work"})
    assert result == Result(0, "work\nroot\nwork\nroot\n-13\n", "")
    for name in (".", "/"):
        command = [*plain_host({name: tmp_path / "drive"}), program, "work/x"]
        assert run(command, env={"PWD": ""}) == Result(0, "work\n", "")


# Folders


@pytest.mark.parametrize(
    "host",
    [WASMTIME, pytest.param(NODE, marks=needs_node), plain_host({"/": "/"})],
    ids=["wasmtime", "node", "plain"],
)
def test_a_large_folder_is_listed_whole(tmp_path, host):
    names = [f"{i}é" + "n" * (i % 240) for i in range(2000)]
    (tmp_path / "many").mkdir()
    for name in names:
        (tmp_path / "many" / name).touch()
    listed = run([*host, module(LIST, tmp_path), tmp_path / "many"]).stdout
    assert sorted(listed.split("\0")) == sorted(["", *names])


@pytest.mark.parametrize(("count", "calls"), [(200, 1), (50_000, 2)])
def test_a_listing_takes_few_calls_and_loses_no_name_between_them(tmp_path, count, calls):
    """Each call costs wasmtime as much as the whole folder. This folder is only pretended."""
    host = f"""
import os, sys
sys.path.append({str(ROOT / "packaging")!r})
from l3_portable import commands, wasi
os.listdir = lambda path: [f"{{i:0200}}" for i in range({count})]
read = wasi.Wasi.fd_readdir
wasi.Wasi.fd_readdir = lambda *operands: (print("call", file=sys.stderr), read(*operands))
sys.exit(commands.l3_wasm())
"""
    result = run([sys.executable, "-c", host, module(LIST, tmp_path), "."])
    assert result.stderr == "call\n" * calls
    assert result.stdout.split("\0") == [*(f"{i:0200}" for i in range(count)), ""]


# Streams


@either_launcher
def test_pipes_open_by_their_names(tmp_path, host):
    text = READ + '(file-write "/dev/stdout" "out") (file-write "/dev/stderr" "error")'
    command = [*host, module(text, tmp_path), "/dev/stdin", "/dev/fd/7"]
    script = 'echo other | { exec 7<&0; echo input | "$@"; }'
    assert run(["sh", "-c", script, "sh", *command]) == Result(0, "input\n\nother\n\nout", "error")


@needs_node
def test_l3_run_reads_a_pipe_by_its_name(tmp_path):
    (tmp_path / "p.l3").write_text(READ)
    result = toolchain.l3("run", "--target=wasm", tmp_path / "p.l3", "--", "/dev/stdin", input="a")
    assert result == Result(0, "a\n", "")


@toolchain.native_host_only
@either_launcher
def test_streams_that_do_not_block_are_waited_for(tmp_path, host):
    text = """
    (string-print "?")
    (int-for-each 0 (int-read) (fun (i) (int-print i) (newline-print)))
    """
    (its_input, writing), (reading, its_output) = os.pipe(), os.pipe()
    os.set_blocking(its_input, False)
    os.set_blocking(its_output, False)
    fcntl.fcntl(its_output, fcntl.F_SETPIPE_SZ, 4096)

    def wait_until_it_sleeps():
        """By then it has found its input empty, or its output full."""
        while Path(f"/proc/{process.pid}/stat").read_text().rpartition(") ")[2][0] not in "SZ":
            time.sleep(0.001)

    command, settings = [*host, module(text, tmp_path)], toolchain.environment()
    with subprocess.Popen(command, stdin=its_input, stdout=its_output, env=settings) as process:
        os.close(its_output)
        assert os.read(reading, 1) == b"?"
        wait_until_it_sleeps()
        os.write(writing, b"100000\n")
        assert select.select([reading], [], [], TIMEOUT_SECONDS)[0]
        wait_until_it_sleeps()
        with open(reading) as output:
            assert output.read().split() == [str(i) for i in range(100_000)]
    os.close(its_input)
    os.close(writing)
    assert process.returncode == 0


@pytest.mark.parametrize(("closing", "use"), [("<&-", "(line-read)"), (">&-", "(int-print 1)")])
def test_a_file_never_passes_for_a_closed_stream(tmp_path, closing, use):
    (tmp_path / "data").write_text("data\n")
    mode = 0 if closing == "<&-" else 2
    program = module(f'(@system 2 (string->utf8 "data") {mode} #u) {use}', tmp_path)
    result = run(["sh", "-c", f'"$@" {closing}', "sh", *WASMTIME, program], cwd=tmp_path)
    assert result.status == 70 and "bad file descriptor" in result.stderr
    assert (tmp_path / "data").read_text() == "data\n"
