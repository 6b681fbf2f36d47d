"""The calls of WASI, preview 1, by which a module of l3's reaches its arguments and its files.

wasmtime has these too, but as a sandbox. There a path cannot follow a link to an absolute path, or
leave a folder by `..`, and a stream that does not block is an error. Here each path goes to the
operating system as it is, so a module finds the files that a native program would.

A method has the name and the parameters of its call. Addresses are indexes into `memory`.
"""

import errno
import itertools
import os
import stat
import struct
import sys
from dataclasses import dataclass, field

from . import files

# WASI's numbers for the errors that a module tells apart.
ERRORS = {
    **{"EACCES": 2, "EBADF": 8, "EBUSY": 10, "EDQUOT": 19, "EEXIST": 20, "EFBIG": 22},
    **{"EILSEQ": 25, "EINVAL": 28, "EIO": 29, "EISDIR": 31, "ELOOP": 32, "EMFILE": 33},
    **{"ENAMETOOLONG": 37, "ENOENT": 44, "ENOMEM": 48, "ENOSPC": 51, "ENOTDIR": 54},
    **{"ENOTEMPTY": 55, "EPERM": 63, "EPIPE": 64, "EROFS": 69, "ETXTBSY": 74, "EXDEV": 75},
}
KINDS = {stat.S_IFBLK: 1, stat.S_IFCHR: 2, stat.S_IFDIR: 3, stat.S_IFREG: 4, stat.S_IFLNK: 7}

FOLLOW_LINKS = 1
ONLY_FOLDER = 2
OPEN_FLAGS = {1: os.O_CREAT, 4: os.O_EXCL, 8: os.O_TRUNC}
AT_END = 1
TO_READ, TO_WRITE, TO_SEEK, ALL_RIGHTS = 0x2, 0x40, 0x24, 2**30 - 1

# The folders that are open from the start: each has a name, and what it puts before a path.
# Given the one named *, selfhost/runtime/wasi/paths.l3 leaves paths as they are.
OPEN_FOLDERS = {3: ("*", ""), 4: (".", ""), 5: ("/", "/")}


@dataclass
class Folder:
    prefix: str
    names: list[str] = field(default_factory=list)


