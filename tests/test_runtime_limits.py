"""Each run-time limit, from both sides and on every target."""

import re

import expectations
import pytest
import toolchain
from toolchain import Result, every_target

# Each reads its size, and leaves some output in the buffer before it goes to work.
RECURSE = """
(defrec depth (fun (n) (if (= n 0) 0 (int-bitwise-xor n (depth (- n 1))))))
(def n (int-read))
(string-print "start ")
(int-print (depth n))
"""
KEEP_CELLS = """
(def n (int-read))
(string-print "start ")
(int-print (list-length (list-range 0 n)))
"""
KEEP_BLOCKS = """
(def n (int-read))
(string-print "start ")
(def blocks (list-tabulate n (fun (i) (@block-alloc-1 4000000))))
(int-print (list-count (fun (b) (@unit? (@block-get b (- (@block-length b) n)))) blocks))
"""
ENDLESS = 1_000_000_000


def assert_stops(result, message):
    assert (result.status, result.stdout) == (70, "start ")
    assert result.stderr.splitlines()[0].endswith(f"error: {message}")


def peak_kilobytes(result):
    """From a program that has printed /proc/self/status."""
    return int(re.search(r"VmHWM:\s*(\d+) kB", result.stdout)[1])


def within_one_gibibyte(command):
    return ["sh", "-c", 'ulimit -v 1048576 && exec "$@"', "sh", *command]


@every_target
def test_block_length(tmp_path, engine):
    text = """
    (def n (int-read))
    (string-print "start ")
    (def block (@block-alloc-1 n))
    (@block-set! block (- n 1) (pair-make 1 2))
    (list-range 0 1000000)
    (int-print (+ (@block-length block) (pair-snd (@block-get block (- n 1)))))
    """
    command = toolchain.build(text, engine, tmp_path)
    assert toolchain.run(command, input="16777215") == Result(0, "start 16777217", "")
    message = "@block-alloc: expected a length from 0 to 16777215, got 16777216"
    assert_stops(toolchain.run(command, input="16777216"), message)


@every_target
def test_default_stack(tmp_path, engine):
    command = toolchain.build(RECURSE, engine, tmp_path)
    assert toolchain.run(command, input="10000000") == Result(0, "start 10000000", "")
    result = toolchain.run(command, input=str(ENDLESS))
    assert_stops(result, "stack overflow")
    assert "  in depth at program.l3:2:" in result.stderr
    assert result.stderr.endswith("\n  ...\n")


@every_target
def test_stack_setting(tmp_path, engine):
    command = toolchain.build(RECURSE, engine, tmp_path)
    for size in ("1M", "1024K", "1048576"):
        settings = {"L3_STACK": size}
        assert toolchain.run(command, input="10000", env=settings).stdout == "start 10000"
        assert_stops(toolchain.run(command, input="1000000", env=settings), "stack overflow")


@every_target
def test_default_heap(tmp_path, engine):
    command = toolchain.build(KEEP_BLOCKS, engine, tmp_path)  # A block takes 16 MB.
    assert toolchain.run(command, input="60") == Result(0, "start 60", "")
    assert_stops(toolchain.run(command, input="100"), "out of memory")


@every_target
def test_heap_that_fills_while_the_nursery_is_at_its_widest(tmp_path, engine):
    """Half of all blocks survive, which is what widens the nursery. A round keeps 4 KB."""
    text = """
    (def n (int-read))
    (def latest (cell-make #f))
    (string-print "start ")
    (def kept (list-tabulate n (fun (i)
                                 (cell-set! latest (vector-make 1000 i))
                                 (vector-make 1000 i))))
    (int-for-each 0 400000 (fun (i) (cell-set! latest (vector-make 1000 i))))
    (int-print (list-fold-left (fun (i v) (if (= (vector-get v 999) i) (+ i 1) -1)) 0 kept))
    """
    command = toolchain.build(text, engine, tmp_path)
    assert toolchain.run(command, input="220000") == Result(0, "start 220000", "")
    assert_stops(toolchain.run(command, input="400000"), "out of memory")


