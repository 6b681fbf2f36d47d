"""The heap's spaces, and reading the blocks in them.

    | old space | spare old space | static closures | nursery | remembered slots
                                                    ^ NURSERY_START

Every position here is an offset from base, so the system may map the region anywhere.
"""

from zoom.file.program import Function
from zoom.host import inline
from zoom.loading.code import FUNCTION_CAPTURES, code_address, code_word
from zoom.outside.settings import Settings
from zoom.storage import values
from zoom.storage.memory import KIB, MIB, discard, load, load_unsigned, round_up, store
from zoom.storage.values import NURSERY_START

REMEMBERED_SIZE = 256 * KIB
SMALLEST_THRESHOLD = 8 * MIB


class Heap(object):
    _immutable_fields_ = ("base?",)

    def __init__(self):
        # type: () -> None
        self.base = 0
        self.next = NURSERY_START  # the allocation pointer
        self.limit = NURSERY_START  # allocating past this collects
        self.nursery_size = 0
        self.static_start = 0
        self.old_start = 0
        self.old_next = 0
        self.spare_start = 0
        self.live_limit = 0
        self.threshold = 0  # a fuller old space calls for a major collection
        self.is_growing = True  # whether the last major collection found little garbage
        self.remembered_start = 0  # old slots that may hold a young block
        self.remembered_next = 0
        self.stress = False
        self.stress_credit = 0

    def start(self, region, settings, functions):
        # type: (int, Settings, list[Function]) -> None
        space = _space_size(settings)
        self.static_start = NURSERY_START - round_up(8 * len(functions))
        self.spare_start = self.static_start - space
        self.old_start = self.old_next = self.spare_start - space
        self.base = region - self.old_start
        self.nursery_size = settings.nursery
        self.remembered_start = self.remembered_next = NURSERY_START + settings.nursery
        self.live_limit = settings.heap
        self.stress = settings.stress
        self.set_threshold(0, 0)
        self.empty_nursery()
        for index in range(len(functions)):
            closure = values.static_closure(index)
            store(self.base, closure, values.CLOSURE_HEADER)
            store(self.base, closure + 4, code_word(functions[index].entry()))

    def empty_nursery(self):
        # type: () -> None
        self.next = NURSERY_START
        self.limit = NURSERY_START if self.stress else NURSERY_START + self.nursery_size
        self.remembered_next = self.remembered_start

    def old_size(self):
        # type: () -> int
        return self.old_next - self.old_start

    def set_threshold(self, wanted, stack_size):
        # type: (int, int) -> None
        fullest = _fullest(self.live_limit, stack_size)
        self.threshold = min(max(wanted + stack_size, SMALLEST_THRESHOLD), fullest)

    def release_spare(self, size):
        # type: (int) -> None
        """Keeps the first pages: they will soon be wanted, and cost less than their faults."""
        if size > SMALLEST_THRESHOLD:
            start = self.base + self.spare_start + SMALLEST_THRESHOLD
            discard(start, round_up(size) - SMALLEST_THRESHOLD)


heap = Heap()


def _fullest(live_limit, stack_size):
    # type: (int, int) -> int
    """Leaves room for garbage, or a full heap or a deep stack would do nothing but collect."""
    return live_limit + max(live_limit, stack_size) // 4


def _space_size(settings):
    # type: (Settings) -> int
    return round_up(_fullest(settings.heap, settings.stack) + settings.nursery)


def region_size(settings, function_count):
    # type: (Settings, int) -> int
    young = round_up(settings.nursery + REMEMBERED_SIZE)
    return 2 * _space_size(settings) + round_up(8 * function_count) + young


@inline
def header(block):
    # type: (int) -> int
    return load_unsigned(heap.base, block)


@inline
def length(block):
    # type: (int) -> int
    return header(block) >> 8


def slot(block, index):
    # type: (int, int) -> int
    return load(heap.base, block + 4 + 4 * index)


def set_slot_to_integer(block, index, number):
    # type: (int, int, int) -> None
    store(heap.base, block + 4 + 4 * index, values.integer(number))


@inline
def is_function(value):
    # type: (int) -> bool
    return values.is_block(value) and header(value) == values.CLOSURE_HEADER


@inline
def is_data(value):
    # type: (int) -> bool
    return values.is_block(value) and header(value) != values.CLOSURE_HEADER


@inline
def closure_entry(closure):
    # type: (int) -> int
    return code_address(load(heap.base, closure + 4))


@inline
def size_of(block):
    # type: (int) -> int
    if header(block) == values.CLOSURE_HEADER:
        return values.closure_size(load(closure_entry(block), FUNCTION_CAPTURES))
    return values.block_size(length(block))
