"""Stage 0's command line, its errors, the edge of subset S, and the quality of its code."""

import runpy
import sys

import pytest
import toolchain
from toolchain import ROOT

from bootstrap import bytecode


def command_line(*words, cwd):
    return toolchain.run(
        [sys.executable, "-m", "bootstrap", *words], cwd=cwd, env={"PYTHONPATH": ROOT}
    )


def errors(folder, text):
    source = folder / "a.l3"
    source.write_bytes(text.encode(errors="surrogateescape"))
    result = toolchain.compile_to(folder / "a.mbc", source, "stage0")
    return result.stderr.replace(f"{folder}/", "").splitlines()


def test_opcodes_equal_zooms_declaration():
    declared = runpy.run_path(str(ROOT / "zoom-vm" / "zoom" / "file" / "opcodes.py"))
    names = [name for name, _ in declared["INSTRUCTIONS"]]
    assert names[: len(bytecode.INSTRUCTIONS)] == bytecode.INSTRUCTIONS
    assert declared["FORMAT_VERSION"] == bytecode.FORMAT_VERSION


def test_refuses_the_full_compiler(tmp_path):
    result = command_line(toolchain.COMPILER_SOURCE, cwd=tmp_path)
    assert result.status == 1
    assert "outside subset S" in result.stderr
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("text", "position"),
    [
        ('(include "b.l3m") 1', "1:1"),
        ("(def x 1)\n(def x 2) x", "2:6"),
        ("(let ((if 1)) 2)", "1:8"),
        ("(def include 1) 2", "1:6"),
        ('1\n"caf\u00e9"', "2:5"),
        ("; \udcff\n1", "1:3"),
        ("#x-1F", "1:1"),
        (" #b101", "1:2"),
        ("(@!= 1 2)", "1:1"),
        ("(defrecord r x) (match 1 ((r (r _)) 1))", "1:30"),
        ("(match 1 ((list) 1))", "1:11"),
        ("(match 1 ((pair _ _) 1))", "1:11"),
        ("(match 1 (x (when x) 1))", "1:13"),
    ],
)
def test_refuses_what_is_outside_the_subset(tmp_path, text, position):
    (line,) = errors(tmp_path, text)
    assert line.startswith(f"a.l3:{position}: error: ")
    assert "subset S" in line


@pytest.mark.parametrize(
    ("text", "position", "message"),
    [
        ("", "1:1", "the program is empty"),
        ("1 (def x 1)", "1:3", "must end with an expression"),
        ("(begin\n  (begin 1)", "1:1", "never closed"),
        ("1)", "1:2", "unexpected )"),
        ("()", "1:2", "unexpected )"),
        ('(f "abc\n")', "1:4", "string is never closed"),
        ("'ab'", "1:1", "is not a token"),
        ("12abc", "1:1", "is not a token"),
        ("1 \0", "1:3", "is not a token"),
        ("(if 1)", "1:6", "(if test then)"),
        ("(let (x 1) x)", "1:7", "(let ((name expression) ...) body)"),
        ("(begin (def x 1) x)", "1:9", "at the top level"),
        ("(fun (a a) a)", "1:9", "a is bound twice"),
        ("1073741824", "1:1", "to 1073741823"),
        ("-1073741825", "1:1", "from -1073741824"),
        pytest.param("9" * 5000, "1:1", "to 1073741823", id="5000 digits"),
        ("#x80000000", "1:1", "#x7FFFFFFF"),
        ("(@plus 1 2)", "1:1", "unknown primitive plus"),
        ("(@+ 1)", "1:1", "takes 2 operands"),
        ("(@block-alloc-256 1)", "1:1", "0 to 255"),
        ("(@embed 1)", "1:1", "string literal"),
        ('(@embed "missing")', "1:1", "cannot read missing"),
        ('(@embed "a\0b")', "1:1", "cannot read"),
        ('1\r\n2\r(include "missing.l3")', "3:1", "cannot read missing.l3"),
        ("(def f (fun () (f))) 1", "1:17", "unknown name f"),
    ],
)
def test_errors_are_located(tmp_path, text, position, message):
    (line,) = errors(tmp_path, text)
    assert line.startswith(f"a.l3:{position}: error: ")
    assert message in line


