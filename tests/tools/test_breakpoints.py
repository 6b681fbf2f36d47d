"""At -O0, gdb stops on a line exactly when it runs, and no name shows a wrong value.

Random programs are laid out at random, and a small interpreter says what should happen.
BREAKPOINT_SEEDS=100 tries more of them.
"""

import json
import os
import random
import shutil

import pytest
import toolchain

pytestmark = [
    toolchain.native_host_only,
    pytest.mark.skipif(not shutil.which("gdb"), reason="needs gdb"),
]

# So few that they often hide one another. The first two are also globals.
NAMES = ["a", "b", "c", "d"]
GLOBALS = {"a": 3, "b": 4}
PRELUDE = "(def a 3) (def b (int-read)) (def call (fun (f x) (f x)))"

# gdb notes each stop, and carries on.
RECORDER = """
import json
stops = []

def value(name):
    try:
        return int(gdb.parse_and_eval(f"$int({name})"))
    except gdb.error:
        return None

class Recorder(gdb.Breakpoint):
    def stop(self):
        line = gdb.selected_frame().find_sal().line
        stops.append([self.location, line, {name: value(name) for name in NAMES}])
        return False

# Code that can never run is left out, and gdb then says that it takes a later line.
for line in LINES:
    point = Recorder(f"p.l3:{line}")
    if point.pending or point.locations[0].source[1] != line:
        point.delete()
gdb.execute("run < input > /dev/null")
json.dump(stops, open("stops", "w"))
"""


class Form:
    """Its parts are words and forms. One with a meaning is an expression, or a clause of match."""

    def __init__(self, parts, meaning=None):
        self.parts, self.meaning, self.line = parts, meaning, None


class Call:
    """One call of a function. A line runs when control comes to it from another of that call's."""

    def __init__(self, stops):
        self.stops, self.line = stops, None

    def __call__(self, form, values):
        if form.line != self.line:
            self.line = form.line
            self.stops.append((form, values))
        return form.meaning(self, values)

    def inner(self):
        return Call(self.stops)


def atom(word, value):
    return Form(word, lambda run, values: value)


def variable(name):
    return Form(name, lambda run, values: values[name])


