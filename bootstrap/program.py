"""Analyses a whole program, and puts the library definitions that it uses in front of it."""

from . import library
from .analysis import Analyzer, Findings
from .bytecode import BlockName
from .names import Names
from .reader import Form, position_of
from .source import CompileError, Source
from .tree import UNIT_LITERAL, Atom, Function, Sequence, Site, Step

PROGRAM_NAME = "the program"


def analyze(forms: list[tuple[Form, Source]]) -> tuple[Function, list[Function], list[BlockName]]:
    """Gives the program as a function, all the functions within it, and the names of its tags."""
    findings = Findings()
    linked: dict[str, Atom] = {}
    library_steps: list[Step] = []

    def link(name: str) -> Atom:
        if name not in linked:
            definition = library.definitions()[name]
            names = Names(link, within=definition)
            analyzer = Analyzer(findings, names, definition.source, name.partition("@")[0])
            linked[name] = analyzer.define(definition.form, library_steps)
        return linked[name]

    steps: list[Step] = []
    names = Names(link, within=None)
    for form, source in forms:
        Analyzer(findings, names, source, PROGRAM_NAME).top_level(form, steps)
    if findings.errors:
        raise CompileError("\n".join(findings.errors))
    tag_names = findings.tags.assign()

    main = Function(Site(PROGRAM_NAME, position_of(*forms[0])), arity=0, parent=None)
    main.body = Sequence(library_steps + steps, UNIT_LITERAL)
    return main, findings.functions, tag_names
