"""Analysis: parse trees -> tree.py's expressions. Removes sugar and resolves names.

A name that is bound to a constant or to another name stands for that, and takes no place.
"""

from dataclasses import dataclass, field

from lark import Token

from . import patterns
from .bytecode import CHARACTER, integer
from .inlining import inline_size
from .names import Names
from .primitives import ARITIES, TRUSTED
from .reader import Form, kind_of, position_of
from .source import Source, diagnostic, read_text
from .tags import Tags
from .tree import (
    FALSE_LITERAL,
    TRUE_LITERAL,
    UNIT_LITERAL,
    Atom,
    Bind,
    Call,
    Expression,
    Function,
    If,
    Letrec,
    Literal,
    Or,
    Primitive,
    Sequence,
    Site,
    Step,
    String,
    Variable,
)

ARGUMENT_LIMIT = 255
CONSTANTS = {"#t": TRUE_LITERAL, "#f": FALSE_LITERAL, "#u": UNIT_LITERAL}


@dataclass
class Findings:
    """What the analysis gathers, from the program and from the library definitions it uses."""

    main: Function
    functions: list[Function] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    tags: Tags = field(default_factory=Tags)
    # The top-level functions that each top-level function names.
    mentions: dict[Variable, list[Variable]] = field(default_factory=dict)


