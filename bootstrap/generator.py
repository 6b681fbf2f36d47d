"""Generator: tree.py's expressions -> zoom instructions.

Registers are used as a stack: `top` is the first free one, and all below it hold values. An
inlined call binds the callee's parameters to its operands and compiles the callee's body in
place; `outer` is then the frame of that call, for backtraces.
"""

from . import bytecode
from .bytecode import FALSE, TRUE, UNIT, Code, Label, Operand, operand_list, register
from .closures import is_static
from .primitives import ALL_KINDS, COMPARISONS, TYPE_TESTS
from .tree import (
    FALSE_LITERAL,
    TRUE_LITERAL,
    Bind,
    Call,
    Expression,
    Function,
    If,
    Literal,
    Or,
    Primitive,
    Record,
    Sequence,
    Site,
    String,
    Variable,
)

# A value's target is a register's number or one of these.
RETURN = -1
DISCARD = -2


class Tables:
    """The file's tables. An entry gets its index when first used, so dead code is left out."""

    def __init__(self) -> None:
        self.strings: dict[str, int] = {}
        self.frames: dict[tuple[int, ...], int] = {}
        self.globals: dict[Variable, int] = {}
        self.functions: list[Function] = []
        self._function_indices: dict[Function, int] = {}

    def string(self, text: str) -> int:
        return self.strings.setdefault(text, len(self.strings))

    def frame(self, site: Site, outer: int, callee: Function | None = None) -> int:
        at = site.position
        name, file = self.string(site.function_name), self.string(at.source.name)
        frame: tuple[int, ...] = (name, file, at.line, at.column, int(at.source.library), outer)
        if callee and callee.site.position.source.library and not at.source.library:
            frame = (*frame[:4], bytecode.HAS_CALLEE, outer, self.string(callee.site.function_name))
        return 1 + self.frames.setdefault(frame, len(self.frames))

    def global_(self, variable: Variable) -> int:
        return self.globals.setdefault(variable, len(self.globals))

    def function(self, function: Function) -> int:
        if function not in self._function_indices:
            self._function_indices[function] = len(self.functions)
            self.functions.append(function)
        return self._function_indices[function]


def generate(main: Function, names: list[bytecode.BlockName]) -> bytes:
    tables = Tables()
    tables.function(main)
    # The list grows as each function mentions others.
    codes = [Generator(tables, function).run() for function in tables.functions]
    strings, frames = list(tables.strings), list(tables.frames)
    return bytecode.encode(len(tables.globals), strings, frames, codes, names)


