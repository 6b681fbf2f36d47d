"""Typed names for the hints that zoom gives to RPython's translator."""

import os

from rpython.rlib import jit, objectmodel, rarithmetic

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import TypeVar

    F = TypeVar("F")

# Read at translation time: the plain interpreter is built without the JIT's hooks.
WITH_JIT = os.environ.get("ZOOM_WITH_JIT") == "1"

inline = objectmodel.always_inline  # type: Callable[[F], F]
out_of_line = objectmodel.dont_inline  # type: Callable[[F], F]
elidable = jit.elidable  # type: Callable[[F], F]
unroll = jit.unroll_safe  # type: Callable[[F], F]

likely = objectmodel.likely  # type: Callable[[bool], bool]
unlikely = objectmodel.unlikely  # type: Callable[[bool], bool]
is_translated = objectmodel.we_are_translated  # type: Callable[[], bool]
is_traced = jit.we_are_jitted  # type: Callable[[], bool]
is_constant = jit.isconstant  # type: Callable[[int], bool]
unsigned = rarithmetic.r_uint  # type: Callable[[int], int]
truncating_quotient = rarithmetic.int_c_div  # type: Callable[[int, int], int]
truncating_remainder = rarithmetic.int_c_mod  # type: Callable[[int, int], int]


@inline
def mark_fork():
    # type: () -> None
    """Says that a trace's next guard may well fail: see separate_guards.py."""
    if WITH_JIT and is_traced():
        jit.jit_debug("fork")


@inline
def promote(number):
    # type: (int) -> int
    """Makes a trace special to this number."""
    mark_fork()
    constant = jit.promote(number)  # type: int
    return constant


def slow_path(function):
    # type: (F) -> F
    """Keeps a function out of the dispatch loop and out of the JIT's traces."""
    jit.dont_look_inside(function)
    return out_of_line(function)


class Frozen(object):
    """An object that exists before translation and never changes: its fields fold to constants."""

    def _freeze_(self):
        # type: () -> bool
        return True
