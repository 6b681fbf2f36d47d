"""The section on the language server's scaling: one request of each kind, on ten times the text."""

import json
from collections.abc import Callable
from pathlib import Path

from bench.measure import Command
from bench.scaling import HEAD, row
from bench.section import Section, Setup, progress
from bench.tables import table

Files = dict[str, str]

# Every request is about this name, in this file.
MAIN, START = "main.l3", "(def twice 1) (export twice) "
REQUESTS = ["hover", "definition", "completion", "references", "rename"]
REQUESTS += ["codeAction", "documentSymbol", "formatting"]


def _repeated(form: str) -> Callable[[int], Files]:
    return lambda size: {MAIN: START + "".join(form.format(i) for i in range(size))}


def _importers(size: int) -> Files:
    return {MAIN: START} | {f"{i % 20}/{i}.l3": '(import "../main.l3") twice' for i in range(size)}


def _chain(size: int) -> Files:
    links = {f"{i + 1}.l3": f'(import "{i}.l3") (export twice)' for i in range(size)}
    return {MAIN: START, "0.l3": '(export "main.l3")'} | links


SHAPES: dict[str, tuple[Callable[[int], Files], int]] = {
    "uses on one line": (_repeated('(print "😀" twice) '), 100_000),
    "definitions": (_repeated("(def f{} (fun (x) (+ x twice)))\n"), 100_000),
    "malformed forms": (_repeated("(if (twice unknown{}))\n"), 50_000),
    "exports that are not defined": (_repeated("(export e{0}) (def d{0} 1)\n"), 50_000),
    "programs that import one module": (_importers, 3_000),
    "modules in a chain": (_chain, 3_000),
}


def measure(setup: Setup) -> Section:
    if not setup.among("native"):
        return Section("Not measured: this needs the engine native.")
    rows = []
    for number, (title, (shape, full)) in enumerate(SHAPES.items()):
        sessions = {}
        for name, size in {"idle": 2, "tenth": full // 10, "full": full}.items():
            # The server also looks in the two folders above a file.
            folder = setup.meter.folder / f"serving-{number}-{name}" / "a" / "b"
            sessions[name] = Command([setup.l3, "lsp"], _session(folder, shape(size)))
        rows.append(
            row(f"{full:,} {title}", "native", setup.meter.alternate(sessions, agree=False))
        )
        progress("  ".join(rows[-1]))
    return Section(table(HEAD, rows, 2))


def _session(folder: Path, files: Files) -> str:
    """Writes the files, and gives all that an editor would send."""
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    document = {"uri": (folder / MAIN).as_uri()}
    cursor, end = {"line": 0, "character": START.index("twice")}, {"line": 1 << 30, "character": 0}
    about = {
        "textDocument": document,
        "position": cursor,
        "range": {"start": cursor, "end": end},
        "newName": "double",
    }
    opened = {"textDocument": document | {"text": files[MAIN]}}
    messages = [
        {"id": 0, "method": "initialize", "params": {"rootUri": folder.as_uri()}},
        {"method": "textDocument/didOpen", "params": opened},
        *({"id": name, "method": f"textDocument/{name}", "params": about} for name in REQUESTS),
        {"id": 1, "method": "shutdown"},
        {"method": "exit"},
    ]
    return "".join(
        f"Content-Length: {len(body)}\r\n\r\n{body}" for body in map(json.dumps, messages)
    )
