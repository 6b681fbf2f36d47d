"""Makes RPython write one function's switch as a computed goto.

The C compiler then copies the jump to the end of each handler, which saves a range check and a
jump for each instruction. The loader writes only valid numbers, so the check is not missed.
"""

import re

from rpython.translator.c.funcgen import FunctionCodeGenerator
from zoom.host import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any

# Smaller switches in the same function are left alone.
_FEWEST_CASES = 100


def _threaded(lines):
    # type: (list[str]) -> list[str]
    count = sum(line.startswith("case ") for line in lines)
    if count < _FEWEST_CASES:
        return lines
    table = ", ".join("&&form_%d" % number for number in range(count))
    jump = r"{ static void *const forms[] = {%s}; goto *forms[\1];" % table
    rewrites = [
        (r"^switch \((.*)\) \{$", jump),
        (r"^case (\d+)L?:$", r"form_\1:"),
        (r"^default:$", ""),
    ]
    for pattern, replacement in rewrites:
        lines = [re.sub(pattern, replacement, line) for line in lines]
    return lines


def install(function_name):
    # type: (str) -> None
    plain = FunctionCodeGenerator.gen_block

    def gen_block(generator, block):
        # type: (Any, Any) -> Iterable[str]
        lines = list(plain(generator, block))
        return _threaded(lines) if generator.graph.name == function_name else lines

    FunctionCodeGenerator.gen_block = gen_block
