"""Files and streams, with the same behaviour on Windows as elsewhere. A failure is an OSError."""

import errno
import hashlib
import io
import ntpath
import os
import select
import stat
import sys

ON_WINDOWS = sys.platform == "win32"

# Windows has no such names, so there they are looked up here.
STREAMS = {"/dev/stdin": 0, "/dev/stdout": 1, "/dev/stderr": 2} if ON_WINDOWS else {}
JUNCTION = 0xA0000003  # The tag of Windows' other kind of link to a folder.


def failure(number: int) -> OSError:
    return OSError(number, os.strerror(number))


def open_file(path: str, flags: int) -> int:
    if path in STREAMS:
        return os.dup(STREAMS[path])
    if ON_WINDOWS and os.path.isdir(path):  # Windows itself says only that it is not allowed.
        raise failure(errno.EEXIST if flags & os.O_EXCL else errno.EISDIR)
    return os.open(path, flags | getattr(os, "O_BINARY", 0), 0o666)


def read(descriptor: int, count: int) -> bytes:
    """Waits for the first byte, even if the descriptor is set not to."""
    # Unlike os.read, a file object gets UTF-8 from the console of Windows.
    with open(descriptor, "rb", buffering=0, closefd=False) as file:
        while (content := file.read(count)) is None:
            select.select([file], [], [])
    return content


def write(descriptor: int, content: bytes) -> int:
    """Waits until some of the bytes are written, and gives their number."""
    with open(descriptor, "wb", buffering=0, closefd=False) as file:
        try:
            while (count := file.write(content)) is None:
                select.select([], [file], [])
        except OSError as error:
            is_closed_pipe = ON_WINDOWS and error.errno == errno.EINVAL
            raise failure(errno.EPIPE) if is_closed_pipe else error from None
    return count


def is_terminal(descriptor: int) -> bool:
    """On Windows, isatty holds of NUL too. But Python gives a console a class of its own."""
    if not (ON_WINDOWS and os.isatty(descriptor)):
        return os.isatty(descriptor)
    with open(descriptor, "wb" if descriptor else "rb", buffering=0, closefd=False) as file:
        return not isinstance(file, io.FileIO)


def status(path: str, follow_links: bool) -> os.stat_result:
    if path in STREAMS:
        return os.fstat(STREAMS[path])
    return os.stat(path, follow_symlinks=follow_links)


def identity(path: str, found: os.stat_result) -> bytes:
    """16 bytes that are the same for every path to a file, and differ between files."""
    if 0 < found.st_ino < 2**64:
        return (found.st_ino << 64 | found.st_dev % 2**64).to_bytes(16, "little")
    # On Windows, some drives have longer numbers for their files, and some have none.
    name = (found.st_dev, found.st_ino or os.path.normcase(os.path.realpath(path)))
    return hashlib.sha256(ascii(name).encode()).digest()[:16]


def link_target(path: str) -> str:
    found = status(path, follow_links=False)
    is_junction = getattr(found, "st_reparse_tag", None) == JUNCTION
    if not (stat.S_ISLNK(found.st_mode) or is_junction):
        raise failure(errno.EINVAL)
    target = os.readlink(path)
    return from_windows(target) if ON_WINDOWS else target


def to_windows(path: str) -> str:
    r"""With backslashes. Windows takes a path of more than 247 characters only after \\?\."""
    if path in STREAMS:
        return path
    whole = ntpath.abspath(path)
    if len(whole) < 248 or whole.startswith("\\\\?\\"):
        return path.replace("/", "\\")
    return "\\\\?\\" + ("UNC" + whole[1:] if whole.startswith("\\\\") else whole)


def from_windows(path: str) -> str:
    r"""With slashes, and without the \\?\ that Windows may put before an absolute path."""
    path = path.replace("\\", "/")
    if path.startswith("//?/UNC/"):
        return "//" + path.removeprefix("//?/UNC/")
    return path.removeprefix("//?/") if path[5:6] == ":" else path
