"""The top level of the program or of a module: definitions, records, imports and exports."""

from collections import defaultdict
from collections.abc import Callable
from pathlib import Path

from . import records
from .analysis import ARGUMENT_LIMIT, Analyzer
from .context import Findings
from .library import Unparsed
from .names import Deferred, Interface, Names
from .reader import Form, kind_of, position_of, read
from .source import Position, Source
from .tree import UNFINISHED, Atom, Bind, Record, Step, Variable

PROGRAM_NAME = "the program"


class Module:
    """`load` gives the exports of another module, and adds its steps if it is the first to ask."""

    def __init__(
        self,
        findings: Findings,
        names: Names,
        load: Callable[[Path, Position], Interface],
        steps: list[Step],
    ) -> None:
        self.findings, self.names, self.load, self.steps = findings, names, load, steps
        self.imports: dict[Source, Interface] = defaultdict(dict)
        self.later: dict[str, Variable] = {}
        self.to_export: list[tuple[Form, Source]] = []
        self.exports: Interface | None = None  # Until there is an export form.

    def analyzer(self, source: Source) -> Analyzer:
        self.names.imported = self.imports[source]
        return Analyzer(self.findings, self.names, source, PROGRAM_NAME)

    def analyze(self, forms: list[tuple[Form, Source]]) -> None:
        for form, source in forms:
            if not isinstance(form, Unparsed) and kind_of(form) == "define_recursive":
                _, name, fun = form.children
                function = self.analyzer(source).declare_fun(name, fun).function
                self.later.setdefault(name, Variable(None, function))
        for form, source in forms:
            if isinstance(form, Unparsed):
                self.defer(form, source)
            else:
                self.top_level(self.analyzer(source), form)
        own = _by_plain_name(self.names.bound())
        for name, source in self.to_export:
            assert self.exports is not None
            offered = own if name in own else _by_plain_name(self.imports[source])
            self.exports |= self.select(self.analyzer(source), name, offered)

    def defer(self, definition: Unparsed, source: Source) -> None:
        """It will see the definitions above it. So, here, the library cannot call ahead."""
        above = self.names.bound()

        def analyze() -> Atom:
            names = Names(self.names.prelude)
            names.imported = self.imports[source]
            for name, meaning in above.items():
                names.bind(name, meaning)
            analyzer = Analyzer(self.findings, names, source, definition.name.partition("@")[0])
            return analyzer.define(read(definition.text, source)[0], self.steps)

        self.names.bind(definition.name, Deferred(analyze))

    def top_level(self, analyzer: Analyzer, form: Form) -> None:
        is_definition = kind_of(form) in ("define", "define_recursive")
        is_function = is_definition and kind_of(form.children[2]) == "fun"
        self.names.later = self.later if is_function else {}
        if analyzer.starts_with("defrecord", form):
            self.define_record(analyzer, form)
        elif analyzer.starts_with("import", form):
            self.import_(analyzer, form, form.children[2:])
        elif analyzer.starts_with("export", form):
            self.export(analyzer, form.children[2:])
        elif is_definition:
            self.refuse_repeat(analyzer, form.children[1], form.children[1])
            meaning = analyzer.define(form, self.steps)
            if is_function and isinstance(meaning, Variable):
                self.findings.mentions[meaning] = analyzer.mentions
        else:
            self.steps.append(Bind(None, analyzer.expression(form)))
        if not is_function and not self.are_defined(analyzer.mentions):
            analyzer.report(form, "this needs a function that is defined further down")

    def are_defined(self, functions: list[Variable]) -> bool:
        """Follows all that the functions mention. Each is followed only once."""
        pending = list(functions)
        while pending:
            function = pending.pop()
            if function.function and function.function.body is UNFINISHED:
                return False
            pending += self.findings.mentions.pop(function, [])
        return True

    def refuse_repeat(self, analyzer: Analyzer, form: Form, name: str) -> None:
        if self.names.find_own(name):
            analyzer.report(form, f"{name} is defined twice, which is outside subset S")

    def define_record(self, analyzer: Analyzer, form: Form) -> None:
        parts = form.children[2:]
        if not 0 < len(parts) <= ARGUMENT_LIMIT + 1 or any(
            kind_of(part) != "NAME" or "@" in part for part in parts
        ):
            analyzer.report(form, "the form is (defrecord name field ...)")
            return
        position = position_of(parts[0], analyzer.source)
        record = self.findings.tags.record(parts[0], list(parts[1:]), position)
        records.define_members(record, position)
        if len(record.members) != 2 * len(parts):
            analyzer.report(form, "two of this record's functions would have one name")
        meanings: Interface = {records.key_of(record.name): record, **record.members}
        for name, meaning in meanings.items():
            self.refuse_repeat(analyzer, parts[0], name)
            self.names.bind(name, meaning)

    def import_(self, analyzer: Analyzer, form: Form, operands: list[Form]) -> Interface:
        kinds = [kind_of(operand) for operand in operands]
        if kinds != ["STRING"] + ["NAME"] * (len(kinds) - 1):
            analyzer.report(form, 'the form is (import "path" name ...)')
            return {}
        path = analyzer.source.beside(operands[0][1:-1])
        interface = self.load(path, position_of(operands[0], analyzer.source))
        if operands[1:]:
            offered = _by_plain_name(interface)
            interface = {}
            for name in operands[1:]:
                interface |= self.select(analyzer, name, offered)
        for name, meaning in interface.items():
            if self.imports[analyzer.source].setdefault(name, meaning) is not meaning:
                analyzer.report(form, f"{name} comes from an earlier import too")
        return interface

    def export(self, analyzer: Analyzer, operands: list[Form]) -> None:
        self.exports = self.exports or {}
        for operand in operands:
            if kind_of(operand) == "STRING":
                self.exports |= self.import_(analyzer, operand, [operand])
            elif kind_of(operand) == "NAME":
                self.to_export.append((operand, analyzer.source))
            else:
                analyzer.report(operand, "expected a name or a path")

    def select(self, analyzer: Analyzer, name: Form, offered: dict[str, Interface]) -> Interface:
        if name not in offered:
            analyzer.report(name, f"unknown name {name}")
        return offered.get(name, {})


def _by_plain_name(meanings: Interface) -> dict[str, Interface]:
    """What each name stands for in an import or an export: f for f@2 too, a record for its own."""
    groups: dict[str, Interface] = defaultdict(dict)
    for name, meaning in meanings.items():
        if isinstance(meaning, Record):
            groups[meaning.name] |= {name: meaning, **meaning.members}
        else:
            groups[name][name] = groups[name.partition("@")[0]][name] = meaning
    return groups
