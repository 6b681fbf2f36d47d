"""l3 repl with piped input: sessions, errors, and how values are shown."""

import re

import pytest
from toolchain import ROOT, l3


def repl(text, *files, **options):
    return l3("repl", *files, input=text, **options)


def test_definitions_persist_forms_span_lines_and_there_are_no_prompts():
    result = repl("(def x 20)\n\n; (\n(def f\n  (fun (n) ; )\n    (+ n x)))\n(f 22) (f 1)\n(f 2)")
    assert (result.status, result.stdout, result.stderr) == (0, "42\n21\n22\n", "")


def test_a_new_definition_leaves_earlier_code_as_it_was():
    assert repl("(def x 1)\n(def f (fun () x))\n(def x 2)\n(f)\nx\n").stdout == "1\n2\n"


def test_a_value_starts_on_a_line_of_its_own():
    assert repl('(int-print 5)\n3\n(line-print "a")\n4\n').stdout == "5\n3\na\n4\n"


@pytest.mark.parametrize(
    ("form", "said"),
    [
        ("(f x)", "<input-2>:1:2: error: unknown name `f`"),
        ("(+ x #t)", "<input-2>:1:1: error: +: expected an integer, got #t"),
        ("(def x (/ 1 0))", "division by zero"),
        ("(def x nonesuch)", "unknown name"),
        ("(if)", "error: "),
        (")", "error: "),
        ('(string-print "open', "error: "),
        ('"\udce9"', "not UTF-8"),
        ('(include "nonesuch.l3")', "cannot read `nonesuch.l3`"),
        ("(" * 20000 + ")" * 20000, "nest"),
        ("(rec f ((n 0)) (+ 1 (f n)))", "error: stack overflow"),
    ],
    ids=lambda text: ascii(text[:20]),
)
def test_an_error_does_not_end_the_session(form, said):
    result = repl(f"(def x 41)\n{form}\n(+ x 1)\n")
    assert (result.status, result.stdout) == (0, "42\n")
    assert said in result.stderr


def test_a_definition_that_fails_defines_nothing():
    result = repl("(def x (list-head list-empty))\nx\n(list-head (list-make 7))")
    assert result.stdout == "7\n"
    assert "unknown name `x`" in result.stderr


def test_a_form_that_the_input_cuts_off_is_reported():
    result = repl("1\n(+ 1\n")
    assert result.stdout == "1\n"
    assert "<input-2>:1:1: error: " in result.stderr


def test_halt_ends_the_session_with_its_status():
    result = repl("1\n(halt 3)\n2\n")
    assert (result.status, result.stdout) == (3, "1\n")


def test_a_program_reads_the_lines_after_its_own():
    assert repl("(def s (line-read))\nsome (text\ns\n").stdout == '"some (text"\n'


def test_input_saved_on_windows():
    assert repl("\ufeff(+ 1\r\n2)\r\n").stdout == "3\n"


def test_files_are_loaded_first_and_print_no_values(tmp_path):
    (tmp_path / "a.l3").write_text('(def a 1) (line-print "loaded") a')
    (tmp_path / "b.l3").write_text("(def b (+ a 1))")
    (tmp_path / "c.l3").write_text("(def c (+ b 1)) c")
    (tmp_path / "b.l3m").write_text("b.l3\n")
    result = repl('(include "c.l3")\n(list-make a b c)', "a.l3", "b.l3m", cwd=tmp_path)
    assert (result.stdout, result.stderr) == ("loaded\n(1 2 3)\n", "")


def test_loading_stops_at_an_error_and_keeps_what_came_before(tmp_path):
    (tmp_path / "a.l3").write_text("(def a 1)\n(def b (/ a 0))\n(def c b)")
    result = repl("a", "a.l3", cwd=tmp_path)
    assert (result.status, result.stdout, result.stderr.count("error: ")) == (0, "1\n", 1)
    assert result.stderr.startswith("a.l3:2:8: error: ")


def test_a_missing_file_keeps_the_session_from_starting(tmp_path):
    result = repl("1", "no.l3", cwd=tmp_path)
    assert (result.status, result.stdout) == (1, "")
    assert "cannot read `no.l3`" in result.stderr


def tie(value, block, slot, target="v"):
    return f"(let ((v {value})) (@block-set! {block} {slot} {target}) v)"


