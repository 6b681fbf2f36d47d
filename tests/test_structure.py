"""The shape of selfhost/: who may import whom, and the habits that CONTRIBUTING.md asks for.

Each rule lists what breaks it, and is also shown a small tree that does.
"""

import graphlib
import os
import re
import shutil
from pathlib import Path

import pytest
import toolchain
from differential.syntax import flat, parse

SELFHOST = toolchain.ROOT / "selfhost"
PROGRAMS = {"comp.l3", "mr-e.l3"}
SHARED = {"limits.l3", "support", "source", "ir"}

# The only mutable values that the top level makes. The cells' files say why they are there, and
# the others are filled at start-up and only read from then on.
MUTABLE = {
    "ir/cps.l3: last-id",
    "ir/block-names.l3: current",
    "source/compilation.l3: current",
    "ir/primitives.l3: primitives",
    "9-zoom/opcodes.l3: opcodes",
    "driver/main.l3: extras-none",
    "tools/all.l3: tools-commands",
    "tools/repl/keys.l3: actions",
}

# The fields in which passes keep notes, and the only files that may name them.
PROPERTIES = {"ir/properties.l3"}
OWNERS = {
    r"(.+-|:)newest-(property|value)!?": PROPERTIES,
    r"(term-|:)properties!?": PROPERTIES | {"ir/terms.l3"},
    r"(.*variable|continuation|cps-function|static|site-\w+)-properties!?": PROPERTIES,
    r"(variable-|:)renamed!?": {"ir/cps.l3", "4-optimize/labels.l3"},
    r"continuation-label!?": {"4-optimize/labels.l3"},
}


def may_import(folder, other):
    """Each is a folder or a file directly in selfhost/."""
    in_core = other in SHARED | {"runtime", "driver"} or other[0].isdigit()
    match folder:
        case _ if other in (folder, *PROGRAMS):
            return other == folder
        case "runtime":
            return False
        case "comp.l3" | "tools":
            return True
        case "mr-e.l3" | "driver":
            return in_core
        case "2-analyze":
            return other in SHARED | {"1-read"}
        case "7-lower":
            return other in SHARED | {"runtime"}
        case "8-registers":
            return other in SHARED | {"7-lower"}
        case _ if folder.startswith("9-"):
            return other in SHARED | {"runtime", "7-lower", "8-registers"}
        case "languages":
            return other in SHARED | {"2-analyze"}
    return other in SHARED


# Reading


def lists_in(form):
    if isinstance(form, list) and form:
        yield form
        for part in form:
            yield from lists_in(part)


def names_in(form):
    """`area@2` counts as `area`."""
    words = (word for part in lists_in([form]) for word in part if isinstance(word, str))
    return {re.sub(r"@\d+$", "", word) for word in words}


class File:
    def __init__(self, path, root):
        self.path = path
        self.name = Path(os.path.relpath(path, root.resolve())).as_posix()
        self.folder = self.name.split("/")[0]
        self.forms = parse(path.read_text(encoding="utf-8").replace("(@ ", "(@"))
        self.code = [form for form in self.forms if form[0] not in ("import", "export")]
        self.is_module = any(form[0] == "export" for form in self.forms)
        exported = [word for form in self.forms if form[0] == "export" for word in form[1:]]
        self.exports = {word for word in exported if word[0] != '"'}
        self.passes_on = {self._beside(word) for word in exported if word[0] == '"'}
        self.imports = self.passes_on | self._operands("import")
        self.embeds = self._operands("@embed")

    def _beside(self, literal):
        return (self.path.parent / literal.strip('"')).resolve()

    def _operands(self, head):
        return {self._beside(form[1]) for form in lists_in(self.forms) if form[0] == head}


class Tree:
    """Embedded files are programs' run-time support. To the compiler they are only text."""

    def __init__(self, root, clients=()):
        self.files = {path: File(path, root) for path in sorted(root.resolve().rglob("*.l3"))}
        self.clients = [File(path, root) for path in clients]
        self.embedded = set().union(*(file.embeds for file in self.files.values()))
        self.compiler = [
            file
            for file in self.files.values()
            if file.path not in self.embedded and file.folder != "runtime"
        ]


# The rules


def imports_out_of_order(tree):
    for file in tree.files.values():
        for path in sorted(file.imports):
            if path not in tree.files or not may_import(file.folder, tree.files[path].folder):
                yield f"{file.name} imports {path.parent.name}/{path.name}"


def import_cycles(tree):
    try:
        graphlib.TopologicalSorter({f.path: f.imports for f in tree.files.values()}).prepare()
    except graphlib.CycleError as error:
        yield " <- ".join(tree.files[path].name for path in error.args[1])


def stray_files(tree):
    reached = [path for path, file in tree.files.items() if file.name in PROGRAMS]
    for path in reached:
        reached += tree.files[path].imports & tree.files.keys() - set(reached)
    embedded = set().union(*(tree.files[path].embeds for path in reached))
    for path, file in tree.files.items():
        if path not in embedded and path not in reached:
            yield f"{file.name} is not used"
        elif path in reached and not file.is_module and file.name not in PROGRAMS:
            yield f"{file.name} is not a module"


def includes(tree):
    for file in tree.files.values():
        yield from (f"{file.name}: {flat(form)}" for form in file.code if form[0] == "include")


def numbered_slots(tree):
    for file in tree.compiler:
        for form in lists_in(file.code):
            numbered = form[0] in ("@block-get", "@block-set!") and flat(form[2]).isdigit()
            if numbered or "record-make" in form or "block-make" in form:
                yield f"{file.name}: {flat(form)}"


