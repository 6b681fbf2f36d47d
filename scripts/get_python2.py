"""get_python2.py FOLDER: downloads Python 2.7 and builds it there, for RPython to run on.

PYTHON2_URL names another place to get the same archive from.
"""

import hashlib
import http.client
import io
import os
import shutil
import subprocess
import sys
import tarfile
import urllib.request
from pathlib import Path

URL = "https://www.python.org/ftp/python/2.7.18/Python-2.7.18.tgz"
SHA256 = "da3080e3b488f648a3d7a4560ddee895284c3380b11d6de75edb986526b9a814"


def download(url: str, digest: str) -> bytes:
    try:
        with urllib.request.urlopen(url, timeout=30) as response:
            content: bytes = response.read()
    except (OSError, ValueError, http.client.HTTPException) as failure:
        sys.exit(f"cannot download {url}: {getattr(failure, 'reason', failure)}")
    if hashlib.sha256(content).hexdigest() != digest:
        sys.exit(f"{url} is not the archive that was expected")
    return content


def build(archive: bytes, folder: Path) -> None:
    """Only a whole Python ever stands in the folder."""
    work = folder.absolute().with_suffix(".work")
    shutil.rmtree(work, ignore_errors=True)
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extraction_filter = getattr(tarfile, "data_filter", None)
        files.extractall(work)
    [source] = work.iterdir()
    settings = {name: value for name, value in os.environ.items() if not name.startswith("MAKE")}
    # Today's compilers default to a C that it was not written in.
    configure = ["./configure", "--prefix=/", "CFLAGS=-std=gnu11 -w", "OPT=-O2 -fwrapv -DNDEBUG"]
    make = ["make", f"-j{os.cpu_count() or 1}"]
    install = ["make", "altbininstall", "libinstall", "sharedinstall", f"DESTDIR={work}/whole"]
    print("Building Python 2.7 for RPython, which takes a minute or two.", file=sys.stderr)
    with open(work / "log", "wb") as log:
        for command in (configure, make, install):
            if subprocess.call(command, cwd=source, env=settings, stdout=log, stderr=log) != 0:
                sys.exit(f"Python 2.7 could not be built; see {log.name}")
    # Its pip may lack TLS. Without it, that of Python 3 is used.
    shutil.rmtree(work / "whole" / "lib" / "python2.7" / "ensurepip")
    shutil.rmtree(folder, ignore_errors=True)
    (work / "whole").rename(folder)
    shutil.rmtree(work)


if __name__ == "__main__":
    build(download(os.environ.get("PYTHON2_URL") or URL, SHA256), Path(sys.argv[1]))