SHOWN = {
    "(list-make -5 #t #f #u 'é' newline (int->char 27))": "(-5 #t #f #u 'é' newline #<char 27>)",
    '(list-make "" "a\\b")': '("" "a\\b")',
    "(list->string (list-make 'a' 'b' newline '\"'))": '#<string "ab" newline \'"\'>',
    "list-empty": "()",
    "(list-prepend 1 2)": "(1 . 2)",
    "(vector-make 0)": "#()",
    "(vector-make 2 (list-make 1))": "#((1) (1))",
    "(pair-make 1 (cell-make 2))": "#<pair 1 #<cell 2>>",
    "(block-make #_point 3 4)": "#<point 3 4>",
    "(@block-alloc-7 1)": "#<block-7 #u>",
    "(@block-alloc-200 1)": "#<block-200 #u>",
    "(@block-alloc (@block-tag list-empty) 1)": "#<list #u>",
    "(table-make)": "#<table>",
    '(let ((t (table-make))) (table-set! t 0 0) (table-set! t "a" 1) (table-set! t 2 t)'
    " (table-remove! t 0) t)": '#0=#<table "a": 1, 2: #0#>',
    "(list-make list-map (fun () 1))": "(#<function list-map> #<function>)",
    tie("(vector-make 2 0)", "v", 1): "#0=#(0 #0#)",
    tie("(list-make 1 2)", "(list-tail v)", 1): "#0=(1 2 . #0#)",
    tie("(list-make 1 2 3)", "(list-drop v 2)", 1, "(list-tail v)"): "(1 . #0=(2 3 . #0#))",
    tie("(list-make 1 2)", "v", 0): "#0=(#0# 2)",
}


@pytest.mark.parametrize(("form", "shown"), SHOWN.items(), ids=SHOWN.values())
def test_how_a_value_is_shown(form, shown):
    result = repl(form)
    assert (result.stdout, result.stderr) == (shown + "\n", "")


def test_a_session_may_have_a_show_of_its_own():
    assert repl("(def show@2 0)\n(def show 1)\n(list-make show)").stdout == "(1)\n"


@pytest.mark.parametrize(
    "form",
    [
        "(list-range 0 20000)",
        "(vector-make 1000000)",
        "(rec f ((n 20000) (v 0)) (if (= n 0) v (f (- n 1) (vector-make 2 v))))",
    ],
)
def test_a_huge_value_is_cut_short(form):
    shown = repl(form).stdout
    assert "..." in shown and len(shown) < 10000
    assert shown.count("(") == shown.count(")")


def test_help_and_documentation():
    typed = ",help\n,doc list-map\n(defrecord pin x)\n,doc pin-x\n,doc lenght\n,doc\n,quit\n"
    result = l3("repl", input=typed)
    assert ",reload" in result.stdout
    assert re.search(
        r"^\(list-map f list\)\n\(list-map f .*\n\n\w.*\n\(defrecord pin x\)\n$",
        result.stdout,
        re.M,
    )
    for error in ("unknown name `lenght`", "wrong use of `,doc`", "unknown command `,quit`"):
        assert error in result.stderr


def test_documentation_shows_every_arity():
    assert repl(",doc table-get").stdout.startswith(
        "(table-get table key)\n(table-get table key default)\n\nThe value of `key`."
    )
    assert repl(",doc table-get@2").stdout.startswith("(table-get table key)\n\nThe value")
    typed = "(def f@2 (fun (a b) 0))\n(def f@1 (fun (a) 0))\n,doc f"
    assert repl(typed).stdout == "(f a)\n(f a b)\n"


def test_every_keyword_and_primitive_is_documented():
    analysis = (ROOT / "selfhost/2-analyze/keywords.l3").read_text()
    keywords = [*re.findall(r'\(declare [^"]*"\((\S+)', analysis), "include"]
    table = (ROOT / "selfhost/ir/primitives.l3").read_text()
    primitives = re.findall(r'\((?:arithmetic|test|computed|public) "(.+?)"', table)
    primitives += ["id", "!=", "embed", "block-alloc-7", "block-alloc-pair"]
    assert "if" in keywords and "block-get" in primitives
    names = keywords + [f"@{name}" for name in primitives]
    result = repl("".join(f",doc {name}\n" for name in names))
    assert result.stderr == ""
    assert re.findall(r"^\(([^ )]+).*\n\n\S", result.stdout, re.M) == names


def test_documentation_prefers_the_programs_own_name():
    assert repl("(def when (fun (x) x))\n,doc when").stdout == "(when x)\n"
    assert repl(",doc embed").stdout.startswith("(@embed path)\n")


