"""Well-typed programs of Slang, L98 and minischeme. Each ends, and does nothing undefined.

Names come from a small pool, so that they often hide one another.
"""

import itertools

NUMBERS = [0, 1, 2, 3, 7, 10, 255, 65536, 1073741823]
NAMES = "abcde"


def visible(scope, accept):
    """`scope` lists pairs of a name and what it is, the innermost last."""
    return [name for name, meaning in dict(scope).items() if accept(meaning)]


class Slang:
    """A type is a string, or a tuple that starts with its operator."""

    def __init__(self, random):
        self.random = random

    def program(self):
        scope = [("a", "int"), ("b", "int"), ("c", "bool")]
        parts = [self.expression(type, scope, 4) for type in ("int", self.type(2))]
        return f"let a : int = ? in let b : int = ? in let c : bool = a < b in ({', '.join(parts)})"

    def type(self, depth):
        if depth == 0 or self.random.random() < 0.5:
            return self.random.choice(["int", "int", "bool", "unit"])
        operator = self.random.choice(["*", "+", "->", "ref"])
        if operator == "ref":  # A function in a cell could call itself for ever.
            return ("ref", self.random.choice(["int", "bool", ("*", "int", "int"), ("ref", "int")]))
        return (operator, self.type(depth - 1), self.type(depth - 1))

    def spell(self, type):
        match type:
            case ("ref", content):
                return f"({self.spell(content)} ref)"
            case (operator, left, right):
                return f"({self.spell(left)} {operator} {self.spell(right)})"
        return type

    def expression(self, type, scope, depth):
        names = visible(scope, lambda meaning: meaning == type)
        if names and self.random.random() < (0.2 if depth > 0 else 0.8):
            return self.random.choice(names)
        general = depth > 0 and self.random.random() < 0.6
        return f"({(self.general if general else self.specific)(type, scope, depth - 1)})"

    def general(self, type, scope, depth):
        def part(type, *bound):
            return self.expression(type, [*scope, *bound], depth)

        x, y = self.random.sample(NAMES, 2)
        a, b = self.type(1), self.type(1)
        spelt = self.spell(a)
        match self.random.randrange(9):
            case 0:
                return f"if {part('bool')} then {part(type)} else {part(type)}"
            case 1 | 2:
                return f"let {x} : {spelt} = {part(a)} in {part(type, (x, a))}"
            case 3:
                return f"{part(('->', a, type))} {part(a)}"
            case 4:
                return f"fst {part(('*', type, a))}"
            case 5:
                return f"snd {part(('*', a, type))}"
            case 6:
                left = f"inl ({x} : {spelt}) -> {part(type, (x, a))}"
                right = f"inr ({y} : {self.spell(b)}) -> {part(type, (y, b))}"
                return f"case {part(('+', a, b))} of {left} | {right}"
            case 7:
                return f"begin {part('unit')}; {part(a)}; {part(type)} end"
        step = f"let {x} : {spelt} = f (n - 1) in {part(a, (x, a))}"
        body = f"if n < 1 then {part(a)} else ({step})"
        return (
            f"let f (n : int) : {spelt} = {body} in let {y} : {spelt} = f 2 in {part(type, (y, a))}"
        )

    def specific(self, type, scope, depth):
        def part(type, *bound):
            return self.expression(type, [*scope, *bound], depth)

        pick = self.random.choice
        match type, self.random.randrange(6) if depth >= 0 else 0:
            case "int", 0:
                return str(pick(NUMBERS))
            case "int", 2 | 3 if len(visible(scope, lambda meaning: meaning == "int")) > 1:
                return " * 3 - ".join(visible(scope, lambda meaning: meaning == "int"))
            case "int", 1:
                return pick(["?", f"- {part('int')}", f"! {part(('ref', 'int'))}"])
            case "int", _:
                return f"{part('int')} {pick('++--**/')} {part('int')}"
            case "bool", 0:
                return pick(["true", "false"])
            case "bool", 1:
                return f"~ {part('bool')}"
            case "bool", 2:
                return f"{part('bool')} {pick(['&&', '||', '='])} {part('bool')}"
            case "bool", _:
                return f"{part('int')} {pick('<=')} {part('int')}"
            case "unit", 0:
                return "()"
            case "unit", 1:
                body = f"begin {part('unit')}; i := !i + 1 end"
                return f"let i : int ref = ref 0 in while !i < 2 do {body}"
            case "unit", _:
                return f"{part(('ref', 'int'))} := {part('int')}"
            case ("ref", content), _:
                return f"ref {part(content)}"
            case ("*", a, b), _:
                return f"{part(a)}, {part(b)}"
            case ("+", a, b), _:
                side, other, content = pick([("inl", b, a), ("inr", a, b)])
                return f"{side} {self.spell(other)} {part(content)}"
        x = pick(NAMES)
        return f"fun ({x} : {self.spell(type[1])}) -> {part(type[2], (x, type[1]))}"


