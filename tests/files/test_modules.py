"""Programs of several files: the command line, module files and include."""

import re

import pytest
import toolchain


def says(letter):
    return f"(char-print '{letter}')\n"


@pytest.fixture
def l3(tmp_path):
    """Writes the files beside a.l3, b.l3 and c.l3, which print their names, and calls l3 there."""

    def call(files, *words, cwd="."):
        for name, text in ({f"{letter}.l3": says(letter) for letter in "abc"} | files).items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(text, encoding="utf-8")
        return toolchain.l3(*words, cwd=tmp_path / cwd, env={"PWD": tmp_path / cwd})

    return call


PROGRAMS = {
    "files in order": ({}, "c.l3 a.l3 b.l3", "cab"),
    "a file counts once": ({}, "a.l3 b.l3 ./a.l3", "ab"),
    "names cross files": ({"a.l3": "(def x 7)", "b.l3": "(int-print x)"}, "a.l3 b.l3", "7"),
    "a file may be empty": ({"b.l3": ""}, "a.l3 b.l3", "a"),
    "module": ({"m.l3m": "; c.l3\n\n  b.l3\t\n  ; c.l3\na.l3"}, "m.l3m c.l3", "bac"),
    "module of 2018": ({"m.ml3": "b.l3\na.l3\n"}, "m.ml3", "ba"),
    "modules nest": ({"m.l3m": "x/n.ml3\na.l3", "x/n.ml3": "../c.l3\n../a.l3"}, "m.l3m", "ca"),
    "cycle of modules": ({"m.l3m": "a.l3\nn.l3m\nc.l3", "n.l3m": "m.l3m\nb.l3"}, "m.l3m", "abc"),
    "backslashes": ({"m.l3m": ".\\x\\y.l3\nx\\..\\a.l3", "x/y.l3": says("y")}, "m.l3m", "ya"),
    "include in place": ({"p.l3": f'{says("p")}(include "a.l3"){says("q")}'}, "p.l3", "paq"),
    "include once": ({"p.l3": '(include "a.l3")(include "./a.l3")'}, "p.l3 a.l3", "a"),
    "include after the file": ({"p.l3": f'(include "a.l3"){says("p")}'}, "a.l3 p.l3", "ap"),
    "include a module": ({"p.l3": '(include "m.l3m")', "m.l3m": "b.l3\na.l3"}, "p.l3", "ba"),
    "include itself": ({"p.l3": f'(include "p.l3"){says("p")}'}, "p.l3", "p"),
    "include is relative to its file": (
        {"p.l3": '(include "x/q.l3")', "x/q.l3": '(include "a.l3")', "x/a.l3": says("x")},
        "p.l3",
        "x",
    ),
    "include gives way to a binding": (
        {"p.l3": '(include "a.l3")(def include string-print)(include "b.l3")'},
        "p.l3",
        "ab.l3",
    ),
    "include gives way to include@1": (
        {"p.l3": '(def include@1 string-print)(include "b.l3")'},
        "p.l3",
        "b.l3",
    ),
    "include gives way to a local binding": (
        {"p.l3": '(let ((include string-print)) (include "b.l3"))(include "a.l3")'},
        "p.l3",
        "b.l3a",
    ),
}


@pytest.mark.parametrize(("files", "words", "output"), PROGRAMS.values(), ids=PROGRAMS)
def test_program(l3, files, words, output):
    assert l3(files, "run", *words.split()) == toolchain.Result(0, output, "")


def test_a_link_is_the_same_file(l3, tmp_path):
    (tmp_path / "link.l3").symlink_to("a.l3")
    assert l3({}, "run", "a.l3", "link.l3").stdout == "a"


def test_an_absolute_path(l3, tmp_path):
    assert l3({"x/m.l3m": f"{tmp_path}/a.l3"}, "run", "x/m.l3m").stdout == "a"


@pytest.mark.parametrize(
    ("cwd", "words"),
    [
        (".", "lib/f.l3 app/main.l3"),
        ("app", "../lib/f.l3 main.l3"),
        ("lib", "f.l3 ../app/main.l3"),
        ("lib", "{0}/lib/f.l3 {0}/app/main.l3"),
        ("app", "{0}/lib/f.l3 main.l3"),
        ("lib", "f.l3 {0}/app/main.l3"),
    ],
)
def test_run_time_errors_name_files_from_the_last_one(l3, cwd, words, tmp_path):
    files = {
        "lib/f.l3": '(def f (fun () (@fail "no")))',
        "app/parts/g.l3": "(def g (fun () (f) #u))",
        "app/main.l3": '(include "./parts/g.l3") (g)',
    }
    result = l3(files, "run", *(word.format(tmp_path) for word in words.split()), cwd=cwd)
    assert re.findall(r" at (.*?):", result.stderr) == ["../lib/f.l3", "parts/g.l3", "main.l3"]


MISSING = "no such file or directory"
REFUSALS = {
    "missing": ({}, "d.l3", f"error: cannot read `d.l3`: {MISSING}\n"),
    "missing from a module": (
        {"m.l3m": "x/n.l3m", "x/n.l3m": "; parts\n  ../d.l3\n"},
        "m.l3m",
        f"x/n.l3m:2:3: error: cannot read `d.l3`: {MISSING}\n  2 |   ../d.l3\n    |   ^^^^^^^\n",
    ),
    "missing include": (
        {"p.l3": '(include "a")'},
        "p.l3",
        f'p.l3:1:10: error: cannot read `a`: {MISSING}\n  1 | (include "a")\n'
        "    |          ^^^\n    = hint: did you mean `a.l3`?\n",
    ),
    "folder": (
        {"x/y.l3": ""},
        "x/",
        "error: cannot read `x`: it is a folder, not a file\n"
        "   = hint: name the files in it, or list them in a module file (.l3m)\n",
    ),
    "a list ends in its own file": (
        {"a.l3": "(begin", "b.l3": "1)"},
        "a.l3 b.l3",
        "a.l3:1:1: error: this `(` is never closed\n  1 | (begin\n    | ^\n"
        "    = hint: the file ends before its `)`\n"
        "b.l3:1:2: error: this `)` closes nothing\n  1 | 1)\n    |  ^\n",
    ),
}


@pytest.mark.parametrize(("files", "words", "messages"), REFUSALS.values(), ids=REFUSALS)
def test_refusal(l3, files, words, messages):
    assert l3(files, "check", *words.split()) == toolchain.Result(1, "", messages)


@pytest.mark.parametrize(
    ("module", "hint"),
    [
        ('"a.l3"', "a path in a module file has no quotes"),
        ("a.l3 ; first", "a comment in a module file takes a line of its own"),
        ("a.l3\u00a0", "the path holds a non-breaking space (U+00A0)"),
        ("; nothing", "a program has at least one expression"),
    ],
)
def test_mistake_in_a_module(l3, module, hint):
    result = l3({"m.l3m": module}, "check", "m.l3m")
    assert result.stderr.startswith("m.l3m:1:1: error: ")
    assert f"= hint: {hint}" in result.stderr


def test_a_definition_in_a_later_file_is_pointed_out(l3):
    result = l3({"a.l3": "(f)", "b.l3": "(def f (fun () 1)) #u"}, "check", "a.l3", "b.l3")
    assert "it is defined further down, at b.l3:1:6" in result.stderr
