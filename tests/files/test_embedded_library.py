"""The library that the compiler carries, and how much of it a program gets."""

import re

import pytest
import toolchain

STDLIB = toolchain.ROOT / "stdlib"
SELFHOST = toolchain.ROOT / "selfhost"


def test_the_compiler_embeds_the_files_of_the_library():
    embedding = (SELFHOST / "2-analyze" / "standard-library.l3").read_text()
    embedded = re.findall(r'\("(.*)" \(@embed "../../stdlib/\1"\)\)', embedding)
    files = {path.name for path in STDLIB.glob("*.l3")}
    assert {*embedded, "all.l3", "first-names.l3"} == files


def test_every_file_of_the_library_and_the_runtimes_passes_check():
    folders = [STDLIB, SELFHOST / "runtime", SELFHOST / "languages" / "minischeme" / "runtime"]
    paths = [path for folder in folders for path in folder.rglob("*.l3")]
    paths += [*SELFHOST.glob("languages/*/runtime.l3"), SELFHOST / "languages/hm/fallback.l3"]
    assert len(paths) > 70
    for path in paths:
        result = toolchain.l3("check", path.name, cwd=path.parent)
        assert result == toolchain.Result(0, "", ""), path


@pytest.mark.parametrize("form", ["(@peek 0 0)", "(@variable 1)"])
def test_only_the_runtime_has_the_low_level_primitives(form, tmp_path):
    inside = tmp_path / "selfhost" / "runtime"
    inside.mkdir(parents=True)
    for folder in (tmp_path, inside):
        (folder / "a.l3").write_text(f"(export x) (def x {form})")
        assert "unknown primitive" in toolchain.l3("run", "a.l3", cwd=folder).stderr
    assert "unknown primitive" in toolchain.l3("check", "a.l3", cwd=tmp_path).stderr
    assert toolchain.l3("check", "a.l3", cwd=inside).status == 0


def test_a_program_sees_none_of_the_helpers(tmp_path):
    text = "".join(path.read_text() for path in STDLIB.glob("*.l3"))
    helpers = re.findall(r"^\(def(?:rec)? (%\S\S+)", text, re.MULTILINE)
    helpers = [name for name in helpers if not re.fullmatch(r"%[tf]?@\d", name)]
    (tmp_path / "a.l3").write_text("%tagged? %table-hash")
    assert toolchain.l3("check", "a.l3", cwd=tmp_path).stderr.count("unknown name") == 2
    exported = re.sub(r";.*", "", (STDLIB / "prelude.l3").read_text())
    for name in re.findall(r'(?<!import) "(\S+)"', exported):
        exported += re.search(r"^\(export [^)]*", (STDLIB / name).read_text(), re.MULTILINE)[0]
    assert not set(helpers) & set(re.split(r"[\s()]", exported))


@pytest.mark.parametrize("engine", ["native", "stage0"])
def test_an_included_file_shares_the_types_of_the_library(engine, tmp_path):
    program = f"""(include "{STDLIB}/sorting.l3")
        (print (list? (list-sort (list-make 2 1) <)) (list-sort (list-make 2 1) <))"""
    assert toolchain.run_text(program, engine, tmp_path) == toolchain.Result(0, "#t (1 2)\n", "")


def test_a_module_that_includes_the_library_does_not_export_it(tmp_path):
    for name in "ab":
        module = f'(include "{STDLIB}/all.l3") (export {name}) (def {name} (%table-hash 0))'
        (tmp_path / f"{name}.l3").write_text(module)
    (tmp_path / "main.l3").write_text(
        '(import "a.l3") (import "b.l3") (match (list-make a b) ((list x y) (print x y)))'
    )
    assert toolchain.l3("run", "main.l3", cwd=tmp_path) == toolchain.Result(0, "0 0\n", "")


def test_a_library_may_use_full_l3_and_is_still_analysed_on_demand(tmp_path):
    (tmp_path / "numbers.l3").write_text("""(import "deep/boxes.l3")
(export main)
(def + (fun (a b) (+ a b 100)))
(def start (fun (n) (even (box-make n))))
(defrec even (fun (b) (match b ((box 0) #t) ((box n) (odd (box-make (- n 1)))))))
(defrec odd (fun (b) (and (> (box-n b) 0) (start (- (box-n b) 1)))))
(def unused (fun () no-such-name))
(def main (fun () (print (start 10) (start 7) (+ 1 2) (double 4))))""")
    (tmp_path / "boxes.l3").write_text("""(export box double)
(defrecord box n)
(def start 2)
(def double (fun (n) (* start n)))""")
    (tmp_path / "main.l3").write_text(f"""
        (import "{SELFHOST}/ir/cl3.l3")
        (import "{SELFHOST}/source/all.l3")
        (import "{SELFHOST}/2-analyze/all.l3")
        (import "{SELFHOST}/interpreters/all.l3")
        (let* ((linker (linker-new (list-make (pair-make "numbers.l3" (@embed "numbers.l3"))
                                              (pair-make "deep/boxes.l3" (@embed "boxes.l3")))
                                   #f))
               (at (source-position (source-from-text "main" "" #f) 0))
               (call (cl3-call-make (linker-variable linker "main") list-empty at)))
          (cl3-interpret (linker-finish linker call) list-empty))""")
    assert toolchain.l3("run", "main.l3", cwd=tmp_path) == toolchain.Result(0, "#t #f 103 8\n", "")


def listing(program, folder):
    (folder / "a.l3").write_text(program, encoding="utf-8")
    result = toolchain.l3("--emit", "cl3", "a.l3", cwd=folder)
    assert (result.status, result.stderr) == (0, "")
    return result.stdout


def test_the_public_names_link_every_definition(tmp_path):
    text = "".join(path.read_text() for path in sorted(STDLIB.glob("*.l3")))
    names = re.findall(r"^\(def(?:rec)? (\S+)", text, re.MULTILINE)
    public = [name for name in names if not re.match("%..", name)]
    linked = listing(" ".join(public) + ' (match 1 ("text" 1))', tmp_path)
    bound = re.findall(r"^ *\(let(?:rec)? \(\(([^\s#]+)", linked, re.MULTILINE)
    assert len(names) > 300
    assert set(names) <= set(bound)


def test_a_program_gets_only_what_it_uses(tmp_path):
    assert listing("(@byte-write (+ 1 2))", tmp_path) == (
        "(letrec ((+@2 (fun (a b) (@+ a b)))) (@byte-write (+@2 1 2)) #u)\n"
    )
