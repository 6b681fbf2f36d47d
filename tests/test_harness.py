"""The harness itself: every kind of wrong expectation must fail."""

import sys

import expectations
import pytest
import toolchain
from expectations import Mismatch
from program_files import Runner, engines_for

HELLO = '(line-print "hello")\n'
FAULTY = '(@fail "broken")\n'
EVERY_ENGINE = [
    "stage0",
    *("zoom", "zoom-stress", "zoom-O0"),
    *("native", "native-stress", "native-O0"),
    *("wasm", "wasm-stress", "wasm-O0"),
    *("python", "native-unchecked"),
    *("cl3", "cps"),
]


def write(folder, text, name="case.l3"):
    (folder / name).write_text(text)
    return folder / name


def check(folder, text, engine):
    path = write(folder, text)
    Runner(folder).check(path, expectations.read(path), engine)


@pytest.mark.parametrize("engine", EVERY_ENGINE)
def test_each_engine_compares_the_output(tmp_path, engine):
    check(tmp_path, HELLO + "; expect: hello", engine)
    with pytest.raises(Mismatch, match="standard output"):
        check(tmp_path, HELLO + "; expect: goodbye", engine)


@pytest.mark.parametrize(
    ("program", "right", "wrong"),
    [
        (HELLO, "expect: hello", "expect: hell"),
        (HELLO, "expect: hello", "expect: hello\n; expect: more"),
        (HELLO, "expect: hello", "expect status: 0"),
        (HELLO, "expect: hello", "expect: hello\n; expect no final newline"),
        (HELLO, "expect: hello", "expect: hello\n; expect stderr: noise"),
        (HELLO, "expect: hello", "expect error: anything"),
        (HELLO, "expect: hello", "expect: hello\n; expect warning: anything"),
        ('(string-print "a")', "expect: a\n; expect no final newline", "expect: a"),
        ("(halt 3)", "expect status: 3", "expect status: 4"),
        ("(line-print (line-read))", "input: a\n; expect: a", "input: b\n; expect: a"),
        (
            "(list-for-each line-print (program-arguments))",
            "arguments: 'a b'\n; expect: a b",
            "arguments: a b\n; expect: a b",
        ),
        ('(error-print "noise")', "expect stderr: noise", "expect status: 0"),
        (FAULTY, "expect runtime error: broken", "expect runtime error: broke"),
        (FAULTY, "expect runtime error: 1:1: broken", "expect runtime error: 1:2: broken"),
        (FAULTY, "expect runtime error: broken", "expect status: 70"),
        (
            FAULTY,
            "expect runtime error: broken\n; expect stderr: in the program at case.l3:*",
            "expect runtime error: broken\n; expect stderr: in another function at *",
        ),
        ("oops", "expect error: 1:1: oops", "expect error: 1:2: oops"),
        ("oops", "expect error: oops", "expect error: something else"),
        ("oops", "expect error: oops", "expect status: 1"),
        ("(oops again)", "expect error: oops\n; expect error: again", "expect error: oops"),
        ("(def f (fun (x) x)) (if #f (f))", "expect warning: 1:28: f", "expect status: 0"),
    ],
)
def test_a_wrong_expectation_fails(tmp_path, program, right, wrong):
    check(tmp_path, f"{program}\n; {right}\n", "zoom")
    with pytest.raises(Mismatch):
        check(tmp_path, f"{program}\n; {wrong}\n", "zoom")


@pytest.mark.parametrize("text", [HELLO + "; full L3\n; expect: hello", "#b1 ; expect status: 0"])
def test_the_subset_is_declared_truly(tmp_path, text):
    with pytest.raises(Mismatch, match="stage 0"):
        check(tmp_path, text, "stage0")


def test_a_misspelt_directive_is_refused(tmp_path):
    with pytest.raises(Mismatch, match="expect eror"):
        expectations.read(write(tmp_path, "1 ; expect eror: x"))


def test_a_file_without_expectations_is_no_test(tmp_path):
    assert expectations.read(write(tmp_path, "1 ; We expect nothing here.")) is None


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.scm", "1 ; expect: a b"),
        ("a.slang", "1 (* expect: a b *)"),
        ("a.l98", "1 /* expect: a b */"),
        ("a.lam.expect", "; expect: a b"),
    ],
)
def test_directives_in_each_language(tmp_path, name, text):
    write(tmp_path, text, name)
    assert expectations.read(tmp_path / name.removesuffix(".expect")).stdout == "a b\n"


@pytest.mark.parametrize(
    ("text", "left_out"),
    [
        ("; expect: 1", []),
        (
            "; expect: 1\n; heavy",
            ["zoom-stress", "native-stress", "wasm-stress", "python", "cl3", "cps"],
        ),
        ("; expect: 1\n; needs Linux", ["wasm", "wasm-stress", "wasm-O0", "python"]),
        ("; expect runtime error: x", ["native-unchecked"]),
    ],
)
def test_choice_of_engines(tmp_path, text, left_out):
    path = write(tmp_path, text)
    chosen = engines_for(path, expectations.read(path))
    assert chosen == [engine for engine in EVERY_ENGINE if engine not in left_out]


def test_stress_reaches_the_program(tmp_path):
    text = '(line-print (or (environment-get "L3_GC_STRESS") "unset"))\n; expect: '
    check(tmp_path, text + "1", "zoom-stress")
    check(tmp_path, text + "unset", "zoom")


@toolchain.needs_zoom
def test_pytest_collects_and_fails_a_wrong_file(tmp_path):
    write(tmp_path, HELLO + "; expect: hello", "right.l3")
    write(tmp_path, HELLO + "; expect: goodbye", "wrong.l3")
    options = ["-c", toolchain.ROOT / "pyproject.toml", "-p", "no:cacheprovider", "-k", "stage0"]
    command = [sys.executable, "-m", "pytest", *options, tmp_path]
    result = toolchain.run(command, env={"PYTEST_DISABLE_PLUGIN_AUTOLOAD": 1})
    assert result.status == 1
    assert "1 failed, 1 passed" in result.stdout
    assert "wrong.l3 on stage0" in result.stdout
