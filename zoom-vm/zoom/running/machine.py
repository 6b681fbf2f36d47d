"""The running instruction's view of the machine: pc, fp and the registers.

The interpreter makes one Machine and inlines everything that touches it, so its fields end up in
processor registers. That is why slow paths take pc and fp, and never the Machine.
"""

from zoom.host import WITH_JIT, inline, likely, mark_fork, unlikely
from zoom.jit.shadow import Shadow
from zoom.loading.code import code, fetch
from zoom.stops import Fault
from zoom.storage.collector import collect_and_allocate, remember
from zoom.storage.heap import heap
from zoom.storage.liveness import EVERY_REGISTER, kept_during_call
from zoom.storage.memory import load, load_unsigned, store
from zoom.storage.values import NURSERY_START, is_young

_NO_REGISTER = -1

# Made in advance, which keeps each of the many checks small.
_FAULT = Fault(0, 0)


class Machine(object):
    """Loading a register just after storing it takes about ten cycles. So the interpreter keeps a
    copy of the register written last, and a trace keeps its registers in a Shadow."""

    @inline
    def __init__(self, pc, fp, shadow):
        # type: (int, int, Shadow | None) -> None
        self.pc = pc
        self.fp = fp
        self.heap_base = heap.base
        self.code_base = code.base
        self.last_offset = _NO_REGISTER
        self.last_value = 0
        self.shadow = shadow

    @inline
    def get(self, offset):
        # type: (int) -> int
        if WITH_JIT and self.shadow is not None:
            return self.shadow.get(offset)
        if offset == self.last_offset:
            return self.last_value
        return load(self.fp, offset)

    @inline
    def put(self, offset, value, is_integer=False):
        # type: (int, int, bool) -> None
        if WITH_JIT and self.shadow is not None:
            self.shadow.put(offset, value, is_integer)
        else:
            store(self.fp, offset, value)
            self.last_offset = offset
            self.last_value = value

    @inline
    def is_known_integer(self, offset):
        # type: (int) -> bool
        return WITH_JIT and self.shadow is not None and self.shadow.holds_integer(offset)

    @inline
    def settle(self):
        # type: () -> None
        """Leaves the registers on the stack alone, where a slow path may read and change them."""
        if WITH_JIT and self.shadow is not None:
            self.shadow.save(EVERY_REGISTER)
        self.enter(self.fp)

    @inline
    def prepare_call(self, return_address):
        # type: (int) -> None
        if WITH_JIT and self.shadow is not None:
            self.shadow.save(kept_during_call(return_address))

    @inline
    def enter(self, fp):
        # type: (int) -> None
        self.fp = fp
        if WITH_JIT and self.shadow is not None:
            self.shadow.enter(fp)
        else:
            self.last_offset = _NO_REGISTER

    @inline
    def locate(self, offset):
        # type: (int) -> int
        """Reads an operand that may be anywhere: globals and constants have negative offsets."""
        if WITH_JIT and self.shadow is not None:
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
            self.settle()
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
        self.settle()
        return collect_and_allocate(self.pc, self.fp, size)

    @inline
    def set_slot(self, slot, value):
        # type: (int, int) -> None
        """The write barrier. A slot that holds a young block has been remembered already."""
        mark_fork()
        if unlikely(is_young(value)) and slot < NURSERY_START:
            known = is_young(load(self.heap_base, slot))
            store(self.heap_base, slot, value)
            if not known:
                self.settle()
                remember(self.pc, self.fp, slot)
        else:
            store(self.heap_base, slot, value)