class L98:
    """A name is ("var", type), ("val", type) or ("routine", type or None, parameters)."""

    def __init__(self, random):
        self.random = random
        self.counter = itertools.count()

    def program(self):
        return self.block([], None, 4)

    def type(self):
        return self.random.choice(["int", "int", "bool"])

    def block(self, scope, result, depth):
        data, routines = [], []
        for name in self.random.sample(NAMES, self.random.randint(1, 3)):
            kind, type = self.random.choice(["var", "var", "val"]), self.type()
            sign = ":=" if kind == "var" else "="
            data.append(f"{kind} {name} : {type} {sign} {self.expression(type, scope, 1)}")
            scope = [*scope, (name, (kind, type))]
        for _ in range(self.random.randint(0, 2) if depth > 1 else 0):
            text, declared = self.routine(scope, depth - 2)
            routines.append(text)
            scope = [*scope, declared]
        body = "; ".join(self.statement(scope, result, depth - 1) for _ in range(3))
        shown = [f"print{dict(scope)[name][1]}({name})" for name in visible(scope, self.is_data)]
        return f"let {' '.join(data + routines)} in {body}; {'; '.join(shown)}; println() end"

    @staticmethod
    def is_data(meaning):
        return meaning[0] != "routine"

    def routine(self, scope, depth):
        """It may call itself once, with its first parameter counting down."""
        name, result = f"r{next(self.counter)}", self.random.choice([None, "int", "bool"])
        names = self.random.sample(NAMES, self.random.randint(0, 3))
        parameters = [(self.random.choice(["var", "val"]), self.type()) for _ in names]
        inner = [*scope, *zip(names, parameters, strict=True)]
        again = f"{name}({', '.join(['n - 1', *names])})"
        body = [
            f"(if n > 0 then {f'print{result}({again})' if result else again})",
            self.statement(inner, result, depth),
            *([f"return {self.expression(result, inner, 2)}"] if result else []),
        ]
        declared = [
            f"{kind} {x} : {type}" for x, (kind, type) in zip(names, parameters, strict=True)
        ]
        head = f"{name}({', '.join(['val n : int', *declared])})"
        head = f"fun {head} : {result}" if result else f"proc {head}"
        return f"{head} = ({'; '.join(body)})", (name, ("routine", result, parameters))

    def call(self, result, scope):
        def places(parameter):
            return visible(scope, lambda meaning: meaning == parameter)

        def fits(meaning):
            wanted = meaning[:2] == ("routine", result)
            return wanted and all(places(p) for p in meaning[2] if p[0] == "var")

        if not (names := visible(scope, fits)):
            return None
        name = self.random.choice(names)
        arguments = [
            self.random.choice(places(p)) if p[0] == "var" else self.expression(p[1], scope, 0)
            for p in dict(scope)[name][2]
        ]
        return f"{name}({', '.join([self.random.choice('01'), *arguments])})"

    def statement(self, scope, result, depth):
        def part(*bound):
            return self.statement([*scope, *bound], result, depth - 1)

        type, x = self.type(), self.random.choice(NAMES)
        value = self.expression(type, scope, 2)
        targets = visible(scope, lambda meaning: meaning == ("var", type))
        match self.random.randrange(10 if depth > 0 else 4):
            case 0 | 1 if targets:
                return f"{self.random.choice(targets)} := {value}"
            case 2 if call := self.call(None, scope):
                return call
            case 3 if result:
                return f"return {self.expression(result, scope, 1)}"
            case 4:
                return f"(if {self.expression('bool', scope, 2)} then {part()})"
            case 5:
                return f"(if {self.expression('bool', scope, 2)} then {part()} else {part()})"
            case 6:
                span = self.random.choice(["1 upto 2", "3 downto 2", "1 upto 0"])
                return f"(for {x} := {span} do {part((x, ('val', 'int')))})"
            case 7:
                return f"let var w : int := 0 in while w < 2 do ({part()}; w := w + 1) end"
            case 8 | 9:
                return self.block(scope, result, depth)
        return f"print{type}({value})"

    def expression(self, type, scope, depth):
        def part(type):
            return self.expression(type, scope, depth - 1)

        pick = self.random.choice
        names = visible(scope, lambda meaning: self.is_data(meaning) and meaning[1] == type)
        match type, self.random.randrange(8 if depth > 0 else 3):
            case _, 0 | 1 if names:
                return pick(names)
            case _, 3 | 4 if call := self.call(type, scope):
                return call
            case "int", 4:
                return pick([f"(- {part('int')})", "readint()"])
            case "int", 5 | 6 | 7:
                return f"({part('int')} {pick('+++---***/')} {part('int')})"
            case "bool", 4:
                return f"(not {part('bool')})"
            case "bool", 5:
                return f"({part('bool')} {pick(['and', 'or', '=', '!='])} {part('bool')})"
            case "bool", 6 | 7:
                return f"({part('int')} {pick(['<', '<=', '=', '!=', '>', '>='])} {part('int')})"
        return str(pick(NUMBERS)) if type == "int" else pick(["true", "false"])


