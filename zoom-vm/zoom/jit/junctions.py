"""Junctions: the instructions at which traces may meet, and the registers that they hand over."""

from zoom.file.program import Instruction
from zoom.host import elidable
from zoom.jit.shadow import SHADOWED, lowest
from zoom.loading.code import code, is_stub
from zoom.storage.liveness import EVERY_REGISTER, below, live_at, read_by, written_by

CARRIED = 8  # at most so many values pass a junction in processor registers
_LOOKAHEAD = 30  # instructions


class Junction(object):
    _immutable_fields_ = ("carried[*]", "unsaved")

    def __init__(self, carried, unsaved):
        # type: (list[int], int) -> None
        self.carried = carried[:]  # register offsets
        self.unsaved = unsaved  # the carried registers that need not be on the stack too


def _loop_body(instructions, index):
    # type: (list[Instruction], int) -> list[Instruction]
    for last in range(len(instructions) - 1, index - 1, -1):
        if instructions[last].find("t") == index:
            return [instructions[each] for each in range(index, last + 1)]
    return []


def _up_to_a_call(instructions, index):
    # type: (list[Instruction], int) -> list[Instruction]
    ahead = []
    for each in range(index, min(index + _LOOKAHEAD, len(instructions))):
        ahead.append(instructions[each])
        if instructions[each].is_call():
            break
    return ahead


def _plan(pc):
    # type: (int) -> Junction
    """Carries the registers that are about to be read, with those that have just changed first."""
    if is_stub(pc):
        return Junction([], 0)
    function = code.program.function_at(pc)
    instructions, index = function.instructions, function.index_at(pc)
    ahead = _loop_body(instructions, index)
    changed = 0
    for instruction in ahead:
        changed |= written_by(instruction)
    if not ahead:
        ahead = _up_to_a_call(instructions, index)
        follows_call = index > 0 and instructions[index - 1].is_call()
        changed = written_by(instructions[index - 1]) if follows_call else EVERY_REGISTER
    candidates = live_at(pc) & below(SHADOWED)
    carried = []  # type: list[int]
    chosen = 0
    for group in [candidates & changed, candidates]:
        for instruction in ahead:
            while len(carried) < CARRIED and read_by(instruction) & group & ~chosen != 0:
                register = lowest(read_by(instruction) & group & ~chosen)
                carried.append(4 * register)
                chosen |= 1 << register
    return Junction(carried, chosen & changed)


_planned = {}  # type: dict[int, Junction]


@elidable
def junction_at(pc):
    # type: (int) -> Junction
    if pc not in _planned:
        _planned[pc] = _plan(pc)
    return _planned[pc]
