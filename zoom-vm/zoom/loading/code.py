"""The region that holds a loaded program.

    ... constants, lists and strings | globals | stubs | function 0 | function 1 ...
                                               ^ base

Three words precede each function's entry: its index, its capture count and its arity. Values
refer to code by a code word, offset + 1, which the collector takes for an integer.
"""

from zoom.file.program import Program
from zoom.host import elidable, inline
from zoom.storage.memory import load

FUNCTION_INDEX = -12
FUNCTION_CAPTURES = -8
FUNCTION_ARITY = -4

# A call ends with these two operands, so that a return finds them from the return address.
CALL_WINDOW = -8
CALL_DESTINATION = -4


class Code(object):
    _immutable_fields_ = ("base?", "globals_start?")

    def __init__(self):
        # type: () -> None
        self.program = Program(0, 0, [], [])
        self.base = 0
        self.globals_start = 0  # an offset from base, so negative
        self.globals_changed = False  # since the last collection
        self.exit_stub = 0
        self.barrier_stub = 0


code = Code()


@inline
def code_word(address):
    # type: (int) -> int
    return address - code.base + 1


@inline
def code_address(word):
    # type: (int) -> int
    return code.base + word - 1


@elidable
def fetch(address, offset):
    # type: (int, int) -> int
    """Code never changes once loaded, so the JIT folds these reads away."""
    return load(address, offset)


def is_stub(address):
    # type: (int) -> bool
    """The stubs belong to no function. The barrier's is the last."""
    return address <= code.barrier_stub


def global_offset(index):
    # type: (int) -> int
    return -4 * (index + 1)
