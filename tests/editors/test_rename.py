"""A rename or a quick fix never changes what a program does."""

import os
import random
import re

import pytest
import toolchain
import workspaces
from lsp_session import Refused, Session, write_files

# `make fuzz-rename` sets this.
SEEDS = range(int(os.environ.get("RENAME_SEEDS", "12")))

KEYWORDS = ["if", "fun", "when", "match", "defrecord", "export", "include"]
SPECIAL = ["_", "...", ":a", "list", "pair", "list-prepend", "-1", "f@2", "a b"]
LIBRARY = [*workspaces.LIBRARY, "+", "*", "=", "print", "list-make", "string", "int"]
TOKEN = re.compile(r'"[^"]*"|;.*|\(defrecord (\S+)[^)]*\)|([^\s()]+)')
OWN = re.compile(r":?([abhwéfgnz]|twice|loop|(point|box)(-.*)?|(sum|early|late)\d+(@2)?)")


def outputs(folder, files):
    write_files(folder, {name: workspaces.mended(text) for name, text in files.items()})
    results = [
        toolchain.l3("run", "--engine", "cl3", name, cwd=folder) for name in workspaces.PROGRAMS
    ]
    assert [result.status for result in results] == [0, 0, 0], results
    return [result.stdout for result in results]


def names_in(files):
    """Each name that is no field of a record: its file, where it ends, and its spelling."""
    return [
        (name, token.end(token.lastindex), token[token.lastindex])
        for name, text in files.items()
        for token in TOKEN.finditer(text)
        if token.lastindex
        and name.endswith(".l3")
        and not re.match(r":\S z", text[token.start() :])
    ]


def generated(seed, folder, broken):
    """The editor reaches the files through a link."""
    chance = random.Random(seed)
    files = workspaces.Generator(chance, broken).workspace()
    write_files(folder / "real/files", files)
    (folder / "link").symlink_to("real/files")
    return chance, files, outputs(folder / "run", files)


@pytest.mark.parametrize("broken", [False, True], ids=["whole", "half-typed"])
@pytest.mark.parametrize("seed", SEEDS)
def test_a_rename_is_refused_or_changes_no_output(seed, broken, tmp_path):
    chance, files, expected = generated(seed, tmp_path, broken)
    names = names_in(files)
    own = [name for name in names if OWN.fullmatch(name[2])]
    spellings = sorted({spelling for _, _, spelling in own})
    verdicts = set()
    with Session(tmp_path / "link") as session:
        for _ in range(30):
            file, cursor, old = chance.choice(chance.choice([own, own, own, names]))
            new = chance.choice(chance.choice([spellings, spellings, LIBRARY, KEYWORDS + SPECIAL]))
            try:
                changed = session.rename(file, cursor, new)
            except Refused:
                verdicts.add("refused")
            else:
                verdicts.add("done")
                assert outputs(tmp_path / "run", files | changed) == expected, (file, old, new)
            session.close(file)
    assert verdicts == {"refused", "done"}


@pytest.mark.parametrize("broken", [False, True], ids=["whole", "half-typed"])
@pytest.mark.parametrize("seed", SEEDS)
def test_a_rename_to_a_fresh_name_is_never_refused(seed, broken, tmp_path):
    chance, files, expected = generated(seed, tmp_path, broken)
    own = [name for name in names_in(files) if OWN.fullmatch(name[2])]
    with Session(tmp_path / "link") as session:
        for file, cursor, old in chance.sample(own, 8):
            # What a `lambda` would bind has no definition yet.
            if not broken or session.at("definition", file, cursor):
                changed = session.rename(file, cursor, "fresh")
                assert "fresh" in changed[file]
                assert outputs(tmp_path / "run", files | changed) == expected, (file, old)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_quick_fix_leaves_programs_that_compile(seed, tmp_path):
    chance, files, _ = generated(seed, tmp_path, broken=False)
    calls = [
        (name, call.end(1))
        for name, text in files.items()
        for call in re.finditer(r"\((print|list-make|twice|int-abs|sum\d+|late\d+) [^(]", text)
    ]
    offered = 0
    with Session(tmp_path / "link") as session:
        for name, end in chance.sample(calls, min(len(calls), 4)):
            session.open(name, files[name][:end] + "x" + files[name][end:])
            for changed in session.fixes(name, end):
                offered += 1
                write_files(tmp_path / "run", files | changed)
                for program in workspaces.PROGRAMS:
                    assert toolchain.l3("check", program, cwd=tmp_path / "run").status == 0
            session.close(name)
    assert offered > 0


