"""Superinstructions: common runs of forms that share one dispatch.

The loader changes only the number of the run's first instruction. The others stay as they are, so
a jump into the middle of a run, or an error there, needs no special care.
"""

from zoom import arithmetic, blocks, control  # importing them declares the forms
from zoom.forms import STEPS, find_form
from zoom.host import TYPE_CHECKING, WITH_JIT, inline
from zoom.machine import Machine

if TYPE_CHECKING:
    from zoom.forms import Step

# Each rule lists the choices for the first instruction, for the second, and so on.
_RULES = [
    [["block-tag d r"], ["jump-if-= r c n", "jump-unless-= r c n"]],
    [["+ d r k"], ["jump-if-< r r n", "jump-if-< r k n", "jump n"]],
    [["block-get d r k"], ["block-get d r k"]],
    [["move d r"], ["move d r", "jump n"]],
]

# The number of the superinstruction for each pair (a form, what the next instruction runs).
FUSED = {}  # type: dict[tuple[int, int], int]


def _in_sequence(first, second):
    # type: (Step, Step) -> Step
    @inline
    def step(machine):
        # type: (Machine) -> bool
        if first(machine):
            return second(machine)
        return False

    return step


def _fuse(rule):
    # type: (list[list[str]]) -> list[int]
    firsts = [find_form(description).number for description in rule[0]]
    if len(rule) == 1:
        return firsts
    pairs = [(first, rest) for rest in _fuse(rule[1:]) for first in firsts]
    for first, rest in pairs:
        if (first, rest) not in FUSED:
            FUSED[first, rest] = len(STEPS)
            STEPS.append(_in_sequence(STEPS[first], STEPS[rest]))
    return [FUSED[pair] for pair in pairs]


if not WITH_JIT:  # a trace has no dispatch to save
    for _rule in _RULES:
        _fuse(_rule)