class Analyzer:
    """Analyses one top-level form."""

    def __init__(self, findings: Findings, names: Names, source: Source, name: str) -> None:
        self.findings = findings
        self.names = names
        self.source = source
        self.top_level_name = name
        self.function = findings.main
        self.mentions: list[Variable] = []

    def site(self, form: Form) -> Site:
        is_top_level = self.function is self.findings.main
        name = self.top_level_name if is_top_level else self.function.site.function_name
        return Site(name, position_of(form, self.source))

    def report(self, form: Form, message: str) -> Literal:
        """Notes an error, and gives a stand-in so that the analysis can go on."""
        self.findings.errors.append(diagnostic(position_of(form, self.source), message))
        return UNIT_LITERAL

    # Definitions and bindings

    def define(self, form: Form, steps: list[Step]) -> Atom:
        _, name, value = form.children
        if kind_of(form) == "define_recursive":
            meaning: Atom = self.letrec([(name, value)], steps)[0]
        else:
            meaning = self.evaluate(name, value, steps)
            self.names.bind(name, meaning)
        if isinstance(meaning, Variable):
            meaning.owner = None
        return meaning

    def evaluate(self, name: str, form: Form, steps: list[Step]) -> Atom:
        """Adds the steps that compute the form, and gives what a name for its value stands for."""
        if kind_of(form) == "fun":
            function = self.declare(name, form, len(form.children[1].children))
            self.fill(function, form.children[1].children, form.children[2])
            steps.append(Letrec([variable := Variable(self.function, function)]))
            return variable
        return self.name_value(self.expression(form), steps)

    def name_value(self, value: Expression, steps: list[Step]) -> Atom:
        while isinstance(value, Sequence):
            steps += value.steps
            value = value.result
        if isinstance(value, Atom):
            return value
        steps.append(Bind(variable := Variable(self.function), value))
        return variable

    def declare_recursive(self, name: str, fun: Form) -> Variable:
        return Variable(self.function, self.declare(name, fun, len(fun.children[1].children)))

    def letrec(
        self,
        bindings: list[tuple[Form, Form]],
        steps: list[Step],
        declared: list[Variable] | None = None,
    ) -> list[Variable]:
        variables = declared or [self.declare_recursive(name, fun) for name, fun in bindings]
        self.bind_all([name for name, _ in bindings], list(variables))
        for variable, (_, fun) in zip(variables, bindings, strict=True):
            assert variable.function
            self.fill(variable.function, fun.children[1].children, fun.children[2])
        steps.append(Letrec(variables))
        return variables

    def bind_all(self, names: list[Form], meanings: list[Atom]) -> None:
        seen = set()
        for name, meaning in zip(names, meanings, strict=True):
            if name in seen:
                self.report(name, f"{name} is bound twice in this list")
            seen.add(name)
            self.names.bind(name, meaning)

    def declare(self, name: str, form: Form, arity: int) -> Function:
        if arity > ARGUMENT_LIMIT:
            self.report(form, f"a function takes at most {ARGUMENT_LIMIT} arguments")
        name = self.top_level_name if self.source.library else name.partition("@")[0]
        function = Function(Site(name, position_of(form, self.source)), arity, self.function)
        self.findings.functions.append(function)
        return function

    def fill(self, function: Function, parameters: list[Form], body: Form) -> None:
        outer, self.function = self.function, function
        function.parameters = [Variable(function) for _ in parameters]
        with self.names.scope():
            self.bind_all(parameters, list(function.parameters))
            function.body = self.body(body.children, [], tail=True)
        function.inline_size = inline_size(function)
        self.function = outer

    def use(self, name: Form, arity: int | None) -> Atom:
        meaning = self.names.find(name, arity)
        if meaning is None:
            return self.report(name, f"unknown name {name}")
        if isinstance(meaning, Variable) and meaning.owner:
            inner: Function | None = self.function
            while inner and inner is not meaning.owner and meaning not in inner.free:
                inner.free[meaning] = None
                inner = inner.parent
        elif isinstance(meaning, Variable) and meaning.function:
            self.mentions.append(meaning)
        return meaning

    def is_free(self, keyword: str, arity: int) -> bool:
        """match, when and unless give way to a program's own names."""
        return self.names.find(keyword, arity) is None

    # Expressions

    def body(self, forms: list[Form], steps: list[Step], tail: bool) -> Expression:
        steps += [Bind(None, self.expression(form)) for form in forms[:-1]]
        result = self.expression(forms[-1], tail)
        return Sequence(steps, result) if steps else result

    def expression(self, form: Form, tail: bool = False) -> Expression:
        if isinstance(form, Token):
            return self.token(form)
        steps: list[Step] = []
        parts = form.children[1:]
        match kind_of(form):
            case "call" if parts[0] == "match" and self.is_free("match", len(parts) - 1):
                return patterns.match(self, form, parts[1:], tail)
            case "call" if parts[0] in ("when", "unless") and self.is_free(
                parts[0], len(parts) - 1
            ):
                if len(parts) < 3:
                    return self.report(form, f"the form is ({parts[0]} test body)")
                test, body = self.expression(parts[1]), self.body(parts[2:], steps, tail)
                if parts[0] == "when":
                    return If(test, body, UNIT_LITERAL)
                return If(test, UNIT_LITERAL, body)
            case "call":
                head = parts[0]
                is_name = kind_of(head) == "NAME"
                callee = self.use(head, len(parts) - 1) if is_name else self.expression(head)
                return self.call(form, callee, parts[1:], tail)
            case "primitive":
                return self.primitive(form, str(parts[0].children[0]), parts[1:])
            case "halt":
                return self.primitive(form, "halt", parts)
            case "fun":
                return Sequence(steps, _escape(self.evaluate("fun", form, steps)))
            case "begin":
                return self.body(parts[0].children, steps, tail)
            case "if":
                test, then = self.expression(parts[0]), self.expression(parts[1], tail)
                return If(
                    test, then, self.expression(parts[2], tail) if parts[2:] else UNIT_LITERAL
                )
            case "cond":
                return self.cond(parts, tail)
            case "not":
                return If(self.expression(parts[0]), FALSE_LITERAL, TRUE_LITERAL)
            case "and" | "or" as kind:
                tests = [self.expression(part) for part in parts[:-1]]
                result = self.expression(parts[-1], tail)
                for test in reversed(tests):
                    result = Or(test, result) if kind == "or" else If(test, result, FALSE_LITERAL)
                return result
            case _:
                with self.names.scope():
                    return self.binding_form(form, tail)

    def binding_form(self, form: Form, tail: bool) -> Expression:
        steps: list[Step] = []
        bindings = [tuple(binding.children) for binding in form.children[-2].children]
        names, body = [name for name, _ in bindings], form.children[-1]
        match kind_of(form):
            case "let":
                self.bind_all(
                    names, [self.evaluate(name, value, steps) for name, value in bindings]
                )
            case "let_star":
                for name, value in bindings:
                    self.names.bind(name, self.evaluate(name, value, steps))
            case "letrec":
                self.letrec(bindings, steps)
            case "rec":
                name = form.children[1]
                function = self.declare(name, form, len(names))
                self.names.bind(name, variable := Variable(self.function, function))
                self.fill(function, names, body)
                values = [value for _, value in bindings]
                call = self.call(form, self.use(name, len(values)), values, tail)
                return Sequence([Letrec([variable])], call)
        return self.body(body.children, steps, tail)

    def cond(self, clauses: list[Form], tail: bool) -> Expression:
        pairs = [(self.expression(test), self.body(body.children, [], tail))
                 for test, body in (clause.children for clause in clauses)]  # fmt: skip
        result: Expression = UNIT_LITERAL
        for test, body in reversed(pairs):
            result = body if test is TRUE_LITERAL else If(test, body, result)
        return result

    def call(self, form: Form, callee: Expression, arguments: list[Form], tail: bool) -> Expression:
        if len(arguments) > ARGUMENT_LIMIT:
            self.report(form, f"a call passes at most {ARGUMENT_LIMIT} arguments")
        known = callee.function if isinstance(callee, Variable) else None
        # The caller's frame stays, so that an error in the library can point into the program.
        if known and known.site.position.source.library and not self.source.library:
            tail = False
        values = [self.expression(argument) for argument in arguments]
        is_block_make = known and known.site.function_name == "block-make"
        if is_block_make and values and isinstance(values[0], Literal):
            self.findings.tags.reserve(values[0])
        if known and known.arity != len(arguments):
            if failure := self.failure_of(form, known, len(arguments)):
                return Sequence([Bind(None, value) for value in values], failure)
            known.escapes, known = True, None
        return Call(callee, known, values, tail, self.site(form))

    def failure_of(self, call: Form, callee: Function, count: int) -> Expression | None:
        """A name with several arities lists them all when none fits."""
        name, site = call.children[1], self.site(call)
        is_library = callee.site.position.source.library
        *others, last = sorted(self.names.arities(name, is_library) | {callee.arity})
        if not others:
            return None
        is_range = len(others) > 2 and last - others[0] == len(others)
        start = f"{others[0]} to" if is_range else ", ".join(map(str, others)) + " or"
        message = f"{name} takes {start} {last} arguments, but was given {count}"
        return Primitive("fail", [String(message, site)], site)

    def primitive(self, form: Form, name: str, operand_forms: list[Form]) -> Expression:
        site = self.site(form)
        operands = [self.expression(operand) for operand in operand_forms]
        arity = ARITIES.get(name)
        if name.startswith("block-alloc-") and (tag := name.removeprefix("block-alloc-")):
            arity = 1
        if name == "!=":
            return self.report(form, "the spelling @!= is outside subset S")
        if name in TRUSTED and any(kind_of(part) != TRUSTED[name] for part in operand_forms[1:]):
            arity = None
        if arity is None:
            return self.report(form, f"unknown primitive {name}")
        if arity != len(operands):
            return self.report(form, f"@{name} takes {arity} operand{'s' * (arity != 1)}")
        if name == "id":
            return operands[0]
        if name == "embed":
            if kind_of(operand_forms[0]) != "STRING":
                return self.report(form, "@embed takes a path, as a string literal")
            path = self.source.beside(operand_forms[0][1:-1])
            return String(read_text(path, site.position), site)
        if name.startswith("block-alloc-"):
            name, operands = "block-alloc", [self.tag(form, tag), *operands]
        if name == "block-alloc" and isinstance(operands[0], Literal):
            self.findings.tags.reserve(operands[0])
        return Primitive(name, operands, site)

    def tag(self, form: Form, spelling: str) -> Literal:
        if not spelling.isdigit():
            return self.findings.tags.named(spelling, position_of(form, self.source))
        if _decimal(spelling) > 255:
            return self.report(form, "a tag is a number from 0 to 255")
        return Literal(integer(_decimal(spelling)))

    def token(self, token: Token) -> Expression:
        match token.type:
            case "NAME":
                return _escape(self.use(token, None))
            case "DECIMAL" if -(2**30) <= _decimal(token) < 2**30:
                return Literal(integer(_decimal(token)))
            case "DECIMAL":
                return self.report(token, "an integer is from -1073741824 to 1073741823")
            case "HEXADECIMAL" if int(token[2:], 16) < 2**31:
                return Literal(integer(int(token[2:], 16)))
            case "HEXADECIMAL":
                return self.report(token, "a hexadecimal integer is at most #x7FFFFFFF")
            case "CHARACTER":
                return Literal((CHARACTER, ord(token[1])))
            case "STRING":
                return String(token[1:-1], self.site(token))
            case "TAG":
                return self.tag(token, token[2:])
            case _:
                return CONSTANTS[token]


def _escape(atom: Atom) -> Atom:
    if isinstance(atom, Variable) and atom.function:
        atom.function.escapes = True
    return atom


def _decimal(text: str) -> int:
    """Python refuses very long numerals, and eleven digits are out of range already."""
    magnitude = int(text.lstrip("+-0")[:11] or "0")
    return -magnitude if text[0] == "-" else magnitude
