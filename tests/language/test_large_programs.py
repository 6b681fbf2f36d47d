"""Hazards that need programs too large to keep as files."""

import pytest
import toolchain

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


@pytest.mark.parametrize("engine", ["stage0", "zoom", "native", "native-O0"])
def test_300_values_live_across_collections(tmp_path, engine):
    expected = "".join(map(str, range(300)))
    assert_prints(expected, LIVE_ACROSS_CALLS, engine, tmp_path, input="0", env={"L3_GC_STRESS": 1})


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


@pytest.mark.parametrize("engine", ["stage0", "zoom", "native"])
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
