"""What the front ends promise about the code they make."""

import re
from pathlib import Path

import expectations
import pytest
import toolchain

FOLDER = Path(__file__).parent


def listing(folder, name, text):
    """The CL3 of the program, with the run-time support that it uses."""
    (folder / name).write_text(text)
    result = toolchain.l3("--emit", "cl3", name, cwd=folder)
    assert result.status == 0, result.stderr
    return result.stdout


def count_thunks(text):
    """The calls of suspend. Its definition looks like one, but is followed by a fun."""
    return len(re.findall(r"\(suspend\b(?!\s*\(fun\b)", text))


@pytest.mark.parametrize(
    ("argument", "thunks"),
    [
        ("1", 0),
        ("x", 0),
        ("f", 0),
        ("(\\y . f y y)", 0),
        ("(f 1)", 0),
        ("Nil", 0),
        ("Cons", 0),
        ("(Cons x (Cons 2 Nil))", 0),
        ("(f 1 2)", 1),
        ('(prim "primAddInt" x 1)', 1),
        ("(Cons (x 1) (x 2))", 2),
    ],
)
def test_hm_suspends_only_what_is_not_a_value(tmp_path, argument, thunks):
    text = f"data L = Nil | Cons(2) let f = \\a . \\b . a in \\x . f 0 {argument} ni"
    assert count_thunks(listing(tmp_path, "p.lam", text)) == thunks


@pytest.mark.parametrize("argument", ["(f 1 2)", '(prim "primAddInt" x 1)'])
def test_hm_does_not_suspend_what_the_callee_surely_needs(tmp_path, argument):
    text = f"let f = \\a . \\b . a in \\x . f {argument} 0 ni"
    assert count_thunks(listing(tmp_path, "p.lam", text)) == 0


@pytest.mark.parametrize(("value", "thunks"), [("Box 1", 0), ("(\\y . y) 1", 1)])
def test_hm_let_suspends_only_what_is_not_a_value(tmp_path, value, thunks):
    text = f"data B = Box(1) let x = {value} in Box x ni"
    assert count_thunks(listing(tmp_path, "p.lam", text)) == thunks


@pytest.mark.parametrize(
    ("forms", "checks"), [("(define n 1) (f)", 0), ("(if 0 (f) 0) (define n 1)", 1)]
)
def test_minischeme_checks_only_globals_that_could_be_used_too_early(tmp_path, forms, checks):
    text = f"(define f (lambda () (g))) (define g (lambda () (if n (f) 0))) {forms}"
    assert listing(tmp_path, "p.scm", text).count("is used before") == checks


@pytest.mark.parametrize(("statement", "boxes"), [("printint(a + b)", 0), ("a := b", 1)])
def test_l98_boxes_only_variables_that_change(tmp_path, statement, boxes):
    text = f"let var a : int := 1 var b : int := 2 in {statement} end"
    assert len(re.findall(r"block-alloc\s+box-tag", listing(tmp_path, "p.l98", text))) == boxes


@toolchain.both_engines
@pytest.mark.parametrize(
    "name", ["slang/tail-calls.slang", "hm/tail-calls.lam", "minischeme/tail-calls.scm"]
)
def test_tail_calls_take_no_stack(tmp_path, name, engine):
    path = FOLDER / name
    expected = expectations.read(path)
    result = toolchain.run_text(
        path.read_text(), engine, tmp_path, path.name, input=expected.input, env={"L3_STACK": "64K"}
    )
    expectations.check_run(expected, result)
