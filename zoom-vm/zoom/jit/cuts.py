"""Cuts: the instructions at which every trace ends, so that the code after them is compiled once.

A trace runs on until it meets a compiled loop. Left alone, each way through branchy code would get
its own copy of all that follows. So an instruction that traces keep copying becomes a cut.

RPython's JIT lets traces meet only at the head of a loop. A cut therefore poses as an empty loop
that spins while a flag is up, and the flag is up only while that loop is being recorded. Once it is
compiled it always leaves at once, and the way out is traced like any other side exit.
"""

from zoom.file.program import Function
from zoom.host import elidable, inline, is_constant, mark_fork
from zoom.loading.code import code, is_stub
from zoom.storage.memory import load, reserve, store

_COPIES = 2
_COPIES_OF_A_LOOP = 6  # more, since a loop that is cut cannot have its invariants hoisted


class _Cuts(object):
    def __init__(self):
        # type: () -> None
        self.flag = 0  # the address of a word
        self.limits = {}  # type: dict[int, int]
        self.copies = {}  # type: dict[int, int]
        self.made = {}  # type: dict[int, bool]


_cuts = _Cuts()


def prepare():
    # type: () -> None
    _cuts.flag = reserve(4096)


def _set_limits(function):
    # type: (Function) -> None
    """Paths join at jump targets, after calls and at the function's entry."""
    instructions = function.instructions
    for index in range(len(instructions)):
        target = instructions[index].find("t")
        if target >= 0:
            is_loop = target <= index
            _cuts.limits[instructions[target].address] = _COPIES_OF_A_LOOP if is_loop else _COPIES
        if instructions[index].is_call():
            _cuts.limits[instructions[index + 1].address] = _COPIES
    _cuts.limits.setdefault(function.entry(), _COPIES)


@elidable
def ends_trace(pc):
    # type: (int) -> bool
    """Counts one more copy of the instruction. Being elidable, it runs only during recording."""
    if pc in _cuts.made:
        return True
    if is_stub(pc):
        return False
    function = code.program.function_at(pc)
    if function.entry() not in _cuts.limits:
        _set_limits(function)
    if pc not in _cuts.limits:
        return False
    _cuts.copies[pc] = _cuts.copies.get(pc, 0) + 1
    if _cuts.copies[pc] < _cuts.limits[pc]:
        return False
    _cuts.copies.clear()  # or all that follows would be cut too, for the same copies
    _cuts.made[pc] = True
    return True


@elidable
def _raise_flag_at(pc):
    # type: (int) -> int
    """Gives the flag's address, or 0 where there is no cut."""
    if pc not in _cuts.made:
        return 0
    store(_cuts.flag, 0, 1)
    return _cuts.flag


@inline
def spins_at(pc):
    # type: (int) -> bool
    flag = _raise_flag_at(pc) if is_constant(pc) else 0
    mark_fork()
    return flag != 0 and load(flag, 0) != 0


def lower_flag():
    # type: () -> None
    store(_cuts.flag, 0, 0)