def test_reports_every_unknown_and_repeated_name(tmp_path):
    assert errors(tmp_path, "(def x one)\n(def x 2)\n(two three)") == [
        "a.l3:1:8: error: unknown name one",
        "a.l3:2:6: error: x is defined twice, which is outside subset S",
        "a.l3:3:2: error: unknown name two",
        "a.l3:3:6: error: unknown name three",
    ]


@pytest.mark.parametrize("opening", ["(not ", "(@+ 1 ", "(begin 1 ", "(if #t ", "(or #f "])
def test_nesting_limit(tmp_path, opening):
    assert errors(tmp_path, opening * 10_000 + "1" + ")" * 10_000) == []
    (line,) = errors(tmp_path, opening * 10_001)
    assert line.endswith("nested more than 10000 deep")


def test_tag_limit(tmp_path):
    assert errors(tmp_path, " ".join(f"#_t{i}" for i in range(200))) == []
    (line,) = errors(tmp_path, " ".join(f"#_t{i}" for i in range(201)))
    assert "too many distinct tags" in line


def test_includes_each_file_once(tmp_path):
    (tmp_path / "sub").mkdir()
    (tmp_path / "sub" / "b.l3").write_text('(include "../program.l3") (line-print "b")')
    text = '(include "sub/b.l3") (include "sub/../sub/b.l3") (line-print "a")'
    assert toolchain.run_text(text, "stage0", tmp_path).stdout == "b\na\n"


def test_links_are_followed_and_a_private_output_stays_so(tmp_path):
    (tmp_path / "sub").mkdir()
    (tmp_path / "sub" / "a.l3").write_text('(include "b.l3")')
    (tmp_path / "sub" / "b.l3").write_text('(line-print "b")')
    (tmp_path / "a.l3").symlink_to("sub/a.l3")
    output = tmp_path / ("n" * 255)
    output.touch(0o600)
    (tmp_path / "out").symlink_to(output)
    (tmp_path / "trap").symlink_to("sub/b.l3")
    assert "refusing to overwrite" in command_line("a.l3", "-o", "trap", cwd=tmp_path).stderr
    assert command_line("a.l3", "-o", "out", cwd=tmp_path).status == 0
    assert (toolchain.zoom(output).stdout, output.stat().st_mode & 0o777) == ("b\n", 0o600)


def test_default_output_name(tmp_path):
    (tmp_path / "hello.l3").write_text('(line-print "hello")')
    assert command_line("hello.l3", cwd=tmp_path).status == 0
    assert toolchain.zoom(tmp_path / "hello.mbc").stdout == "hello\n"


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        (["bad.l3", "-o", "old"], 1, "bad.l3:1:10001: error: "),
        (["missing.l3", "-o", "old"], 1, "cannot read missing.l3"),
        ([".", "-o", "old"], 1, "cannot read ."),
        (["/dev/zero", "-o", "old"], 1, "longer than 16000000"),
        (["good.l3", "-o", "good.l3"], 1, "refusing to overwrite"),
        (["good.l3", "-o", "missing/out"], 1, "cannot write missing/out"),
        (["good.l3", "-o", "."], 1, "cannot write ."),
        (["good.l3", "good.l3"], 2, "usage"),
    ],
)
def test_a_failure_changes_no_file(tmp_path, words, status, message):
    files = {"bad.l3": "(" * 3_000_000, "good.l3": "1", "old": "earlier output"}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    result = command_line(*words, cwd=tmp_path)
    assert result.status == status
    assert message in result.stderr
    assert "Traceback" not in result.stderr
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == files


def listing(folder, text):
    *_, program = toolchain.build(text, "stage0", folder)
    return toolchain.zoom("--disassemble", program).stdout.split()


def test_wrappers_and_constants_cost_nothing(tmp_path):
    text = "(def limit 10) (def small? (fun (n) (< n limit))) (if (small? (+ (@byte-read) 1)) 1 2)"
    words = listing(tmp_path, text)
    assert "jump-unless-<" in words
    assert not {"call", "call-direct", "global-set!"} & set(words)


def test_known_functions_need_no_closures(tmp_path):
    text = "(def f (fun (n) (rec loop ((i n)) (if (= i 0) 0 (+ 1 (loop (- i 1))))))) (f 3)"
    words = listing(tmp_path, text)
    assert "call-direct" in words
    assert not {"call", "tail-call", "closure-make"} & set(words)


def test_only_what_is_used_is_compiled(tmp_path):
    *_, program = toolchain.build("(list-length list-empty)", "stage0", tmp_path)
    assert program.stat().st_size < 500
