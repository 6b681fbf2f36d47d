"""Decodes a bytecode file, and refuses it unless every number in it is in range."""

from zoom.file import opcodes
from zoom.file.program import (
    CONSTANT,
    IN_GLOBAL,
    IN_REGISTER,
    SIGNATURES,
    Frame,
    Function,
    Instruction,
    Program,
    encode_text,
    operand,
)
from zoom.stops import BadFile
from zoom.storage import values
from zoom.storage.memory import MIB, wrap

HEADER_SIZE = 16
LARGEST_FILE = 64 * MIB
REGISTER_LIMIT = 1 << 20
GLOBAL_LIMIT = 1 << 22
FUNCTION_LIMIT = 1 << 22
NUMBER_LIMIT = 1 << 31

_MAGIC = str(opcodes.MAGIC.decode())
_NO_ITEMS = []  # type: list[int]


def read_program(data):
    # type: (str) -> Program
    _check_header(data)
    return _Reader(data).program()


def _check_header(data):
    # type: (str) -> None
    if data == "":
        raise BadFile("not a zoom bytecode file: it is empty")
    if not data.startswith(_MAGIC) and not _MAGIC.startswith(data):
        raise BadFile("not a zoom bytecode file (make one with: l3 --target zoom FILE)")
    if len(data) < HEADER_SIZE:
        raise BadFile("the file is truncated: its header is incomplete")
    version = _field(data, 4)
    if not 1 <= version <= opcodes.FORMAT_VERSION:
        raise BadFile(
            "the file has bytecode format version %d, but this zoom reads versions 1 to %d"
            % (version, opcodes.FORMAT_VERSION)
        )
    if len(data) > LARGEST_FILE:
        raise BadFile("the file is larger than %d MiB" % (LARGEST_FILE // MIB))
    size = HEADER_SIZE + _field(data, 8)
    if len(data) < size:
        raise BadFile("the file is truncated: it has %d of %d bytes" % (len(data), size))
    if len(data) > size:
        raise BadFile("the file is damaged: it has %d bytes instead of %d" % (len(data), size))
    if _field(data, 12) != _adler32(data, HEADER_SIZE):
        raise BadFile("the file is damaged: its checksum does not match")


def _field(data, start):
    # type: (str, int) -> int
    number = 0
    for index in range(4):
        number |= ord(data[start + index]) << 8 * index
    return number


def _adler32(data, start):
    # type: (str, int) -> int
    low = 1
    high = 0
    for index in range(start, len(data)):
        low += ord(data[index])
        high += low
        if index & 0xFFFF == 0:
            low %= 65521
            high %= 65521
    return high % 65521 << 16 | low % 65521


class _Reader(object):
    def __init__(self, data):
        # type: (str) -> None
        self.data = data
        self.version = _field(data, 4)
        self.position = HEADER_SIZE
        self.global_count = 0
        self.function_count = 0
        self.strings = []  # type: list[list[int]]
        self.names = {}  # type: dict[int, str]
        self.frames = [None]  # type: list[Frame | None]
        self.instruction_count = 0  # these two describe the function being read
        self.register_count = 0

    def invalid(self, reason):
        # type: (str) -> BadFile
        return BadFile("invalid bytecode before byte %d: %s" % (self.position, reason))

    def number(self):
        # type: () -> int
        number = 0
        shift = 0
        while shift < 35:
            if self.position == len(self.data):
                raise self.invalid("the body ends too soon")
            byte = ord(self.data[self.position])
            self.position += 1
            number |= (byte & 0x7F) << shift
            if byte < 0x80 and number < NUMBER_LIMIT:
                return number
            shift += 7
        raise self.invalid("a number has more than 31 bits")

    def check(self, number, limit, what):
        # type: (int, int, str) -> int
        if number >= limit:
            raise self.invalid("%s %d is out of range" % (what, number))
        return number

    def below(self, limit, what):
        # type: (int, str) -> int
        return self.check(self.number(), limit, what)

    def count(self):
        # type: () -> int
        """Each element takes a byte at least, so a false count cannot exhaust memory."""
        return self.below(len(self.data) - self.position, "count")

    def program(self):
        # type: () -> Program
        self.global_count = self.below(GLOBAL_LIMIT + 1, "global count")
        for _ in range(self.count()):
            self.strings.append(self.string())
        for _ in range(self.count()):
            self.frames.append(self.frame())
        self.function_count = self.check(self.count(), FUNCTION_LIMIT + 1, "function count")
        functions = [self.function() for _ in range(self.function_count)]
        program = Program(len(self.data), self.global_count, self.strings, functions)
        for _ in range(self.count() if self.version > 1 else 0):
            self.block_name(program)
        if self.position < len(self.data):
            raise self.invalid("bytes follow the end of the program")
        return program

    def block_name(self, program):
        # type: (Program) -> None
        tag = self.below(values.LARGEST_TAG + 1, "tag")
        length = self.below(values.LARGEST_LENGTH + 2, "length") - 1
        name = encode_text(self.string())
        if length < 0:
            program.tag_names[tag] = name
        else:
            program.record_names[length << 8 | tag] = name

    def string(self):
        # type: () -> list[int]
        length = self.check(self.count(), values.LARGEST_LENGTH + 1, "string length")
        return [self.code_point() for _ in range(length)]

    def code_point(self):
        # type: () -> int
        return self.below(values.LARGEST_CODE_POINT + 1, "code point")

    def name(self):
        # type: () -> str
        index = self.below(len(self.strings), "string")
        if index not in self.names:
            self.names[index] = encode_text(self.strings[index])
        return self.names[index]

    def frame_reference(self):
        # type: () -> Frame | None
        return self.frames[self.below(len(self.frames), "frame")]

    def frame(self):
        # type: () -> Frame
        name = self.name()
        file_name = self.name()
        line = self.number()
        column = self.number()
        flags = self.below(8, "frame flags")
        in_library, is_replaced = flags & 1 != 0, flags & 2 != 0
        outer = self.frame_reference()
        frame = Frame(name, file_name, line, column, in_library, is_replaced, outer)
        if flags & 4:
            frame.callee = self.name()
        return frame

    def function(self):
        # type: () -> Function
        name = self.name()
        arity = self.below(REGISTER_LIMIT, "arity")
        captures = self.below(REGISTER_LIMIT, "capture count")
        self.register_count = arity + 1
        self.instruction_count = self.count()
        instructions = [self.instruction() for _ in range(self.instruction_count)]
        return Function(name, arity, captures, instructions, self.register_count)

    def instruction(self):
        # type: () -> Instruction
        opcode = self.below(len(SIGNATURES), "opcode")
        signature = SIGNATURES[opcode]
        operands = [0] * len(signature)
        items = _NO_ITEMS
        frame = None
        for index in range(len(signature)):
            letter = signature[index]
            if letter == "p":
                frame = self.frame_reference()
            elif letter == "l":
                operands[index] = self.check(self.count(), REGISTER_LIMIT, "list length")
                items = [self.value() for _ in range(operands[index])]
            else:
                operands[index] = self.operand(letter)
        return Instruction(opcode, operands, items, frame)

    def operand(self, letter):
        # type: (str) -> int
        if letter == "v":
            return self.value()
        if letter == "d" or letter == "w":
            return self.register(self.number())
        if letter == "t":
            return self.below(self.instruction_count, "jump target")
        if letter == "f":
            return self.below(self.function_count, "function")
        if letter == "g":
            return self.below(self.global_count, "global")
        if letter == "s":
            return self.below(len(self.strings), "string")
        return self.number()

    def register(self, number):
        # type: (int) -> int
        self.check(number, REGISTER_LIMIT, "register")
        self.register_count = max(self.register_count, number + 1)
        return number

    def value(self):
        # type: () -> int
        lead = self.number()
        if lead >= opcodes.FIRST_REGISTER:
            return operand(IN_REGISTER, self.register(lead - opcodes.FIRST_REGISTER))
        if lead == opcodes.VALUE_GLOBAL:
            return operand(IN_GLOBAL, self.below(self.global_count, "global"))
        return operand(CONSTANT, self.constant(lead))

    def constant(self, lead):
        # type: (int) -> int
        if lead == opcodes.VALUE_INTEGER:
            return wrap(values.integer(self.number()))
        if lead == opcodes.VALUE_CHARACTER:
            return values.character(self.code_point())
        if lead == opcodes.VALUE_FUNCTION:
            return values.static_closure(self.below(self.function_count, "function"))
        if lead == opcodes.VALUE_UNIT:
            return values.UNIT
        return values.TRUE if lead == opcodes.VALUE_TRUE else values.FALSE
