"""What the analysis makes of each form, as --emit cl3 shows it."""

import pytest
import toolchain


def listing(program, folder):
    (folder / "a.l3").write_text(program)
    result = toolchain.l3("--emit", "cl3", "a.l3", cwd=folder)
    assert (result.status, result.stderr) == (0, "")
    return result.stdout


@pytest.mark.parametrize(
    ("form", "meaning"),
    [
        ("(if a b)", "(if a b #u)"),
        ("(and a b 1)", "(if a (if b 1 #f) #f)"),
        ("(or a b)", "(if a a b)"),
        ("(or (a) b)", "(let ((or (a))) (if or or b))"),
        ("(or (@< a b) b)", "(if (@< a b) #t b)"),
        ("(not a)", "(if a #f #t)"),
        ("(cond (a 1) (b 2 3))", "(cond (a 1) (b (begin 2 3)) (#t #u))"),
        ("(halt (@id #x-1F))", "(@halt -31)"),
        ("(@!= a 'b')", "(if (@= a 'b') #f #t)"),
        ("(@block-alloc-0 #_x)", "(@block-alloc 0 1)"),
        ("(let ((g (fun () a))) g)", "(letrec ((g (fun () a))) g)"),
        ("(rec g ((i a)) (g i))", "(letrec ((g (fun (i) (g i)))) (g a))"),
        ('"tab\there"', '"tab\\u{09}here"'),
    ],
)
def test_sugar(form, meaning, tmp_path):
    shown = listing(f"(def f (fun (a b) {form})) f", tmp_path)
    assert shown == f"(letrec ((f (fun (a b) {meaning}))) f #u)\n"


def test_a_name_is_numbered_only_if_it_is_used_while_hidden(tmp_path):
    program = "(let* ((x 1) (x x)) (let ((x 2) (y x)) (@+ x y)))"
    assert listing(program, tmp_path).splitlines() == [
        "(begin",
        "  (let ((x 1))",
        "  (let ((x#1 x))",
        "  (let ((x 2))",
        "  (let ((y x#1)) (@+ x y)))))",
        "  #u)",
    ]


@pytest.mark.parametrize("number", ["(@block-alloc zero 0)", "(block-make 0)", "(block-make zero)"])
def test_a_named_tag_avoids_a_number_however_it_is_written(number, tmp_path):
    assert "(@byte-write 1)" in listing(f"(def zero 0) (@byte-write #_a) {number}", tmp_path)


LONG = {
    "let*": "(let* (" + "(x 1) " * 5000 + ") x)",
    "cond": "(fun (x) (cond " + "(x 1) " * 5000 + "))",
    "body": "(@byte-read) " * 5000,
    "nesting": "(@+ 1 " * 5000 + "0" + ")" * 5000,
    "arguments": "(fun (f) (f " + "12345 " * 255 + "))",
}


@pytest.mark.parametrize("program", LONG.values(), ids=LONG)
def test_long_programs_stay_within_the_page(program, tmp_path):
    shown = listing(program, tmp_path)
    assert max(map(len, shown.splitlines())) <= 100
    assert shown.count("(") == shown.count(")")
    assert len(shown) < 30 * len(program)
