"""Writes a zoom bytecode file, in the format of docs/bytecode.md."""

import struct
import zlib
from dataclasses import dataclass

FORMAT_VERSION = 2

# An opcode is a position in this list. A test holds it equal to zoom's declaration.
INSTRUCTIONS = """
    move global-set! + - * / % and or xor shift-left shift-right char->int int->char
    block-alloc block-tag block-length block-get block-set! block-make string
    closure-make closure-get closure-set! byte-read byte-write system halt fail
    jump jump-if-< jump-unless-< jump-if-<= jump-unless-<= jump-if-= jump-unless-= jump-if-kind
    call call-direct tail-call tail-call-direct return
    jump-if-record? jump-unless-record? record-check record-get record-set! no-match
    type-check expected bulk
""".split()  # noqa: SIM905
OPCODES = {name: opcode for opcode, name in enumerate(INSTRUCTIONS)}

Operand = tuple[int, ...]
BlockName = tuple[int, int | None, str]  # a tag, a length or None for any, and the name

UNIT: Operand = (0,)
FALSE: Operand = (1,)
TRUE: Operand = (2,)
INTEGER, CHARACTER, GLOBAL, STATIC_CLOSURE, FIRST_REGISTER = range(3, 8)
HAS_CALLEE = 4  # a flag of a frame


def integer(number: int) -> Operand:
    return (INTEGER, number & 0x7FFFFFFF)


def register(number: int) -> Operand:
    return (FIRST_REGISTER + number,)


def header(tag: int, length: int) -> int:
    return 256 * length + tag


def operand_list(operands: list[Operand]) -> Operand:
    return (len(operands), *(number for operand in operands for number in operand))


@dataclass(slots=True)
class Label:
    index: int = -1


class Code:
    """One function's instructions."""

    def __init__(self, name: int, arity: int, captures: int) -> None:
        self._header = [name, arity, captures]
        self._count = 0
        self._items: list[int | Label] = []

    def emit(self, name: str, *operands: int | Operand | Label) -> None:
        self._count += 1
        self._items.append(OPCODES[name])
        for operand in operands:
            if isinstance(operand, tuple):
                self._items += operand
            else:
                self._items.append(operand)

    def place(self, label: Label) -> None:
        label.index = self._count

    def numbers(self) -> list[int]:
        items = [item.index if isinstance(item, Label) else item for item in self._items]
        return [*self._header, self._count, *items]


def encode(
    global_count: int,
    strings: list[str],
    frames: list[tuple[int, ...]],
    functions: list[Code],
    names: list[BlockName],
) -> bytes:
    numbers = [global_count, len(strings)]
    for text in strings:
        numbers += [len(text), *map(ord, text)]
    numbers.append(len(frames))
    for frame in frames:
        numbers += frame
    numbers.append(len(functions))
    for code in functions:
        numbers += code.numbers()
    numbers.append(len(names))
    for tag, length, name in names:
        numbers += [tag, 0 if length is None else length + 1, len(name), *map(ord, name)]
    body = _leb128(numbers)
    return b"ZOOM" + struct.pack("<III", FORMAT_VERSION, len(body), zlib.adler32(body)) + body


def _leb128(numbers: list[int]) -> bytes:
    encoded = bytearray()
    for number in numbers:
        while number >= 0x80:
            encoded.append(number & 0x7F | 0x80)
            number >>= 7
        encoded.append(number)
    return bytes(encoded)
