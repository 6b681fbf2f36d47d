"""Verifies the heap just after a collection, for L3_GC_STRESS."""

from zoom.loading.code import code
from zoom.stops import STATUS_RUN_TIME_ERROR, Exit
from zoom.storage import values
from zoom.storage.heap import header, heap, size_of
from zoom.storage.memory import load
from zoom.storage.stack import stack


def check_heap(top):
    # type: (int) -> None
    """Every root and slot must be an atom, a static closure or the start of an old block."""
    starts = [False] * (heap.old_size() >> 2)
    block = heap.old_start
    while block < heap.old_next:
        if header(block) & 0xFF == values.TAG_FUNCTION and header(block) >> 8 != 0:
            raise _corrupt("a header", header(block))
        starts[(block - heap.old_start) >> 2] = True
        block += size_of(block)
    if block != heap.old_next:
        raise _corrupt("the end of the last block", block)
    for index in range(len(starts)):
        if not starts[index]:
            _check_word(heap.base + heap.old_start + 4 * index, starts, "a slot")
    for address in range(stack.bottom, top, 4):
        _check_word(address, starts, "a register")
    for address in range(code.base + code.globals_start, code.base, 4):
        _check_word(address, starts, "a global")


def check_survey(surveyed):
    # type: (int) -> None
    """A survey must find just what the copy after it keeps."""
    if surveyed != heap.old_size():
        raise _corrupt("the survey's error", surveyed - heap.old_size())


def _check_word(address, starts, what):
    # type: (int, list[bool], str) -> None
    word = load(address, 0)
    if not values.is_block(word):
        valid = word & 7 != 6 or word == values.UNIT or word == values.FALSE or word == values.TRUE
    elif heap.old_start <= word < heap.old_next:
        valid = starts[(word - heap.old_start) >> 2]
    else:
        valid = heap.static_start <= word < values.NURSERY_START and word & 7 == 0
    if not valid:
        raise _corrupt(what, word)


def _corrupt(what, word):
    # type: (str, int) -> Exit
    return Exit(STATUS_RUN_TIME_ERROR, "zoom: the heap is corrupt: %s is %d\n" % (what, word))
