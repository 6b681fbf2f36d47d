"""The section on the language server: the time from an edit to its diagnostics, and its memory."""

import json
import re
import subprocess
import time
from pathlib import Path
from statistics import median
from typing import Any

from bench.engines import ROOT
from bench.measure import BenchError, Command
from bench.section import Section, Setup, progress
from bench.tables import megabytes, milliseconds, table

FILES = ["selfhost/4-optimize/simplify.l3", "selfhost/comp.l3"]
EDITS = 1000


class Server:
    def __init__(self, l3: Path) -> None:
        self.process = subprocess.Popen([l3, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.ask(id=0, method="initialize")

    def ask(self, **message: object) -> Any:
        """Gives the next message from the server."""
        assert self.process.stdin and self.process.stdout
        body = json.dumps(message).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        self.process.stdin.flush()
        length = int(self.process.stdout.readline().split(b":")[1])
        return json.loads(self.process.stdout.read(length + 2))

    def peak_bytes(self) -> int:
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return 1024 * int(re.findall(r"VmHWM:\s*(\d+)", status)[0])


def measure(setup: Setup) -> Section:
    if not setup.among("native"):
        return Section("Not measured: this needs the engine native.")
    rows = [_row(setup, name) for name in FILES]
    head = ["File", "An edit", "Slowest", "/ `l3 check`", "Peak after 100", "500", f"{EDITS:,}"]
    return Section(table(head, rows))


def _row(setup: Setup, name: str) -> list[str]:
    progress(f"{EDITS} edits of {name}")
    server, document = Server(setup.l3), {"uri": (ROOT / name).as_uri()}
    text = (ROOT / name).read_text(encoding="utf-8")
    server.ask(method="textDocument/didOpen", params={"textDocument": document | {"text": text}})
    times, peaks = [], []
    for edit in range(1, EDITS + 1):
        change = {"text": f"{text}(def edit-{edit} (fun () missing-{edit}))"}
        start = time.perf_counter()
        reply = server.ask(
            method="textDocument/didChange",
            params={"textDocument": document, "contentChanges": [change]},
        )
        times.append(time.perf_counter() - start)
        if f"missing-{edit}`" not in str(reply):
            raise BenchError(f"edit {edit} of {name} was not diagnosed")
        if edit in (100, 500, EDITS):
            peaks.append(megabytes(server.peak_bytes()))
    server.process.communicate()
    [check] = setup.meter.alternate({"check": Command([setup.l3, "check", ROOT / name])}).values()
    ratio = f"{median(times) / check.seconds:.2f}"
    return [
        f"`{Path(name).name}`",
        milliseconds(median(times)),
        milliseconds(max(times)),
        ratio,
        *peaks,
    ]