class Wasi:
    memory = memoryview(b"")

    def __init__(self, words: list[str], environment: dict[str, str]) -> None:
        self.arguments = [os.fsencode(word) + b"\0" for word in words]
        self.variables = [os.fsencode("=".join(pair)) + b"\0" for pair in environment.items()]
        # A stream that was closed when Python started may have lost its number to another file.
        streams = (sys.stdin, sys.stdout, sys.stderr)
        self.files = {number: number for number, stream in enumerate(streams) if stream}
        self.folders = {number: Folder(prefix) for number, (_, prefix) in OPEN_FOLDERS.items()}

    def call(self, name: str, memory: memoryview, operands: list[int]) -> int:
        """Gives 0, or the number of the error."""
        self.memory = memory
        try:
            getattr(self, name)(*operands)
        except OSError as failure:
            return ERRORS.get(errno.errorcode.get(failure.errno or 0, ""), ERRORS["EIO"])
        except KeyError:
            return ERRORS["EBADF"]
        except (ValueError, struct.error):
            return ERRORS["EINVAL"]
        return 0

    def _put(self, address: int, content: bytes) -> None:
        self.memory[address : address + len(content)] = content

    def _put_numbers(self, address: int, *numbers: int) -> None:
        struct.pack_into(f"<{len(numbers)}I", self.memory, address, *numbers)

    def _put_what_fits(self, address: int, room: int, content: bytes, count_at: int) -> None:
        self._put(address, content[:room])
        self._put_numbers(count_at, min(room, len(content)))

    def _put_strings(self, strings: list[bytes], addresses_at: int, address: int) -> None:
        starts = itertools.accumulate(map(len, strings), initial=address)
        self._put_numbers(addresses_at, *itertools.islice(starts, len(strings)))
        self._put(address, b"".join(strings))

    def _put_sizes(self, strings: list[bytes], count_at: int, size_at: int) -> None:
        self._put_numbers(count_at, len(strings))
        self._put_numbers(size_at, sum(map(len, strings)))

    def _pieces(self, address: int, count: int) -> list[tuple[int, int]]:
        """The address and the length of each buffer in a list."""
        return list(struct.iter_unpack("<2I", self.memory[address : address + 8 * count]))

    def _path(self, folder: int, address: int, length: int) -> str:
        rest = os.fsdecode(bytes(self.memory[address : address + length]))
        path = self.folders[folder].prefix + rest
        return files.to_windows(path) if files.ON_WINDOWS else path

    # Arguments and the environment

    def args_sizes_get(self, count_at: int, size_at: int) -> None:
        self._put_sizes(self.arguments, count_at, size_at)

    def args_get(self, addresses_at: int, address: int) -> None:
        self._put_strings(self.arguments, addresses_at, address)

    def environ_sizes_get(self, count_at: int, size_at: int) -> None:
        self._put_sizes(self.variables, count_at, size_at)

    def environ_get(self, addresses_at: int, address: int) -> None:
        self._put_strings(self.variables, addresses_at, address)

    # Descriptors

    def fd_read(self, number: int, pieces_at: int, count: int, count_at: int) -> None:
        """A read may be short, so it fills only the first buffer that has room."""
        address, room = next((each for each in self._pieces(pieces_at, count) if each[1]), (0, 0))
        self._put_what_fits(address, room, files.read(self.files[number], room), count_at)

    def fd_write(self, number: int, pieces_at: int, count: int, count_at: int) -> None:
        pieces = (self.memory[at : at + length] for at, length in self._pieces(pieces_at, count))
        self._put_numbers(count_at, files.write(self.files[number], b"".join(pieces)))

    def fd_sync(self, number: int) -> None:
        os.fsync(self.files[number])

    def fd_close(self, number: int) -> None:
        if not self.folders.pop(number, None):
            os.close(self.files.pop(number))

    def fd_fdstat_get(self, number: int, address: int) -> None:
        """A terminal is a character device that cannot seek."""
        if number in self.folders:
            kind, rights = stat.S_IFDIR, ALL_RIGHTS
        elif files.is_terminal(self.files[number]):
            kind, rights = stat.S_IFCHR, ALL_RIGHTS - TO_SEEK
        else:
            kind, rights = stat.S_IFMT(os.fstat(self.files[number]).st_mode), ALL_RIGHTS
        self._put(address, struct.pack("<3Q", KINDS.get(kind, 0), rights, rights))

    def fd_prestat_get(self, number: int, address: int) -> None:
        self._put_numbers(address, 0, len(OPEN_FOLDERS[number][0]))

    def fd_prestat_dir_name(self, number: int, address: int, room: int) -> None:
        self._put(address, OPEN_FOLDERS[number][0].encode()[:room])

    def fd_readdir(self, number: int, address: int, room: int, first: int, count_at: int) -> None:
        """An entry has the index of the next one, an inode, its name's length, a kind, its name."""
        names, entries = self.folders[number].names, bytearray()
        for index in range(first, len(names)):
            if len(entries) >= room:
                break
            name = os.fsencode(names[index])
            entries += struct.pack("<QQII", index + 1, 0, len(name), 0) + name
        self._put_what_fits(address, room, bytes(entries), count_at)

    # Paths

    def path_open(
        self, folder: int, lookup: int, address: int, length: int, how: int, rights: int,
        passed_on: int, writing: int, number_at: int,
    ) -> None:  # fmt: skip
        path = self._path(folder, address, length)
        taken = self.files.keys() | self.folders.keys()
        number = next(n for n in itertools.count(max(OPEN_FOLDERS) + 1) if n not in taken)
        if how & ONLY_FOLDER:
            self.folders[number] = Folder(path + "/", os.listdir(path))
        else:
            access = {TO_WRITE: os.O_WRONLY, TO_READ | TO_WRITE: os.O_RDWR}
            flags = access.get(rights & (TO_READ | TO_WRITE), os.O_RDONLY)
            flags |= sum(flag for bit, flag in OPEN_FLAGS.items() if how & bit)
            flags |= os.O_APPEND if writing & AT_END else 0
            self.files[number] = files.open_file(path, flags)
        self._put_numbers(number_at, number)

    def path_filestat_get(
        self, folder: int, lookup: int, address: int, length: int, status_at: int
    ) -> None:
        path = self._path(folder, address, length)
        found = files.status(path, follow_links=bool(lookup & FOLLOW_LINKS))
        kind = KINDS.get(stat.S_IFMT(found.st_mode), 0)
        times = (found.st_atime_ns, found.st_mtime_ns, found.st_ctime_ns)
        rest = [number % 2**64 for number in (kind, found.st_nlink, found.st_size, *times)]
        self._put(status_at, files.identity(path, found) + struct.pack("<6Q", *rest))

    def path_create_directory(self, folder: int, address: int, length: int) -> None:
        os.mkdir(self._path(folder, address, length))

    def path_readlink(
        self, folder: int, address: int, length: int, target_at: int, room: int, count_at: int
    ) -> None:
        target = files.link_target(self._path(folder, address, length))
        self._put_what_fits(target_at, room, os.fsencode(target), count_at)

    def path_rename(
        self, folder: int, address: int, length: int, to_folder: int, to: int, to_length: int
    ) -> None:
        os.replace(self._path(folder, address, length), self._path(to_folder, to, to_length))

    def path_unlink_file(self, folder: int, address: int, length: int) -> None:
        os.remove(self._path(folder, address, length))