class Generator:
    """Compiles one function."""

    def __init__(self, tables: Tables, function: Function) -> None:
        self.tables = tables
        self.function = function
        self.places = {variable: register(i) for i, variable in enumerate(function.parameters)}
        name = tables.string(function.site.function_name)
        self.code = Code(name, function.arity, len(function.captures))
        self.emit = self.code.emit

    def run(self) -> Code:
        top = self.function.arity + self.function.has_closure
        self.compile(self.function.body, RETURN, self.unpack(top), 0)
        return self.code

    def unpack(self, top: int) -> int:
        """Loads the captures, or the need for one would keep the closure and all others alive."""
        for index, variable in enumerate(self.function.captures):
            self.emit("closure-get", top, register(self.function.arity), index)
            self.places[variable], top = register(top), top + 1
        return top

    # Operands

    def place(self, node: Expression) -> Operand | None:
        """The operand that holds the value already, if there is one."""
        if isinstance(node, Literal):
            return node.operand
        if not isinstance(node, Variable):
            return None
        if node.function and is_static(node):
            return (bytecode.STATIC_CLOSURE, self.tables.function(node.function))
        if node.function is self.function:
            return register(self.function.arity)
        if node.owner is None:
            return (bytecode.GLOBAL, self.tables.global_(node))
        return self.places[node]

    def operands(self, nodes: list[Expression], top: int, outer: int) -> tuple[list[Operand], int]:
        """Evaluates the nodes from left to right. Gives their operands and the new top."""
        operands = []
        for node in nodes:
            operand = self.place(node)
            if operand is None:
                self.compile(node, top, top, outer)
                operand, top = register(top), top + 1
            operands.append(operand)
        return operands, top

    def operand(self, node: Expression, top: int, outer: int) -> Operand:
        return self.operands([node], top, outer)[0][0]

    # Bindings and inlined calls

    def enter(self, node: Expression, top: int, outer: int) -> tuple[Expression, int, int]:
        """Compiles all that comes before the subexpression that yields the node's value."""
        while True:
            if isinstance(node, Sequence):
                for step in node.steps:
                    if isinstance(step, Bind):
                        top = self.bind(step, top, outer)
                    else:
                        top = self.make_closures(step.variables, top)
                node = node.result
            elif isinstance(node, Call) and node.known and node.known.inline_size is not None:
                operands, top = self.operands(node.arguments, top, outer)
                self.places.update(zip(node.known.parameters, operands, strict=True))
                if not node.tail:  # A tail call leaves no frame, inlined or not.
                    outer = self.tables.frame(node.site, outer, node.known)
                node = node.known.body
            else:
                return node, top, outer

    def bind(self, step: Bind, top: int, outer: int) -> int:
        if step.variable is None:
            self.compile(step.value, DISCARD, top, outer)
        elif step.variable.owner is None:
            value = self.operand(step.value, top, outer)
            self.emit("global-set!", self.tables.global_(step.variable), value)
        else:
            (self.places[step.variable],), top = self.operands([step.value], top, outer)
        return top

    def make_closures(self, variables: list[Variable], top: int) -> int:
        """A closure that captures a later one of its letrec is completed afterwards."""
        group = [(v, v.function) for v in variables if v.function and v.function.has_closure]
        later = {variable for variable, _ in group}
        holes = []
        for variable, function in group:
            holes += [(top, i, v) for i, v in enumerate(function.captures) if v in later]
            ready = [FALSE_LITERAL if v in later else v for v in function.captures]
            values = operand_list(self.operands(list(ready), top, 0)[0])
            frame = self.tables.frame(function.site, 0)
            self.emit("closure-make", top, self.tables.function(function), values, frame)
            if variable.owner is None:
                self.emit("global-set!", self.tables.global_(variable), register(top))
            later.remove(variable)
            self.places[variable], top = register(top), top + 1
        for closure, index, variable in holes:
            self.emit("closure-set!", register(closure), index, self.places[variable])
        return top

    # Expressions for their value

    def compile(self, node: Expression, target: int, top: int, outer: int) -> None:
        """The target is written last of all, so it may be a register that the node reads."""
        node, top, outer = self.enter(node, top, outer)
        if isinstance(node, Primitive):
            self.primitive(node, target, top, outer)
        elif isinstance(node, Call):
            self.call(node, target, top)
        elif isinstance(node, If):
            otherwise = Label()
            self.branch(node.test, False, otherwise, top, outer)
            self.compile(node.then, target, top, outer)
            self.alternative(otherwise, node.otherwise, target, top, outer)
        elif isinstance(node, Or):
            otherwise, first = Label(), self.operand(node.first, top, outer)
            self.emit("jump-if-=", first, FALSE, otherwise)
            self.deliver(first, target)
            self.alternative(otherwise, node.second, target, top, outer)
        elif isinstance(node, String):
            frame = self.tables.frame(node.site, outer)
            self.produce("string", target, top, self.tables.string(node.text), frame)
        else:
            self.deliver(self.operand(node, top, outer), target)

    def alternative(
        self, label: Label, node: Expression, target: int, top: int, outer: int
    ) -> None:
        end = Label()
        if target != RETURN and not (target == DISCARD and isinstance(node, Literal)):
            self.emit("jump", end)
        self.code.place(label)
        self.compile(node, target, top, outer)
        self.code.place(end)

    def deliver(self, operand: Operand, target: int) -> None:
        if target == RETURN:
            self.emit("return", operand)
        elif target != DISCARD and operand != register(target):
            self.emit("move", target, operand)

    def produce(self, name: str, target: int, top: int, *operands: int | Operand) -> None:
        """Emits an instruction that has a destination register."""
        destination = top if target in (RETURN, DISCARD) else target
        self.emit(name, destination, *operands)
        self.deliver(register(destination), target)

    def primitive(self, node: Primitive, target: int, top: int, outer: int) -> None:
        if node.name in COMPARISONS or node.name in TYPE_TESTS or node.name == "record?":
            self.compile(If(node, TRUE_LITERAL, FALSE_LITERAL), target, top, outer)
        elif node.name in ("byte-read", "bulk"):
            self.produce(node.name, target, top, *self.operands(node.operands, top, outer)[0])
        elif node.name == "field":
            self.primitive(
                Primitive("block-get", node.operands[::2], node.site), target, top, outer
            )
        else:
            operands, _ = self.operands(node.operands, top, outer)
            frame = self.tables.frame(node.site, outer)
            if node.name in ("record-get", "record-set!"):
                operands[1:3] = [(_header(node.operands[1]),), (operands[2][1],)]
            elif node.name == "block-make":
                operands = [(operands[0][1],), operand_list(operands[1:])]
            if node.name in ("halt", "fail", "no-match", "expected"):
                self.emit(node.name, *operands, frame)
            elif node.name in ("block-set!", "record-set!", "byte-write", "type-check"):
                self.emit(node.name, *operands, frame)
                self.deliver(UNIT, target)
            else:
                self.produce(node.name, target, top, *operands, frame)

    def call(self, node: Call, target: int, top: int) -> None:
        frame = self.tables.frame(node.site, 0, node.known)
        if node.known:
            closure = [node.callee] if node.known.has_closure else []
            arguments = operand_list(self.operands(node.arguments + closure, top, 0)[0])
            function = self.tables.function(node.known)
            if node.tail:
                self.emit("tail-call-direct", function, arguments)
            else:
                self.produce("call-direct", target, top, top, function, arguments, frame)
        else:
            (callee, *rest), _ = self.operands([node.callee, *node.arguments], top, 0)
            if node.tail:
                self.emit("tail-call", callee, operand_list(rest), frame)
            else:
                self.produce("call", target, top, top, callee, operand_list(rest), frame)

    # Expressions for their truth

    def branch(self, node: Expression, sense: bool, label: Label, top: int, outer: int) -> None:
        """Jumps to the label if the node's truth is `sense`, and otherwise falls through."""
        node, top, outer = self.enter(node, top, outer)
        end, word = Label(), "if" if sense else "unless"
        match node:
            case Literal():
                if (node.operand != FALSE) == sense:
                    self.emit("jump", label)
            case If(test, Literal(yes), Literal(no)) if (yes, no) == (FALSE, TRUE):
                self.branch(test, not sense, label, top, outer)
            case If(test, then, Literal(otherwise)):
                self.branch(
                    test, False, label if (otherwise != FALSE) == sense else end, top, outer
                )
                self.branch(then, sense, label, top, outer)
            case If():
                self.branch(node.test, False, second := Label(), top, outer)
                self.branch(node.then, sense, label, top, outer)
                self.emit("jump", end)
                self.code.place(second)
                self.branch(node.otherwise, sense, label, top, outer)
            case Or():
                self.branch(node.first, True, label if sense else end, top, outer)
                self.branch(node.second, sense, label, top, outer)
            case Primitive(name) if name in COMPARISONS:
                operands, _ = self.operands(node.operands, top, outer)
                frame = [] if name == "=" else [self.tables.frame(node.site, outer)]
                self.emit(f"jump-{word}-{name}", *operands, label, *frame)
            case Primitive(name) if name in TYPE_TESTS:
                kinds = TYPE_TESTS[name] if sense else ALL_KINDS - TYPE_TESTS[name]
                self.emit("jump-if-kind", self.operand(node.operands[0], top, outer), kinds, label)
            case Primitive("record?", [value_node, record]):
                value = self.operand(value_node, top, outer)
                self.emit(f"jump-{word}-record?", value, _header(record), label)
            case _:
                value = self.operand(node, top, outer)
                self.emit("jump-unless-=" if sense else "jump-if-=", value, FALSE, label)
        self.code.place(end)


def _header(record: Expression) -> int:
    assert isinstance(record, Record)
    return bytecode.header(record.operand[1], len(record.fields))