LIB = "(export twice)\n(def twice (fun (n) (* 2 n)))\n"


@pytest.mark.parametrize(
    ("main", "cursor", "new", "clash"),
    [
        (
            "(def h 4) (def area (fun (w) (+ w h))) (print (area 3))",
            "(|w)",
            "h",
            "`h` at main.l3:1:35 would no longer mean what is bound at main.l3:1:6",
        ),
        (
            '(import "lib.l3") (print (twice (int-abs -1)))',
            "(|twice",
            "int-abs",
            "`int-abs` at main.l3:1:34 would no longer mean the library's",
        ),
        (
            '(import "lib.l3") (import "other.l3") (print (twice 1))',
            "(|twice",
            "thrice",
            "error at main.l3:1:27: this import clashes with an earlier one",
        ),
        ("(match 1 (x (print x)))", "(|x", "_", "error at main.l3:1:20: unknown name `_`"),
        ("(match list-empty ((list a b) a))", "a |b", "...", "1:28 would no longer be bound"),
        (
            "(defrecord duo a b) (match (pair-make 1 2) ((pair a b) a))",
            "|duo",
            "pair",
            "`pair-make` at main.l3:1:29 would no longer mean the library's",
        ),
        (
            '(def load (fun (x) x)) (include "other.l3") 0',
            "|load",
            "include",
            "`thrice` at other.l3:1:22 would no longer be bound",
        ),
        ("(let ((a 1)) a) (lambda (a) (lambda (b) a))", "((|a", "b", "it is used at main.l3:1:38"),
        ("(def f@1 (fun (a) a))", "|f@1", "g@2", "cannot add an @, or change what follows one"),
        ("(let ((a 1) (b)) 0)", "(|b)", "a", "error at main.l3:1:14: a name is bound twice"),
        ("(defrecord point x)", "point |x", "y", "not a field"),
        (
            "(def f@2 (fun (a b) a)) (let ((g (fun (a b) b))) (g 1 2))",
            "((|g",
            "f",
            "`g` at main.l3:1:51 would no longer mean",
        ),
    ],
)
def test_a_refusal_names_the_clash(main, cursor, new, clash, tmp_path):
    other = "(export thrice) (def thrice 3)"
    write_files(tmp_path, {"main.l3": main, "lib.l3": LIB, "other.l3": other})
    with Session(tmp_path) as session, pytest.raises(Refused, match=re.escape(clash)):
        session.rename("main.l3", cursor, new)


@pytest.mark.parametrize(
    "use",
    [
        "(if (twice y))",
        "(if 1 2 3 (twice 4))",
        "(not 1 (twice 1))",
        "(let ((a (twice 1)) (b)) a)",
        "(let (a (twice 1)) a)",
        "(letrec ((a (twice 1))) a)",
        "(rec (twice 1))",
        "(fun (1) (twice 1))",
        "(cond ((twice 1)) twice)",
        "(match (twice 1))",
        "(match 1 (x (when (twice x))))",
        "(@ 1 (twice 1))",
        "(@+ (twice 1))",
        "(def a (twice 1) 2)",
        "(def (a x) (twice x))",
        "(define (a x) (twice x))",
        "(begin (def a (twice 1)) (export twice))",
        "(lambda (x) (twice x))",
        "(print (twice 1.5)",
        "(print 1)) (twice 1)",
        '(include "missing.l3") (twice 1)',
        '(import "missing.l3") (twice 1)',
    ],
)
def test_a_use_is_found_in_a_malformed_form(use, tmp_path):
    files = {"lib.l3": LIB, "main.l3": f'(import "lib.l3")\n{use}\n'}
    write_files(tmp_path, files)
    with Session(tmp_path) as session:
        changed = session.rename("lib.l3", "def |twice", "double")
    assert changed == {name: text.replace("twice", "double") for name, text in files.items()}


