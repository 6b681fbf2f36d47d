"""Patience: the JIT rests where tracing does not pay.

A program with few hot paths is soon compiled. One with thousands, such as a compiler, would spend
its whole run being traced. So tracing gets a share of the time. Once it has had more, the dispatch
loop runs alone for a while, and for twice as long each time.
"""

from zoom.host import slow_path
from zoom.outside.posix import microseconds
from zoom.running.interpreter import pause

_ALLOWANCE = 60000  # microseconds, and then one part in
_SHARE = 20

# Time between two traced instructions counts as tracing unless it is longer than this.
_LONGEST_GAP = 2000


class _Patience(object):
    def __init__(self):
        # type: () -> None
        self.start = 0
        self.latest = 0
        self.spent = 0
        self.is_lost = False
        self.rest = 1 << 24  # in backward moves


_patience = _Patience()


@slow_path
def note_tracing():
    # type: () -> None
    now = microseconds()
    if _patience.start == 0:
        _patience.start = now
    elif now - _patience.latest < _LONGEST_GAP:
        _patience.spent += now - _patience.latest
    _patience.latest = now
    _patience.is_lost = _patience.spent > _ALLOWANCE + (now - _patience.start) // _SHARE


@slow_path
def rest_if_need_be():
    # type: () -> None
    if _patience.is_lost:
        _patience.is_lost = False
        pause.skips = _patience.rest
        _patience.rest = min(2 * _patience.rest, 1 << 40)
