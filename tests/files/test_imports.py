"""Modules: the errors that involve several files, and modules and records at the REPL."""

import re

import pytest
import toolchain


def write(folder, **files):
    for name, text in files.items():
        (folder / f"{name}.l3").write_text(text + "\n")


def headings(result):
    return re.findall(r"^\S+: (?:error|warning|note): .*", result.stderr, re.MULTILINE)


FAULTS = {
    "circle": (
        {
            "main": '(import "a.l3") 1',
            "a": '(export) (import "b.l3")',
            "b": '(import "a.l3")(export)',
        },
        [
            "b.l3:1:9: error: the imports go in a circle: `a.l3` needs this file",
            "a.l3:1:18: note: `b.l3` is imported here",
        ],
    ),
    "circle through the program": (
        {"main": '(import "a.l3") (f)', "a": '(export) (import "main.l3")'},
        [
            "a.l3:1:18: error: the imports go in a circle: `main.l3` needs this file",
            "main.l3:1:9: note: `a.l3` is imported here",
        ],
    ),
    "clash": (
        {
            "main": '(import "a.l3")\n(import "b.l3") 1',
            "a": "(export node) (defrecord node key)",
            "b": "(export node) (defrecord node key)",
        },
        [
            "main.l3:2:9: error: this import clashes with an earlier one: both give `node`",
            "main.l3:1:9: note: the earlier import is here",
        ],
    ),
    "private": (
        {
            "main": '(import "a.l3")\n(match secret ((node) 1))',
            "a": "(export)\n(def secret 1)\n(defrecord node)",
        },
        [
            "main.l3:2:8: error: `secret` is private to `a.l3`",
            "a.l3:2:6: note: `secret` is defined here",
            "main.l3:2:17: error: `node` is private to `a.l3`",
            "a.l3:3:12: note: `node` is defined here",
        ],
    ),
    "listed, but not exported": (
        {"main": '(import "a.l3" secret opne) 1', "a": "(export open) (def open 1) (def secret 2)"},
        [
            "main.l3:1:16: error: `secret` is private to `a.l3`",
            "a.l3:1:33: note: `secret` is defined here",
            "main.l3:1:23: error: `a.l3` does not export `opne`",
        ],
    ),
    "imported by another file only": (
        {"main": '(include "b.l3") x', "a": "(export x) (def x 1)", "b": '(import "a.l3")'},
        [
            "main.l3:1:18: error: `x` is not imported by this file",
            "a.l3:1:17: note: `x` is defined here",
        ],
    ),
    "the importer's names": (
        {"main": '(def x 1) (import "a.l3") y', "a": "(export y) (def y x)"},
        ["a.l3:1:19: error: unknown name `x`"],
    ),
    "no export": (
        {"main": '(import "a.l3") x', "a": "(def x 1)"},
        ["main.l3:1:9: error: `a.l3` has no `export`"],
    ),
    "a module that cannot be read is reported once": (
        {"main": '(import "a.l3") (import "b.l3") x', "a": "(", "b": '(export) (import "a.l3")'},
        ["a.l3:1:1: error: this `(` is never closed"],
    ),
}


@pytest.mark.parametrize("name", FAULTS)
def test_errors_name_both_places(tmp_path, name):
    files, expected = FAULTS[name]
    write(tmp_path, **files)
    result = toolchain.l3("check", "main.l3", cwd=tmp_path)
    assert (result.status, headings(result)) == (1, expected)
    assert toolchain.compile_to(tmp_path / "out", tmp_path / "main.l3", "stage0").status == 1


def test_a_module_can_be_checked_alone(tmp_path):
    write(tmp_path, a="(export x) (def x 1)")
    assert toolchain.l3("check", "a.l3", cwd=tmp_path) == toolchain.Result(0, "", "")


def test_an_empty_program_is_not_blamed_on_its_library(tmp_path):
    write(tmp_path, library="(def x 1)", empty="; nothing yet")
    result = toolchain.l3("check", "library.l3", "empty.l3", cwd=tmp_path)
    assert headings(result) == ["empty.l3:1:1: error: the program is empty"]


def repl(folder, *lines):
    return toolchain.l3("repl", cwd=folder, input="\n".join(lines) + "\n")


def test_an_import_lasts_at_the_repl(tmp_path):
    write(tmp_path, a='(export point) (line-print "once") (defrecord point x y)')
    result = repl(
        tmp_path,
        '(import "a.l3")',
        '(import "a.l3")',
        "(point-make 3 4)",
        "(match (point-make 3 4) ((point :y) y))",
        "(point-x 1)",
    )
    assert result.stdout == "once\n#<point 3 4>\n4\n"
    assert "point-x: expected a point, got 1" in result.stderr


@pytest.mark.parametrize("fault", ["nowhere", "(@/ 1 0)"])
def test_a_faulty_module_can_be_mended_at_the_repl(tmp_path, fault):
    write(tmp_path, a=f"(export x) (def x 1) {fault}")
    result = repl(
        tmp_path,
        '(import "a.l3")',
        "x",
        '(def written (file-write "a.l3" "(export x) (def x 2)"))',
        '(import "a.l3")',
        "x",
    )
    assert result.stdout == "2\n"
    assert "unknown name `x`" in result.stderr


def test_functions_call_each_other_within_one_input(tmp_path):
    ping = "(defrec ping (fun (n) (if (= n 0) 0 (pong (- n 1)))))"
    result = repl(tmp_path, f"{ping} (defrec pong (fun (n) (+ 1 (ping n))))", "(ping 5)")
    assert result == toolchain.Result(0, "5\n", "")


def test_a_function_whose_partner_is_faulty_never_runs(tmp_path):
    result = repl(tmp_path, "(def a (fun () (b))) (defrec b (fun () nowhere))", "(a)", "1")
    assert result.stdout == "1\n"
    assert "`a` cannot be used yet: it needs `b`" in result.stderr
