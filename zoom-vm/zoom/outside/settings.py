"""Limits and collector settings, from the environment."""

import os

from zoom.stops import STATUS_USAGE, Exit
from zoom.storage.memory import GIB, KIB, MIB

LARGEST_HEAP = GIB
LARGEST_STACK = GIB
DEFAULT_NURSERY = 4 * MIB
SMALLEST_NURSERY = 64
LARGEST_NURSERY = 128 * MIB

_UNITS = {"K": KIB, "M": MIB, "G": GIB, "k": KIB, "m": MIB, "g": GIB}


class Settings(object):
    def __init__(self):
        # type: () -> None
        self.heap = _size_setting("L3_HEAP", LARGEST_HEAP, LARGEST_HEAP)
        self.stack = _size_setting("L3_STACK", LARGEST_STACK, LARGEST_STACK)
        nursery = _size_setting("L3_NURSERY", DEFAULT_NURSERY, LARGEST_NURSERY)
        self.nursery = max(nursery, SMALLEST_NURSERY) & -4
        self.stress = _variable("L3_GC_STRESS") == "1"

    def shrink(self):
        # type: () -> bool
        """Lowers the largest size by a quarter, unless all are small already."""
        largest = max(max(self.heap, self.stack), self.nursery)
        ceiling = largest // 4 * 3 & -4
        self.heap = min(self.heap, ceiling)
        self.stack = min(self.stack, ceiling)
        self.nursery = min(self.nursery, ceiling)
        return largest > MIB


def _variable(name):
    # type: (str) -> str
    text = os.environ.get(name)
    return "" if text is None else text


def _size_setting(name, default, largest):
    # type: (str, int, int) -> int
    text = _variable(name)
    if text == "":
        return default
    size = parse_size(text)
    if size < 0:
        advice = "must be a number of bytes with an optional K, M or G"
        raise Exit(STATUS_USAGE, "error: %s %s, but is '%s'\n" % (name, advice, text))
    return min(size, largest)


def parse_size(text):
    # type: (str) -> int
    """The bytes that text such as 64M stands for, or -1."""
    unit = _UNITS.get(text[-1], 1)
    digits = len(text) if unit == 1 else len(text) - 1
    number = 0 if digits > 0 else -1
    for index in range(digits):
        if not text[index].isdigit():
            return -1
        number = min(number * 10 + ord(text[index]) - ord("0"), 4 * GIB)
    return number * unit
