"""Analyses a whole program: each module once, behind the library definitions that they use."""

from pathlib import Path

from . import library
from .bytecode import BlockName
from .context import Findings
from .includes import read_forms
from .modules import PROGRAM_NAME, Module
from .names import Deferred, Interface, Names
from .reader import kind_of, position_of
from .source import CompileError, Position, Source, error
from .tree import UNIT_LITERAL, Atom, Function, Sequence, Site, Step


def analyze(path: Path) -> tuple[Function, list[Function], list[BlockName]]:
    """Gives the program as a function, all the functions within it, and the names of its tags."""
    forms = read_forms(path, None, path.parent)
    if not forms:
        raise error(Position(Source(path, path.name), 1, 1), "the program is empty")
    main = Function(Site(PROGRAM_NAME, position_of(*forms[0])), arity=0, parent=None)
    interfaces: dict[Path, Interface | None] = {}  # None until the module is finished.
    library_steps: list[Step] = []
    steps: list[Step] = []

    def load(file: Path, asked_at: Position | None) -> Interface:
        if "\0" in str(file) or file.resolve() not in interfaces:
            if "\0" not in str(file) and file.resolve().parent == library.FOLDER:
                forms = library.read_outline(file)
                module = Module(findings, Names({}), load, library_steps)
            else:
                forms = read_forms(file, asked_at, path.parent)
                module = Module(findings, Names(prelude), load, steps)
            interfaces[file.resolve()] = None
            module.analyze(forms)
            if module.exports is None:
                raise error(asked_at, f"{file} has no export form")
            interfaces[file.resolve()] = module.exports
        if (interface := interfaces[file.resolve()]) is None:
            raise error(asked_at, f"{file} imports itself, through this import")
        return interface

    def string_test() -> Atom:
        test = load(library.FOLDER / "strings.l3", None)["%string-matches?"]
        assert isinstance(test, Deferred)
        return test.link()

    findings = Findings(main, string_test)
    prelude = load(library.FOLDER / "prelude.l3", None)
    interfaces[path.resolve()] = None
    program = Module(findings, Names(prelude), load, steps)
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
