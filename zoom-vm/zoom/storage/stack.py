"""The stack of register windows.

    | return | caller's registers below w | return | callee's registers ... | #u ... | unknown
             ^ caller's fp                         ^ fp                   limit ^ + margin

Every word up to limit + margin is a valid value, and the margin is the program's largest frame.
So a call checks fp against the limit alone, and the collector needs no stack maps.

The words below the watermark hold no young pointers. The frame at the watermark returns to a stub
that lowers it, so a minor collection scans only the frames that have run since the last one.
"""

from zoom.host import slow_path
from zoom.loading.code import CALL_WINDOW, code, code_address, code_word
from zoom.stops import Fault
from zoom.storage.memory import KIB, fill, load, store
from zoom.storage.values import UNIT

RETURN_SLOT = -4
_STEP = 2 * KIB  # how far the limit rises, or the watermark falls, at a time


class Stack(object):
    def __init__(self):
        # type: () -> None
        self.bottom = 0  # the program's own fp
        self.end = 0
        self.margin = 0
        self.limit = 0
        self.watermark = 0
        self.displaced_return = 0  # what the watermark's frame really returns to
        self.scratch = 0  # room for the arguments of a long call

    def start(self, region, size, margin):
        # type: (int, int, int) -> None
        self.scratch = region
        self.margin = margin
        self.bottom = region + margin + 4
        self.end = self.bottom + (size & -4)
        store(self.bottom, RETURN_SLOT, code_word(code.exit_stub))
        self.clear_above(self.bottom, self.bottom)
        self.set_watermark(self.bottom)

    def clear_above(self, fp, top):
        # type: (int, int) -> None
        """Forgets the words from top up, which a collection has not updated."""
        self.limit = min(fp + _STEP, self.end)
        fill(top, self.limit + self.margin, UNIT)

    def return_address(self, fp):
        # type: (int) -> int
        word = self.displaced_return if fp == self.watermark else load(fp, RETURN_SLOT)
        return code_address(word)

    def caller(self, fp):
        # type: (int) -> int
        return fp - load(self.return_address(fp), CALL_WINDOW)

    def set_watermark(self, fp):
        # type: (int) -> None
        if self.watermark != 0:
            store(self.watermark, RETURN_SLOT, self.displaced_return)
        self.watermark = fp
        self.displaced_return = load(fp, RETURN_SLOT)
        store(fp, RETURN_SLOT, code_word(code.barrier_stub))


stack = Stack()


def region_size(size, margin):
    # type: (int, int) -> int
    return size + 2 * margin + 4


@slow_path
def raise_limit(pc, fp, wanted):
    # type: (int, int, int) -> None
    if wanted > stack.end:
        raise Fault(pc, fp, "stack overflow")
    stack.clear_above(wanted, stack.limit + stack.margin)


@slow_path
def lower_watermark():
    # type: () -> None
    """Gives the watermark's frame its own return address back."""
    fp = stack.watermark
    if fp == stack.bottom:
        store(fp, RETURN_SLOT, stack.displaced_return)
        return
    while fp > stack.bottom and fp > stack.watermark - _STEP:
        fp = stack.caller(fp)
    stack.set_watermark(fp)
