"""The instruction that does a whole loop of the library's. stdlib/bulk.l3 lists its operations.

It never fails and never collects. Where it would have to, it does nothing and gives #f.
"""

from zoom.host import inline, slow_path
from zoom.loading.forms import operation
from zoom.loading.operands import Operand
from zoom.outside.streams import standard_input, standard_output
from zoom.running.machine import Machine
from zoom.storage import values
from zoom.storage.heap import heap
from zoom.storage.memory import copy, fill, load, load_unsigned, store
from zoom.storage.values import FALSE, NURSERY_START, TRUE, integer, is_young


@operation("bulk", ["d x x x x x x"])
def bulk(machine, result, which, a, b, c, d, e):
    # type: (Machine, Operand, Operand, Operand, Operand, Operand, Operand, Operand) -> None
    one, two, three = a.read(machine), b.read(machine), c.read(machine)
    value = _perform(which.read(machine), one, two, three, d.read(machine), e.read(machine))
    result.write(machine, value)


@slow_path
def _perform(which, a, b, c, d, e):
    # type: (int, int, int, int, int, int) -> int
    if which == integer(5):
        length = standard_input.plain_line_length()
        return FALSE if length < 0 else integer(length)
    length = _length(a)
    if length < 0:
        return FALSE
    if which == integer(0):
        return _copy(a, _index(b, length), c, d, _index(e, _length(c)))
    if which == integer(1):
        return _fill(a, length, b)
    if which == integer(2):
        return _find(a, length, b, _index(c, length))
    if which == integer(3):
        return _mismatch(a, b, min(length, _length(b)))
    if which == integer(4):
        return _hash(a, length)
    if which == integer(6):
        return _take_line(a, length)
    if which == integer(7):
        return _print(a, length)
    return FALSE


@inline
def _length(value):
    # type: (int) -> int
    """-1 for what has no slots to reach."""
    if not values.is_block(value):
        return -1
    header = load_unsigned(heap.base, value)
    return -1 if header == values.CLOSURE_HEADER else header >> 8


@inline
def _index(value, largest):
    # type: (int, int) -> int
    """-1 unless the value is an integer from 0 to the largest."""
    return value >> 1 if values.is_integer(value) and 0 <= value >> 1 <= largest else -1


@inline
def _slot(block, index):
    # type: (int, int) -> int
    address = heap.base + block + 4 + 4 * index  # type: int
    return address


def _copy(target, at, source, first, below):
    # type: (int, int, int, int, int) -> int
    start = _index(first, below)
    if at < 0 or start < 0 or at + below - start > _length(target):
        return FALSE
    if target < NURSERY_START:
        for index in range(start, below):
            if is_young(load(_slot(source, index), 0)):
                return FALSE
    copy(_slot(target, at), _slot(source, start), 4 * (below - start))
    return integer(at + below - start)


def _fill(block, length, value):
    # type: (int, int, int) -> int
    if block < NURSERY_START and is_young(value):
        return FALSE
    fill(_slot(block, 0), _slot(block, length), value)
    return TRUE


def _find(block, length, value, index):
    # type: (int, int, int, int) -> int
    if index < 0:
        return FALSE
    while index < length and load(_slot(block, index), 0) != value:
        index += 1
    return integer(index)


def _mismatch(a, b, length):
    # type: (int, int, int) -> int
    if length < 0:
        return FALSE
    index = 0
    while index < length and load(_slot(a, index), 0) == load(_slot(b, index), 0):
        index += 1
    return integer(index)


def _hash(string, length):
    # type: (int, int) -> int
    """As the library's string-hash."""
    mixed = 0x011C9DC5
    for index in range(length):
        word = load(_slot(string, index), 0)
        if not values.is_character(word):
            return FALSE
        mixed = (mixed ^ word >> 3) * 0x01000193 & 0x3FFFFFFF
    return integer(mixed)


def _take_line(string, length):
    # type: (int, int) -> int
    if standard_input.plain_line_length() != length:
        return FALSE
    for index in range(length):
        store(_slot(string, index), 0, values.character(standard_input.read_byte()))
    standard_input.read_byte()
    return TRUE


def _print(string, length):
    # type: (int, int) -> int
    for index in range(length):
        if load(_slot(string, index), 0) & ~(0x7F << 3) != values.character(0):
            return FALSE
    for index in range(length):
        standard_output.write_byte(load(_slot(string, index), 0) >> 3)
    return TRUE
