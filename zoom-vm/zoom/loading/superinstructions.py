"""Superinstructions: common runs of forms that share one dispatch.

The loader changes only the number of the run's first instruction. The others stay as they are, so
a jump into the middle of a run, or an error there, needs no special care.
"""

from zoom.host import TYPE_CHECKING, inline
from zoom.loading.forms import FORMS, STEPS, find_form
from zoom.running import arithmetic, blocks, bulk, control  # importing them declares the forms
from zoom.running.machine import Machine

if TYPE_CHECKING:
    from zoom.loading.forms import Step

_STEP = ["+ d r k"]
_FIELD = ["block-get d r i", "record-get d r n n"]
_ELEMENT = ["block-get d r r"]
_MOVE = ["move d r"]
_SIMPLE = _STEP + _FIELD + _ELEMENT + _MOVE + ["+ d r r"]
_STORE = ["block-set! r i r", "block-set! r r r", "record-set! r n n r"]
_MAKE = ["block-make d n r2", "block-make d n r3"]
_CAPTURE = ["closure-get d r n"]
_CALL = ["call-direct d n n r1", "call-direct d n n r2", "call-direct d n n r3"]
_RETURN = ["return r"]

_REPEAT = ["jump-if-< r r n"]
_ORDER = _REPEAT + ["jump-unless-< r r n"]
_BOUND = ["jump-if-< r k n", "jump-unless-< r k n"]
_MATCH = ["jump-if-= r c n", "jump-unless-= r c n"]
_SAME = ["jump-if-= r x n", "jump-unless-= r x n"]

# Each rule lists the choices for the first instruction, for the second, and so on. Every
# superinstruction adds about half a second to translation, so the rules keep to common idioms.
_RULES = [
    # Straight-line code.
    [_SIMPLE, _SIMPLE],
    [_STEP + _FIELD + _ELEMENT, _STORE],
    [_FIELD, _MAKE],
    [["* d r r", "* d r k"], _STEP + ["+ d r r"]],
    [_STEP + ["+ d r r"], ["and d r k"]],
    [_ELEMENT, ["char->int d r", "* d r r"]],
    # A value and its test.
    [_STEP + _FIELD + _ELEMENT + _MOVE, _ORDER + _MATCH + _SAME],
    [_STEP + _FIELD, _BOUND],
    [["+ d r r", "block-length d r"], _ORDER],
    [["and d r k"], _MATCH],
    [["jump-if-kind r n n"], ["block-tag d r"], _MATCH],
    # A test and what it guards.
    [_MATCH + _SAME + ["jump-unless-< r r n"], _STEP + _FIELD],
    [["jump-unless-< r r n"], _ELEMENT],
    [["type-check r k k"], _MOVE + ["block-get d r i", "block-length d r", "move d c"]],
    [["type-check r k k"], ["block-length d r"], _ORDER],
    [["jump-unless-record? r n n"], ["block-get d r i"]],
    [["jump-unless-record? r n n"], ["block-get d r i"], ["block-get d r i"]],
    [["jump-unless-< r k n", "jump-unless-< r r n", "jump-unless-= r c n"], _RETURN],
    # The ends of loops and of branches.
    [_STORE + ["block-set! r r c"], _STEP],
    [_STEP + ["+ d r r", "block-set! r r r", "block-set! r r c"], _STEP, _REPEAT],
    [_STEP + _MOVE + ["move d c"], ["jump n"]],
    # Calls and returns.
    [_STEP + _FIELD, _CALL],
    [_STEP + _MAKE + ["+ d r r"], _RETURN],
    [_CAPTURE, _CAPTURE + _STEP + ["+ d r r", "call d n x r1", "tail-call x r1"]],
]

# The number of the superinstruction for each pair (a form, what the next instruction runs).
FUSED = {}  # type: dict[tuple[int, int], int]

# For each number, the form that it starts with.
FIRST_FORM = [form.number for form in FORMS]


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
            FIRST_FORM.append(first)
            STEPS.append(_in_sequence(STEPS[first], STEPS[rest]))
    return [FUSED[pair] for pair in pairs]


for _rule in _RULES:
    _fuse(_rule)
