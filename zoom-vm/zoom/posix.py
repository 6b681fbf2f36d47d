"""The system calls that RPython's os module lacks. They raise OSError, as its own do."""

import errno
import platform
import sys

from rpython.rlib import rposix, rsignal, rtermios, rtime
from rpython.rtyper.lltypesystem import lltype, rffi
from rpython.rtyper.tool import rffi_platform
from rpython.translator.tool.cbuild import ExternalCompilationInfo

from zoom.host import TYPE_CHECKING

if TYPE_CHECKING:
    from typing import Any

_LINUX = sys.platform.startswith("linux")
IS_X86_64_LINUX = _LINUX and platform.machine() == "x86_64"
_HEADERS = ExternalCompilationInfo(includes=["time.h", "unistd.h", "sys/ioctl.h", "sys/mman.h"])
_TIOCGWINSZ = rffi_platform.getconstantinteger("TIOCGWINSZ", "#include <sys/ioctl.h>")


def _function(name, parameters):
    # type: (str, list[Any]) -> Any
    return rffi.llexternal(
        name, parameters, rffi.INT, compilation_info=_HEADERS, save_err=rffi.RFFI_SAVE_ERRNO
    )


# Not RPython's own binding: using that here would fix its argument types before the JIT needs it.
_clock_gettime = _function("clock_gettime", [rffi.INT, lltype.Ptr(rtime.TIMESPEC)])
_ioctl = _function("ioctl", [rffi.INT, rffi.ULONG, rffi.USHORTP])
_fexecve = _function("fexecve", [rffi.INT, rffi.CCHARPP, rffi.CCHARPP])
_memfd_create = _function("memfd_create", [rffi.CCHARP, rffi.UINT])


def _checked(result):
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


def terminal_columns(descriptor):
    # type: (int) -> int
    with lltype.scoped_alloc(rffi.USHORTP.TO, 4) as size:
        _checked(rffi.cast(lltype.Signed, _ioctl(descriptor, _TIOCGWINSZ, size)))
        columns = rffi.cast(lltype.Signed, size[1])  # type: int
    return columns


def catch_interrupts():
    # type: () -> None
    rsignal.pypysig_setflag(rsignal.SIGINT)


def take_interrupt():
    # type: () -> bool
    return bool(rsignal.pypysig_poll() == rsignal.SIGINT)


def memory_file():
    # type: () -> int
    if not _LINUX:
        raise OSError(errno.ENOSYS, "")
    return _checked(rffi.cast(lltype.Signed, _memfd_create("l3", 0)))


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
    return _checked(rffi.cast(lltype.Signed, result))


class Terminal(object):
    """Raw input mode, and the settings to go back to."""

    def __init__(self):
        # type: () -> None
        self.descriptor = -1
        self.saved = (0, 0, 0, 0, 0, 0, [""])

    def make_raw(self, descriptor):
        # type: (int) -> None
        self.restore()
        self.saved = rtermios.tcgetattr(descriptor)
        self.descriptor = descriptor
        inputs, outputs, controls, local, input_speed, output_speed, characters = self.saved
        local &= ~(rtermios.ECHO | rtermios.ICANON | rtermios.ISIG | rtermios.IEXTEN)
        characters = characters[:]
        characters[rtermios.VMIN] = "\1"
        characters[rtermios.VTIME] = "\0"
        raw = (inputs, outputs, controls, local, input_speed, output_speed, characters)
        rtermios.tcsetattr(descriptor, rtermios.TCSADRAIN, raw)

    def restore(self):
        # type: () -> None
        descriptor = self.descriptor
        if descriptor >= 0:
            self.descriptor = -1
            rtermios.tcsetattr(descriptor, rtermios.TCSADRAIN, self.saved)


terminal = Terminal()
