"""What l3 lsp shows follows the files on the disk, whether or not they are open."""

import os
import random

import pytest
import toolchain
from lsp_session import WATCHES, Session, write_files

MAIN = '(import "new.l3") (print one)'
NEW = "(export one) (def one 1)"


def files_changed(session):
    session.tell("workspace/didChangeWatchedFiles", changes=[])


def test_an_editor_that_can_watch_the_disk_is_asked_to(tmp_path):
    with Session(tmp_path, WATCHES) as able, Session(tmp_path) as unable:
        [registration] = [
            registration
            for request in [*able.asked, *unable.asked]
            for registration in request["params"]["registrations"]
        ]
    assert registration["method"] == "workspace/didChangeWatchedFiles"
    assert registration["registerOptions"] == {"watchers": [{"globPattern": "**/*"}]}


def hovered_twice(session):
    """What the first request brings to light is sent after its answer."""
    for _ in range(2):
        session.at("hover", "main.l3", 0)


either_editor = pytest.mark.parametrize(
    ("capabilities", "notice"), [(WATCHES, files_changed), (None, hovered_twice)]
)


@either_editor
def test_a_module_file_comes_and_moves(capabilities, notice, tmp_path):
    write_files(tmp_path, {"main.l3": "(print one)", "new.l3": "(def one 1)"})
    with Session(tmp_path, capabilities) as session:
        session.open("main.l3")
        assert session.shown() == {"main.l3": [("one", "unknown name `one`")]}
        write_files(tmp_path, {"p.l3m": "new.l3\nmain.l3"})
        notice(session)
        assert session.shown() == {}
        (tmp_path / "p.l3m").rename(tmp_path / "q.l3m")
        notice(session)
        assert session.shown() == {}


@either_editor
def test_an_import_comes_and_goes(capabilities, notice, tmp_path):
    write_files(tmp_path, {"main.l3": MAIN})
    with Session(tmp_path, capabilities) as session:
        session.open("main.l3")
        [(word, message)] = session.shown()["main.l3"]
        assert message.startswith(f"cannot read `{tmp_path}/new.l3`")
        write_files(tmp_path, {"new.l3": NEW})
        notice(session)
        assert session.shown() == {}
        (tmp_path / "new.l3").unlink()
        notice(session)
        assert session.shown() == {"main.l3": [(word, message)]}


def test_an_error_in_an_unopened_import_shows_there_and_at_the_import(tmp_path):
    files = {
        "main.l3": MAIN,
        "new.l3": '(export "deep.l3")',
        "deep.l3": "(export one)\n(def one (+ uno dos))",
    }
    write_files(tmp_path, files)
    deep = [("uno", "unknown name `uno`"), ("dos", "unknown name `dos`")]
    with Session(tmp_path) as session:
        session.open("main.l3")
        pointer = ('"new.l3"', "in deep.l3:2:13: unknown name `uno`")
        assert session.shown() == {"main.l3": [pointer], "deep.l3": deep}
        session.open("deep.l3")
        assert session.shown() == {"deep.l3": deep}
        session.close("deep.l3")
        session.close("main.l3")
        assert session.shown() == {}


def test_a_part_finds_its_program_anywhere_in_the_folder(tmp_path):
    write_files(tmp_path, {"lib/b.l3": "(print one)"})
    with Session(tmp_path, WATCHES) as session:
        session.open("lib/b.l3")
        assert session.shown() == {"lib/b.l3": [("one", "unknown name `one`")]}
        write_files(tmp_path, {"app/main.l3": '(def one 1)\n  ( include\n"../lib/b.l3")'})
        files_changed(session)
        assert session.shown() == {}
        session.open("app/main.l3")
        session.change("app/main.l3", "0")
        assert session.shown() == {"lib/b.l3": [("one", "unknown name `one`")]}


def test_a_pipe_is_not_read(tmp_path):
    os.mkfifo(tmp_path / "pipe.l3")
    with Session(tmp_path) as session:
        session.open("main.l3", '(include "pipe.l3") (include "/dev/stdin") nothing')
        assert session.shown() == {"main.l3": [("nothing", "unknown name `nothing`")]}


def test_a_definition_beyond_a_link_is_in_a_file_that_is_there(tmp_path):
    main = '(import "../lib/new.l3") one'
    write_files(tmp_path, {"real/app/main.l3": main, "real/lib/new.l3": NEW})
    (tmp_path / "app").symlink_to("real/app")
    with Session(tmp_path / "app") as session:
        found = session.at("definition", "main.l3", "|one")
    assert found["uri"] == (tmp_path / "real/lib/new.l3").as_uri()


