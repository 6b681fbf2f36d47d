"""The library that the compiler carries, and how much of it a program gets."""

import re

import toolchain

STDLIB = toolchain.ROOT / "stdlib"


def test_the_compiler_embeds_the_files_of_the_library():
    listed = re.findall(r'^\(include "(.*)"\)', (STDLIB / "all.l3").read_text(), re.MULTILINE)
    embedding = (toolchain.ROOT / "selfhost" / "2-analyze" / "standard-library.l3").read_text()
    embedded = re.findall(r'\(add! "(.*)" \(@embed "../../stdlib/\1"\)\)', embedding)
    assert embedded == listed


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
