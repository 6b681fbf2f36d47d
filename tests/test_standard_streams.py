"""Nothing that a program reads or writes is lost, and a failed write is never silent."""

import fcntl
import os
import resource
import select
import signal
import subprocess
from pathlib import Path
from subprocess import PIPE

import pytest
import toolchain
from toolchain import TIMEOUT_SECONDS, every_target

pytestmark = every_target

COPY = (
    "(rec loop ((byte (@byte-read))) (cond ((<= 0 byte) (@byte-write byte) (loop (@byte-read)))))"
)
COUNT = "(int-for-each 0 100000 (fun (i) (int-print i) (newline-print)))"
COUNTED = "".join(f"{i}\n" for i in range(100_000))


def start(command, **streams):
    return subprocess.Popen(command, env=toolchain.environment(), bufsize=0, **streams)


def finish(process):
    """The status and standard error."""
    stderr = process.communicate(timeout=TIMEOUT_SECONDS)[1]
    return process.returncode, stderr.decode()


def test_every_byte_passes_through(tmp_path, engine):
    data = bytes(range(256)) * 4001
    result = toolchain.run_text(COPY, engine, tmp_path, input=data)
    assert result.stdout.encode(errors="surrogateescape") == data


def test_short_reads_and_a_flush_before_each(tmp_path, engine):
    with start(toolchain.build(COPY, engine, tmp_path), stdin=PIPE, stdout=PIPE) as process:
        for piece in (b"a", b"bc", b"\n", b"def"):
            process.stdin.write(piece)
            assert select.select([process.stdout], [], [], TIMEOUT_SECONDS)[0]
            assert process.stdout.read(100) == piece
    assert process.returncode == 0


@toolchain.native_host_only
@pytest.mark.parametrize(
    "text",
    [
        COUNT,
        """(def text (builder-make))
           (int-for-each 0 100000
             (fun (i) (builder-add-int! text i) (builder-add-char! text newline)))
           (def bytes (string->utf8 (builder->string text)))
           (halt (- (vector-length bytes) (@system 5 1 bytes (vector-length bytes))))""",
    ],
    ids=["byte-write", "system"],
)
def test_short_writes(tmp_path, engine, text):
    """A write that waits on a full pipe comes back short when its process is stopped."""
    reading, writing = os.pipe()
    fcntl.fcntl(writing, fcntl.F_SETPIPE_SZ, 4096)
    received = b""
    with start(toolchain.build(text, engine, tmp_path), stdout=writing) as process:
        os.close(writing)
        while piece := os.read(reading, 4096):
            received += piece
            os.kill(process.pid, signal.SIGSTOP)
            os.waitid(os.P_PID, process.pid, os.WSTOPPED | os.WEXITED | os.WNOWAIT)
            os.kill(process.pid, signal.SIGCONT)
    os.close(reading)
    assert (process.returncode, received.decode()) == (0, COUNTED)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
@pytest.mark.parametrize("text", [COUNT, "(int-print 1)", "(int-print 1) (halt 0)"])
def test_full_disk(tmp_path, engine, text):
    with open("/dev/full", "wb") as full:
        process = start(toolchain.build(text, engine, tmp_path), stdout=full, stderr=PIPE)
    message = "error: cannot write to standard output (no space left on device)\n"
    assert finish(process) == (70, message)


@toolchain.native_host_only
@pytest.mark.parametrize("action", [signal.SIG_DFL, signal.SIG_IGN])
def test_disk_that_fills_in_the_middle_of_a_write(tmp_path, engine, action):
    def limit_file_size():
        signal.signal(signal.SIGXFSZ, action)
        resource.setrlimit(resource.RLIMIT_FSIZE, (len(COUNTED) - 1, len(COUNTED) - 1))

    command = toolchain.build(COUNT, engine, tmp_path)
    with open(tmp_path / "output", "wb") as output:
        process = start(command, stdout=output, stderr=PIPE, preexec_fn=limit_file_size)
    assert finish(process) == (70, "error: cannot write to standard output (file too large)\n")
    assert (tmp_path / "output").read_text() == COUNTED[:-1]


@pytest.mark.parametrize("ignores_signal", [False, True])
def test_closed_pipe_ends_quietly(tmp_path, engine, ignores_signal):
    command = toolchain.build("(rec loop () (int-print 1) (loop))", engine, tmp_path)
    reading, writing = os.pipe()
    os.close(reading)
    # Python ignores SIGPIPE, and a child inherits that unless it is restored.
    process = start(command, stdout=writing, stderr=PIPE, restore_signals=not ignores_signal)
    os.close(writing)
    assert finish(process) == (141, "")


def test_output_comes_before_the_error_message(tmp_path, engine):
    command = toolchain.build('(string-print "output ") (@fail "message")', engine, tmp_path)
    result = toolchain.run(["sh", "-c", '"$@" 2>&1', "sh", *command])
    assert result.stdout.startswith("output program.l3:1:26: error: message\n")