def test_a_malformed_form_still_binds_its_own_names(tmp_path):
    main = "(def x 1) (let* ((y x) (x 2) (z x)))  (fun (x 1) x)"
    write_files(tmp_path, {"main.l3": main})
    with Session(tmp_path) as session:
        changed = session.rename("main.l3", "def |x", "u")
    assert changed == {"main.l3": "(def u 1) (let* ((y u) (x 2) (z x)))  (fun (x 1) x)"}


@pytest.mark.parametrize(
    "text",
    [
        "(def i 0)\n(match 0 (\n  (0 (print i)))",
        "(fun (i) (match 0 ((print i))))",
        "(def f (fun (i)\n  (print i)))\n  (+ i 1)))",
        "(let ((i 1) (j i)) j)",
    ],
)
def test_a_use_beyond_a_misplaced_bracket_is_renamed_too(text, tmp_path):
    other = "\n(print i@1 (let ((i 1)) i))"
    write_files(tmp_path, {"main.l3": text + other})
    with Session(tmp_path) as session:
        changed = session.rename("main.l3", re.search(r"\bi\b", text).start(), "w")["main.l3"]
    assert changed == re.sub(r"\bi\b", "w", text) + other


@pytest.mark.parametrize("listed", [{}, {"v2/p.l3m": "a.l3"}])
def test_a_link_to_a_file_in_another_folder_is_a_program_of_its_own(listed, tmp_path):
    files = {"v1/d.l3": "(def k 1)", "v2/d.l3": "(def k 2)", "v1/a.l3": '(include "d.l3") k'}
    write_files(tmp_path, files | listed)
    (tmp_path / "v2/a.l3").symlink_to("../v1/a.l3")
    with Session(tmp_path) as session:
        changed = session.rename("v1/d.l3", "|k", "w")
    assert changed == {name: text.replace("k", "w") for name, text in files.items()}


def test_a_use_that_is_an_error_for_now_is_renamed_too(tmp_path):
    files = {
        "lib.l3": "(export one) (def one (twice 1)) (def twice (fun (n) n))",
        "main.l3": '(import "lib.l3" twice) (twice 1)',
    }
    write_files(tmp_path, files)
    with Session(tmp_path) as session:
        changed = session.rename("lib.l3", "def |twice", "double")
    assert changed == {name: text.replace("twice", "double") for name, text in files.items()}


def test_a_file_that_cannot_be_read_stops_only_the_names_that_it_holds(tmp_path):
    write_files(tmp_path, {"lib.l3": LIB, "old.l3": b'; caf\xe9\n(import "lib.l3")\n(twice n)'})
    with Session(tmp_path) as session:
        with pytest.raises(Refused, match="an error hides what `twice` means at old.l3:3:2"):
            session.rename("lib.l3", "def |twice", "double")
        assert session.rename("lib.l3", "(|n)", "m").keys() == {"lib.l3"}


def test_a_file_outside_the_editors_folder_is_found_through_its_program(tmp_path):
    files = {
        "p/q/app/main.l3": '(include "a.l3") (include "../../../lib/b.l3")',
        "p/q/app/a.l3": "(def twice (fun (n) (* 2 n)))",
        "lib/b.l3": "(print (twice 2))",
    }
    write_files(tmp_path, files)
    with Session(tmp_path / "p/q/app") as session:
        changes = session.at("rename", "a.l3", "|twice", newName="double")["changes"]
    assert changes.keys() == {(tmp_path / name).as_uri() for name in list(files)[1:]}


def test_a_program_need_not_end_in_l3(tmp_path):
    user = '(import "lib.l3") (twice 1)'
    files = {"script": f"#!/usr/bin/env -S l3 run\n{user}", "open.txt": user, "notes": user}
    write_files(tmp_path, files | {"lib.l3": LIB})
    with Session(tmp_path) as session:
        session.open("open.txt")
        changed = session.rename("lib.l3", "|twice", "double")
    assert changed.keys() == {"lib.l3", "script", "open.txt"}


