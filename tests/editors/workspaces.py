"""Generates workspaces: programs that share files, and use a few names in very many ways.

Every value is an integer, so a name that comes to mean something else shows in what is printed.
"""

from dataclasses import dataclass, field, replace

NUMBERS = ["a", "b", "h", "w", "é"]
FUNCTIONS = ["f", "g", "twice"]
RECORDS = ["point", "box"]
LIBRARY = ["int-abs", "int-signum"]
PROGRAMS = ["app/main.l3", "app/other.l3", "task.l3m"]

# What a half-typed form has, and what it has once it is finished.
MENDINGS = {"(if\t": "(begin ", "(lambda\t": "(fun ", "\t)": " 0)", "((z1))": "((list) 0)"}


def mended(text):
    for broken, whole in MENDINGS.items():
        text = text.replace(broken, whole)
    return text


@dataclass(frozen=True)
class Scope:
    numbers: tuple = ()
    functions: tuple = tuple(LIBRARY)
    binary: tuple = ()  # those that also have a variant @2
    records: dict = field(default_factory=dict)

    def having(self, **more):
        return replace(self, **{kind: (*getattr(self, kind), *more[kind]) for kind in more})


class Generator:
    def __init__(self, chance, broken):
        self.chance, self.broken, self.serial = chance, broken, 0

    def expression(self, scope, depth=3):
        chance = self.chance
        if depth == 0:
            return chance.choice([*scope.numbers * 3, str(chance.randrange(-50, 50))])

        def part(*numbers, functions=()):
            return self.expression(scope.having(numbers=numbers, functions=functions), depth - 1)

        x, y = chance.sample(NUMBERS, 2)
        f = chance.choice(FUNCTIONS + LIBRARY)
        forms = [
            lambda: f"(+ {part()} (* 3 {part()}))",
            lambda: f"({chance.choice(scope.functions)} {part()})",
            lambda: f"(let (({x} {part()}) ({y} {part()})) {part(x, y)})",
            lambda: f"(let* (({x} {part()}) ({y} {part(x)})) {part(x, y)})",
            lambda: f"(let (({f} (fun ({x}) {part(x)}))) {part(functions=[f])})",
            lambda: f"(rec loop (({x} {part()}) (n 1)) (if (= n 0) {part(x)} (loop {x} 0)))",
            lambda: f"(match (list-make {part()} 2) ((list {x} {y}) (when #t) {part(x, y)}))",
            lambda: f"(match (pair-make {part()} 5) ((pair {x} {y}) {part(x)}))",
            lambda: f'(begin "😀 {x}" ; {y}\n  {part()})',
        ]
        if scope.binary:
            forms.append(lambda: f"({chance.choice(scope.binary)} {part()} {part()})")
        if scope.records:
            record = chance.choice(sorted(scope.records))
            one, other = scope.records[record]
            forms += [
                lambda: f"({record}-{one} ({record}-make {part()} 7))",
                lambda: (
                    f"(match ({record}-make {part()} 9) "
                    f"(({record} :{one} :{other} z) {part(one, 'z')}))"
                ),
            ]
        if self.broken:
            forms += [
                lambda: f"(if\t{part()})",
                lambda: f"((lambda\t({x}) {part(x)}) {part()})",
                lambda: f"(let (({x} {part()}) (z0\t) ({y} {part()})) {part(x, y)})",
                lambda: f"(let* (({x} {part()}) (z0\t) ({y} {part(x)})) {part(x, y)})",
                lambda: f"(match {part()} ((z1)) ({x} {part(x)}))",
            ]
        return chance.choice(forms)()

    def function(self, scope, *parameters):
        body = self.expression(scope.having(numbers=parameters), 2)
        return f"(fun ({' '.join(parameters)}) {body})"

    def definitions(self, scope):
        """Gives their text, the scope after them, and the kind of each name that they define."""
        chance, lines, kinds = self.chance, [], {}
        for _ in range(chance.randint(2, 4)):
            x, y = chance.sample(NUMBERS, 2)
            f, record = chance.choice(FUNCTIONS * 2 + LIBRARY), chance.choice(RECORDS)
            self.serial += 1
            match chance.choice(["number", "function", "function", "binary", "record", "ahead"]):
                case "number":
                    lines.append(f"(def {x} {self.expression(scope, 2)})")
                    scope, kinds[x] = scope.having(numbers=[x]), "numbers"
                case "function":
                    lines.append(f"(def {f} {self.function(scope, x)})")
                    scope, kinds[f] = scope.having(functions=[f]), "functions"
                case "binary":
                    f = f"sum{self.serial}"
                    lines.append(f"(def {f}@2 {self.function(scope, x, y)})")
                    lines.append(f"(def {f} (fun ({x}) ({f} {x} 1)))")
                    scope, kinds[f] = scope.having(functions=[f], binary=[f]), "binary"
                case "record":
                    lines.append(f"(defrecord {record} {x} {y})")
                    scope = replace(scope, records=scope.records | {record: (x, y)})
                case "ahead":
                    f, g = f"early{self.serial}", f"late{self.serial}"
                    lines.append(f"(defrec {f} (fun ({x}) ({g} {x})))")
                    lines.append(f"(defrec {g} {self.function(scope, y)})")
                    scope, kinds[f] = scope.having(functions=[f]), "functions"
        return "\n".join(lines) + "\n", scope, kinds

    def prints(self, scope):
        return "".join(f"(print {self.expression(scope)})\n" for _ in range(3))

    def workspace(self):
        files = {}
        text, scope, base = self.definitions(Scope())
        files["lib/base.l3"] = f"(export {' '.join([*base, *scope.records])})\n{text}"
        from_base = imported(Scope(records=scope.records), base)

        text, _, kinds = self.definitions(from_base)
        extra = {name: kinds[name] for name in kinds if name not in base}
        files["lib/extra.l3"] = f'(import "base.l3")\n(export {" ".join(extra)})\n{text}'
        files["lib/all.l3"] = '(export "base.l3" "extra.l3")\n'

        # Neither part names the other: only the programs know that they belong together.
        text, first, kinds = self.definitions(Scope())
        files["app/first.l3"] = text
        text, second, more = self.definitions(first)
        files["parts/second.l3"] = text + self.prints(second)
        parts = '(include "first.l3")\n(include "../parts/second.l3")\n'

        scope = imported(replace(second, records=from_base.records | second.records), base | extra)
        if from_base.records.keys() & second.records.keys():
            scope = replace(scope, records=second.records)
        text, scope, _ = self.definitions(scope)
        files["app/main.l3"] = f'(import "../lib/all.l3")\n{parts}{text}{self.prints(scope)}'

        some = dict(self.chance.sample(sorted(base.items()), min(len(base), 2)))
        text, scope, _ = self.definitions(imported(Scope(), some))
        head = f'(import "../lib/base.l3" {" ".join(some)})\n'
        files["app/other.l3"] = head + text + self.prints(scope)

        files["task.l3"] = self.prints(first)
        files["task.l3m"] = "app/first.l3\ntask.l3\n"
        for name in self.chance.sample(sorted(files), 2):
            files[name] = files[name].replace("\n", "\r\n")
        return files


def imported(scope, kinds):
    for name, kind in kinds.items():
        scope = scope.having(**{kind: [name]})
        if kind == "binary":
            scope = scope.having(functions=[name])
    return scope