@every_target
def test_large_garbage_in_a_nearly_full_heap(tmp_path, engine):
    """880 MB are kept, and large blocks pass the threshold between two collections."""
    text = """
    (def kept (list-tabulate 55 (fun (i) (vector-make 4000000 i))))
    (def latest (cell-make #f))
    (int-for-each 0 400 (fun (i) (cell-set! latest (vector-make 200000 (list-range 0 3000)))))
    (int-print (list-fold-left (fun (i v) (if (= (vector-get v 0) i) (+ i 1) -1)) 0 kept))
    """
    result = toolchain.run_text(text, engine, tmp_path, env={"L3_NURSERY": "32M"})
    assert result == Result(0, "55", "")


@every_target
def test_heap_setting(tmp_path, engine):
    command = toolchain.build(KEEP_CELLS, engine, tmp_path)  # A cell takes 12 bytes.
    settings = {"L3_HEAP": "16M"}
    assert toolchain.run(command, input="1000000", env=settings) == Result(0, "start 1000000", "")
    assert_stops(toolchain.run(command, input="4000000", env=settings), "out of memory")


@toolchain.native_host_only
@toolchain.both_engines
@pytest.mark.parametrize("kept", [1000, 1_300_000])
def test_heap_setting_bounds_the_process(tmp_path, engine, kept):
    """Each list lives long enough to widen the nursery, if that is allowed."""
    text = """
    (def kept (list-range 0 (int-read)))
    (def latest (vector-make 8))
    (int-for-each 0 2000 (fun (i) (vector-set! latest (% i 8) (list-range 0 9000))))
    (string-print (file-read "/proc/self/status"))
    (int-print (list-length kept))
    """
    result = toolchain.run_text(text, engine, tmp_path, input=str(kept), env={"L3_HEAP": "16M"})
    assert result.stdout.endswith(f"\n{kept}")
    assert peak_kilobytes(result) < (3 * 16 + 10) * 1024


@toolchain.native_host_only
@toolchain.both_engines
def test_a_deep_stack_puts_major_collections_off(tmp_path, engine):
    """Each one scans the stack, so it must wait for garbage in proportion. The heap's peak shows
    how long it waited: with little live data and no stack, that is 8 MB."""
    text = """
    (def latest (cell-make #f))
    (def report (fun () (string-print (file-read "/proc/self/status"))))
    (def churn (fun () (int-for-each 0 100 (fun (i) (cell-set! latest (vector-make 1000000)))) 0))
    (defrec down
      (fun (n)
        (if (= n 0) (begin (report) (churn) (report) 0) (int-bitwise-xor n (down (- n 1))))))
    (down 10000000)
    """
    result = toolchain.run_text(text, engine, tmp_path)
    stack, peak = (int(size) for size in re.findall(r"VmHWM:\s*(\d+) kB", result.stdout))
    assert stack // 2 < peak - stack < 2 * stack


@every_target
def test_garbage_does_not_count_against_the_heap(tmp_path, engine):
    text = "(int-for-each 0 30 (fun (i) (int-print (list-last (list-range -500000 2)))))"
    result = toolchain.run_text(text, engine, tmp_path, env={"L3_HEAP": "16M"})
    assert result == Result(0, "1" * 30, "")


@every_target
def test_malformed_settings(tmp_path, engine):
    command = toolchain.build(KEEP_CELLS, engine, tmp_path)
    for name in ("L3_HEAP", "L3_STACK", "L3_NURSERY"):
        for size in ("lots", "12X", "-1", "M", "1.5G"):
            result = toolchain.run(command, input="1", env={name: size})
            assert (result.status, result.stdout) == (2, ""), (name, size)
            assert name in result.stderr


@every_target
def test_extreme_settings_never_crash(tmp_path, engine):
    command = toolchain.build(KEEP_CELLS, engine, tmp_path)
    for name in ("L3_HEAP", "L3_STACK", "L3_NURSERY"):
        for size in ("0", "1", "1001", "1G", "4G", "9" * 30):
            result = toolchain.run(command, input="1000", env={name: size})
            refused = result.status in (2, 70) and "error: " in result.stderr
            assert refused or result == Result(0, "start 1000", ""), (name, size)


