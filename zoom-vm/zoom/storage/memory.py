"""Raw memory: lazily mapped regions of 32-bit words, addressed by plain integers."""

import ctypes
import mmap
import sys

from rpython.rlib.rawstorage import raw_storage_getitem, raw_storage_setitem
from rpython.rtyper.lltypesystem import lltype, rffi
from rpython.translator.tool.cbuild import ExternalCompilationInfo

from zoom.host import inline, is_translated, unroll

KIB = 1 << 10
MIB = 1 << 20
GIB = 1 << 30

# A multiple of every page size in use.
GRANULE = 64 * KIB

_LINUX = sys.platform.startswith("linux")
_MAP_NORESERVE = 0x4000 if _LINUX else 0
_MAP_FLAGS = mmap.MAP_PRIVATE | mmap.MAP_ANON | _MAP_NORESERVE
_READ_WRITE = mmap.PROT_READ | mmap.PROT_WRITE
_MADV_DONTNEED = 4

_HEADERS = ExternalCompilationInfo(includes=["sys/mman.h"])
_OPTIONS = {"compilation_info": _HEADERS, "releasegil": False, "sandboxsafe": True}
_REGION = [rffi.CCHARP, rffi.SIZE_T]

_mmap = rffi.llexternal("mmap", _REGION + [rffi.INT] * 3 + [rffi.LONG], rffi.CCHARP, **_OPTIONS)
_munmap = rffi.llexternal("munmap", _REGION, rffi.INT, **_OPTIONS)
_madvise = rffi.llexternal("madvise", _REGION + [rffi.INT], rffi.INT, **_OPTIONS)


def round_up(size):
    # type: (int) -> int
    return (size + GRANULE - 1) & -GRANULE


def reserve(size):
    # type: (int) -> int
    """The address of a new region whose pages cost nothing until touched, or 0."""
    anywhere = lltype.nullptr(rffi.CCHARP.TO)
    region = _mmap(anywhere, size, _READ_WRITE, _MAP_FLAGS, -1, 0)
    address = rffi.cast(lltype.Signed, region)  # type: int
    return 0 if address == -1 else address


def unreserve(address, size):
    # type: (int, int) -> None
    _munmap(rffi.cast(rffi.CCHARP, address), size)


def discard(address, size):
    # type: (int, int) -> None
    """Gives the pages back to the system. The region stays reserved."""
    _madvise(rffi.cast(rffi.CCHARP, address), size, _MADV_DONTNEED)


@inline
def load(base, offset):
    # type: (int, int) -> int
    if not is_translated():
        return int(ctypes.c_int32.from_address(base + offset).value)
    raw = raw_storage_getitem(rffi.INT, rffi.cast(rffi.CCHARP, base), offset)
    word = rffi.cast(lltype.Signed, raw)  # type: int
    return word


@inline
def load_unsigned(base, offset):
    # type: (int, int) -> int
    if not is_translated():
        return int(ctypes.c_uint32.from_address(base + offset).value)
    raw = raw_storage_getitem(rffi.UINT, rffi.cast(rffi.CCHARP, base), offset)
    word = rffi.cast(lltype.Signed, raw)  # type: int
    return word


@inline
def store(base, offset, word):
    # type: (int, int, int) -> None
    """Stores the low 32 bits, which is what makes L3's arithmetic wrap."""
    if not is_translated():
        ctypes.c_int32.from_address(base + offset).value = word
    else:
        raw_storage_setitem(rffi.cast(rffi.CCHARP, base), offset, rffi.cast(rffi.INT, word))


@inline
def wrap(word):
    # type: (int) -> int
    """What load would give after a store of this word."""
    wrapped = rffi.cast(lltype.Signed, rffi.cast(rffi.INT, word))  # type: int
    return wrapped


def fill(start, end, word):
    # type: (int, int, int) -> None
    while start < end:
        store(start, 0, word)
        start += 4


def copy(target, source, size):
    # type: (int, int, int) -> None
    offset = 0
    while offset < size:
        store(target, offset, load(source, offset))
        offset += 4


@unroll
def fill_few(start, size, word):
    # type: (int, int, int) -> None
    """fill, for a size that the JIT knows."""
    offset = 0
    while offset < size:
        store(start, offset, word)
        offset += 4
