"""Writing the output as l3 does: a failure leaves an earlier file as it was, and nothing else."""

import os
import secrets
import stat
from contextlib import suppress
from pathlib import Path

from .source import error


def _copy_access(descriptor: int, old: os.stat_result) -> None:
    mode = old.st_mode & 0o777
    try:
        os.fchown(descriptor, -1, old.st_gid)
    except OSError:
        mode &= 0o707 | (mode & 0o007) << 3  # Another group gets no more than everyone.
    with suppress(OSError):
        os.fchmod(descriptor, mode)
        os.fchown(descriptor, old.st_uid, -1)


def _replace(path: Path, content: bytes, old: os.stat_result | None) -> None:
    temporary = path.parent / f".l3-{secrets.token_hex(4)}.tmp"
    descriptor = os.open(temporary, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600 if old else 0o666)
    try:
        with open(descriptor, "wb") as file:
            if old and hasattr(os, "fchown"):  # On Windows a file has the rights of its folder.
                _copy_access(descriptor, old)
            file.write(content)
        temporary.replace(path)
    finally:
        temporary.unlink(missing_ok=True)


def write_output(path: Path, content: bytes) -> None:
    try:
        old = None
        with suppress(FileNotFoundError):
            old = path.stat()
        if old and not stat.S_ISREG(old.st_mode):
            path.write_bytes(content)  # Renaming would replace a device or a pipe.
        else:
            _replace(path.resolve(), content, old)
    except OSError as failure:
        raise error(None, f"cannot write {path}: {failure.strerror}") from None
