"""Opens the built playground in Chromium, for the tests and the benchmark."""

import shutil
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from http.server import ThreadingHTTPServer
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

from playground.serve import CompressingHandler

SITE = Path(__file__).resolve().parent.parent / "build" / "playground"
CHROMIUM = next(filter(None, map(shutil.which, ["chromium", "google-chrome"])), None)


class _QuietHandler(CompressingHandler):
    def log_message(self, format: str, *args: object) -> None:
        pass


@contextmanager
def served() -> Iterator[str]:
    """Gives the site's address, on loopback and under a sub-path."""
    with tempfile.TemporaryDirectory() as root:
        Path(root, "sub path").symlink_to(SITE)
        with ThreadingHTTPServer(
            ("127.0.0.1", 0), partial(_QuietHandler, directory=root)
        ) as server:
            threading.Thread(target=server.serve_forever, daemon=True).start()
            yield f"http://127.0.0.1:{server.server_port}/sub%20path/"
            server.shutdown()


@contextmanager
def launched() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM)
