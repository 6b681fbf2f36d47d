"""Analyses a whole program: each module once, behind the library definitions that they use."""

from pathlib import Path

from . import library
from .analysis import Analyzer
from .bytecode import BlockName
from .context import Findings
from .includes import read_forms
from .modules import PROGRAM_NAME, Interface, Module
from .names import Names
from .reader import kind_of, position_of
from .source import CompileError, Position, Source, error
from .tree import UNIT_LITERAL, Atom, Function, Sequence, Site, Step


def analyze(path: Path) -> tuple[Function, list[Function], list[BlockName]]:
    """Gives the program as a function, all the functions within it, and the names of its tags."""
    forms = read_forms(path, None, path.parent)
    if not forms:
        raise error(Position(Source(path, path.name), 1, 1), "the program is empty")
    main = Function(Site(PROGRAM_NAME, position_of(*forms[0])), arity=0, parent=None)
    findings = Findings(main)
    linked: dict[str, Atom] = {}
    interfaces: dict[Path, Interface | None] = {path.resolve(): None}  # None until it is finished.
    library_steps: list[Step] = []
    steps: list[Step] = []

    def link(name: str) -> Atom:
        if name not in linked:
            definition = library.definitions()[name]
            names = Names(link, within=definition)
            analyzer = Analyzer(findings, names, definition.source, name.partition("@")[0])
            linked[name] = analyzer.define(definition.form, library_steps)
        return linked[name]

    def load(file: Path, asked_at: Position) -> Interface:
        if "\0" in str(file) or file.resolve() not in interfaces:
            forms = read_forms(file, asked_at, path.parent)
            interfaces[file.resolve()] = None
            module = Module(findings, Names(link, within=None), load, steps)
            module.analyze(forms)
            if module.exports is None:
                raise error(asked_at, f"{file} has no export form")
            interfaces[file.resolve()] = module.exports
        if (interface := interfaces[file.resolve()]) is None:
            raise error(asked_at, f"{file} imports itself, through this import")
        return interface

    program = Module(findings, Names(link, within=None), load, steps)
    program.analyze(forms)
    last, source = forms[-1]
    is_definition = kind_of(last) in ("define", "define_recursive")
    is_record = program.analyzer(source).starts_with("defrecord", last)
    if program.exports is None and (is_definition or is_record):
        raise error(position_of(last, source), "a program must end with an expression")
    if findings.errors:
        raise CompileError("\n".join(findings.errors))
    tag_names = findings.tags.assign()

    main.body = Sequence(library_steps + steps, UNIT_LITERAL)
    return main, findings.functions, tag_names
