"""A generational copying collector, after Cheney.

A minor collection moves the nursery's survivors to the old space. A major one then copies the old
space's live blocks to the spare space, and the two change places. The roots are the globals and
the stack, and for a minor collection the old slots that the write barrier has remembered.

Copying a heap that is all live frees nothing and doubles the memory. So while the heap grows, a
major collection starts with a survey, and ends there if it finds little garbage.
"""

from zoom.host import inline, slow_path
from zoom.loading.code import code
from zoom.stops import Fault
from zoom.storage import values
from zoom.storage.heap import REMEMBERED_SIZE, header, heap, size_of
from zoom.storage.heap_check import check_heap, check_survey
from zoom.storage.liveness import NO_BUDGET, clear_dead_registers
from zoom.storage.memory import fill, load, store
from zoom.storage.stack import stack
from zoom.storage.survey import live_size
from zoom.storage.values import NURSERY_START

# No real header has the function tag and a length. The new position is in the next word.
_FORWARDED = 1 << 8 | values.TAG_FUNCTION

# Under stress each allocation pays for checking this many bytes of the whole heap.
_STRESS_CREDIT = 512

# Copying so many bytes pays for a step of the search for dead registers.
_BYTES_PER_LIVENESS_STEP = 64


@slow_path
def collect_and_allocate(pc, fp, size):
    # type: (int, int, int) -> int
    """A block too large for the nursery is born old. It may still be filled without the write
    barrier, because nothing is young just after a collection."""
    is_large = size > heap.nursery_size // 2
    _collect(pc, fp, size if is_large else 0)
    if is_large:
        heap.old_next += size
        return heap.old_next - size
    heap.next += size
    return NURSERY_START


@slow_path
def remember(pc, fp, slot):
    # type: (int, int, int) -> None
    store(heap.base, heap.remembered_next, slot)
    heap.remembered_next += 4
    if heap.remembered_next == heap.remembered_start + REMEMBERED_SIZE:
        _collect(pc, fp, 0)


def _collect(pc, fp, wanted):
    # type: (int, int, int) -> None
    top = fp + 4 * code.program.function_at(pc).registers
    _minor(fp, top)
    if (heap.stress and _stress_check(top)) or heap.old_size() + wanted > heap.threshold:
        is_exact = clear_dead_registers(pc, fp, heap.old_size() // _BYTES_PER_LIVENESS_STEP)
        needed = _major(top, wanted) + wanted
        if needed > heap.live_limit and not is_exact:
            clear_dead_registers(pc, fp, NO_BUDGET)
            needed = _major(top, wanted) + wanted
        if needed > heap.live_limit:
            raise Fault(pc, fp, "out of memory")
        # The next major collection waits for as much growth as this one had work.
        heap.set_threshold(2 * needed, top - stack.bottom)


def _stress_check(top):
    # type: (int) -> bool
    """Checks the heap as often as linear time allows: at every allocation while it is small."""
    heap.stress_credit += _STRESS_CREDIT
    if heap.stress_credit < heap.old_size() + top - stack.bottom - code.globals_start:
        return False
    heap.stress_credit = 0
    check_heap(top)
    return True


def _minor(fp, top):
    # type: (int, int) -> None
    low = NURSERY_START
    high = heap.next
    first_copy = heap.old_next
    _forward_range(stack.watermark, top, low, high)
    if code.globals_changed:
        _forward_range(code.base + code.globals_start, code.base, low, high)
        code.globals_changed = False
    for entry in range(heap.remembered_start, heap.remembered_next, 4):
        _forward(heap.base + load(heap.base, entry), low, high)
    _scan_copies(first_copy, low, high)
    stack.clear_above(fp, top)
    stack.set_watermark(fp)
    if heap.stress:
        fill(heap.base + low, heap.base + high, _FORWARDED)
    heap.empty_nursery()


def _major(top, wanted):
    # type: (int, int) -> int
    """Gives the size of the live data."""
    used = heap.old_size()
    surveyed = -1
    if heap.stress or (heap.is_growing and used + wanted <= heap.live_limit):
        surveyed = live_size(top)
        if _is_mostly_live(surveyed, used) and not heap.stress:
            return surveyed
    _copy_old_space(top)
    if heap.stress:
        check_survey(surveyed)
    heap.is_growing = _is_mostly_live(heap.old_size(), used)
    return heap.old_size()


def _is_mostly_live(live, used):
    # type: (int, int) -> bool
    return 4 * live >= 3 * used


def _copy_old_space(top):
    # type: (int) -> None
    low = heap.old_start
    high = heap.old_next
    heap.old_start = heap.old_next = heap.spare_start
    heap.spare_start = low
    _forward_range(stack.bottom, top, low, high)
    _forward_range(code.base + code.globals_start, code.base, low, high)
    _scan_copies(heap.old_start, low, high)
    heap.release_spare(high - low)


def _forward_range(start, end, low, high):
    # type: (int, int, int, int) -> None
    while start < end:
        _forward(start, low, high)
        start += 4


def _scan_copies(block, low, high):
    # type: (int, int, int) -> None
    """A code word and an empty block's padding look like integers, so all words are alike."""
    base = heap.base
    while block < heap.old_next:
        end = block + size_of(block)
        block += 4
        while block < end:
            _forward(base + block, low, high)
            block += 4


@inline
def _forward(address, low, high):
    # type: (int, int, int) -> None
    """If the word at address is a block from low to high, points it to that block's copy."""
    block = load(address, 0)
    if values.is_block(block) and low <= block < high:
        base = heap.base
        if header(block) != _FORWARDED:
            size = size_of(block)
            copy = heap.old_next
            heap.old_next = copy + size
            store(base, copy, header(block))
            store(base, copy + 4, load(base, block + 4))
            offset = 8
            while offset < size:
                store(base, copy + offset, load(base, block + offset))
                offset += 4
            store(base, block, _FORWARDED)
            store(base, block + 4, copy)
        store(address, 0, load(base, block + 4))
