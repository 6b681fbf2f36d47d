"""l3 lsp, through a client that is not ours: pytest-lsp."""

import asyncio

import pytest
import pytest_lsp
import toolchain
from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.uris import to_fs_path
from pytest_lsp import ClientServerConfig, LanguageClient, client_capabilities

pytestmark = pytest.mark.asyncio

FILES = {
    "shapes.l3": """\
(export point area)
(defrecord point x y)
;; The area of a <b>box</b>
;; from the origin.
(def area (fun (corner) (match corner ((point :x :y) (* x y)))))
(def area@2 (fun (w h) (* w h)))
""",
    "main.l3": """\
(import "shapes.l3" point area)
(include "more files/util.l3")
(def p (point-make 2 3))
(print "😀" (twice (area p)) (area 1 2) (point-x p))
""",
    "more files/util.l3": "(def twice (fun (n) (+ n n)))\n(def origin (point-make 0 0))\n",
    "course/lib.l3": "(def helper (fun (n) n))\n",
    "course/task.l3": "(int-print (helper 1))\n",
    "course/task.l3m": "lib.l3\ntask.l3\n",
    "unrelated.l3": "(def area 1)\n(print area)\n",
}
FILES["more files/util.l3"] = '(import "../shapes.l3")\n' + FILES["more files/util.l3"]


