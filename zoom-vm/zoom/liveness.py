"""Clears dead registers before a major collection, so that they keep no garbage alive.

Liveness comes from the bytecode itself, a function at a time and only when a collection meets
that function. Safety does not rest on it: a register that is not cleared is merely scanned.
"""

from zoom.code import code
from zoom.memory import store
from zoom.program import IN_REGISTER, Function, Instruction, payload, place_of
from zoom.stack import stack
from zoom.values import UNIT

# A set of registers is one machine word. Higher registers count as live.
TRACKED = 62


def _only(register):
    # type: (int) -> int
    return 1 << register if 0 <= register < TRACKED else 0


def _below(register):
    # type: (int) -> int
    return (1 << min(register, TRACKED)) - 1


def _read_by(instruction):
    # type: (Instruction) -> int
    registers = 0
    for value in instruction.values():
        if place_of(value) == IN_REGISTER:
            registers |= _only(payload(value))
    return registers


def _analyse(instructions):
    # type: (list[Instruction]) -> list[int]
    """For each instruction, the registers that may be read from there on before being written."""
    predecessors = [[] for _ in instructions]  # type: list[list[int]]
    for index in range(len(instructions)):
        if instructions[index].falls_through():
            predecessors[index + 1].append(index)
        if instructions[index].find("t") >= 0:
            predecessors[instructions[index].find("t")].append(index)
    live = [_read_by(instruction) for instruction in instructions]
    pending = [index for index in range(len(instructions))]
    while pending:
        index = pending.pop()
        for earlier in predecessors[index]:
            passing = live[index] & ~_only(instructions[earlier].find("d"))
            if passing & ~live[earlier]:
                live[earlier] |= passing
                pending.append(earlier)
    return live


def _live_before(function, index):
    # type: (Function, int) -> int
    if not function.live_registers:
        function.live_registers = _analyse(function.instructions)
    return function.live_registers[index]


def _dead_during_call(return_address):
    # type: (int) -> int
    function = code.program.function_at(return_address)
    index = function.index_at(return_address)
    call = function.instructions[index - 1]
    return (~_live_before(function, index) | _only(call.find("d"))) & _below(call.find("w"))


def _clear(fp, registers):
    # type: (int, int) -> None
    while registers != 0:
        if registers & 1:
            store(fp, 0, UNIT)
        registers >>= 1
        fp += 4


def clear_dead_registers(pc, fp):
    # type: (int, int) -> None
    function = code.program.function_at(pc)
    _clear(fp, ~_live_before(function, function.index_at(pc)) & _below(function.registers))
    known = {}  # type: dict[int, int]
    while fp != stack.bottom:
        return_address = stack.return_address(fp)
        if return_address not in known:
            known[return_address] = _dead_during_call(return_address)
        fp = stack.caller(fp)
        _clear(fp, known[return_address])
