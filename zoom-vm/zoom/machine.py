"""The running instruction's view of the machine: pc, fp and the registers.

The interpreter makes one Machine and inlines everything that touches it, so its fields end up in
processor registers. That is why slow paths take pc and fp, and never the Machine.
"""

from zoom.code import code, fetch
from zoom.collector import collect_and_allocate, remember
from zoom.heap import heap
from zoom.host import WITH_JIT, inline, is_traced, likely, unlikely
from zoom.memory import load, load_unsigned, store, wrap
from zoom.stops import Fault
from zoom.values import NURSERY_START, is_young

# Loading a register just after storing it takes about ten cycles, so the Machine keeps copies.
# The interpreter has one, of the register written last. A trace has one for each of the first
# registers; both their list and the set of valid ones vanish from the compiled code.
_TRACED_COPIES = 16
_NO_REGISTER = -1

# Made in advance, which keeps each of the many checks small.
_FAULT = Fault(0, 0)


class Machine(object):
    @inline
    def __init__(self, pc, fp):
        # type: (int, int) -> None
        self.pc = pc
        self.fp = fp
        self.heap_base = heap.base
        self.code_base = code.base
        if WITH_JIT:
            self.copies = [0] * _TRACED_COPIES if is_traced() else None
        else:
            self.last_value = 0
        self.forget_copies()

    @inline
    def get(self, offset):
        # type: (int) -> int
        if not WITH_JIT:
            if offset == self.last_offset:
                return self.last_value
        elif is_traced() and self.copies is not None and offset < 4 * _TRACED_COPIES:
            index = offset >> 2
            if not self.valid_copies >> index & 1:
                self.copies[index] = load(self.fp, offset)
                self.valid_copies |= 1 << index
            return self.copies[index]
        return load(self.fp, offset)

    @inline
    def put(self, offset, value):
        # type: (int, int) -> None
        store(self.fp, offset, value)
        if not WITH_JIT:
            self.last_offset = offset
            self.last_value = value
        elif is_traced() and self.copies is not None and offset < 4 * _TRACED_COPIES:
            self.copies[offset >> 2] = value
            self.valid_copies |= 1 << (offset >> 2)

    @inline
    def put_wrapped(self, offset, value):
        # type: (int, int) -> None
        """put, for a result that may have more than 32 bits."""
        self.put(offset, wrap(value))

    @inline
    def forget_copies(self):
        # type: () -> None
        if WITH_JIT:
            self.valid_copies = 0
        else:
            self.last_offset = _NO_REGISTER

    @inline
    def enter(self, fp):
        # type: (int) -> None
        self.fp = fp
        self.forget_copies()

    @inline
    def locate(self, offset):
        # type: (int) -> int
        """Reads an operand that may be anywhere: globals and constants have negative offsets."""
        if WITH_JIT and is_traced():
            if offset >= 0:
                return self.get(offset)
            if offset < code.globals_start:
                return fetch(self.code_base, offset)
        return load(self.code_base if offset < 0 else self.fp, offset)

    @inline
    def header(self, block):
        # type: (int) -> int
        return load_unsigned(self.heap_base, block)

    @inline
    def code_word(self, address):
        # type: (int) -> int
        return address - self.code_base + 1

    @inline
    def code_address(self, word):
        # type: (int) -> int
        return self.code_base + word - 1

    @inline
    def require(self, condition):
        # type: (bool) -> None
        if unlikely(not condition):
            _FAULT.pc = self.pc
            _FAULT.fp = self.fp
            raise _FAULT

    @inline
    def allocate(self, size):
        # type: (int) -> int
        """May move every block, so read operands afterwards."""
        block = heap.next
        if likely(block + size <= heap.limit):
            heap.next = block + size
            return block
        self.forget_copies()
        return collect_and_allocate(self.pc, self.fp, size)

    @inline
    def set_slot(self, slot, value):
        # type: (int, int) -> None
        """The write barrier. A slot that holds a young block has been remembered already."""
        if unlikely(is_young(value)) and slot < NURSERY_START:
            known = is_young(load(self.heap_base, slot))
            store(self.heap_base, slot, value)
            if not known:
                self.forget_copies()
                remember(self.pc, self.fp, slot)
        else:
            store(self.heap_base, slot, value)
