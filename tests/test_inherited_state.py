"""A program does not depend on the limits, signal state or descriptors that it inherits."""

import os
import shutil
import signal
import subprocess

import pytest
import toolchain
from test_runtime_limits import ENDLESS, KEEP_CELLS, RECURSE, assert_stops
from test_signals import command_for, every_engine
from toolchain import Result, both_engines


def in_shell(script, command, folder, **options):
    return toolchain.run(["sh", "-c", script, "sh", *command], cwd=folder, **options)


@toolchain.native_host_only
@both_engines
@pytest.mark.parametrize(
    ("text", "message"),
    [(RECURSE, "stack overflow"), (KEEP_CELLS, "out of memory")],
    ids=["stack", "heap"],
)
def test_a_limit_on_data_is_shared_by_stack_and_heap(tmp_path, engine, text, message):
    command = toolchain.build(text, engine, tmp_path)
    script = 'ulimit -d 500000 && exec "$@"'
    assert in_shell(script, command, tmp_path, input="1000000") == Result(0, "start 1000000", "")
    assert_stops(in_shell(script, command, tmp_path, input=str(ENDLESS)), message)


@toolchain.native_host_only
@both_engines
@pytest.mark.parametrize(
    ("limit", "depth"), [("-d 40000", 1000), ("-v 50000", 1000), ("-s 64", 1000000), ("-n 4", 1000)]
)
def test_tight_limits(tmp_path, engine, limit, depth):
    command = toolchain.build(RECURSE, engine, tmp_path)
    result = in_shell(f'ulimit {limit} && exec "$@"', command, tmp_path, input=str(depth))
    assert result == Result(0, f"start {depth}", "")


@toolchain.native_host_only
@pytest.mark.skipif(not shutil.which("valgrind"), reason="needs valgrind")
@both_engines
@pytest.mark.parametrize("text", [RECURSE, KEEP_CELLS], ids=["stack", "heap"])
def test_valgrind(tmp_path, engine, text):
    command = ["valgrind", "--quiet", "--tool=none", *toolchain.build(text, engine, tmp_path)]
    assert toolchain.run(command, input="1000000") == Result(0, "start 1000000", "")


@both_engines
@pytest.mark.parametrize(
    "prepare",
    [
        lambda: signal.signal(signal.SIGSEGV, signal.SIG_IGN),
        lambda: signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals()),
    ],
    ids=["ignored", "blocked"],
)
def test_stack_overflow_is_reported_whatever_the_signal_state(tmp_path, engine, prepare):
    done = subprocess.run(
        toolchain.build(RECURSE, engine, tmp_path),
        input=str(ENDLESS),
        env=toolchain.environment({"L3_STACK": "1M"}),
        preexec_fn=prepare,
        capture_output=True,
        text=True,
        timeout=toolchain.TIMEOUT_SECONDS,
    )
    assert_stops(Result(done.returncode, done.stdout, done.stderr), "stack overflow")


@every_engine
@pytest.mark.parametrize(
    ("closing", "use", "status"),
    [("<&-", "(line-read)", 70), (">&-", "(int-print 1)", 70), ("2>&-", '(error-print "a")', 0)],
)
def test_a_file_never_passes_for_a_closed_stream(tmp_path, engine, closing, use, status):
    (tmp_path / "data").write_text("data\n")
    mode = 0 if closing == "<&-" else 2
    command = command_for(f'(@system 2 (string->utf8 "data") {mode} #u) {use}', engine, tmp_path)
    assert in_shell(f'"$@" {closing}', command, tmp_path).status == status
    assert (tmp_path / "data").read_text() == "data\n"


@every_engine
@pytest.mark.parametrize(
    ("source", "reason"),
    [("<.", "is a directory"), ("<&-", "bad file descriptor"), ("0>out", "bad file descriptor")],
)
def test_a_read_error_is_not_the_end_of_the_input(tmp_path, engine, source, reason):
    command = command_for('(string-print "start ") (line-read) (int-print 1)', engine, tmp_path)
    message = f"error: cannot read standard input ({reason})\n"
    assert in_shell(f'"$@" {source}', command, tmp_path) == Result(70, "start ", message)


@every_engine
def test_input_that_does_not_block_is_waited_for(tmp_path, engine):
    reading, writing = os.pipe()
    os.set_blocking(reading, False)
    command = command_for('(string-print "?") (int-print (int-read))', engine, tmp_path)
    settings = {"cwd": tmp_path, "env": toolchain.environment()}
    with subprocess.Popen(command, stdin=reading, stdout=subprocess.PIPE, **settings) as process:
        assert process.stdout.read(1) == b"?"
        os.write(writing, b"42\n")
        assert process.stdout.read() == b"42"
    os.close(reading)
    os.close(writing)


@every_engine
def test_a_limit_on_file_size_is_an_error_that_the_program_sees(tmp_path, engine):
    text = """(int-print (file-write "big" (string-make 9999 'a')))"""
    command = command_for(text, engine, tmp_path)
    assert in_shell('ulimit -f 1 && exec "$@"', command, tmp_path) == Result(0, "-27", "")
