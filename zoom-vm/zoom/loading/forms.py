"""Forms: the instructions that the interpreter really runs.

Each instruction of the file format has one handler, and a few shapes (see operands.py) from the
most special to the most general. Before translation, every shape gets its own copy of the handler.
A loaded instruction is its form's number and then its operands, last first.
"""

from rpython.tool.sourcetools import func_with_new_name

from zoom.host import TYPE_CHECKING, inline, mark_fork
from zoom.loading.code import fetch
from zoom.loading.operands import reader
from zoom.running.machine import Machine

if TYPE_CHECKING:
    from collections.abc import Callable

    from zoom.host import F

    Step = Callable[[Machine], bool]  # tells whether control fell through

_OPERATION = 0
_BRANCH = 1
_TRANSFER = 2


class Form(object):
    def __init__(self, number, name, shapes, size):
        # type: (int, str, list[str], int) -> None
        self.number = number
        self.name = name
        self.shapes = shapes
        self.size = size


FORMS = []  # type: list[Form]
STEPS = []  # type: list[Step]


def _define(role, name, shapes, handler):
    # type: (int, str, list[str], Callable[..., bool]) -> None
    size = 4
    readers = []
    for shape in reversed(shapes):
        readers.append(reader(shape, size))
        size += readers[-1].size
    # A branch's target is its last operand, and no business of its handler.
    operands = tuple(reversed(readers[1:] if role == _BRANCH else readers))
    copy = func_with_new_name(handler, "_".join([handler.__name__] + shapes))
    run = inline(copy)  # type: Callable[..., bool]

    @inline
    def step(machine):
        # type: (Machine) -> bool
        if role == _BRANCH:
            mark_fork()
            if run(machine, *operands):
                machine.pc += fetch(machine.pc, 4)
                return False
        else:
            run(machine, *operands)
            if role == _TRANSFER:
                return False
        machine.pc += size
        return True

    FORMS.append(Form(len(FORMS), name, shapes, size))
    STEPS.append(step)


def _declaration(role, name, variants):
    # type: (int, str, list[str]) -> Callable[[F], F]
    def declare(handler):
        # type: (F) -> F
        assert callable(handler)
        for variant in variants:
            _define(role, name, variant.split(), handler)
        return handler

    return declare


def operation(name, variants):
    # type: (str, list[str]) -> Callable[[F], F]
    """Declares the handler of an instruction after which control goes on to the next."""
    return _declaration(_OPERATION, name, variants)


def branch(name, variants):
    # type: (str, list[str]) -> Callable[[F], F]
    """Declares a handler that tells whether to jump."""
    return _declaration(_BRANCH, name, [variant + " n" for variant in variants])


def transfer(name, variants):
    # type: (str, list[str]) -> Callable[[F], F]
    """Declares a handler that sets pc itself."""
    return _declaration(_TRANSFER, name, variants)


def with_lists(prefix, longest):
    # type: (str, int) -> list[str]
    """The variants of an instruction that ends with a list."""
    registers = ["%s r%d" % (prefix, length) for length in range(min(longest, 3) + 1)]
    mixed = ["%s x%d" % (prefix, length) for length in range(1, longest + 1)]
    return registers + mixed + [prefix + " l"]


def find_form(description):
    # type: (str) -> Form
    """The form described as, say, "+ d r k"."""
    return next(form for form in FORMS if [form.name] + form.shapes == description.split())
