"""Measures the live data in the old space without moving it, just after a minor collection.

It works in the spare space:  | a bit for each 8 bytes of the old space | blocks still to scan
"""

from zoom.host import inline
from zoom.loading.code import code
from zoom.storage import values
from zoom.storage.heap import heap, size_of
from zoom.storage.memory import fill, load, store
from zoom.storage.stack import stack


def live_size(top):
    # type: (int) -> int
    marks = heap.base + heap.spare_start
    pending = marks + 4 * ((heap.old_size() >> 8) + 1)
    fill(marks, pending, 0)
    live = _size_reached(stack.bottom, top, marks, pending)
    live += _size_reached(code.base + code.globals_start, code.base, marks, pending)
    heap.release_spare(heap.old_size())
    return live


def _size_reached(start, end, marks, pending):
    # type: (int, int, int, int) -> int
    """Marks what the words from start to end lead to, and gives the size of the newly marked."""
    base, low, high = heap.base, heap.old_start, heap.old_next
    waiting = pending
    total = 0
    for root in range(start, end, 4):
        slot, last = root, root + 4
        while True:
            while slot < last:
                block = load(slot, 0)
                if values.is_block(block) and low <= block < high and _mark(marks, block - low):
                    store(waiting, 0, block)
                    waiting += 4
                slot += 4
            if waiting == pending:
                break
            waiting -= 4
            block = load(waiting, 0)
            size = size_of(block)
            total += size
            slot, last = base + block + 4, base + block + size
    return total


@inline
def _mark(marks, offset):
    # type: (int, int) -> bool
    """Whether the mark is new. No block is under 8 bytes, so no two share a bit."""
    place, bit = 4 * (offset >> 8), 1 << (offset >> 3 & 31)
    word = load(marks, place)
    store(marks, place, word | bit)
    return word & bit == 0
