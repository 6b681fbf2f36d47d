"""l3 lsp on Windows, with URIs as VS Code sends them."""

import itertools
import json
import threading

import pytest
import wine
from toolchain import TIMEOUT_SECONDS

FILES = {
    "lib/b.l3": "(export twice)\r\n(def twice (fun (n) (+ n n)))\r\n",
    "app é/a.l3": '(import "../lib/b.l3")\r\n(print (twice 2))\r\n',
    "app é/c.l3": '(import "..\\LIB\\B.l3")\r\n(print (twice 3))\r\n',
}
A, B, C = "app%20%C3%A9/a.l3", "lib/b.l3", "app%20%C3%A9/c.l3"
ROOTS = {"C:": "file:///c%3A", "D:": "file:///d%3A", "//server/share": "file://server/share"}


class Editor:
    def __init__(self, server, root):
        self.server, self.root = server, root
        self.numbers, self.diagnostics = itertools.count(), {}

    def send(self, method, parameters, **more):
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": parameters, **more})
        self.server.stdin.write(f"Content-Length: {len(body)}\r\n\r\n{body}".encode())
        self.server.stdin.flush()

    def receive(self):
        header = self.server.stdout.readline()
        assert header.startswith(b"Content-Length: ") and self.server.stdout.readline() == b"\r\n"
        return json.loads(self.server.stdout.read(int(header.split()[1])))

    def ask(self, method, parameters):
        self.send(method, parameters, id=next(self.numbers))
        while "method" in (message := self.receive()):
            if message["method"] == "textDocument/publishDiagnostics":
                found = message["params"]
                self.diagnostics[found["uri"]] = [each["message"] for each in found["diagnostics"]]
        assert "error" not in message, message
        return message["result"]

    def open(self, uri, text):
        """Gives the messages of its errors."""
        document = {"uri": uri, "languageId": "l3", "version": 1, "text": text}
        self.send("textDocument/didOpen", {"textDocument": document})
        self.ask("textDocument/documentSymbol", {"textDocument": {"uri": uri}})
        return self.diagnostics[uri]

    def at_twice(self, method, uri, **more):
        place = {"textDocument": {"uri": uri}, "position": {"line": 1, "character": 9}}
        return self.ask(f"textDocument/{method}", place | more)

    def definition(self, uri):
        found = self.at_twice("definition", uri)
        [location] = found if isinstance(found, list) else [found]
        return location["uri"], location["range"]["start"]["line"]

    def renamed_lines(self, uri):
        changes = self.at_twice("rename", uri, newName="double")["changes"]
        return {
            uri: sorted(edit["range"]["start"]["line"] for edit in edits)
            for uri, edits in changes.items()
        }


@pytest.fixture(params=ROOTS)
def editor(request):
    wine.write({f"{request.param}/p/{name}": text for name, text in FILES.items()})
    root = f"{ROOTS[request.param]}/p"
    with wine.start("l3", "lsp") as server:
        # A server that hangs fails its test, and does not hold up the others.
        watchdog = threading.Timer(TIMEOUT_SECONDS, wine.switch_off)
        watchdog.start()
        try:
            editor = Editor(server, root)
            folders = [{"uri": root, "name": "p"}]
            settings = {"capabilities": {}, "rootUri": root, "workspaceFolders": folders}
            editor.ask("initialize", settings)
            editor.send("initialized", {})
            yield editor
            editor.ask("shutdown", None)
            editor.send("exit", None)
        finally:
            watchdog.cancel()
    assert server.returncode == 0


def test_definition_and_rename_reach_files_that_are_not_open(editor):
    a, b, c = (f"{editor.root}/{name}" for name in (A, B, C))
    assert editor.open(a, FILES["app é/a.l3"]) == []
    assert editor.definition(a) == (b, 1)
    assert editor.renamed_lines(a) == {a: [1], b: [0, 1], c: [1]}


def test_an_import_in_another_case_gets_the_text_that_is_being_edited(editor):
    a, b, c = (f"{editor.root}/{name}" for name in (A, B, C))
    assert editor.open(b, "; not saved\r\n" + FILES["lib/b.l3"]) == []
    assert editor.open(c, FILES["app é/c.l3"]) == []
    assert editor.definition(c) == (b, 2)
    assert editor.renamed_lines(c) == {a: [1], b: [1, 2], c: [1]}


def test_a_file_that_is_open_by_another_spelling_keeps_that_uri(editor):
    """Other editors write the drive as C:, and a user may type a path in any case."""
    a, c = (f"{editor.root}/{name}" for name in (A, C))
    b = editor.root.replace("c%3A", "C:").replace("d%3A", "D%3a") + "/Lib/B.l3"
    assert editor.open(b, "; not saved\r\n" + FILES["lib/b.l3"]) == []
    assert editor.open(a, FILES["app é/a.l3"]) == []
    assert editor.definition(a) == (b, 2)
    assert editor.renamed_lines(a) == {a: [1], b: [1, 2], c: [1]}
