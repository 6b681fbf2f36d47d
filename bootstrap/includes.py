"""Includes: a file -> its top-level forms, with those of each included file in its place."""

import os
from pathlib import Path

from .reader import Form, kind_of, position_of, read
from .source import Position, Source, error, read_text


def read_program(main: Path) -> list[tuple[Form, Source]]:
    forms: list[tuple[Form, Source]] = []
    seen: set[Path] = set()

    def include(path: Path, asked_at: Position | None) -> None:
        if path.suffix in (".l3m", ".ml3"):
            raise error(asked_at, f"the module file {path} is outside subset S")
        text = read_text(path, asked_at)
        if path.resolve() in seen:
            return
        seen.add(path.resolve())
        source = Source(path, os.path.relpath(path, main.parent))
        for form in read(text, source):
            if kind_of(form) == "include":
                include(path.parent / form.children[1][1:-1], position_of(form, source))
            else:
                forms.append((form, source))

    include(main, None)
    if not forms:
        raise error(Position(Source(main, main.name), 1, 1), "the program is empty")
    if kind_of(forms[-1][0]) in ("define", "define_recursive"):
        raise error(position_of(*forms[-1]), "a program must end with an expression")
    return forms