class Minischeme:
    """minivm checks nothing, so these programs keep to types too: "int", "list", "vector" (of
    three integers), or a tuple of a function's parameters and its result."""

    def __init__(self, random):
        self.random = random

    def program(self):
        scope, forms = [], []
        for index in range(4):
            type = self.type(2)
            forms.append(f"(define g{index} {self.expression(type, scope, 3)})")
            scope.append((f"g{index}", type))
            forms.append(f"(print-int {self.expression('int', scope, 3)}) (newline)")
        return "\n".join([*forms, f"(print-int-list {self.expression('list', scope, 3)})"])

    def type(self, depth):
        if depth == 0 or self.random.random() < 0.6:
            return self.random.choice(["int", "int", "list", "vector"])
        return tuple(self.type(depth - 1) for _ in range(self.random.randint(1, 4)))

    def expression(self, type, scope, depth):
        def part(type, *bound):
            return self.expression(type, [*scope, *bound], depth - 1)

        x, y = self.random.sample(NAMES, 2)
        a, b = self.type(1), self.type(1)
        names = visible(scope, lambda meaning: meaning == type)
        calls = visible(scope, lambda meaning: isinstance(meaning, tuple) and meaning[-1] == type)
        match self.random.randrange(12 if depth > 0 else 3):
            case 0 | 1 if names:
                return self.random.choice(names)
            case 3:
                return f"(if {part('int')} {part(type)} {part(type)})"
            case 4:
                return (
                    f"(let (({x} {part(a)}) ({y} {part(b, (x, a))})) {part(type, (x, a), (y, b))})"
                )
            case 5:
                return f"({part((a, b, type))} {part(a)} {part(b)})"
            case 6 | 7 if calls:
                name = self.random.choice(calls)
                return f"({' '.join([name, *map(part, dict(scope)[name][:-1])])})"
            case 9 | 10 if numbers := visible(scope, lambda meaning: meaning == "int"):
                shown = " ".join(f"(print-int {name})" for name in numbers)
                return f"((lambda () {shown} {part(type)}))"
            case 8:
                return f"(begin (print-int {part('int')}) (print-space) {part(type)})"
        return self.specific(type, part, depth)

    def specific(self, type, part, depth):
        pick, binary = self.random.choice, ("int", "int", "int")
        index = pick("012")
        if type == binary and self.random.random() < 0.4:
            return pick(["+", "-", "*", "<", ">=", "="])
        if isinstance(type, tuple):
            names = self.random.sample(NAMES, len(type) - 1)
            return f"(lambda ({' '.join(names)}) {part(type[-1], *zip(names, type, strict=False))})"
        if type == "vector":
            return f"(vector {part('int')} {part('int')} {part('int')})"
        if depth <= 0:
            return str(pick([*NUMBERS, -5])) if type == "int" else pick(["nil", "(list3 3 -1 2)"])
        operator = pick(["+", "-", "*", "+", "-", "*", "/", "%", "<", "<=", "=", ">", "and", "or"])
        form, *types = pick(
            [
                *[(operator, "int", "int")] * 6,
                (pick(["not", "abs", "zero?", "digit?"]), "int"),
                (pick(["length", "null?"]), "list"),
                (pick(["fold", "fold-right"]), binary, "int", "list"),
                ("for-each", ("int", "int"), "list"),
                (f"(lambda (v) (vector-ref v {index}))", "vector"),
                (f"(lambda (v n) (vector-set! v {index} n))", "vector", "int"),
                (pick(["read-int", "read-char", 'print-string "é!"']),),
            ]
            if type == "int"
            else [
                ("cons", "int", "list"),
                ("reverse", "list"),
                ("append", "list", "list"),
                (pick(["map", "filter"]), ("int", "int"), "list"),
                (pick(["take", "drop"]), "list", "int"),
                ("sort", "list", binary),
                ("member", "int", "list", binary),
            ]
        )
        return f"({' '.join([form, *map(part, types)])})"
