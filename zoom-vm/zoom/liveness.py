"""Which registers will be read again. A major collection clears the others, so that they keep no
garbage alive, and a trace does not store them.

Liveness comes from the bytecode itself, a function at a time and only when it is asked for.
"""

from zoom.code import code, is_stub
from zoom.host import elidable
from zoom.memory import store
from zoom.program import IN_REGISTER, Function, Instruction, payload, place_of
from zoom.stack import stack
from zoom.values import UNIT

# A set of registers is one machine word. Higher registers count as live.
TRACKED = 62
EVERY_REGISTER = -1


def _only(register):
    # type: (int) -> int
    return 1 << register if 0 <= register < TRACKED else 0


def below(register):
    # type: (int) -> int
    return (1 << min(register, TRACKED)) - 1


def read_by(instruction):
    # type: (Instruction) -> int
    registers = 0
    for value in instruction.values():
        if place_of(value) == IN_REGISTER:
            registers |= _only(payload(value))
    return registers


def written_by(instruction):
    # type: (Instruction) -> int
    return _only(instruction.find("d"))


def _analyse(instructions):
    # type: (list[Instruction]) -> list[int]
    """For each instruction, the registers that may be read from there on before being written."""
    predecessors = [[] for _ in instructions]  # type: list[list[int]]
    for index in range(len(instructions)):
        if instructions[index].falls_through():
            predecessors[index + 1].append(index)
        if instructions[index].find("t") >= 0:
            predecessors[instructions[index].find("t")].append(index)
    live = [read_by(instruction) for instruction in instructions]
    pending = [index for index in range(len(instructions))]
    while pending:
        index = pending.pop()
        for earlier in predecessors[index]:
            passing = live[index] & ~written_by(instructions[earlier])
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
        function.live_registers = _analyse(function.instructions)
    return function.live_registers[function.index_at(pc)]


@elidable
def kept_during_call(return_address):
    # type: (int) -> int
    return live_at(return_address) & ~written_by(code.program.call_before(return_address))


def _dead_during_call(return_address):
    # type: (int) -> int
    window = code.program.call_before(return_address).find("w")
    return ~kept_during_call(return_address) & below(window)


def _clear(fp, registers):
    # type: (int, int) -> None
    while registers != 0:
        if registers & 1:
            store(fp, 0, UNIT)
        registers >>= 1
        fp += 4


def clear_dead_registers(pc, fp):
    # type: (int, int) -> None
    _clear(fp, ~live_at(pc) & below(code.program.function_at(pc).registers))
    known = {}  # type: dict[int, int]
    while fp != stack.bottom:
        return_address = stack.return_address(fp)
        if return_address not in known:
            known[return_address] = _dead_during_call(return_address)
        fp = stack.caller(fp)
        _clear(fp, known[return_address])
