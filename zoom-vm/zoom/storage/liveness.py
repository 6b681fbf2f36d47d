"""Which registers will be read again. A major collection clears the others, so that they keep no
garbage alive, and a trace does not store them.

Liveness comes from the bytecode itself, a function at a time and only when it is asked for.
"""

from zoom.file.program import IN_REGISTER, Function, Instruction, payload, place_of
from zoom.host import elidable
from zoom.loading.code import code, is_stub
from zoom.storage.memory import store
from zoom.storage.stack import stack
from zoom.storage.values import UNIT

# A set of registers is one machine word: a bank of so many. The JIT looks at the first bank alone.
TRACKED = 62
EVERY_REGISTER = -1


def _only(register):
    # type: (int) -> int
    return 1 << register if 0 <= register < TRACKED else 0


def below(register):
    # type: (int) -> int
    return (1 << min(register, TRACKED)) - 1


def read_by(instruction, first=0):
    # type: (Instruction, int) -> int
    registers = 0
    for value in instruction.values():
        if place_of(value) == IN_REGISTER:
            registers |= _only(payload(value) - first)
    return registers


def written_by(instruction, first=0):
    # type: (Instruction, int) -> int
    return _only(instruction.find("d") - first)


def _analyse(instructions, first):
    # type: (list[Instruction], int) -> list[int]
    """For each instruction, the registers that may be read from there on before being written,
    in the bank that starts at first."""
    predecessors = [[] for _ in instructions]  # type: list[list[int]]
    for index in range(len(instructions)):
        if instructions[index].falls_through():
            predecessors[index + 1].append(index)
        if instructions[index].find("t") >= 0:
            predecessors[instructions[index].find("t")].append(index)
    live = [read_by(instruction, first) for instruction in instructions]
    pending = [index for index in range(len(instructions))]
    while pending:
        index = pending.pop()
        for earlier in predecessors[index]:
            passing = live[index] & ~written_by(instructions[earlier], first)
            if passing & ~live[earlier]:
                live[earlier] |= passing
                pending.append(earlier)
    return live


@elidable
def live_at(pc):
    # type: (int) -> int
    if is_stub(pc):
        return _only(0)
    function = code.program.function_at(pc)
    if not function.live_registers:
        function.live_registers = _analyse(function.instructions, 0)
    return function.live_registers[function.index_at(pc)]


@elidable
def kept_during_call(return_address):
    # type: (int) -> int
    return live_at(return_address) & ~written_by(code.program.call_before(return_address))


class _Findings(object):
    """Sets of dead registers, a word for each bank, by address."""

    def __init__(self):
        # type: () -> None
        self.running = {}  # type: dict[int, list[int]]
        self.waiting = {}  # type: dict[int, list[int]]
        self.are_complete = True


_findings = _Findings()

NO_BUDGET = -1


def _find_dead(pc, is_waiting, budget):
    # type: (int, bool, int) -> list[int]
    function = code.program.function_at(pc)
    call = code.program.call_before(pc) if is_waiting else None
    count = call.find("w") if call is not None else function.registers
    dead = [~(kept_during_call(pc) if is_waiting else live_at(pc)) & below(count)]
    if budget != NO_BUDGET and count // TRACKED * len(function.instructions) > budget:
        _findings.are_complete = False
        return dead
    for first in range(TRACKED, count, TRACKED):
        live = _analyse(function.instructions, first)[function.index_at(pc)]
        if call is not None:
            live &= ~written_by(call, first)
        dead.append(~live & below(count - first))
    known = _findings.waiting if is_waiting else _findings.running
    known[pc] = dead
    return dead


def _clear(fp, banks):
    # type: (int, list[int]) -> None
    for registers in banks:
        address = fp
        while registers != 0:
            if registers & 1:
                store(address, 0, UNIT)
            registers >>= 1
            address += 4
        fp += 4 * TRACKED


def clear_dead_registers(pc, fp, budget):
    # type: (int, int, int) -> bool
    """Each bank after the first takes another pass over its function. Those of a function that
    would take more steps than the budget are left alone, and then the result is False."""
    _findings.are_complete = True
    _clear(fp, _findings.running.get(pc, None) or _find_dead(pc, False, budget))
    while fp != stack.bottom:
        address = stack.return_address(fp)
        fp = stack.caller(fp)
        _clear(fp, _findings.waiting.get(address, None) or _find_dead(address, True, budget))
    return _findings.are_complete
