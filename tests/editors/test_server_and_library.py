"""The language server in the files of the library and the runtime."""

import pytest
import toolchain
from lsp_session import Session, path_of, read, span_in

MAIN = "(print (+ 1 2) (list-map int-abs list-empty))"


def with_cache(**folders):
    usual = ("HOME", "XDG_CACHE_HOME", "LOCALAPPDATA")
    others = {name: value for name, value in toolchain.environment().items() if name not in usual}
    return others | {name: str(folder) for name, folder in folders.items()}


def follow(session, name, cursor):
    found = session.at("definition", name, cursor)
    path = path_of(found["uri"])
    start, end = span_in(read(path), found["range"])
    return path, read(path)[start:end]


@pytest.mark.parametrize(
    ("variable", "below"), [("XDG_CACHE_HOME", "l3"), ("LOCALAPPDATA", "l3"), ("HOME", ".cache/l3")]
)
def test_a_definition_in_the_library_is_in_a_file_to_read_on_from(variable, below, tmp_path):
    user = tmp_path / "a user"
    with Session(tmp_path, env=with_cache(**{variable: user})) as session:
        session.open("main.l3", MAIN)
        path, name = follow(session, "main.l3", "(|+ 1")
        assert (path.parent.parent, path.name, name) == (user / below, "integers.l3", "+@2")
        assert read(path) == read(toolchain.ROOT / "stdlib" / "integers.l3")
        path, name = follow(session, "main.l3", "(|list-map")
        assert (path.name, name) == ("list-walks.l3", "list-map")
        helper = follow(session, path, "(|%list-start")
        assert helper == (path.with_name("lists.l3"), "%list-start")
        assert session.shown() == {}


def test_a_copy_that_was_edited_is_written_anew(tmp_path):
    with Session(tmp_path, env=with_cache(HOME=tmp_path)) as session:
        session.open("main.l3", MAIN)
        path, _ = follow(session, "main.l3", "|int-abs")
        path.write_text("; gone")
        assert follow(session, "main.l3", "|int-abs") == (path, "int-abs")


def test_without_a_cache_the_library_still_has_hover(tmp_path):
    (tmp_path / "file").touch()
    with Session(tmp_path, env=with_cache(HOME=tmp_path / "file")) as session:
        session.open("main.l3", MAIN)
        assert session.at("definition", "main.l3", "|int-abs") is None
        assert "int-abs" in session.at("hover", "main.l3", "|int-abs")["contents"]["value"]


@pytest.mark.parametrize("folder", ["stdlib", "selfhost/runtime"])
def test_no_file_of_the_sources_shows_an_error(folder):
    paths = sorted((toolchain.ROOT / folder).rglob("*.l3"))
    assert len(paths) > 30
    with Session(toolchain.ROOT / folder) as session:
        for path in paths:
            session.open(path)
            assert session.at("hover", path, len(read(path))) is None
            assert session.shown() == {}, path
            session.close(path)
        session.open(paths[-1], read(paths[-1]) + "nowhere")
        assert list(session.shown().values()) == [[("nowhere", "unknown name `nowhere`")]]
