"""The first registers of the running frame, as a trace holds them: in variables, not on the stack.

A value is stored only when something outside the trace may look for it, and never if it is dead by
then. The sets are constants while a trace is recorded, so a Shadow vanishes from compiled code.
"""

from zoom.host import elidable, unroll
from zoom.storage.memory import load, store

SHADOWED = 24


@elidable
def lowest(registers):
    # type: (int) -> int
    register = 0
    while not registers >> register & 1:
        register += 1
    return register


class Shadow(object):
    def __init__(self, fp):
        # type: (int) -> None
        self.enter(fp)

    def enter(self, fp):
        # type: (int) -> None
        """Forgets every value, stored or not."""
        self.fp = fp
        self.values = [0] * SHADOWED
        self.held = 0  # the registers that have a value here
        self.unsaved = 0  # those of them whose word on the stack is out of date
        self.integers = 0  # those that arithmetic wrote

    def get(self, offset):
        # type: (int) -> int
        register = offset >> 2
        if register >= SHADOWED:
            return load(self.fp, offset)
        if not self.held >> register & 1:
            self.values[register] = load(self.fp, offset)
            self.held |= 1 << register
        return self.values[register]

    def put(self, offset, value, is_integer):
        # type: (int, int, bool) -> None
        register = offset >> 2
        if register >= SHADOWED:
            store(self.fp, offset, value)
            return
        only = 1 << register
        self.values[register] = value
        self.held |= only
        self.unsaved |= only
        self.integers = self.integers | only if is_integer else self.integers & ~only

    def holds_integer(self, offset):
        # type: (int) -> bool
        return 0 <= offset < 4 * SHADOWED and self.integers >> (offset >> 2) & 1 != 0

    @unroll
    def save(self, registers):
        # type: (int) -> None
        pending = self.unsaved & registers
        self.unsaved &= ~registers
        while pending != 0:
            register = lowest(pending)
            store(self.fp, 4 * register, self.values[register])
            pending &= pending - 1

    @unroll
    def keep(self, live):
        # type: (int) -> None
        """Drops the dead values, which every guard would otherwise keep in a processor register."""
        dead = self.held & ~live
        if dead != 0:
            self.held &= live
            self.unsaved &= live
            self.integers &= live
        while dead != 0:
            self.values[lowest(dead)] = 0
            dead &= dead - 1
