"""Analysis: parse trees -> tree.py's expressions. Removes sugar and resolves names.

A name that is bound to a constant or to another name stands for that, and takes no place.
"""

from functools import reduce

from lark import Token

from . import patterns, primitives
from .context import Context
from .inlining import inline_size
from .reader import Form, items_of, kind_of, position_of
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


class Analyzer(Context):
    """Analyses one top-level form."""

    # Definitions and bindings

    def define(self, form: Form, steps: list[Step]) -> Atom:
        _, name, value = form.children
        if kind_of(form) == "define_recursive":
            meaning: Atom = self.names.later.pop(name, None) or self.declare_fun(name, value)
            assert isinstance(meaning, Variable)
            self.letrec([(name, value)], [meaning], steps)
        else:
            meaning = self.evaluate(name, value, steps)
            self.names.bind(name, meaning)
        if isinstance(meaning, Variable):
            meaning.owner = None
        return meaning

    def evaluate(self, name: str, form: Form, steps: list[Step]) -> Atom:
        """Adds the steps that compute the form, and gives what a name for its value stands for."""
        if kind_of(form) == "fun":
            variable = self.declare_fun(name, form)
            self.fill(variable, form.children[1].children, form.children[2])
            steps.append(Letrec([variable]))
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

    def letrec(
        self, bindings: list[tuple[Form, Form]], variables: list[Variable], steps: list[Step]
    ) -> None:
        self.bind_all([name for name, _ in bindings], list(variables))
        for variable, (_, fun) in zip(variables, bindings, strict=True):
            self.fill(variable, fun.children[1].children, fun.children[2])
        steps.append(Letrec(variables))

    def bind_all(self, names: list[Form], meanings: list[Atom]) -> None:
        seen = set()
        for name, meaning in zip(names, meanings, strict=True):
            if name in seen:
                self.report(name, f"{name} is bound twice in this list")
            seen.add(name)
            self.names.bind(name, meaning)

    def declare_fun(self, name: str, fun: Form) -> Variable:
        return self.declare(name, fun, len(fun.children[1].children))

    def declare(self, name: str, form: Form, arity: int) -> Variable:
        """Gives a variable that names a new function, which has no body yet."""
        if arity > ARGUMENT_LIMIT:
            self.report(form, f"a function takes at most {ARGUMENT_LIMIT} arguments")
        name = self.top_level_name if self.source.library else name.partition("@")[0]
        function = Function(Site(name, position_of(form, self.source)), arity, self.function)
        self.findings.functions.append(function)
        return Variable(self.function, function)

    def fill(self, variable: Variable, parameters: list[Form], body: Form) -> None:
        function = variable.function
        assert function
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

    def starts_with(self, keyword: str, form: Form) -> bool:
        """For the keywords that give way to a program's own names, such as match and import."""
        items = items_of(form)
        return items[:1] == [keyword] and self.names.find(keyword, len(items) - 1) is None

    # Expressions

    def body(self, forms: list[Form], steps: list[Step], tail: bool) -> Expression:
        steps += [Bind(None, self.expression(form)) for form in forms[:-1]]
        result = self.expression(forms[-1], tail)
        return Sequence(steps, result) if steps else result

    def expression(self, form: Form, tail: bool = False) -> Expression:
        if isinstance(form, Token):
            return _escape(self.use(form, None)) if form.type == "NAME" else self.literal(form)
        steps: list[Step] = []
        parts = form.children[1:]
        match kind_of(form):
            case "call" if self.starts_with("match", form):
                return self.match(form, parts[1:], tail)
            case "call" if self.starts_with("when", form) or self.starts_with("unless", form):
                return self.when(form, parts[0], parts[1:], tail)
            case "call":
                head = parts[0]
                is_name = kind_of(head) == "NAME"
                callee = self.use(head, len(parts) - 1) if is_name else self.expression(head)
                return self.call(form, callee, parts[1:], tail)
            case "primitive":
                operands = [self.expression(part) for part in parts[1:]]
                return primitives.apply(self, form, str(parts[0].children[0]), operands)
            case "halt":
                return Primitive("halt", [self.expression(parts[0])], self.site(form))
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
                tests = [self.expression(part, tail and part is parts[-1]) for part in parts]
                return _all(tests) if kind == "and" else _any(tests)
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
                self.letrec(bindings, [self.declare_fun(*binding) for binding in bindings], steps)
            case "rec":
                name = form.children[1]
                self.names.bind(name, variable := self.declare(name, form, len(names)))
                self.fill(variable, names, body)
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

    def when(self, form: Form, keyword: str, operands: list[Form], tail: bool) -> Expression:
        if len(operands) < 2:
            return self.report(form, f"the form is ({keyword} test body)")
        test, body = self.expression(operands[0]), self.body(operands[1:], [], tail)
        return If(test, body, UNIT_LITERAL) if keyword == "when" else If(test, UNIT_LITERAL, body)

    def match(self, form: Form, operands: list[Form], tail: bool) -> Expression:
        if len(operands) < 2 or any(len(items_of(clause)) < 2 for clause in operands[1:]):
            return self.report(form, "the form is (match expression (pattern body) ...)")
        steps: list[Step] = []
        value = _escape(self.evaluate("fun", operands[0], steps))
        clauses = [self.clause(clause, value, tail) for clause in operands[1:]]
        result: Expression = Primitive("no-match", [value], self.site(form))
        for tests, body in reversed(clauses):
            result = If(_all(tests), body, result) if tests else body
        return Sequence(steps, result)

    def clause(self, form: Form, value: Atom, tail: bool) -> tuple[list[Expression], Expression]:
        """Gives the tests that the value must pass, and the body with the pattern's names bound."""
        pattern, *body = items_of(form)
        if len(items_of(body[0])) == 2 and self.starts_with("when", body[0]):
            self.report(body.pop(0), "a guard is outside subset S")
        tests, places = patterns.take_apart(self, pattern, value)
        steps: list[Step] = []
        meanings = [self.name_value(place, steps) for _, place in places]
        with self.names.scope():
            self.bind_all([name for name, _ in places], meanings)
            return tests, self.body(body or [pattern], steps, tail)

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


def _all(tests: list[Expression]) -> Expression:
    return reduce(lambda rest, test: If(test, rest, FALSE_LITERAL), reversed(tests))


def _any(tests: list[Expression]) -> Expression:
    return reduce(lambda rest, test: Or(test, rest), reversed(tests))


def _escape(atom: Atom) -> Atom:
    if isinstance(atom, Variable) and atom.function:
        atom.function.escapes = True
    return atom
