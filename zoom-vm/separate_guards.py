"""Makes RPython's JIT resume a failed guard no earlier than the last fork that zoom has marked.

To save memory, the JIT lets a guard resume at an earlier one if nothing has been stored in between.
A trace that keeps its registers in variables stores little, so each side exit would repeat, and
compile again, much of the trace that it leaves.
"""

from rpython.jit.metainterp.optimizeopt.optimizer import Optimizer
from rpython.jit.metainterp.resoperation import rop
from zoom.host import TYPE_CHECKING

if TYPE_CHECKING:
    from typing import Any


def install():
    # type: () -> None
    plain = vars(Optimizer)["_emit_operation"]

    def emit_operation(optimizer, operation):
        # type: (Any, Any) -> None
        if operation.getopnum() == rop.JIT_DEBUG:
            optimizer._last_guard_op = None
        else:
            plain(optimizer, operation)

    Optimizer._emit_operation = emit_operation
