"""L3's values in Python, and the operations on them that are too long to write in line.

An integer is an int, a function a function, and #f is None. A block is a list of its header and
its slots. All other values are objects that exist once.
"""

from typing import Any, NoReturn

from ..bytecode import header
from ..tags import FUNCTION_TAG, STRING_TAG

Block = list[Any]

TRUE, UNIT = object(), object()
SHIFTS = {count: count for count in range(32)}
LONGEST_BLOCK = 2**24 - 1


class Failure(Exception):
    """A run-time error in the program's own words."""


class Character:
    __slots__ = ("code",)

    def __init__(self, code: int) -> None:
        self.code = ord(chr(code))


class Characters(dict[int, Character]):
    def __missing__(self, code: int) -> Character:
        return self.setdefault(code, Character(code))


CHARACTERS = Characters()


def wrap(n: int) -> int:
    return (n + 2**30) % 2**31 - 2**30


def divide(a: int, b: int) -> int:
    return wrap(a // b if (a < 0) == (b < 0) else -(-a // b))


def remainder(a: int, b: int) -> int:
    return a % abs(b) if a >= 0 else -(-a % abs(b))


def string(text: str) -> Block:
    return [header(STRING_TAG, len(text)), *map(CHARACTERS.__getitem__, map(ord, text))]


def allocate(tag: int, length: int) -> Block:
    if not (0 <= tag <= 255 and tag != FUNCTION_TAG and 0 <= length <= LONGEST_BLOCK):
        refuse()
    block: Block = [UNIT] * (length + 1)
    block[0] = header(tag, length)
    return block


def function_tag(value: object) -> int:
    return FUNCTION_TAG if callable(value) else refuse()


def store(block: Block, index: int, value: object) -> object:
    block[index + 1 if index >= 0 else refuse()] = value
    return UNIT


def store_field(block: Block, expected: int, place: int, value: object) -> object:
    block[place if block[0] == expected else refuse()] = value
    return UNIT


def refuse(*operands: object) -> NoReturn:
    raise TypeError


def fail(message: Block) -> NoReturn:
    raise Failure("".join(chr(character.code) for character in message[1:]))


def halt(status: int) -> NoReturn:
    raise SystemExit(status & 255)
