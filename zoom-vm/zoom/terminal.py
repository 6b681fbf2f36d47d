"""The system primitive's operations on terminals, and on the interrupt key."""

import errno

from rpython.rlib import rsignal, rtermios
from rpython.rtyper.lltypesystem import lltype, rffi
from rpython.rtyper.tool import rffi_platform

from zoom.posix import c_function, checked

_DEFAULT_COLUMNS = 80
_TIOCGWINSZ = rffi_platform.getconstantinteger("TIOCGWINSZ", "#include <sys/ioctl.h>")
_ioctl = c_function("ioctl", [rffi.INT, rffi.ULONG, rffi.USHORTP])


def _columns(descriptor):
    # type: (int) -> int
    with lltype.scoped_alloc(rffi.USHORTP.TO, 4) as size:
        checked(rffi.cast(lltype.Signed, _ioctl(descriptor, _TIOCGWINSZ, size)))
        columns = rffi.cast(lltype.Signed, size[1])  # type: int
    return columns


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


def control(descriptor, mode):
    # type: (int, int) -> int
    if mode == 0:
        columns = _columns(descriptor)
        return columns if columns > 0 else _DEFAULT_COLUMNS
    if mode == 1:
        terminal.make_raw(descriptor)
    elif mode == 2:
        terminal.restore()
    else:
        raise OSError(errno.EINVAL, "")
    return 0


def interrupt(mode):
    # type: (int) -> int
    if mode == 0:
        return 1 if rsignal.pypysig_poll() == rsignal.SIGINT else 0
    if mode != 1:
        raise OSError(errno.EINVAL, "")
    rsignal.pypysig_setflag(rsignal.SIGINT)
    return 0