class Generator:
    def __init__(self, seed):
        self.random = random.Random(seed)

    def integer(self, names, depth):
        if depth > 0 and self.random.random() < 0.85:
            makers = [self.sum, self.choice, self.cond, self.match, self.let, self.loop]
            return self.random.choice([*makers, self.closure, self.begin])(names, depth - 1)
        if self.random.random() < 0.7:
            return variable(self.random.choice(sorted(names)))
        number = self.random.randint(-3, 3)
        return atom(str(number), number)

    def integers(self, count, names, depth):
        return [self.integer(names, depth) for _ in range(count)]

    def test(self, names, depth):
        kind = self.random.choice(["<", "<", "@<", "and", "or", "not", "#t"][: 7 if depth else 3])
        if kind == "#t":
            return atom("#t", True)
        x, y = ((self.integer if "<" in kind else self.test)(names, depth // 2) for _ in "xy")
        if kind == "not":
            return Form([kind, x], lambda run, v: not run(x, v))
        meanings = {
            "and": lambda run, v: run(x, v) and run(y, v),
            "or": lambda run, v: run(x, v) or run(y, v),
        }
        return Form([kind, x, y], meanings.get(kind, lambda run, v: run(x, v) < run(y, v)))

    def sum(self, names, depth):
        x, y = self.integers(2, names, depth)
        return Form([self.random.choice(["+", "@+"]), x, y], lambda run, v: run(x, v) + run(y, v))

    def begin(self, names, depth):
        x, y = self.integers(2, names, depth)
        return Form(["begin", x, y], lambda run, v: [run(x, v), run(y, v)][1])

    def choice(self, names, depth):
        test, (x, y) = self.test(names, depth), self.integers(2, names, depth)
        return Form(["if", test, x, y], lambda run, v: run(x if run(test, v) else y, v))

    def cond(self, names, depth):
        tests = [self.test(names, depth), self.test(names, depth), atom("#t", True)]
        clauses = list(zip(tests, self.integers(3, names, depth), strict=True))
        return Form(
            ["cond", *(Form(list(clause)) for clause in clauses)],
            lambda run, v: run(next(body for test, body in clauses if run(test, v)), v),
        )

    def match(self, names, depth):
        """Six constants on one line are enough for a jump table."""
        subject, name = self.integer(names, depth), self.random.choice(NAMES)
        keys = range(self.random.choice([1, 2, 6]))
        bodies = [*self.integers(len(keys), names, depth // 2), self.integer(names | {name}, depth)]
        patterns = [*map(str, keys), name]
        clauses = [Form(list(c), lambda run, v: None) for c in zip(patterns, bodies, strict=True)]

        def meaning(run, values):
            value = run(subject, values)
            index = value if value in keys else len(keys)
            for clause in clauses[: index + 1]:
                run(clause, values)
            return run(bodies[index], values if value in keys else values | {name: value})

        return Form(["match", subject, *clauses], meaning)

    def let(self, names, depth):
        name = self.random.choice(NAMES)
        value, body = self.integer(names, depth), self.integer(names | {name}, depth)
        return Form(
            ["let", Form([Form([name, value])]), body],
            lambda run, v: run(body, v | {name: run(value, v)}),
        )

    def closure(self, names, depth):
        name = self.random.choice(NAMES)
        body, argument = self.integer(names | {name}, depth), self.integer(names, depth)
        function = Form(["fun", f"({name})", body], lambda run, v: None)

        def meaning(run, values):
            run(function, values)
            inside = values | {name: run(argument, values)}
            return run.inner()(body, inside)

        return Form(["call", function, argument], meaning)

    def loop(self, names, depth):
        """(rec again ((n 2)) (if (< n 1) last (begin each (again (- n 1)))))"""
        name = self.random.choice(NAMES)
        last, each = self.integers(2, names | {name}, depth)
        first, done = atom("2", 2), Form(f"(< {name} 1)", lambda run, v: v[name] < 1)
        again = Form(
            f"(again (- {name} 1))", lambda run, v: run.inner()(body, v | {name: v[name] - 1})
        )
        more = Form(["begin", each, again], lambda run, v: [run(each, v), run(again, v)][1])
        body = Form(["if", done, last, more], lambda run, v: run(last if run(done, v) else more, v))
        return Form(
            ["rec again", Form([Form([name, first])]), body],
            lambda run, v: run.inner()(body, v | {name: run(first, v)}),
        )

    def write(self, form, lines):
        """As people do, it starts a new line after a form of several lines."""
        if isinstance(form, str):
            lines[-1] += form
            return
        form.line = len(lines)
        if isinstance(form.parts, str):
            lines[-1] += form.parts
            return
        lines[-1] += "("
        chance, start = self.random.choice([0, 0.5, 1]), len(lines)
        for index, part in enumerate(form.parts):
            if index > 0 and (len(lines) > start or self.random.random() < chance):
                lines.append("")
            lines[-1] += " " * (index > 0)
            start = len(lines)
            self.write(part, lines)
        lines[-1] += ")"


def lines_with_code(form):
    if isinstance(form, Form):
        yield from [form.line] if form.meaning else []
        for part in form.parts:
            yield from lines_with_code(part)


@pytest.mark.parametrize("seed", range(int(os.environ.get("BREAKPOINT_SEEDS", "4"))))
def test_stops_and_values_are_the_interpreters(seed, tmp_path):
    generator, expected, code = Generator(seed), [], set()
    lines = [PRELUDE]
    for index in range(12):
        body = generator.integer({"a", "b", "c"}, 3)
        lines += [f"(def f{index} (fun (c)", ""]
        generator.write(body, lines)
        lines[-1] += "))"
        lines.append(f"(print (f{index} 0) (f{index} 5))")
        code |= set(lines_with_code(body))
        for argument in (0, 5):
            Call(expected)(body, GLOBALS | {"c": argument})
        at_top_level = generator.integer({"a", "b"}, 2)
        lines.append("")
        generator.write(at_top_level, lines)
        code |= set(lines_with_code(at_top_level))
        Call(expected)(at_top_level, GLOBALS)
    (tmp_path / "p.l3").write_text("\n".join(lines))
    (tmp_path / "input").write_text(str(GLOBALS["b"]))
    assert toolchain.l3("-g", "-O0", "--verify", "p.l3", cwd=tmp_path).status == 0

    (tmp_path / "record.py").write_text(f"NAMES, LINES = {NAMES}, {sorted(code)}{RECORDER}")
    trust = f"add-auto-load-safe-path {tmp_path}"
    toolchain.run(["gdb", "-nx", "-batch", "-iex", trust, "-x", "record.py", "p"], cwd=tmp_path)
    stops = json.loads((tmp_path / "stops").read_text())
    assert len({form.line for form, _ in expected}) > 50
    assert [stop[:2] for stop in stops] == [[f"p.l3:{f.line}", f.line] for f, _ in expected]
    for (_, line, shown), (form, values) in zip(stops, expected, strict=True):
        assert all(shown[name] in (None, values.get(name)) for name in NAMES), (line, shown, values)
        if form.parts[0] in ("+", "@+", "<", "@<"):
            needed = [part.parts for part in form.parts[1:] if part.parts in NAMES]
            assert None not in [shown[name] for name in needed], (line, shown)