def unused_exports(tree):
    files = [*tree.files.values(), *tree.clients]
    mentions = {file: names_in(file.code) for file in files}
    for file in files:
        for _, record, *fields in (form for form in file.code if form[0] == "defrecord"):
            functions = {f"{record}-{field}{mark}" for field in fields for mark in ("", "!")}
            for names in mentions.values():
                if names & {*functions, f"{record}-make", f"{record}?"}:
                    names.add(record)

    def wanted(module, name):
        return any(
            name in mentions[file]
            or ((name in file.exports or module.path in file.passes_on) and wanted(file, name))
            for file in files
            if module.path in file.imports
        )

    for file in tree.compiler:
        yield from (f"{file.name}: {n}" for n in sorted(file.exports) if not wanted(file, n))


def at_start_up(form):
    """The lists in a top-level form that are outside any `fun`."""
    if isinstance(form, list) and form and form[0] != "fun":
        yield form
        for part in form:
            yield from at_start_up(part)


def top_level_state(tree):
    for file in tree.compiler:
        for form in file.code:
            makers = [part[0] for part in at_start_up(form)]
            if any(f"{kind}-make" in makers for kind in ("cell", "table", "buffer")):
                yield from {f"{file.name}: {flat(form[1])}"} - MUTABLE


def notes_without_an_owner(tree):
    """A pass makes a property. It neither uses another's field, nor adds one that any may use."""
    for file in tree.compiler:
        for name in sorted(names_in(file.code)):
            if any(re.fullmatch(n, name) and file.name not in own for n, own in OWNERS.items()):
                yield f"{file.name}: {name}"
        for _, record, *fields in (form for form in file.code if form[0] == "defrecord"):
            if "note" in fields:
                yield f"{file.name}: {record}-note"


# The tests

MAIN = '(import "ir/a.l3") (f)'
BREACHES = [
    (imports_out_of_order, {"ir/a.l3": '(import "../3-cps/b.l3")', "3-cps/b.l3": ""}),
    (imports_out_of_order, {"9-zoom/a.l3": '(export "../3-cps/b.l3")', "3-cps/b.l3": ""}),
    (imports_out_of_order, {"runtime/a.l3": '(import "../limits.l3")', "limits.l3": ""}),
    (imports_out_of_order, {"driver/a.l3": '(import "../tools/b.l3")', "tools/b.l3": ""}),
    (import_cycles, {"ir/a.l3": '(import "b.l3")', "ir/b.l3": '(export "a.l3")'}),
    (stray_files, {"comp.l3": "0", "ir/a.l3": "(export f)"}),
    (stray_files, {"comp.l3": MAIN, "ir/a.l3": "(def f 0)"}),
    (includes, {"ir/a.l3": '(include "b.l3")'}),
    (numbered_slots, {"ir/a.l3": "(def f (fun (x) (@block-get x 1)))"}),
    (numbered_slots, {"ir/a.l3": "(def f (fun (x) (record-make x)))"}),
    (unused_exports, {"comp.l3": MAIN, "ir/a.l3": "(export f g)"}),
    (unused_exports, {"ir/all.l3": '(export "a.l3")', "ir/a.l3": "(export f)"}),
    (notes_without_an_owner, {"3-cps/a.l3": "(def f (fun (x) (term-properties! x #f)))"}),
    (notes_without_an_owner, {"3-cps/a.l3": "(match x ((variable :renamed) 0))"}),
    (notes_without_an_owner, {"ir/a.l3": "(defrecord variable name note)"}),
    (top_level_state, {"ir/a.l3": "(def count (cell-make 0))"}),
    (top_level_state, {"ir/a.l3": "(def f (let ((b (buffer-make))) (fun () (buffer-add! b 0))))"}),
]


@pytest.fixture(scope="module")
def selfhost():
    tests = (toolchain.ROOT / "tests").rglob("*.l3")
    return Tree(SELFHOST, [path for path in tests if b"/selfhost/" in path.read_bytes()])


@pytest.mark.parametrize("rule", list(dict(BREACHES)))
def test_selfhost_keeps_the_rule(selfhost, rule):
    breaches = list(rule(selfhost))
    assert not breaches, "\n".join(breaches)


@pytest.mark.parametrize(("rule", "files"), BREACHES)
def test_the_rule_finds_a_breach(rule, files, tmp_path):
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    assert len(list(rule(Tree(tmp_path)))) == 1


@pytest.mark.parametrize("entry", ["interpreters/all.l3", "languages/all.l3", "tools/indent.l3"])
def test_stage_0_refuses_what_is_written_in_full_l3(entry, tmp_path):
    """And for its patterns: a character that is not ASCII would be refused first."""
    shutil.copytree(SELFHOST, tmp_path / "selfhost")
    shutil.copytree(toolchain.ROOT / "stdlib", tmp_path / "stdlib")
    for path in tmp_path.rglob("*.l3"):
        path.write_bytes(path.read_text(encoding="utf-8").encode("ascii", "replace"))
    folder, source = entry.split("/")[0], tmp_path / "main.l3"
    source.write_text(f'(import "selfhost/{entry}") 0')
    result = toolchain.compile_to(tmp_path / "out", source, "stage0")
    assert result.status == 1
    refusal = rf"\b{folder}/\S+: error: an? ([\w-]+ pattern|guard) is outside subset S"
    assert re.search(refusal, result.stderr), result.stderr
