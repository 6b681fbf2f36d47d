"""Writes bytecode files from numbers, as docs/bytecode.md describes them.

It takes no table from the VM or the compilers, so the tests that use it pin the formats.
"""

import struct
import zlib

FORMAT_1 = """
    move global-set! + - * / % and or xor shift-left shift-right char->int int->char
    block-alloc block-tag block-length block-get block-set! block-make string
    closure-make closure-get closure-set! byte-read byte-write system halt fail
    jump jump-if-< jump-unless-< jump-if-<= jump-unless-<= jump-if-= jump-unless-= jump-if-kind
    call call-direct tail-call tail-call-direct return
""".split()  # noqa: SIM905
ADDED_IN_FORMAT_2 = """
    jump-if-record? jump-unless-record? record-check record-get record-set! no-match
    type-check expected bulk
""".split()  # noqa: SIM905
FORMAT_2 = FORMAT_1 + ADDED_IN_FORMAT_2

UNIT, FALSE, TRUE = [0], [1], [2]


def integer(number):
    return [3, number % 2**31]


def character(text):
    return [4, ord(text)]


def global_value(index):
    return [5, index]


def static_closure(function):
    return [6, function]


def register(number):
    return [7 + number]


def header(tag, length):
    return 256 * length + tag


def counted(items):
    return [len(items), *items]


def flatten(tree):
    """Nested lists to numbers. A string stands for the opcode of that name."""
    if isinstance(tree, str):
        return [FORMAT_2.index(tree)]
    if isinstance(tree, int):
        return [tree]
    return [number for branch in tree for number in flatten(branch)]


def function(*instructions, name=0, arity=0, captures=0):
    return [name, arity, captures, counted(instructions)]


def program(*functions, strings=("main",), frames=(), global_count=0):
    texts = [counted([ord(letter) for letter in text]) for text in strings]
    return flatten([global_count, counted(texts), counted(frames), counted(functions)])


def block_names(*names):
    """What follows the functions in format 2. Each name is a tag, a length or None, and a text."""
    entries = [
        [tag, 0 if length is None else length + 1, counted([ord(letter) for letter in text])]
        for tag, length, text in names
    ]
    return flatten(counted(entries))


def encode(numbers):
    body = bytearray()
    for number in numbers:
        while number >= 0x80:
            body.append(number & 0x7F | 0x80)
            number >>= 7
        body.append(number)
    return bytes(body)


def seal(body, version=1):
    return b"ZOOM" + struct.pack("<III", version, len(body), zlib.adler32(body)) + body


def write(path, numbers, version=1):
    path.write_bytes(seal(encode(numbers), version))
    return path
