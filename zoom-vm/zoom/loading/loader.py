"""Lays a verified program out in memory, choosing a form for each instruction."""

from zoom.file.program import (
    CONSTANT,
    IN_GLOBAL,
    IN_REGISTER,
    NAMES,
    Function,
    Instruction,
    Program,
    payload,
    place_of,
)
from zoom.loading.canonical import canonical, is_integer_constant
from zoom.loading.code import FUNCTION_ARITY, FUNCTION_CAPTURES, FUNCTION_INDEX, code, global_offset
from zoom.loading.forms import FORMS, STEPS, Form, find_form
from zoom.loading.superinstructions import FUSED
from zoom.storage import values
from zoom.storage.memory import fill, reserve, round_up, store

_CANDIDATES = [[form for form in FORMS if form.name == name] for name in NAMES]
_EXIT_STUB = find_form("exit-stub").number
_BARRIER_STUB = find_form("barrier-stub").number
_FUSED = {first * len(STEPS) + rest: fused for (first, rest), fused in FUSED.items()}
_LONGEST_RUN = 3

# No byte of the file needs more than this much code, nor more than this much data.
_EXPANSION = 8


def load_program(program):
    # type: (Program) -> None
    globals_size = 4 * program.global_count
    data_size = round_up(globals_size + _EXPANSION * program.size)
    region = reserve(data_size + round_up(_EXPANSION * program.size))
    if region == 0:
        raise MemoryError
    code.program = program
    code.base = region + data_size
    code.globals_start = -globals_size
    fill(code.base - globals_size, code.base, values.UNIT)
    _Loader(program).load()


def _value_fits(shape, value):
    # type: (str, int) -> bool
    if shape == "r":
        return place_of(value) == IN_REGISTER
    if shape == "k":
        return is_integer_constant(value)
    if shape == "i":
        return is_integer_constant(value) and 0 <= payload(value) >> 1 <= values.LARGEST_LENGTH
    return shape == "x" or place_of(value) == CONSTANT


def _list_fits(shape, items):
    # type: (str, list[int]) -> bool
    if shape == "l":
        return True
    if len(items) != ord(shape[1]) - ord("0"):
        return False
    for item in items:
        if not _value_fits(shape[0], item):
            return False
    return True


def _fits(form, instruction):
    # type: (Form, Instruction) -> bool
    operands = instruction.operands
    signature = instruction.signature()
    for index in range(len(form.shapes)):
        if signature[index] == "v" and not _value_fits(form.shapes[index][0], operands[index]):
            return False
        if signature[index] == "l" and not _list_fits(form.shapes[index], instruction.items):
            return False
    return True


def _choose_form(instruction):
    # type: (Instruction) -> Form
    for form in _CANDIDATES[instruction.opcode]:
        if _fits(form, instruction):
            return form
    raise AssertionError("an instruction's last form takes any operands")


def _longest_run(forms, start):
    # type: (list[Form], int) -> int
    """The number of the superinstruction that covers most from there on, or of the plain form."""
    for end in range(min(start + _LONGEST_RUN, len(forms)) - 1, start, -1):
        number = forms[end].number
        while end > start and number >= 0:
            end -= 1
            number = _FUSED.get(forms[end].number * len(STEPS) + number, -1)
        if number >= 0:
            return number
    return forms[start].number


class _Loader(object):
    def __init__(self, program):
        # type: (Program) -> None
        self.program = program
        self.next = code.base
        self.data_start = code.globals_start
        self.constants = {}  # type: dict[int, int]
        self.models = {}  # type: dict[int, int]

    def load(self):
        # type: () -> None
        code.exit_stub = self.stub(_EXIT_STUB)
        code.barrier_stub = self.stub(_BARRIER_STUB)
        functions = self.program.functions
        forms = [self.place(index) for index in range(len(functions))]
        for index in range(len(functions)):
            function = functions[index]
            for position in range(len(function.instructions)):
                instruction = canonical(function.instructions[position])
                self.next = instruction.address
                self.emit(_longest_run(forms[index], position))
                self.emit_operands(function, instruction, forms[index][position])

    def emit(self, word):
        # type: (int) -> None
        store(self.next, 0, word)
        self.next += 4

    def stub(self, number):
        # type: (int) -> int
        """The two words in front stand for a call with no window and register 0 as its result."""
        self.emit(0)
        self.emit(0)
        self.emit(number)
        return self.next - 4

    def place(self, index):
        # type: (int) -> list[Form]
        function = self.program.functions[index]
        self.next -= FUNCTION_INDEX
        store(self.next, FUNCTION_INDEX, index)
        store(self.next, FUNCTION_CAPTURES, function.captures)
        store(self.next, FUNCTION_ARITY, function.arity)
        forms = []
        for instruction in function.instructions:
            forms.append(_choose_form(canonical(instruction)))
            instruction.address = self.next
            self.next += forms[-1].size
        return forms

    def emit_operands(self, function, instruction, form):
        # type: (Function, Instruction, Form) -> None
        operands = instruction.operands
        for index in range(len(form.shapes) - 1, -1, -1):
            letter = instruction.signature()[index]
            shape = form.shapes[index][0]
            if letter == "v":
                self.emit(self.value(shape, operands[index]))
            elif letter != "l":
                self.emit(self.number(function, instruction, letter, operands[index]))
            elif shape == "l":
                items = [self.value("x", item) for item in instruction.items]
                self.emit(self.data([len(items)] + items))
            else:
                for item in instruction.items:
                    self.emit(self.value(shape, item))

    def value(self, shape, value):
        # type: (str, int) -> int
        content = payload(value)
        if place_of(value) == IN_REGISTER:
            return 4 * content
        if place_of(value) == IN_GLOBAL:
            return global_offset(content)
        if shape == "i":
            return 4 + 4 * (content >> 1)
        if shape != "x":
            return content
        if content not in self.constants:
            self.constants[content] = self.data([content])
        return self.constants[content]

    def number(self, function, instruction, letter, number):
        # type: (Function, Instruction, str, int) -> int
        if letter == "d":
            return 4 * number
        if letter == "w":
            return 4 * (number + 1)
        if letter == "t":
            return function.instructions[number].address - instruction.address
        if letter == "f":
            return self.program.functions[number].entry() - instruction.address
        if letter == "g":
            return global_offset(number)
        if letter == "s":
            return self.model(number)
        if instruction.name() == "block-make":
            return len(instruction.items) << 8 | number
        if letter == "n" and instruction.find("h") >= 0:
            return 4 + 4 * number
        return number

    def model(self, index):
        # type: (int) -> int
        """A string as it will lie in the heap."""
        if index not in self.models:
            slots = [values.character(code_point) for code_point in self.program.strings[index]]
            header = len(slots) << 8 | values.TAG_STRING
            self.models[index] = self.data([header] + (slots if slots else [values.UNIT]))
        return self.models[index]

    def data(self, words):
        # type: (list[int]) -> int
        self.data_start -= 4 * len(words)
        for index in range(len(words)):
            store(code.base, self.data_start + 4 * index, words[index])
        return self.data_start
