"""The system calls that RPython's os module lacks. They raise OSError, as its own do."""

import errno
import os
import platform
import sys

from rpython.rlib import rposix
from rpython.rtyper.lltypesystem import lltype, rffi
from rpython.rtyper.tool import rffi_platform
from rpython.translator.tool.cbuild import ExternalCompilationInfo

from zoom.host import TYPE_CHECKING

if TYPE_CHECKING:
    from typing import Any

_LINUX = sys.platform.startswith("linux")
IS_X86_64_LINUX = _LINUX and platform.machine() == "x86_64"
_HEADERS = ExternalCompilationInfo(includes=["time.h", "unistd.h", "sys/ioctl.h", "sys/mman.h"])


def c_function(name, parameters):
    # type: (str, list[Any]) -> Any
    return rffi.llexternal(
        name, parameters, rffi.INT, compilation_info=_HEADERS, save_err=rffi.RFFI_SAVE_ERRNO
    )


# RPython leaves this clock out on macOS. Elsewhere, using its binding would fix the argument types
# before the JIT needs it.
_MONOTONIC = rffi_platform.getconstantinteger("CLOCK_MONOTONIC", "#include <time.h>")
_TIMESPEC = rffi_platform.getstruct(
    "struct timespec", "#include <time.h>", [("tv_sec", rffi.LONG), ("tv_nsec", rffi.LONG)]
)
# The JIT reads the clock as it traces, which it may only if the call keeps the lock.
_clock_gettime = rffi.llexternal(
    "clock_gettime",
    [rffi.INT, lltype.Ptr(_TIMESPEC)],
    rffi.INT,
    compilation_info=_HEADERS,
    releasegil=False,
)
_fexecve = c_function("fexecve", [rffi.INT, rffi.CCHARPP, rffi.CCHARPP])
_memfd_create = c_function("memfd_create", [rffi.CCHARP, rffi.UINT])


def checked(result):
    # type: (int) -> int
    if result < 0:
        raise OSError(rposix.get_saved_errno(), "")
    return result


def microseconds():
    # type: () -> int
    with lltype.scoped_alloc(_TIMESPEC) as now:
        _clock_gettime(_MONOTONIC, now)
        seconds = rffi.cast(lltype.Signed, now.c_tv_sec)  # type: int
        nanoseconds = rffi.cast(lltype.Signed, now.c_tv_nsec)  # type: int
    return seconds * 1000000 + nanoseconds // 1000


def memory_file():
    # type: () -> int
    if not _LINUX:
        raise OSError(errno.ENOSYS, "")
    return checked(rffi.cast(lltype.Signed, _memfd_create("l3", 0)))


def close_on_execute(descriptor, closed):
    # type: (int, bool) -> None
    rposix.set_inheritable(descriptor, not closed)


def close_if_descriptor(path):
    # type: (str) -> None
    """A descriptor that brought zoom its program, as from l3 run, is not the program's to see."""
    digits = path[len("/dev/fd/") :]
    if path.startswith("/dev/fd/") and digits.isdigit() and int(digits) > 2:
        os.close(int(digits))


def execute_path(path, arguments):
    # type: (str, list[str]) -> int
    rposix.execv(path, arguments)
    return 0


def execute_descriptor(descriptor, arguments, environment):
    # type: (int, list[str], list[str]) -> int
    if not _LINUX:
        raise OSError(errno.ENOSYS, "")
    raw_arguments = rffi.liststr2charpp(arguments)
    raw_environment = rffi.liststr2charpp(environment)
    result = _fexecve(descriptor, raw_arguments, raw_environment)
    rffi.free_charpp(raw_arguments)
    rffi.free_charpp(raw_environment)
    return checked(rffi.cast(lltype.Signed, result))
