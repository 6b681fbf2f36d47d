"""Hazards that need programs too large to keep as files."""

import pytest
import toolchain

from bench import shapes

every_engine = pytest.mark.parametrize(
    "engine", ["stage0", *toolchain.BUILD_OPTIONS, *toolchain.INTERPRETERS]
)


def each(template, count):
    return " ".join(template.format(i=i, next=i + 1) for i in range(count))


def assert_prints(expected, program, engine, folder, **options):
    result = toolchain.run_text(program, engine, folder, **options)
    assert result == toolchain.Result(0, expected, "")


@every_engine
def test_string_literal_of_50000_characters(tmp_path, engine):
    text = "".join(f"{i:04} " for i in range(10_000))
    assert_prints(text, f'(string-print "{text}")', engine, tmp_path)


LIVE_ACROSS_CALLS = f"""
(def box (vector-make 1 (fun (n) (pair-make n n))))
(def f (fun (make) (let* ({each("(v{i} (make {i}))", 300)})
                     {each("(int-print (pair-snd v{i})) (make 0)", 300)})))
(f (vector-get box (int-read)))
"""


@every_engine
def test_300_values_live_across_calls(tmp_path, engine):
    expected = "".join(map(str, range(300)))
    assert_prints(expected, LIVE_ACROSS_CALLS, engine, tmp_path, input="0")


@pytest.mark.parametrize("engine", ["stage0", "zoom", "native", "wasm", "native-O0"])
def test_300_values_live_across_collections(tmp_path, engine):
    expected = "".join(map(str, range(300)))
    assert_prints(expected, LIVE_ACROSS_CALLS, engine, tmp_path, input="0", env={"L3_GC_STRESS": 1})


@pytest.mark.parametrize("engine", ["zoom", "native", "wasm"])
@pytest.mark.parametrize("count", [2, 28, 29, 30, 31, 60])
def test_many_young_blocks_in_each_frame_of_a_recursion(tmp_path, engine, count):
    """The native collector summarises a frame of up to 30 slots when it first meets it."""
    program = f"""
    (def make (vector-get (vector-make 1 (fun (n) (pair-make n n))) (int-read)))
    (defrec down (fun (n)
                   (if (> n 0)
                       (let* ({each("(v{i} (make (+ n {i})))", count)})
                         (down (- n 1))
                         {each("(int-print (- (pair-snd v{i}) n))", count)}))))
    (down 200)
    """
    expected = "".join(map(str, range(count))) * 200
    assert_prints(expected, program, engine, tmp_path, input="0", env={"L3_NURSERY": "4K"})


@every_engine
def test_closure_of_300_values(tmp_path, engine):
    program = f"""
    (def make (fun (n) (let ({each("(v{i} (+ n {i}))", 300)})
                         (fun () {each("(int-print v{i})", 300)}))))
    ((vector-get (vector-make 1 ((vector-get (vector-make 1 make) (int-read)) 1)) (int-read)))
    """
    assert_prints("".join(map(str, range(1, 301))), program, engine, tmp_path, input="0 0")


@every_engine
def test_255_arguments(tmp_path, engine):
    program = f"""
    (def last (fun ({each("a{i}", 255)}) {each("(int-print a{i})", 255)}))
    (def box (vector-make 2 last))
    (def rotate (fun ({each("a{i}", 255)}) ((vector-get box (int-read)) {each("a{next}", 254)} a0)))
    (vector-set! box 1 rotate)
    ((vector-get box (int-read)) {each("{i}", 255)})
    """
    expected = "".join(map(str, [*range(2, 255), 0, 1]))
    assert_prints(expected, program, engine, tmp_path, input="1 1 0")


@pytest.mark.parametrize("engine", ["stage0", "zoom", "native", "wasm"])
@pytest.mark.parametrize(
    "program",
    [
        f"(def v0 (int-read)) {each('(def v{next} (+ v{i} 1))', 10_000)} (int-print v10000)",
        f"(int-print (let* ((v0 (int-read)) {each('(v{next} (+ v{i} 1))', 10_000)}) v10000))",
        f"(def n (+ 9999 (int-read))) (int-print (cond {each('((= n {i}) {next})', 10_000)}))",
        f"(int-print {'(+ 2 ' * 5000} (int-read) {')' * 5000})",
    ],
    ids=["definitions", "bindings", "clauses", "nesting"],
)
def test_thousands_of(tmp_path, engine, program):
    assert_prints("10000", program, engine, tmp_path, input="0")


@pytest.mark.parametrize("engine", ["zoom", "native", "wasm"])
@pytest.mark.parametrize("count", [2000, 2001])
@pytest.mark.parametrize(
    "shape",
    [shapes.called_once, shapes.negations, shapes.falling_lengths, shapes.overlapping_jumps],
)
def test_chains_longer_than_the_compiler_follows(tmp_path, engine, shape, count):
    source = shape(count)
    assert_prints(source.output, source.text, engine, tmp_path, input=str(shapes.INPUT))


@pytest.mark.parametrize("engine", ["zoom", "native", "wasm"])
@pytest.mark.parametrize("depth", [20, 30, 60, 1000])
def test_deeply_nested_loops(tmp_path, engine, depth):
    """Three loops run twice and the rest once."""
    rounds = ["two" if level in (0, depth // 2, depth - 1) else "one" for level in range(depth)]
    program = "(def one (- (@byte-read) 48)) (def two (+ one one)) (def seen (buffer-make))"
    for level in range(depth):
        program += f"(rec loop-{level} ((i{level} 0)) (if (< i{level} {rounds[level]}) (begin "
    program += "(buffer-add! seen (list-make i0))"
    for level in reversed(range(depth)):
        program += f"(loop-{level} (+ i{level} 1)))))"
    program += "(buffer-for-each (fun (entry) (int-print (list-head entry))) seen)"
    result = toolchain.run_text(program, engine, tmp_path, input="1", env={"L3_GC_STRESS": 1})
    assert (result.status, result.stdout) == (0, "00001111")


def test_inlining_in_a_large_group_of_small_functions_stays_in_proportion(tmp_path):
    count = 1000
    group = "".join(
        f"(f{i} (fun (x) (if (< x y) (f{(i + 1) % count} (+ x 1)) (+ 1 (f{i * 7 % count} x)))))"
        for i in range(count)
    )
    program = f"(def y (@byte-read)) (letrec ({group}) (f0 y))"
    optimized, plain = (
        toolchain.build(program, engine, tmp_path)[-1].stat().st_size
        for engine in ("zoom", "zoom-O0")
    )
    assert optimized < 12 * plain