@pytest.mark.parametrize(
    ("folder", "spelt"),
    [
        ("file:///c%3A/p/", "file:///c%3A/p/"),
        ("file:///C:/my%20p/", "file:///C:/my%20p/"),
        ("file://server/share/", "file://server/share/"),
        ("file://localhost/nowhere/", "file:///nowhere/"),
    ],
)
def test_every_form_of_uri_names_a_folder(folder, spelt, tmp_path):
    with Session(tmp_path) as session:
        for uri, text in [(spelt + "new.l3", NEW), (folder + "main.l3", MAIN)]:
            session.tell("textDocument/didOpen", textDocument={"uri": uri, "text": text})
        found = session.ask(
            "textDocument/definition",
            textDocument={"uri": folder + "main.l3"},
            position={"line": 0, "character": MAIN.index("one")},
        )
    assert found["uri"] == spelt + "new.l3"


@pytest.mark.parametrize("seed", range(10))
def test_after_any_changes_it_shows_what_a_new_server_would(seed, tmp_path):
    chance, names = random.Random(seed), ["a.l3", "b.l3", "c.l3", "d.l3"]

    def text(name):
        """A file leads only to later ones, and the last two are modules."""
        own, later = name[0], names[names.index(name) + 1 :]
        lines = [f"(export {own})"] if name >= "c" else []
        for other in chance.sample(later, chance.randint(0, len(later))):
            lines.append(f'({"include" if other == "b.l3" else "import"} "{other}")')
        return "\n".join([*lines, f"(def {own} {chance.choice('abcd1111')})", "0"])

    def places(session):
        """A hint or a pointer may depend on which program has read a module first."""
        return {
            (name, word)
            for name, problems in session.shown().items()
            for word, message in problems
            if not message.startswith("in ")
        }

    with Session(tmp_path, WATCHES) as session:
        for _ in range(25):
            name = chance.choice(names)
            match chance.choice(["write", "write", "delete", "type", "type", "close"]):
                case "write":
                    write_files(tmp_path, {name: text(name)})
                case "delete":
                    (tmp_path / name).unlink(missing_ok=True)
                case "type":
                    (session.change if name in session.texts else session.open)(name, text(name))
                case "close" if name in session.texts:
                    session.close(name)
            files_changed(session)
            with Session(tmp_path) as new:
                for name, typed in session.texts.items():
                    new.open(name, typed)
                assert places(session) == places(new)


@pytest.mark.parametrize(
    ("text", "offered", "withheld"),
    [
        ("(let* ((total 3) (half tot|", {"total"}, {"half"}),
        ("(let* ((total 3) (half (/ |", {"total"}, {"half"}),
        ("(let ((total 3) (half tot|", set(), {"total"}),
        ("(def f (fun (side) (letrec ((go (fun (step) (if |", {"side", "go", "step"}, set()),
        ("(rec loop ((count 0)) (cond ((= c|", {"loop", "count"}, set()),
        ("(defrecord dot u) (match 1 ((dot across) (when a|", {"across", "dot", "dot-u"}, set()),
        ("(def f (fun (side) (+ (let ((gone 1)) gone) |)))", {"side"}, {"gone"}),
    ],
)
def test_completion_offers_what_is_in_scope(text, offered, withheld, tmp_path):
    with Session(tmp_path) as session:
        session.open("main.l3", text.replace("|", ""))
        labels = {item["label"] for item in session.at("completion", "main.l3", text)}
    assert offered | {"list-map"} <= labels
    assert not withheld & labels


def test_references_to_the_library_reach_every_program(tmp_path):
    write_files(tmp_path, {"a.l3": "(print 1)", "b/b.l3": "(print) (let ((print 1)) print)"})
    with Session(tmp_path) as session:
        assert len(session.at("references", "a.l3", "|print")) == 2


def test_recovery_shows_no_error_that_the_compiler_does_not(tmp_path):
    text = "(defrec f (fun () (g)))\n(if (f missing (let)))\n(defrec g (fun () 1))\n0"
    write_files(tmp_path, {"main.l3": text})
    with Session(tmp_path) as session:
        session.open("main.l3")
        [(_, message)] = session.shown()["main.l3"]
    said = toolchain.l3("check", "main.l3", cwd=tmp_path).stderr
    assert said.count(": error: ") == 1
    assert message in said
