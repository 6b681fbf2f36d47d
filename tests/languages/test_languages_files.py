"""Files in the other languages: encodings, several files, and the limits."""

import pytest
import toolchain

NESTING_LIMIT = 10_000
ARGUMENT_LIMIT = 255

# Each prints 3. The comments check that every kind of line end ends one.
PROGRAMS = {
    "p.slang": ("(* é *)\n1 +\n2\n", "output> 3\n"),
    "p.lam": ('prim "primAddInt"\n1\n2\n', "3\n"),
    "p.hm": ("head\n(Cons 3\nNil)\n", "3\n"),
    "p.scm": ("; é\n(print-int\n(+ 1 2))\n", "3"),
    "p.l98": ("/* é */\nprintint(1 +\n2)\n", "3"),
}

SAVINGS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "script": lambda text: f"#!/usr/bin/env -S l3 run\n{text.rstrip()}".encode(),
}


def run(folder, name, content, command="run"):
    (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return toolchain.l3(command, name, cwd=folder)


def assert_refused(result, message):
    assert (result.status, result.stdout) == (1, "")
    assert message in result.stderr


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("name", PROGRAMS)
def test_files_as_people_save_them(tmp_path, name, saving):
    text, output = PROGRAMS[name]
    assert run(tmp_path, name, SAVINGS[saving](text)) == toolchain.Result(0, output, "")


@pytest.mark.parametrize("name", PROGRAMS)
def test_an_extension_in_capitals(tmp_path, name):
    text, output = PROGRAMS[name]
    assert run(tmp_path, name.upper(), text) == toolchain.Result(0, output, "")


@pytest.mark.parametrize("name", PROGRAMS)
def test_a_non_breaking_space_is_named(tmp_path, name):
    result = run(tmp_path, name, "(a\N{NO-BREAK SPACE}b)", "check")
    assert_refused(result, f"{name}:1:3: error: a non-breaking space")


@pytest.mark.parametrize("name", ["p.slang", "p.hm", "p.lam", "p.l98"])
def test_an_empty_file_is_refused(tmp_path, name):
    assert_refused(run(tmp_path, name, "", "check"), "found the end of the file")


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        ("fmt {}", 1, "it is not written in L3"),
        ("repl {}", 2, "the REPL loads only L3"),
        ("a.l3 -o {}", 1, "refusing to overwrite the source file"),
    ],
)
@pytest.mark.parametrize("name", PROGRAMS)
def test_what_refuses_the_other_languages(tmp_path, name, words, status, message):
    (tmp_path / "a.l3").write_text("1")
    text = PROGRAMS[name][0]
    (tmp_path / name).write_text(text)
    result = toolchain.l3(*words.format(name).split(), cwd=tmp_path)
    assert (result.status, (tmp_path / name).read_text()) == (status, text)
    assert message in result.stderr


def test_minischeme_files_act_as_one(tmp_path):
    (tmp_path / "a.scm").write_text("(define f (lambda () (+ n 1))) (print-int 1)")
    (tmp_path / "empty.scm").write_text("")
    (tmp_path / "b.scm").write_text("(define n 41) (print-int (f))")
    result = toolchain.l3("run", "a.scm", "empty.scm", "b.scm", cwd=tmp_path)
    assert result == toolchain.Result(0, "142", "")


def test_other_programs_are_one_file(tmp_path):
    for name in ("a.slang", "b.slang"):
        (tmp_path / name).write_text("1")
    assert_refused(toolchain.l3("check", "a.slang", "b.slang", cwd=tmp_path), "is one file")


NESTED = {
    "p.slang": lambda depth: "(" * depth + "1" + ")" * depth,
    "p.lam": lambda depth: "(" * depth + "1" + ")" * depth,
    "p.scm": lambda depth: "(begin " * depth + "1" + ")" * depth,
    "p.l98": lambda depth: "(" * depth + "println" + ")" * depth,
}


@pytest.mark.parametrize("name", NESTED)
def test_nesting_limit(tmp_path, name):
    assert run(tmp_path, name, NESTED[name](NESTING_LIMIT)).status == 0
    assert_refused(run(tmp_path, name, NESTED[name](NESTING_LIMIT + 1)), "nested too deeply")


def numbered(pattern, count, separator=" "):
    return separator.join(pattern.format(i) for i in range(count))


WIDE = {
    "p.lam": lambda count: f"data T = C({count}) C {numbered('{}', count)}",
    "p.scm": lambda count: f"((lambda ({numbered('a{}', count)}) 0) {numbered('{}', count)})",
    "p.l98": lambda count: (
        f"let proc p({numbered('val a{} : int', count, ',')}) = println in "
        f"p({numbered('{}', count, ',')}) end"
    ),
}


@pytest.mark.parametrize("name", WIDE)
def test_argument_limit(tmp_path, name):
    assert run(tmp_path, name, WIDE[name](ARGUMENT_LIMIT)).status == 0
    assert_refused(run(tmp_path, name, WIDE[name](ARGUMENT_LIMIT + 1)), "the limit is 255")


LONG = NESTING_LIMIT + 1

LONG_PROGRAMS = {
    "chain.slang": "0" + " + 1" * LONG,
    "lets.slang": "let x : int = 0 in " + "let x : int = x + 1 in " * LONG + "x",
    "else.slang": "if false then 0 else " * LONG + str(LONG),
    "lets.lam": "let x = 0 in " * LONG + str(LONG) + " ni" * LONG,
    "defines.scm": numbered("(define a{0} {0})", LONG + 1) + f"(print-int a{LONG})",
    "chain.l98": "printint(0" + " + 1" * LONG + ")",
    "block.l98": "let n := 0 in " + "n := n + 1; " * LONG + "printint(n) end",
    "else.l98": "if false then println else " * LONG + f"printint({LONG})",
}


@pytest.mark.parametrize("name", LONG_PROGRAMS)
def test_length_is_not_nesting(tmp_path, name):
    result = run(tmp_path, name, LONG_PROGRAMS[name])
    assert (result.status, result.stdout.removeprefix("output> ").strip()) == (0, str(LONG))
