"""Decides which functions need a closure at run time, and what each closure captures.

A function needs none if it refers to nothing that must be captured, and is either only ever called
directly, or outside all others, for then it is evaluated only once.
"""

from collections import defaultdict

from .tree import Function, Variable


def is_static(variable: Variable) -> bool:
    return variable.function is not None and not variable.function.has_closure


def plan_closures(functions: list[Function]) -> None:
    users: dict[Function, list[Function]] = defaultdict(list)
    needy = [f for f in functions if f.escapes and f.parent and f.parent.parent]
    for function in functions:
        # A variable may have become a global since the function mentioned it.
        function.free = {variable: None for variable in function.free if variable.owner}
        for variable in function.free:
            if variable.function:
                users[variable.function].append(function)
            else:
                needy.append(function)

    while needy:
        function = needy.pop()
        if not function.has_closure:
            function.has_closure = True
            needy += users[function]

    for function in functions:
        others = [variable for variable in function.free if variable.function is not function]
        function.captures = [variable for variable in others if not is_static(variable)]
