"""Serves a folder on loopback, and opens it in a browser: serve.py FOLDER PORT."""

import contextlib
import sys
import threading
import webbrowser
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer


def main(folder: str, port: str) -> None:
    handler = partial(SimpleHTTPRequestHandler, directory=folder)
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
