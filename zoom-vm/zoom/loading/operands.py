"""Readers for the operands of loaded instructions. They are made before translation.

A shape names how each operand of a form is stored. All take one word, but for short lists:

    d  a destination register      k  an integer constant      i  a constant index, as an offset
    r  a register                  c  any constant             x  a register, global or constant
    n  a number that the loader works out, such as the distance of a jump
    l  a list kept elsewhere: its length, then an x for each item
    r2, x3, ...  a list of that many r or x
"""

from zoom.host import TYPE_CHECKING, Frozen, inline, unroll, unsigned
from zoom.loading.code import code, fetch
from zoom.running.machine import Machine
from zoom.storage.memory import load, store, wrap
from zoom.storage.stack import stack
from zoom.storage.values import is_block, is_integer

if TYPE_CHECKING:
    from collections.abc import Callable

    Mover = Callable[[Machine, int], None]


class Operand(Frozen):
    def __init__(self, shape, offset):
        # type: (str, int) -> None
        self.size = 4

        @inline
        def read(machine):
            # type: (Machine) -> int
            word = fetch(machine.pc, offset)
            if shape == "r":
                return machine.get(word)
            return machine.locate(word) if shape == "x" else word

        @inline
        def read_integer(machine):
            # type: (Machine) -> int
            value = read(machine)
            if shape != "k" and not machine.is_known_integer(fetch(machine.pc, offset)):
                machine.require(is_integer(value))
            return value

        @inline
        def read_slot(machine, block):
            # type: (Machine, int) -> int
            """The place of the block's slot with this index. The header is 256 times the length,
            and less than 256 more. A closure has length 0, and a negative index looks huge."""
            machine.require(is_block(block))
            if shape == "i":
                distance = read(machine)
                machine.require(distance << 6 <= machine.header(block))
                return block + distance
            index = read_integer(machine)
            machine.require(unsigned(index) < unsigned(machine.header(block) >> 7))
            return block + (index << 1) + 2

        @inline
        def write(machine, value):
            # type: (Machine, int) -> None
            machine.put(fetch(machine.pc, offset), value)

        @inline
        def write_integer(machine, value):
            # type: (Machine, int) -> None
            machine.put(fetch(machine.pc, offset), value, True)

        @inline
        def write_wrapped(machine, value):
            # type: (Machine, int) -> None
            """write_integer, for a result that may have more than 32 bits."""
            write_integer(machine, wrap(value))

        self.read = read
        self.read_integer = read_integer
        self.read_slot = read_slot
        self.write = write
        self.write_integer = write_integer
        self.write_wrapped = write_wrapped


class Values(Frozen):
    """A list of values.

    copy_to(machine, address) stores them there. pass_to(machine, fp) reads them all, moves to the
    window at fp and makes them its first registers.
    """

    def __init__(self, size, count, copy_to, pass_to):
        # type: (int, Callable[[Machine], int], Mover, Mover) -> None
        self.size = size
        self.count = count
        self.copy_to = copy_to
        self.pass_to = pass_to


def _short_list(shape, offset, length):
    # type: (str, int, int) -> Values
    @inline
    def count(machine):
        # type: (Machine) -> int
        return length

    @inline
    def copy_nothing(machine, address):
        # type: (Machine, int) -> None
        pass

    @inline
    def pass_nothing(machine, fp):
        # type: (Machine, int) -> None
        machine.enter(fp)

    movers = copy_nothing, pass_nothing  # type: tuple[Mover, Mover]
    for index in range(length):
        movers = _with_item(Operand(shape, offset + 4 * index), 4 * index, movers[0], movers[1])
    return Values(4 * length, count, movers[0], movers[1])


def _with_item(item, place, copy_others, pass_others):
    # type: (Operand, int, Mover, Mover) -> tuple[Mover, Mover]
    @inline
    def copy_to(machine, address):
        # type: (Machine, int) -> None
        copy_others(machine, address)
        store(address, place, item.read(machine))

    @inline
    def pass_to(machine, fp):
        # type: (Machine, int) -> None
        value = item.read(machine)
        pass_others(machine, fp)
        machine.put(place, value)

    return copy_to, pass_to


def _long_list(offset):
    # type: (int) -> Values
    @inline
    def count(machine):
        # type: (Machine) -> int
        return fetch(code.base, fetch(machine.pc, offset))

    @inline
    @unroll
    def copy_to(machine, address):
        # type: (Machine, int) -> None
        items = code.base + fetch(machine.pc, offset) + 4
        size = 4 * count(machine)
        place = 0
        while place < size:
            store(address, place, machine.locate(fetch(items, place)))
            place += 4

    @inline
    @unroll
    def pass_to(machine, fp):
        # type: (Machine, int) -> None
        scratch = stack.scratch
        copy_to(machine, scratch)
        machine.enter(fp)
        place = 4 * count(machine)
        while place > 0:
            place -= 4
            machine.put(place, load(scratch, place))

    return Values(4, count, copy_to, pass_to)


_readers = {}  # type: dict[tuple[str, int], Operand | Values]


def reader(shape, offset):
    # type: (str, int) -> Operand | Values
    """Forms share their readers, which keeps translation short."""
    if (shape, offset) not in _readers:
        if shape == "l":
            _readers[shape, offset] = _long_list(offset)
        elif len(shape) > 1:
            _readers[shape, offset] = _short_list(shape[0], offset, int(shape[1:]))
        else:
            _readers[shape, offset] = Operand(shape, offset)
    return _readers[shape, offset]
