"""Serves a folder on loopback, and opens it in a browser: serve.py FOLDER PORT."""

import contextlib
import gzip
import sys
import threading
import webbrowser
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

TEXT_SUFFIXES = {".js", ".css", ".json"}


class CompressingHandler(SimpleHTTPRequestHandler):
    """Sends scripts, styles and data with gzip, as most hosts do."""

    def do_GET(self) -> None:
        path = Path(self.translate_path(self.path))
        is_accepted = "gzip" in self.headers.get("Accept-Encoding", "")
        if not (is_accepted and path.suffix in TEXT_SUFFIXES and path.is_file()):
            super().do_GET()
            return
        body = gzip.compress(path.read_bytes())
        self.send_response(200)
        self.send_header("Content-Type", self.guess_type(path))
        self.send_header("Content-Encoding", "gzip")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)


def main(folder: str, port: str) -> None:
    handler = partial(CompressingHandler, directory=folder)
    try:
        server = ThreadingHTTPServer(("127.0.0.1", int(port)), handler)
    except (OSError, ValueError, OverflowError) as error:
        sys.exit(f"error: cannot serve on port {port}: {error}; name another with PORT=")
    address = f"http://127.0.0.1:{server.server_port}/"
    print(f"The playground is at {address}. Ctrl-C ends it.", flush=True)
    threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
    with contextlib.suppress(KeyboardInterrupt):
        server.serve_forever()


if __name__ == "__main__":
    main(*sys.argv[1:])