@toolchain.native_host_only
@toolchain.both_engines
@pytest.mark.parametrize(
    ("text", "message"),
    [(RECURSE, "stack overflow"), (KEEP_CELLS, "out of memory")],
    ids=["stack", "heap"],
)
def test_small_address_space(tmp_path, engine, text, message):
    command = within_one_gibibyte(toolchain.build(text, engine, tmp_path))
    assert toolchain.run(command, input="1000000") == Result(0, "start 1000000", "")
    assert_stops(toolchain.run(command, input=str(ENDLESS)), message)


@toolchain.native_host_only
@toolchain.both_engines
def test_ten_gigabytes_of_garbage_stay_under_64_megabytes(tmp_path, engine):
    text = """
    (def recent (vector-make 16))
    (def length (int-read))
    (int-for-each 0 25000000 (fun (i) (vector-set! recent (% i 16) (@block-alloc-1 length))))
    (string-print (file-read "/proc/self/status"))
    """
    result = toolchain.run_text(text, engine, tmp_path, input="99")  # 400 bytes with its header.
    assert peak_kilobytes(result) < 64_000


@toolchain.native_host_only
@toolchain.both_engines
def test_a_growing_heap_is_not_in_memory_twice(tmp_path, engine):
    """The sizes span a tripling, so that one of them ends just after a major collection is due."""
    text = """
    (def kept (list-tabulate (int-read) (fun (i) (vector-make 252 i))))
    (string-print (file-read "/proc/self/status"))
    (int-print (list-length kept))
    """
    command = toolchain.build(text, engine, tmp_path)
    for kilobytes in (100_000, 130_000, 170_000, 230_000, 300_000):
        result = toolchain.run(command, input=str(kilobytes))
        assert result.stdout.endswith(f"\n{kilobytes}")
        assert peak_kilobytes(result) < 1.1 * kilobytes + 32_000


@toolchain.native_host_only
@toolchain.both_engines
def test_a_heap_that_has_stopped_growing_is_collected(tmp_path, engine):
    """Each list of 24 MB outlives the nursery, and then dies."""
    text = """
    (int-for-each 0 40 (fun (i) (assert (= (list-length (list-range 0 2000000)) 2000000) "lost")))
    (string-print (file-read "/proc/self/status"))
    """
    assert peak_kilobytes(toolchain.run_text(text, engine, tmp_path)) < 400_000


@every_target
def test_a_growing_heap_keeps_every_kind_of_block(tmp_path, engine):
    """Frames, a wide block, closures, empty blocks and cycles, with a little garbage among them."""
    text = """
    (def n (int-read))
    (def wide (vector-make n))
    (defrec descend
      (fun (i)
        (if (= i n)
            0
            (let* ((empty (vector-make 0))
                   (cycle (pair-make #f i))
                   (closure (fun () (+ (pair-snd (pair-fst cycle)) (vector-length empty)))))
              (@block-set! cycle 0 cycle)
              (vector-set! wide i (pair-make i closure))
              (vector-set! wide (/ i 4) (pair-make 0 (pair-snd (vector-get wide (/ i 4)))))
              (let ((below (descend (+ i 1))))
                (+ below (if (= (+ (closure) ((pair-snd (vector-get wide i)))) (* 2 i)) 1 0)))))))
    (int-print (descend 0))
    """
    assert toolchain.run_text(text, engine, tmp_path, input="2000000") == Result(0, "2000000", "")


@pytest.mark.parametrize("engine", ["stage0", *toolchain.BUILD_OPTIONS])
@pytest.mark.parametrize("name", ["tail-positions", "tail-calls-with-40-arguments"])
def test_tail_calls_take_no_stack(tmp_path, engine, name):
    source = toolchain.ROOT / "tests" / "language" / "hazards" / f"{name}.l3"
    assert toolchain.compile_to(tmp_path / name, source, engine).status == 0
    result = toolchain.run([*toolchain.launcher(engine), tmp_path / name], env={"L3_STACK": "1M"})
    assert result == Result(0, expectations.read(source).stdout, "")