def test_time():
    assert re.fullmatch(r"3\n; \d+\.\d ms\n", l3("repl", input=",time (+ 1\n2)\n").stdout)


def test_reload_reads_changed_files_and_keeps_what_was_typed(tmp_path):
    files = {"a.l3": "(def a 1)", "b.l3": "(export b) (def b 1)", "c.l3": "(def c 1)"}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    typed = [
        '(import "b.l3") (include "c.l3") (def kept 7) (print a b c)',
        *(
            f'(def _ (file-write "{name}" "{text.replace("1", "2")}"))'
            for name, text in files.items()
        ),
        ",reload",
        "(print a b c kept)",
    ]
    result = l3("repl", "a.l3", input="\n".join(typed), cwd=tmp_path)
    assert (result.stdout, result.stderr) == ("1 1 1\n2 2 2 7\n", "")


RECORDS = "".join(f"(defrecord r{i} a b)" for i in range(20))


@pytest.mark.parametrize(
    ("first", "again"),
    [
        ('(include "a.l3")', ",reload"),
        ('(import "m.l3")', ",reload"),
        (RECORDS, RECORDS),
    ],
    ids=["included", "imported", "typed"],
)
def test_the_same_records_never_run_out_of_tags(tmp_path, first, again):
    (tmp_path / "a.l3").write_text(RECORDS)
    (tmp_path / "m.l3").write_text(f"(export r7 r8) {RECORDS}")
    typed = [first, "(def old (r7-make 1 2))", *[again] * 210, "(print old (r7-b old) (r8? old))"]
    result = repl("\n".join(typed), cwd=tmp_path)
    assert (result.stdout, result.stderr) == ("#<r7 1 2> 2 #f\n", "")


def test_a_module_that_keeps_failing_uses_up_no_tags(tmp_path):
    (tmp_path / "m.l3").write_text(f"(export r0) {RECORDS} (/ 1 0)")
    result = repl('(import "m.l3")\n' * 30 + "(defrecord p x y) (p-make 1 2)", cwd=tmp_path)
    assert result.stdout == "#<p 1 2>\n" and "tags" not in result.stderr


@pytest.mark.parametrize("fields", ["y x", "x z", "x y z", "x"])
def test_a_reloaded_record_with_other_fields_refuses_old_values(tmp_path, fields):
    (tmp_path / "a.l3").write_text("(defrecord p x y)")
    typed = f"""(def old (p-make 1 2)) (def old-y p-y)
    (def _ (file-write "a.l3" "(defrecord p {fields})"))
    ,reload
    (print (p? old) (old-y old))
    (p-x old)"""
    result = repl(typed, "a.l3", cwd=tmp_path)
    assert result.stdout == "#f 2\n" and "p-x: expected" in result.stderr


def test_records_that_are_only_spelt_alike_stay_apart_after_a_reload(tmp_path):
    (tmp_path / "a.l3").write_text("(defrecord p x) (def a (p-make 1))" * 2 + "(def a? p?)")
    (tmp_path / "b.l3").write_text(
        "(defrecord p x) (def b (p-make 1)) (def b? p?) (defrecord p x) (def c (p-make 1))"
    )
    check = "(print (a? a) (a? b) (b? b) (b? c) (p? c))\n"
    result = repl(f"{check},reload\n{check}", "a.l3", "b.l3", cwd=tmp_path)
    assert (result.stdout, result.stderr) == ("#t #f #t #f #t\n" * 2, "")


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("(defrecord p x)\n(def o (p-make 1))\n(defrecord p y)\n(p-y o)", "got an outdated p"),
        ("\n".join(f"(defrecord p x f{i})" for i in range(205)), "restart the REPL"),
        (",doc else", "L3 has no `else`"),
        (",doc lambda", "L3 calls it `fun`"),
        (",doc equal?", "compared by identity"),
        (r'"\x1b[0m"', r"`\x` is two characters"),
        (r'"\u00e9"', r"`\u` is two characters"),
        (r'"\033"', r"`\0` is two characters"),
    ],
    ids=lambda text: text[:20],
)
def test_what_puzzles_a_newcomer_is_explained(typed, said):
    result = repl(typed + "\n")
    assert said in result.stdout + result.stderr


def test_a_windows_path_is_not_taken_for_an_escape():
    result = repl(r'"C:\users\001" "bin\x64" "docs\2024"' + "\n")
    assert (result.status, result.stderr) == (0, "")
