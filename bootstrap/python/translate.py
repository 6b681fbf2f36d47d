"""tree.py's expressions -> Python source, on the values of values.py.

Code in tail position becomes statements, and all else expressions, which bind with :=. A function
that calls itself last becomes a loop. Other tail calls are ordinary calls.
"""

from itertools import count

from ..bytecode import CHARACTER, FALSE, INTEGER, TRUE, UNIT, header
from ..closures import is_static
from ..tree import (
    Bind,
    Call,
    Expression,
    Function,
    If,
    Letrec,
    Literal,
    Or,
    Primitive,
    Record,
    Sequence,
    Site,
    String,
    Variable,
)
from .operations import TESTS, VALUES, fill
from .values import wrap

CONSTANTS = {UNIT: "UNIT", FALSE: "None", TRUE: "TRUE"}


def translate(main: Function, functions: list[Function]) -> tuple[str, list[Site]]:
    """A comment #N in the source says that the next line starts an operation at site N."""
    translator = Translator(functions)
    body = translator.statements(main.body, None)
    return "\n".join(translator.outermost + body), translator.sites


def literal(node: Literal) -> str:
    kind, *number = node.operand
    if kind == INTEGER:
        return f"({wrap(number[0])})"
    return f"CHARACTERS[{number[0]}]" if kind == CHARACTER else CONSTANTS[node.operand]


def indent(lines: list[str]) -> list[str]:
    return [f" {line}" for line in lines]