class Editor:
    def __init__(self, client, folder):
        self.client, self.folder, self.texts = client, folder, dict(FILES)
        self.opened = set()

    def uri(self, name):
        return name if name.startswith("untitled:") else (self.folder / name).as_uri()

    def name(self, uri):
        return to_fs_path(uri).removeprefix(f"{self.folder}/")

    def document(self, name):
        return types.TextDocumentIdentifier(self.uri(name))

    async def type(self, name, text=None, language="l3"):
        """Opens or changes the document, and gives its diagnostics."""
        self.texts[name] = text = self.texts[name] if text is None else text
        if name in self.opened:
            change = types.TextDocumentContentChangeWholeDocument(text)
            document = types.VersionedTextDocumentIdentifier(2, self.uri(name))
            self.client.text_document_did_change(
                types.DidChangeTextDocumentParams(document, [change])
            )
        else:
            item = types.TextDocumentItem(self.uri(name), language, 1, text)
            self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))
            self.opened.add(name)
        await self.symbols(name)  # The server answers in order.
        return self.diagnostics(name)

    def diagnostics(self, name):
        return [(self.text_in(name, d.range), d.message) for d in self.published(name)]

    def published(self, name):
        return self.client.diagnostics[self.uri(name)]

    async def symbols(self, name):
        parameters = types.DocumentSymbolParams(self.document(name))
        return await self.client.text_document_document_symbol_async(parameters)

    def at(self, name, needle):
        """The cursor is at the | of the needle."""
        text = self.texts[name]
        lines = text[: text.index(needle.replace("|", "")) + needle.index("|")].split("\n")
        position = types.Position(len(lines) - 1, len(lines[-1].encode("utf-16-le")) // 2)
        return {"text_document": self.document(name), "position": position}

    def offset(self, name, position):
        lines = self.texts[name].split("\n")
        start = lines[position.line].encode("utf-16-le")[: 2 * position.character]
        return len("\n".join([*lines[: position.line], start.decode("utf-16-le")]))

    def text_in(self, name, range):
        return self.texts[name][self.offset(name, range.start) : self.offset(name, range.end)]

    def place(self, location):
        name = self.name(location.uri)
        return name, location.range.start.line + 1, self.text_in(name, location.range)

    def edited(self, name, edits):
        text = self.texts[name]
        for edit in sorted(edits, key=lambda edit: edit.range.start, reverse=True):
            start, end = self.offset(name, edit.range.start), self.offset(name, edit.range.end)
            text = text[:start] + edit.new_text + text[end:]
        return text

    async def hover(self, name, needle):
        found = await self.client.text_document_hover_async(
            types.HoverParams(**self.at(name, needle))
        )
        return found and found.contents.value

    async def definition(self, name, needle):
        parameters = types.DefinitionParams(**self.at(name, needle))
        found = await self.client.text_document_definition_async(parameters)
        return found and self.place(found)

    async def rename(self, name, needle, new):
        parameters = types.RenameParams(**self.at(name, needle), new_name=new)
        changes = (await self.client.text_document_rename_async(parameters)).changes
        return {self.name(uri): self.edited(self.name(uri), changes[uri]) for uri in changes}


@pytest_lsp.fixture(config=ClientServerConfig(server_command=[str(toolchain.L3), "lsp"]))
async def client(lsp_client: LanguageClient, folder):
    capabilities = client_capabilities("visual-studio-code")
    lsp_client.feature(types.CLIENT_REGISTER_CAPABILITY)(lambda parameters: None)
    await lsp_client.initialize_session(
        types.InitializeParams(capabilities, root_uri=folder.as_uri())
    )
    yield
    await asyncio.wait_for(lsp_client.shutdown_session(), toolchain.TIMEOUT_SECONDS)


@pytest.fixture
def folder(tmp_path):
    for name, text in FILES.items():
        path = tmp_path / "my project é" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
    return tmp_path / "my project é"


@pytest.fixture
def editor(client, folder):
    return Editor(client, folder)


async def test_sound_files_have_no_errors_whatever_they_rely_on(editor):
    for name in FILES:
        assert await editor.type(name) == [], name


async def test_a_hint_becomes_a_quick_fix(editor):
    text = '(print "😀" (list-lenght list-empty) #true (lambda (x) x))'
    [(word, message)] = await editor.type("new.l3", text)
    assert (word, message) == ("#true", "unknown token `#true`\nhint: write #t")
    for _ in range(2):
        first = editor.published("new.l3")[0]
        context = types.CodeActionContext([first])
        parameters = types.CodeActionParams(editor.document("new.l3"), first.range, context)
        [fix] = await editor.client.text_document_code_action_async(parameters)
        await editor.type("new.l3", editor.edited("new.l3", *fix.edit.changes.values()))
    assert editor.texts["new.l3"] == '(print "😀" (list-length list-empty) #t (lambda (x) x))'


async def test_unsaved_text_counts_for_the_files_that_use_it(editor):
    await editor.type("main.l3")
    await editor.type("more files/util.l3", "(def double 1)")
    assert [word for word, _ in editor.diagnostics("main.l3")] == ["twice"]
    closed = types.DidCloseTextDocumentParams(editor.document("more files/util.l3"))
    editor.client.text_document_did_close(closed)
    await editor.symbols("main.l3")
    assert editor.diagnostics("main.l3") == []


async def test_files_that_were_never_saved_may_name_each_other(editor):
    await editor.type("a.l3", '(import "b.l3") (export a) (def a 1)')
    await editor.type("b.l3", '(include "b.l3") (import "a.l3") (export b) (def b a)')
    assert len(await editor.type("untitled:Untitled-1", "1 + true", "slang")) == 1


async def test_hover(editor):
    await editor.type("main.l3")
    assert await editor.hover("main.l3", "(ar|ea p)") == (
        "(area corner)\n\nThe area of a <b>box</b>\nfrom the origin.\n\n(area w h)"
    )
    assert await editor.hover("main.l3", "(point-|x p)") == "(defrecord point x y)"
    assert (await editor.hover("main.l3", "(pr|int")).startswith("(print)\n(print a)\n...\n")
    assert (await editor.hover("main.l3", "(de|f p")).startswith("(def name value)\n\n")
    await editor.type("main.l3", '(@ + 1 2) "(if" ; (let')
    assert (await editor.hover("main.l3", "@ |+")).startswith("(@+ a b)\n\n")
    assert await editor.hover("main.l3", "(i|f") is await editor.hover("main.l3", "(l|et") is None
    await editor.type("main.l3", FILES["main.l3"])
    assert await editor.hover("main.l3", '"😀|"') is None


async def test_definition_across_imports_and_includes(editor):
    await editor.type("main.l3")
    assert await editor.definition("main.l3", "(tw|ice") == ("more files/util.l3", 2, "twice")
    assert await editor.definition("main.l3", "(area| p)") == ("shapes.l3", 5, "area")
    assert await editor.definition("main.l3", "(|area 1") == ("shapes.l3", 6, "area@2")
    await editor.type("course/task.l3")
    assert await editor.definition("course/task.l3", "he|lper") == ("course/lib.l3", 1, "helper")


async def test_references_reach_files_that_are_not_open(editor):
    await editor.type("shapes.l3")
    context = types.ReferenceContext(include_declaration=False)
    parameters = types.ReferenceParams(context=context, **editor.at("shapes.l3", "(def ar|ea"))
    found = await editor.client.text_document_references_async(parameters)
    places = [("main.l3", 1), ("main.l3", 4), ("main.l3", 4), ("shapes.l3", 1), ("shapes.l3", 6)]
    assert sorted(editor.place(location)[:2] for location in found) == places[:4]


@pytest.mark.parametrize(
    ("needle", "new", "files"),
    [
        ("(def ar|ea", "size", {"shapes.l3", "main.l3"}),
        ("(defrecord po|int", "spot", {"shapes.l3", "main.l3", "more files/util.l3"}),
        ("(* |x y)", "width", {"shapes.l3"}),
    ],
)
async def test_a_renamed_program_still_runs(editor, folder, needle, new, files):
    await editor.type("shapes.l3")
    changed = await editor.rename("shapes.l3", needle, new)
    assert changed.keys() == files
    for name, text in changed.items():
        assert new in text
        (folder / name).write_text(text, encoding="utf-8")
    assert toolchain.l3("run", folder / "main.l3").stdout == "😀 12 2 2\n"


@pytest.mark.parametrize(
    ("needle", "new", "reason"),
    [
        ("(fun (|w h)", "h", "already means something"),
        ("(fun (|w h)", "*", "already means something"),
        ("(fun (|w h)", "two words", "is not a name"),
        ("(fun (|w h)", "if", "is a keyword"),
        ("(|* w h)", "times", "library"),
    ],
)
async def test_a_rename_that_would_break_something_is_refused(editor, needle, new, reason):
    await editor.type("shapes.l3")
    with pytest.raises(JsonRpcException, match=reason):
        await editor.rename("shapes.l3", needle, new)


async def test_completion_in_an_unfinished_form(editor):
    await editor.type("main.l3", FILES["main.l3"] + "(def f (fun (radius) (let ((q 1)) (+ ra")
    parameters = types.CompletionParams(**editor.at("main.l3", "(+ ra|"))
    items = await editor.client.text_document_completion_async(parameters)
    labels = {item.label for item in items}
    assert {"radius", "q", "twice", "point-x", "list-map", "match"} <= labels
    assert not {"corner", "area@2", "%show-name"} & labels


@pytest.mark.parametrize(
    ("broken", "word"),
    [
        ("(def f (fun (x) (g x)", "("),
        ("(def f (fun (x) x)) (g x)))", ")"),
        ('(def f (fun (x) "open))', '"open))'),
        ("(def f (fun (x) 1.5))", "1.5"),
    ],
)
async def test_the_rest_of_a_broken_file_still_resolves(editor, broken, word):
    text = f"(def before 1)\n{broken}\n(def after (f before))\n(print after missing)\n"
    assert [word for word, _ in await editor.type("new.l3", text)] == [word, "missing"]
    assert await editor.definition("new.l3", "(|f before") == ("new.l3", 2, "f")
    assert await editor.definition("new.l3", "print af|ter") == ("new.l3", 3, "after")
    assert [symbol.name for symbol in await editor.symbols("new.l3")] == ["before", "f", "after"]


async def test_formatting(editor):
    async def formatted(text):
        await editor.type("new.l3", text)
        options = types.FormattingOptions(tab_size=8, insert_spaces=True)
        parameters = types.DocumentFormattingParams(editor.document("new.l3"), options)
        edits = await editor.client.text_document_formatting_async(parameters)
        return editor.edited("new.l3", edits or [])

    assert await formatted("(def f\r\n\t(fun (x)\r\nx))") == "(def f\r\n  (fun (x)\r\n    x))"
    assert await formatted("(def f\n(fun") == "(def f\n(fun"


@pytest.mark.parametrize(
    ("name", "text", "word"),
    [
        ("p.slang", "let x : int = 1 in y", "y"),
        ("p.l98", "printint(nothing)", "nothing"),
        ("p.scm", "(car unknown)", "unknown"),
        ("p.hm", "\\x . z", "z"),
        ("p.minivm", "HALT\nJUMP R1", "JUMP"),
    ],
)
async def test_the_other_languages(editor, name, text, word):
    assert [word for word, _ in await editor.type(name, text)] == [word]
