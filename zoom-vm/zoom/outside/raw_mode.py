"""A terminal's raw mode, and the way back from it. A signal may take that way at any moment."""

from rpython.rlib import rtermios
from rpython.rtyper.lltypesystem import rffi

from zoom.outside import libc

_PASTE_ON = libc.static_bytes("\x1b[?2004h")
_PASTE_OFF = libc.static_bytes("\x1b[?2004l")
_SEQUENCE_LENGTH = 8
_SAVED = libc.static_bytes("\0" * 256)  # room for any system's struct termios


class RawMode(object):
    def __init__(self):
        # type: () -> None
        self.descriptor = -1
        self.brackets_pastes = False

    def enter(self, descriptor):
        # type: (int) -> None
        self.leave()
        # This stops a job in the background, which would otherwise save its shell's settings.
        rtermios.tcdrain(descriptor)
        settings = rtermios.tcgetattr(descriptor)
        libc.tcgetattr(descriptor, rffi.cast(rffi.VOIDP, _SAVED))
        self.descriptor = descriptor
        inputs, outputs, controls, local, input_speed, output_speed, characters = settings
        local &= ~(rtermios.ECHO | rtermios.ICANON | rtermios.ISIG | rtermios.IEXTEN)
        characters[rtermios.VMIN] = "\1"
        characters[rtermios.VTIME] = "\0"
        raw = (inputs, outputs, controls, local, input_speed, output_speed, characters)
        rtermios.tcsetattr(descriptor, rtermios.TCSANOW, raw)

    def bracket_pastes(self):
        # type: () -> None
        self.brackets_pastes = True
        libc.write_all(1, libc.address_of(_PASTE_ON), _SEQUENCE_LENGTH)

    def leave(self):
        # type: () -> None
        if self.descriptor >= 0:
            libc.tcsetattr(self.descriptor, rtermios.TCSANOW, rffi.cast(rffi.VOIDP, _SAVED))
        if self.brackets_pastes:
            libc.write_all(1, libc.address_of(_PASTE_OFF), _SEQUENCE_LENGTH)
        self.brackets_pastes = False
        self.descriptor = -1


raw_mode = RawMode()
