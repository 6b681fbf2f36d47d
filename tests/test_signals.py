"""A signal that ends a program has its output flushed, each byte once, and then kills it."""

import fcntl
import os
import resource
import select
import signal
import subprocess
from contextlib import contextmanager
from subprocess import PIPE

import pytest
import toolchain
from toolchain import TIMEOUT_SECONDS

every_engine = pytest.mark.parametrize("engine", ["zoom", "native", *toolchain.INTERPRETERS])
NAMES = "HUP INT QUIT ABRT USR1 USR2 ALRM TERM XCPU VTALRM PROF"
ENDING = [signal.Signals[f"SIG{name}"] for name in NAMES.split()]

# Opening a FIFO tells the test that the text is printed. Unlike a write, it does not flush.
SPIN = """
(string-print "unflushed")
(@system 2 (string->utf8 "ready") 1 #u)
(rec loop () (loop))
"""
COUNT = "(rec loop ((i 0)) (int-print i) (newline-print) (loop (+ i 1)))"


@contextmanager
def running(command, folder, ignored=(), blocked=(), stdout=PIPE):
    def prepare():
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        for number in ENDING:
            signal.signal(number, signal.SIG_IGN if number in ignored else signal.SIG_DFL)
        signal.pthread_sigmask(signal.SIG_SETMASK, blocked)

    settings = {"cwd": folder, "env": toolchain.environment(), "preexec_fn": prepare}
    with subprocess.Popen(command, stdout=stdout, bufsize=0, **settings) as process:
        try:
            yield process
        finally:
            process.kill()


def command_for(text, engine, folder):
    if engine not in toolchain.INTERPRETERS:
        return toolchain.build(text, engine, folder)
    (folder / "program.l3").write_text(text)
    return [toolchain.L3, "run", "--engine", engine, "program.l3"]


def signalled(command, folder, numbers, **inherited):
    """The status and the output of SPIN."""
    os.mkfifo(folder / "ready")
    with running(command, folder, **inherited) as process:
        (folder / "ready").open().close()
        (folder / "ready").unlink()
        for number in numbers:
            process.send_signal(number)
        output = process.communicate(timeout=TIMEOUT_SECONDS)[0]
        return process.returncode, output


def assert_counts(output):
    expected = "".join(f"{i}\n" for i in range(output.count(b"\n") + 1))
    assert expected.encode().startswith(output)


@every_engine
def test_a_loop_that_never_calls_is_flushed_and_killed(tmp_path, engine):
    command = command_for(SPIN, engine, tmp_path)
    for number in ENDING:
        assert signalled(command, tmp_path, [number]) == (-number, b"unflushed")


@every_engine
def test_an_inherited_mask_is_dropped(tmp_path, engine):
    command = command_for(SPIN, engine, tmp_path)
    result = signalled(command, tmp_path, [signal.SIGTERM], blocked=signal.valid_signals())
    assert result == (-signal.SIGTERM, b"unflushed")


@every_engine
def test_what_nohup_or_a_background_job_ignores_stays_ignored(tmp_path, engine):
    ignored = [signal.SIGHUP, signal.SIGINT, signal.SIGQUIT]
    command = command_for(SPIN, engine, tmp_path)
    result = signalled(command, tmp_path, [*ignored, signal.SIGTERM], ignored=ignored)
    assert result == (-signal.SIGTERM, b"unflushed")


@toolchain.native_host_only
@every_engine
@pytest.mark.parametrize("blocking", [True, False])
def test_signals_in_the_middle_of_a_write_lose_and_repeat_nothing(tmp_path, engine, blocking):
    reading, writing = os.pipe()
    fcntl.fcntl(writing, fcntl.F_SETPIPE_SZ, 4096)
    os.set_blocking(writing, blocking)
    with running(command_for(COUNT, engine, tmp_path), tmp_path, stdout=writing) as process:
        os.close(writing)
        output = b""
        while piece := os.read(reading, 4096):
            output += piece
            os.kill(process.pid, signal.SIGTERM)
        assert process.wait(TIMEOUT_SECONDS) == -signal.SIGTERM
    os.close(reading)
    assert len(output) == 65536
    assert_counts(output)


@toolchain.both_engines
def test_a_signal_at_any_moment_repeats_nothing(tmp_path, engine):
    command = command_for(COUNT, engine, tmp_path)
    for wanted in range(1, 400_000, 20_000):
        with running(command, tmp_path) as process:
            output = b""
            while len(output) < wanted:
                output += process.stdout.read(65536)
            process.send_signal(signal.SIGINT)
            assert_counts(output + process.stdout.read())
            assert process.wait(TIMEOUT_SECONDS) == -signal.SIGINT


@toolchain.native_host_only
@toolchain.both_engines
def test_a_reader_that_never_reads_cannot_keep_the_program_alive(tmp_path, engine):
    reading, writing = os.pipe()
    fcntl.fcntl(writing, fcntl.F_SETPIPE_SZ, 4096)
    with running(command_for(COUNT, engine, tmp_path), tmp_path, stdout=writing) as process:
        assert select.select([reading], [], [], TIMEOUT_SECONDS)[0]
        process.send_signal(signal.SIGTERM)
        assert process.wait(TIMEOUT_SECONDS) == -signal.SIGTERM
    os.close(reading)
    os.close(writing)


@toolchain.both_engines
def test_signals_that_are_only_noted_disturb_neither_the_collector_nor_a_call(tmp_path, engine):
    text = """
    (@system 14 1 #u #u)
    (line-print "ready")
    (output-flush)
    (rec loop ((noted 0))
      (assert (= (list-fold-left + 0 (list-range 0 20000)) 199990000) "wrong sum")
      (assert (= (file-kind ".") file-kind-folder) "wrong kind")
      (if (< noted 200) (loop (+ noted (@system 14 0 #u #u)))))
    """
    with running(command_for(text, engine, tmp_path), tmp_path) as process:
        assert process.stdout.read(6) == b"ready\n"
        while process.poll() is None:
            process.send_signal(signal.SIGINT)
        assert process.returncode == 0
