"""A plain client of l3 lsp, which plays an editor on files that are really on the disk."""

import json
import re
import subprocess
from contextlib import suppress
from pathlib import Path
from urllib.parse import unquote

import toolchain

WATCHES = {"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": True}}}


class Refused(Exception):
    pass


def write_files(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(text if isinstance(text, bytes) else text.encode())


def read(path):
    """As an editor does: it keeps the line ends, and hides a byte-order mark."""
    return path.read_bytes().decode("utf-8-sig")


def path_of(uri):
    return Path(unquote(uri.removeprefix("file://")))


def position_in(text, offset):
    lines = re.split(r"\r\n|\r|\n", text[:offset])
    return {"line": len(lines) - 1, "character": len(lines[-1].encode("utf-16-le")) // 2}


def offset_in(text, position):
    start = [0, *(end.end() for end in re.finditer(r"\r\n|\r|\n", text))][position["line"]]
    units = text[start:].encode("utf-16-le")[: 2 * position["character"]]
    return start + len(units.decode("utf-16-le"))


def span_in(text, range):
    return offset_in(text, range["start"]), offset_in(text, range["end"])


class Session:
    """Files are named from the folder, which is the editor's too."""

    def __init__(self, folder, capabilities=None, env=None):
        self.folder, self.texts, self.problems, self.asked = folder, {}, {}, []
        self.process = subprocess.Popen(
            [toolchain.L3, "lsp"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=env or toolchain.environment(),
        )
        self.ask("initialize", rootUri=folder.as_uri(), capabilities=capabilities or {})
        self.tell("initialized")

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.communicate()

    def send(self, message):
        body = json.dumps(message).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        self.process.stdin.flush()

    def ask(self, method, **parameters):
        self.send({"id": "ours", "method": method, "params": parameters})
        while True:
            length = int(self.process.stdout.readline().split(b":")[1])
            message = json.loads(self.process.stdout.read(length + 2))
            if message.get("id") == "ours":
                if "error" in message:
                    raise Refused(message["error"]["message"])
                return message["result"]
            if "id" in message:
                self.asked.append(message)
                self.send({"id": message["id"], "result": None})
            else:
                self.problems[message["params"]["uri"]] = message["params"]["diagnostics"]

    def tell(self, method, **parameters):
        """Returns once the server has dealt with it. To refuse a message, it reads no file."""
        self.send({"method": method, "params": parameters})
        with suppress(Refused):
            self.ask(None)

    def document(self, name):
        return {"uri": (self.folder / name).as_uri()}

    def text_of(self, path):
        opened = [text for name, text in self.texts.items() if self.folder / name == path]
        return opened[0] if opened else read(path)

    def open(self, name, text=None):
        self.texts[name] = text = read(self.folder / name) if text is None else text
        self.tell("textDocument/didOpen", textDocument=self.document(name) | {"text": text})

    def change(self, name, text):
        self.texts[name] = text
        self.tell(
            "textDocument/didChange",
            textDocument=self.document(name),
            contentChanges=[{"text": text}],
        )

    def close(self, name):
        del self.texts[name]
        self.tell("textDocument/didClose", textDocument=self.document(name))

    def at(self, method, name, cursor, **more):
        """The cursor is an offset, or a piece of the text with | in it."""
        if name not in self.texts:
            self.open(name)
        if isinstance(cursor, str):
            cursor = self.texts[name].index(cursor.replace("|", "")) + cursor.index("|")
        position = position_in(self.texts[name], cursor)
        return self.ask(
            f"textDocument/{method}",
            textDocument=self.document(name),
            position=position,
            range={"start": position, "end": position},
            **more,
        )

    def shown(self):
        """For each file that has problems: the text under each, and its message's first line."""
        found = {}
        for uri, problems in self.problems.items():
            for problem in problems:
                text = self.text_of(path_of(uri))
                start, end = span_in(text, problem["range"])
                found.setdefault(str(path_of(uri).relative_to(self.folder)), []).append(
                    (text[start:end], problem["message"].split("\n")[0])
                )
        return found

    def edited(self, edit):
        """The new text of each file that the edit changes, by its real path's name."""
        texts = {}
        for uri, edits in edit["changes"].items():
            text = self.text_of(path_of(uri))
            spans = [(*span_in(text, edit["range"]), edit["newText"]) for edit in edits]
            for start, end, new in sorted(spans, reverse=True):
                text = text[:start] + new + text[end:]
            name = str(path_of(uri).resolve().relative_to(self.folder.resolve()))
            assert name not in texts, "one file is edited under two names"
            texts[name] = text
        return texts

    def rename(self, name, cursor, new):
        return self.edited(self.at("rename", name, cursor, newName=new))

    def fixes(self, name, cursor):
        return [self.edited(fix["edit"]) for fix in self.at("codeAction", name, cursor)]
