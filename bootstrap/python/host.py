"""The standard streams, and those operations of @system that l3 and its library use."""

import errno
import os
import stat
import sys
import time
from typing import Any

from ..bytecode import BlockName, header
from .values import UNIT, Block, wrap

_NEW = os.O_WRONLY | os.O_CREAT | os.O_EXCL
OPEN_MODES = {
    0: (os.O_RDONLY, 0),
    1: (os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o666),
    2: (os.O_WRONLY | os.O_CREAT | os.O_APPEND, 0o666),
    3: (_NEW, 0o666),
    4: (_NEW, 0o777),
    5: (_NEW, 0o600),
}
IS_FOLDER, INVALID, NO_TERMINAL, UNKNOWN_CALL = -21, -22, -25, -38
LINUX_NUMBERS = {errno.ENAMETOOLONG: 36, errno.ENOTEMPTY: 39, errno.ELOOP: 40, errno.EDQUOT: 122}


def _bytes(block: Block, count: int | None = None) -> bytes:
    count = len(block) - 1 if count is None else count
    if not 0 <= count < len(block):
        raise ValueError
    return bytes(byte & 255 for byte in block[1 : 1 + count])


def _path(block: Block) -> str:
    return os.fsdecode(_bytes(block))


def _link_target(path: str) -> str:
    target = os.readlink(path)
    if sys.platform == "win32":  # A program expects c:/a and //server/a.
        target = target.replace("\\", "/").replace("//?/UNC/", "//").removeprefix("//?/")
    return target


def _give(content: bytes, block: Block) -> int:
    """Copies what fits, and gives the whole length."""
    if not isinstance(block, list):
        raise TypeError
    fitting = content[: len(block) - 1]
    block[1 : 1 + len(fitting)] = fitting
    return len(content)


def _nth(texts: list[str], index: int, block: Block) -> int:
    return _give(os.fsencode(texts[index]), block) if 0 <= index < len(texts) else -1


class Host:
    def __init__(self, words: list[str], names: list[BlockName]) -> None:
        self.words, self.names = words, names
        self.input = open(0, "rb", closefd=False)  # noqa: SIM115
        self.output = open(1, "wb", closefd=False)  # noqa: SIM115

    def byte_read(self) -> int:
        self.output.flush()
        return (self.input.read(1) or [-1])[0]

    def byte_write(self, byte: int) -> object:
        self.output.write(bytes([byte & 255]))
        return UNIT

    def system(self, operation: int, a: Any, b: Any, c: Any) -> int:
        self.output.flush()
        try:
            return self._perform(operation, a, b, c) or 0
        except OSError as failure:
            return -LINUX_NUMBERS.get(failure.errno or 0, failure.errno or errno.EIO)
        except (TypeError, ValueError, KeyError):
            return INVALID

    def _perform(self, operation: int, a: Any, b: Any, c: Any) -> int | None:
        match operation:
            case 0:
                return _nth(self.words, a, b)
            case 1:
                return _nth([f"{name}={value}" for name, value in os.environ.items()], a, b)
            case 2 if sys.platform == "win32" and os.path.isdir(_path(a)):
                return IS_FOLDER  # Windows itself says only that it is not allowed.
            case 2:
                flags, permissions = OPEN_MODES[b]
                return os.open(_path(a), flags | getattr(os, "O_BINARY", 0), permissions)
            case 3:
                os.close(a)
            case 4:
                count = len(_bytes(b, c))
                return _give(self.input.read1(count) if a == 0 else os.read(a, count), b)
            case 5:
                with open(a, "wb", closefd=False) as file:
                    return file.write(_bytes(b, c))
            case 6:
                os.replace(_path(a), _path(b))
            case 7:
                os.remove(_path(a))
            case 8:
                status, _ = os.stat(_path(a)), _bytes(b, 16)
                _give((status.st_ino % 2**64 << 64 | status.st_dev % 2**64).to_bytes(16), b)
                return {stat.S_IFREG: 0, stat.S_IFDIR: 1}.get(stat.S_IFMT(status.st_mode), 2)
            case 9:
                return os.get_terminal_size(a).columns if os.isatty(a) else NO_TERMINAL
            case 10:
                return wrap(time.monotonic_ns() // 1000)
            case 13:
                return int(sys.platform == "linux" and os.uname().machine == "x86_64")
            case 15:
                return _give((self._name(a) or "").encode(), b) or -1
            case 16:
                _give(b"", b)
                is_link = stat.S_ISLNK(os.lstat(_path(a)).st_mode)
                return _give(os.fsencode(_link_target(_path(a))), b) if is_link else INVALID
            case 17:
                os.fsync(a)
            case 18 if b in (1, 2) and hasattr(os, "fchmod"):
                mode = stat.S_IMODE(os.stat(_path(c)).st_mode)
                os.fchmod(a, mode | (mode & 0o444) >> 2 if b == 2 else mode)
            case 18:
                return UNKNOWN_CALL if b in (0, 1, 2) else INVALID
            case 19:  # No signal is held, so Ctrl-C may leave a temporary file.
                return 0 if a in (0, 1) else INVALID
            case 20:
                _give(b"", b)
                return _give(b"".join(os.fsencode(n) + b"\0" for n in os.listdir(_path(a))), b)
            case 21:
                os.mkdir(_path(a))
            case _:
                return UNKNOWN_CALL if 0 <= operation <= 21 else INVALID
        return None

    def _name(self, value: Any) -> str | None:
        if callable(value):
            return str(value.__name__).partition("@")[0]
        for tag, length, name in self.names if isinstance(value, list) else []:
            if value[0] == header(tag, len(value) - 1 if length is None else length):
                return name
        return None
