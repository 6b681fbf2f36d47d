"""The system calls that RPython's os module lacks. They raise OSError, as its own do."""

import errno
import platform
import sys

from rpython.rlib import rposix, rtime
from rpython.rtyper.lltypesystem import lltype, rffi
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


# Not RPython's own binding: using that here would fix its argument types before the JIT needs it.
_clock_gettime = c_function("clock_gettime", [rffi.INT, lltype.Ptr(rtime.TIMESPEC)])
_fexecve = c_function("fexecve", [rffi.INT, rffi.CCHARPP, rffi.CCHARPP])
_memfd_create = c_function("memfd_create", [rffi.CCHARP, rffi.UINT])


def checked(result):
    # type: (int) -> int
    if result < 0:
        raise OSError(rposix.get_saved_errno(), "")
    return result


def microseconds():
    # type: () -> int
    with lltype.scoped_alloc(rtime.TIMESPEC) as now:
        _clock_gettime(rtime.CLOCK_MONOTONIC, now)
        seconds = rffi.cast(lltype.Signed, now.c_tv_sec)  # type: int
        nanoseconds = rffi.cast(lltype.Signed, now.c_tv_nsec)  # type: int
    return seconds * 1000000 + nanoseconds // 1000


def memory_file():
    # type: () -> int
    if not _LINUX:
        raise OSError(errno.ENOSYS, "")
    return checked(rffi.cast(lltype.Signed, _memfd_create("l3", 0)))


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
