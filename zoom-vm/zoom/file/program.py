"""A bytecode file's contents, as the reader decodes them."""

from zoom.file.opcodes import INSTRUCTIONS
from zoom.storage.values import TAG_FUNCTION, TAG_STRING

NAMES = [name for name, _ in INSTRUCTIONS]
SIGNATURES = [signature for _, signature in INSTRUCTIONS]

_STOPS = ["halt", "fail", "no-match", "expected"]
_ENDINGS = ["jump", "return", "tail-call", "tail-call-direct"] + _STOPS
_FALLS_THROUGH = [name not in _ENDINGS for name in NAMES]

# A decoded value operand is payload << 2 | place.
IN_REGISTER = 0  # the payload is the register's number
IN_GLOBAL = 1  # the global's index
CONSTANT = 2  # the value itself


def operand(place, content):
    # type: (int, int) -> int
    return content << 2 | place


def place_of(value_operand):
    # type: (int) -> int
    return value_operand & 3


def payload(value_operand):
    # type: (int) -> int
    return value_operand >> 2


class Frame(object):
    """One line of a backtrace. outer is the frame of the call that was inlined, if any."""

    def __init__(self, name, file_name, line, column, in_library, is_replaced, outer):
        # type: (str, str, int, int, bool, bool, Frame | None) -> None
        self.name = name
        self.file_name = file_name
        self.line = line
        self.column = column
        self.in_library = in_library
        self.is_replaced = is_replaced  # by the callee of an inlined tail call, once that runs
        self.outer = outer
        self.callee = ""  # the library function that the program calls here

    def position(self):
        # type: () -> str
        return "%s:%d:%d" % (self.file_name, self.line, self.column)


class Instruction(object):
    """operands has a number for each letter of the signature; for a list, that is its length."""

    def __init__(self, opcode, operands, items, frame):
        # type: (int, list[int], list[int], Frame | None) -> None
        self.opcode = opcode
        self.operands = operands
        self.items = items
        self.frame = frame
        self.address = 0  # set by the loader

    def name(self):
        # type: () -> str
        return NAMES[self.opcode]

    def signature(self):
        # type: () -> str
        return SIGNATURES[self.opcode]

    def falls_through(self):
        # type: () -> bool
        return _FALLS_THROUGH[self.opcode]

    def is_call(self):
        # type: () -> bool
        """Whether it waits for a callee, which a tail call does not."""
        return self.find("w") >= 0

    def find(self, letter):
        # type: (str) -> int
        """The operand that the signature calls letter, or -1."""
        index = self.signature().find(letter)
        return self.operands[index] if index >= 0 else -1

    def values(self):
        # type: () -> list[int]
        """Every value operand, those of the list last."""
        signature = self.signature()
        named = [self.operands[i] for i in range(len(signature)) if signature[i] == "v"]
        return named + self.items


class Function(object):
    def __init__(self, name, arity, captures, instructions, registers):
        # type: (str, int, int, list[Instruction], int) -> None
        self.name = name
        self.arity = arity
        self.captures = captures
        self.instructions = instructions
        self.registers = registers
        self.live_registers = []  # type: list[int]

    def entry(self):
        # type: () -> int
        return self.instructions[0].address

    def index_at(self, address):
        # type: (int) -> int
        """The index of the instruction that the loader put at or around that address."""
        low = 0
        high = len(self.instructions)
        while high - low > 1:
            middle = (low + high) >> 1
            if self.instructions[middle].address <= address:
                low = middle
            else:
                high = middle
        return low


class Program(object):
    def __init__(self, size, global_count, strings, functions):
        # type: (int, int, list[list[int]], list[Function]) -> None
        self.size = size
        self.global_count = global_count
        self.strings = strings
        self.functions = functions
        self.tag_names = {}  # type: dict[int, str]
        self.record_names = {}  # type: dict[int, str]  # by header

    def is_type(self, tag):
        # type: (int) -> bool
        """Whether it is the tag of strings, functions or another of the library's types. The
        library's tags count down from 255; that of record-make is for a program's own types."""
        if tag == TAG_STRING or tag == TAG_FUNCTION:
            return True
        return tag > TAG_STRING and self.tag_names.get(tag, "record") != "record"

    def function_at(self, address):
        # type: (int) -> Function
        low = 0
        high = len(self.functions)
        while high - low > 1:
            middle = (low + high) >> 1
            if self.functions[middle].entry() <= address:
                low = middle
            else:
                high = middle
        return self.functions[low]

    def instruction_at(self, address):
        # type: (int) -> Instruction
        function = self.function_at(address)
        return function.instructions[function.index_at(address)]

    def call_before(self, return_address):
        # type: (int) -> Instruction
        return self.instruction_at(return_address - 1)


def encode_text(code_points):
    # type: (list[int]) -> str
    """UTF-8. As in the L3 library, #xDC80 to #xDCFF stand for bytes that were not UTF-8."""
    encoded = []
    for code in code_points:
        if code < 0x80 or 0xDC80 <= code <= 0xDCFF:
            encoded.append(chr(code & 0xFF))
            continue
        trailing = 1 if code < 0x800 else 2 if code < 0x10000 else 3
        encoded.append(chr((0xFF80 >> trailing | code >> 6 * trailing) & 0xFF))
        for index in range(trailing - 1, -1, -1):
            encoded.append(chr(0x80 | code >> 6 * index & 0x3F))
    return "".join(encoded)
