"""Chooses the functions to inline: small nests of primitives, such as + or an accessor."""

from .tree import Bind, Call, Expression, Function, If, Or, Primitive, Sequence

SIZE_LIMIT = 12


def inline_size(function: Function) -> int | None:
    """Counts the operations in the body, those of inlined calls too. None means do not inline.

    A function has no size until it is complete, so a recursive one is never inlined.
    """
    if function.free:
        return None
    size = 0
    pending: list[Expression] = [function.body]
    while pending and size <= SIZE_LIMIT:
        match node := pending.pop():
            case If():
                pending += [node.test, node.then, node.otherwise]
            case Or():
                pending += [node.first, node.second]
            case Primitive():
                pending += node.operands
            case Call(known=Function(inline_size=int(callee_size))):
                size += callee_size
                pending += node.arguments
            case Call():
                return None
            case Sequence():
                if not all(isinstance(step, Bind) for step in node.steps):
                    return None
                pending += [step.value for step in node.steps if isinstance(step, Bind)]
                pending.append(node.result)
            case _:
                continue
        size += 1
    return size if size <= SIZE_LIMIT else None
