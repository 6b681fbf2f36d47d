"""What a signal's handler may call: nothing here allocates, raises or touches RPython's heap."""

import errno

from rpython.rlib import rposix
from rpython.rtyper.lltypesystem import lltype, rffi
from rpython.rtyper.tool import rffi_platform
from rpython.translator.tool.cbuild import ExternalCompilationInfo

from zoom.host import TYPE_CHECKING

if TYPE_CHECKING:
    from typing import Any

_HEADERS = ExternalCompilationInfo(includes=["signal.h", "termios.h", "unistd.h"])
_SIG_SETMASK = rffi_platform.getconstantinteger("SIG_SETMASK", "#include <signal.h>")
_DEFAULT_ACTION = 0
IGNORE = 1


def _function(name, parameters, result=rffi.INT):
    # type: (str, list[Any], Any) -> Any
    return rffi.llexternal(
        name, parameters, result, compilation_info=_HEADERS, releasegil=False, sandboxsafe=True
    )


alarm = _function("alarm", [rffi.UINT], rffi.UINT)
exit_at_once = _function("_exit", [rffi.INT], lltype.Void)
kill = _function("kill", [rffi.INT, rffi.INT])
tcgetattr = _function("tcgetattr", [rffi.INT, rffi.VOIDP])
tcsetattr = _function("tcsetattr", [rffi.INT, rffi.INT, rffi.VOIDP])
_raise = _function("raise", [rffi.INT])
_sigemptyset = _function("sigemptyset", [rffi.VOIDP])
_sigfillset = _function("sigfillset", [rffi.VOIDP])
_signal = _function("signal", [rffi.INT, rffi.VOIDP], rffi.VOIDP)
_sigprocmask = _function("sigprocmask", [rffi.INT, rffi.VOIDP, rffi.VOIDP])
_usleep = _function("usleep", [rffi.UINT])
_write = _function("write", [rffi.INT, rffi.VOIDP, rffi.SIZE_T], rffi.SSIZE_T)


def static_bytes(content):
    # type: (str) -> Any
    """Memory outside RPython's heap. To be called before translation."""
    memory = lltype.malloc(rffi.CCHARP.TO, len(content), flavor="raw", immortal=True)
    for index, byte in enumerate(content):
        memory[index] = byte
    return memory


def address_of(pointer):
    # type: (Any) -> int
    address = rffi.cast(lltype.Signed, pointer)  # type: int
    return address


_MASK = static_bytes("\0" * 128)


def set_action(number, action):
    # type: (int, int) -> int
    """Gives the earlier action."""
    return address_of(rffi.cast(rffi.CCHARP, _signal(number, rffi.cast(rffi.VOIDP, action))))


def block_signals(blocked):
    # type: (bool) -> None
    mask = rffi.cast(rffi.VOIDP, _MASK)
    if blocked:
        _sigfillset(mask)
    else:
        _sigemptyset(mask)
    _sigprocmask(_SIG_SETMASK, mask, lltype.nullptr(rffi.VOIDP.TO))


def take_default_action(number):
    # type: (int) -> None
    set_action(number, _DEFAULT_ACTION)
    _raise(number)
    block_signals(False)


def write_all(descriptor, address, count):
    # type: (int, int, int) -> int
    """Gives 0, or the error number."""
    while count > 0:
        start = rffi.cast(rffi.VOIDP, address)
        written = rffi.cast(lltype.Signed, _write(descriptor, start, count))
        if written >= 0:
            address += written
            count -= written
            continue
        number = rffi.cast(lltype.Signed, rposix._get_errno())  # type: int
        if number == errno.EAGAIN:  # another process made the descriptor non-blocking
            _usleep(1000)
        elif number != errno.EINTR:
            return number
    return 0