def test_links_lead_to_each_file_once_and_never_up(tmp_path):
    user = '(import "../lib/lib.l3") (twice 1)'
    write_files(tmp_path, {"real/lib/lib.l3": LIB, "real/a/b/../main.l3": user})
    write_files(tmp_path, {"beside/x/main.l3": '(import "../../real/lib/lib.l3") (twice 1)'})
    (tmp_path / "real/again").symlink_to("a")
    (tmp_path / "real/a/circle").symlink_to("..")
    (tmp_path / "real/a/up").symlink_to(tmp_path)
    (tmp_path / "root").symlink_to("real")
    with Session(tmp_path / "root") as session:
        assert session.rename("lib/lib.l3", "|twice", "double").keys() == {
            "lib/lib.l3",
            "a/main.l3",
        }


@pytest.mark.parametrize("start", ["\n", "\ufeff", "'\r'\n", '"😀" ', "#!/bin/l3\r\n"])
def test_edits_land_in_the_file_as_it_is_now(start, tmp_path):
    write_files(tmp_path, {"lib.l3": LIB, "main.l3": '(import "lib.l3") (twice 1)'})
    with Session(tmp_path) as session:
        assert session.at("hover", "main.l3", "|twice")
        write_files(tmp_path, {"lib.l3": start + LIB})
        renamed = (start + LIB).replace("twice", "double")
        assert session.rename("main.l3", "|twice", "double")["lib.l3"] == renamed.lstrip("\ufeff")
        session.open("lib.l3", start + LIB)
        assert session.rename("main.l3", "|twice", "double")["lib.l3"] == renamed


def test_one_arity_may_be_exported_alone(tmp_path):
    lib = "(export f@2) (def f@2 (fun (a b) a)) (def f 1)"
    write_files(tmp_path, {"lib.l3": lib, "main.l3": '(import "lib.l3" f@2) (f 1 2)'})
    with Session(tmp_path) as session:
        assert session.rename("main.l3", "(|f 1", "g") == session.rename("lib.l3", "|f@2", "g@2")
        assert session.rename("main.l3", "(|f 1", "g") == {
            "lib.l3": "(export g@2) (def g@2 (fun (a b) a)) (def f 1)",
            "main.l3": '(import "lib.l3" g@2) (g 1 2)',
        }


@pytest.mark.parametrize(
    ("text", "fixed"),
    [
        ("(|car list-empty)", "(list-head list-empty)"),
        ("(|abs (rng-make (table-make)))", "(int-abs (rng-make (table-make)))"),
        ("(def size 1) (+ |sise (rng-make 1))", "(def size 1) (+ size (rng-make 1))"),
        ("(def list-head 1) (|car list-empty)", None),
        ("(def x 1) (|lett ((x 2)) x)", "(def x 1) (let ((x 2)) x)"),
        ("(|whem 1)", None),
        ("(def totals 1) (+ |total other)", "(def totals 1) (+ totals other)"),
        ('(import |"lib") (twice 1)', '(import "lib.l3") (twice 1)'),
        (
            "(defrecord node left) (match 1 ((node |:lefts) left))",
            "(defrecord node left) (match 1 ((node :left) left))",
        ),
        ("(defrecord node left) (def left 0) (match 1 ((node |:lefts) left))", None),
    ],
)
def test_a_quick_fix_is_offered_only_if_it_does_no_harm(text, fixed, tmp_path):
    write_files(tmp_path, {"main.l3": text.replace("|", ""), "lib.l3": LIB})
    with Session(tmp_path) as session:
        assert session.fixes("main.l3", text) == ([{"main.l3": fixed}] if fixed else [])


def test_a_quick_fix_must_suit_every_program_that_holds_the_file(tmp_path):
    files = {
        "part.l3": "(print limit)",
        "part.l3m": "limits.l3\npart.l3",
        "limits.l3": "(def limits 1)",
    }
    write_files(tmp_path, files)
    with Session(tmp_path) as session:
        assert session.fixes("part.l3", "|limit") == [{"part.l3": "(print limits)"}]
        write_files(tmp_path, {"other.l3": '(def limit 2) (def limits 3) (include "part.l3")'})
        assert session.fixes("part.l3", "|limit") == []
