"""zoom's collector and limits. A small L3_HEAP turns garbage that is kept into a failure."""

import os
import subprocess

import pytest
import toolchain
from zoom_assembler import UNIT, counted, function, integer, program, register, write

ENDLESS_RECURSION = "(int-print 1) (defrec down (fun (n) (+ 1 (down n)))) (down 0)"
ENDLESS_ALLOCATION = "(int-print 1) (rec grow ((all #f)) (grow (pair-make (vector-make 999) all)))"


def run(text, folder, **settings):
    return toolchain.run_text(text, "stage0", folder, env=settings)


def test_ten_gigabytes_of_garbage_stay_under_64_megabytes(tmp_path):
    text = """
    (def kept (vector-make 100))
    (int-for-each 0 2500000 (fun (i) (vector-set! kept (% i 100) (@block-alloc 1 1000))))
    (int-print 1)
    (@byte-read)
    """
    if not os.path.exists("/proc/self/status"):
        pytest.skip("needs Linux's /proc")
    command = toolchain.build(text, "stage0", tmp_path)
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(command, env=toolchain.environment(), **pipes) as process:
        assert process.stdout.read(1) == b"1"
        with open(f"/proc/{process.pid}/status") as status:
            peak = next(line for line in status if line.startswith("VmHWM"))
    assert int(peak.split()[1]) < 64 * 1024


@pytest.mark.parametrize("in_callee", [False, True])
def test_a_dead_register_keeps_nothing_alive(tmp_path, in_callee):
    """Register 0 holds 3 MB that nothing will read, and then 3 MB more are wanted."""
    allocate = ["block-alloc", 1, integer(0), integer(750_000), 0]
    second = ["call-direct", 1, 1, 1, counted([]), 0] if in_callee else allocate

    def status(last):
        main = function(["block-alloc", 0, integer(0), integer(750_000), 0], second, last)
        path = write(tmp_path / "f", program(main, function(allocate, ["return", UNIT])))
        return toolchain.zoom(path, env={"L3_HEAP": "4M"}).status

    assert status(["return", UNIT]) == 0
    assert status(["return", register(0)]) == 70


def test_more_stores_into_old_blocks_than_the_remembered_set_holds(tmp_path):
    text = """
    (def slots (vector-make 1000000))
    (def young (pair-make 1 2))
    (int-for-each 0 1000000 (fun (i) (vector-set! slots i young)))
    (int-for-each 0 1000000 (fun (i) (vector-set! slots 0 0) (vector-set! slots 0 (pair-make 1 i))))
    (int-for-each 1 1000000 (fun (i) (vector-set! slots i (pair-make (% i 7) i))))
    (int-print (vector-fold-left (fun (sum pair) (+ sum (pair-fst pair))) 0 slots))
    """
    total = 1 + sum(i % 7 for i in range(1, 1_000_000))
    assert run(text, tmp_path) == toolchain.Result(0, str(total), "")


def test_frames_below_the_watermark_keep_their_blocks(tmp_path):
    """With a collection for each few frames, scanning the whole stack would take hours."""
    text = """
    (defrec down
      (fun (n)
        (if (= n 0)
            0
            (let* ((before (pair-make n n)) (below (down (- n 1))) (after (pair-make below 1)))
              (+ (pair-fst after) (- (pair-fst before) (- n 1)))))))
    (int-print (down 2000000))
    """
    assert run(text, tmp_path, L3_NURSERY="256") == toolchain.Result(0, "2000000", "")


@pytest.mark.parametrize(
    ("text", "message"),
    [(ENDLESS_RECURSION, "stack overflow"), (ENDLESS_ALLOCATION, "out of memory")],
)
def test_limit_messages_with_one_gibibyte_of_address_space(tmp_path, text, message):
    command = toolchain.build(text, "stage0", tmp_path)
    result = toolchain.run(["sh", "-c", 'ulimit -v 1048576 && exec "$@"', "sh", *command])
    assert (result.status, result.stdout) == (70, "1")
    assert result.stderr.splitlines()[0].endswith(f"error: {message}")


@pytest.mark.parametrize("size", ["K", "12x", "-1", "1.5G", "1 M"])
def test_a_malformed_size(tmp_path, size):
    result = run("0", tmp_path, L3_STACK=size)
    assert result.status == 2
    assert "L3_STACK" in result.stderr
