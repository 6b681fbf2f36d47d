"""How L3 values are laid out in 32-bit words.

integer n     2n+1        block      header = length << 8 | tag, then the slots
character c   8c+2        closure    header = 202, then the code word and the captured values
block         its offset from the heap's base, a multiple of 4
"""

from zoom.host import inline

UNIT = 6
FALSE = 14
TRUE = 30

TAG_STRING = 200
TAG_FUNCTION = 202
CLOSURE_HEADER = TAG_FUNCTION

LARGEST_TAG = 255
LARGEST_LENGTH = 0xFFFFFF
LARGEST_CODE_POINT = 0x10FFFF
LARGEST_SHIFT = 31

# The kinds that jump-if-kind tells apart.
KIND_INTEGER = 1
KIND_CHARACTER = 2
KIND_BOOLEAN = 4
KIND_UNIT = 8
KIND_DATA = 16
KIND_FUNCTION = 32
KIND_ANY = 63

# Blocks from this offset up are young. Static closures lie just below, and old blocks below those.
NURSERY_START = 0x70000000


@inline
def is_integer(value):
    # type: (int) -> bool
    return value & 1 != 0


@inline
def is_character(value):
    # type: (int) -> bool
    return value & 7 == 2


@inline
def is_block(value):
    # type: (int) -> bool
    return value & 3 == 0


@inline
def is_young(value):
    # type: (int) -> bool
    return is_block(value) and value >= NURSERY_START


@inline
def integer(number):
    # type: (int) -> int
    return (number << 1) + 1


@inline
def character(code_point):
    # type: (int) -> int
    return (code_point << 3) + 2


@inline
def block_size(length):
    # type: (int) -> int
    """Even an empty block has room for a forwarding address."""
    return 4 + 4 * length if length > 0 else 8


@inline
def closure_size(captures):
    # type: (int) -> int
    return 8 + 4 * captures


def static_closure(function_index):
    # type: (int) -> int
    return NURSERY_START - 8 * (function_index + 1)


def static_closure_function(value):
    # type: (int) -> int
    return (NURSERY_START - value) // 8 - 1