class Translator:
    def __init__(self, functions: list[Function]) -> None:
        self.sites: list[Site] = []
        self.outermost: list[str] = []  # The functions that need no closure.
        self.pending: list[str] = []  # The others, until the statement that binds them is written.
        self.names: dict[Variable | Function, str] = {}
        self.numbers = count()
        self.caller: Site | None = None  # Where the program calls what is being inlined.
        # Python's closures share a variable, so a loop must not change one that they have taken.
        self.unloopable: set[Function | None] = {None}
        for function in functions:
            outer = function.parent if function.escapes and function.has_closure else None
            while outer not in self.unloopable and outer:
                self.unloopable.add(outer)
                outer = outer.parent

    def fresh(self) -> str:
        return f"v{next(self.numbers)}"

    def name(self, variable: Variable) -> str:
        key = variable.function or variable
        if key not in self.names:
            self.names[key] = self.fresh()
            if variable.function and is_static(variable):
                self.pending, pending = [], self.pending
                definition = self.define(variable.function)
                self.outermost += definition
                self.pending = pending
        return self.names[key]

    def at(self, site: Site, code: str) -> str:
        self.sites.append(self.caller or site)
        return f"(#{len(self.sites) - 1}\n{code})"

    # Statements

    def define(self, function: Function) -> list[str]:
        self.caller, caller = None, self.caller
        self.names.update((parameter, self.fresh()) for parameter in function.parameters)
        parameters = ", ".join(map(self.name, function.parameters))
        name = self.names[function]
        body = self.statements(function.body, function)
        if any(line.strip() == "continue" for line in body):
            body = ["while True:", *indent(body)]
        self.caller = caller
        named = f"{name}.__name__ = {str(function.site.function_name)!r}"
        return [f"def {name}({parameters}):", *indent(body), *[named] * function.escapes]

    def bind_functions(self, step: Letrec) -> None:
        closures = [variable for variable in step.variables if not is_static(variable)]
        for variable in closures:
            self.name(variable)
        self.pending, pending = [], self.pending
        for variable in closures:
            assert variable.function
            pending += self.define(variable.function)
        self.pending = pending

    def statements(self, node: Expression, function: Function | None) -> list[str]:
        """Each path through them ends the function, or starts it again."""
        lines: list[str] = []

        def emit(line: str) -> None:
            lines.extend([*self.pending, line])
            self.pending = []

        while True:
            match node:
                case Sequence(steps, node):
                    for step in steps:
                        if isinstance(step, Letrec):
                            self.bind_functions(step)
                        else:
                            target = f"{self.name(step.variable)} = " if step.variable else ""
                            emit(target + self.value(step.value))
                case If(test, then, node):
                    emit(f"if {self.test(test)}:")
                    lines += indent(self.statements(then, function))
                case Or(first, node):
                    emit(f"if (first := {self.value(first)}) is not None: return first")
                case Call(known=known) if known is function and known not in self.unloopable:
                    assert known
                    new = "".join(f"{self.value(argument)}, " for argument in node.arguments)
                    emit(f"[{', '.join(map(self.name, known.parameters))}] = ({new})")
                    return [*lines, "continue"]
                case _:
                    emit("return " * bool(function) + self.value(node))
                    return lines

    # Expressions

    def value(self, node: Expression) -> str:
        match node:
            case Literal():
                return literal(node)
            case Variable():
                return self.name(node)
            case String(text):
                return f"string({text!r})"
            case If():
                clauses = []
                while isinstance(node, If):
                    clauses.append((self.test(node.test), self.value(node.then)))
                    node = node.otherwise
                chain = "".join(f"{then} if {test} else " for test, then in clauses)
                return f"({chain}{self.value(node)})"
            case Or(first, second):
                kept, first_code = self.fresh(), self.value(first)
                return f"({kept} if ({kept} := {first_code}) is not None else {self.value(second)})"
            case Primitive(name) if name in TESTS:
                return f"(TRUE if {self.test(node)} else None)"
            case Primitive("block-make", [Record() as record, *fields]):
                return f"[{', '.join(self.values([record, *fields]))}]"
            case Primitive(name, operands, site):
                return self.at(site, fill(VALUES[name], self.values(operands), self.fresh))
            case Call(known=None | Function(inline_size=None)):
                callee = self.value(node.callee)
                return self.at(node.site, f"{callee}({', '.join(self.values(node.arguments))})")
        return self.inside(node, truth=False)

    def test(self, node: Expression) -> str:
        match node:
            case Literal(operand):
                return str(operand != FALSE)
            case If(test, Literal(yes), Literal(no)) if (yes, no) == (FALSE, TRUE):
                return f"(not {self.test(test)})"
            case If(test, then, otherwise):
                test_code = self.test(test)
                return f"({self.test(then)} if {test_code} else {self.test(otherwise)})"
            case Or(first, second):
                return f"({self.test(first)} or {self.test(second)})"
            case Primitive("=", operands) if any(isinstance(each, Literal) for each in operands):
                return f"({self.value(operands[0])} == {self.value(operands[1])})"
            case Primitive(name, operands, site) if name in TESTS:
                return self.at(site, fill(TESTS[name], self.values(operands), self.fresh))
            case Sequence() | Call(known=Function(inline_size=int())):
                return self.inside(node, truth=True)
        return f"({self.value(node)} is not None)"

    def values(self, nodes: list[Expression]) -> list[str]:
        """Recursion through `map` would take C's stack, of which Windows has little."""
        return [self.operand(node) for node in nodes]

    def operand(self, node: Expression) -> str:
        if isinstance(node, Record):
            return str(header(node.operand[1], len(node.fields)))
        return self.value(node)

    def inside(self, node: Expression, truth: bool) -> str:
        """A sequence or an inlined call: its bindings, and then its result. No value is `...`."""
        finish, caller = self.test if truth else self.value, self.caller
        bindings = []
        if isinstance(node, Call):
            assert node.known
            arguments = self.values(node.arguments)
            for parameter, argument, code in zip(
                node.known.parameters, node.arguments, arguments, strict=True
            ):
                is_atom = isinstance(argument, Literal | Variable)
                self.names[parameter] = code if is_atom else self.fresh()
                bindings += [] if is_atom else [f"({self.names[parameter]} := {code})"]
            if node.known.site.position.source.library:
                self.caller = caller or node.site
            result = finish(node.known.body)
        else:
            assert isinstance(node, Sequence)
            for step in node.steps:
                match step:
                    case Letrec():
                        self.bind_functions(step)
                    case Bind(None, value):
                        bindings.append(self.value(value))
                    case Bind(Variable() as variable, value):
                        code, self.names[variable] = self.value(value), self.fresh()
                        bindings.append(f"({self.names[variable]} := {code})")
            result = finish(node.result)
        self.caller = caller
        chain = "".join(f"... if {binding} is ... else " for binding in bindings)
        return f"({chain}{result})" if bindings else result
