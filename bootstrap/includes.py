"""Includes: a file -> its top-level forms, with those of each included file in its place."""

import os
from pathlib import Path

from .reader import Form, kind_of, position_of, read
from .source import Position, Source, error, read_text


def _name_from(root: Path, path: Path) -> str:
    try:
        return Path(os.path.relpath(path, root)).as_posix()
    except ValueError:  # On Windows, no way leads from one drive to another.
        return path.name


def read_forms(first: Path, asked_at: Position | None, root: Path) -> list[tuple[Form, Source]]:
    """Run-time errors name the files from the folder `root`."""
    forms: list[tuple[Form, Source]] = []
    seen: set[Path] = set()

    def include(path: Path, asked_at: Position | None) -> None:
        if path.suffix in (".l3m", ".ml3"):
            raise error(asked_at, f"the module file {path} is outside subset S")
        text = read_text(path, asked_at)
        if path.resolve() in seen:
            return
        seen.add(path.resolve())
        source = Source(path, _name_from(root, path))
        for form in read(text, source):
            if kind_of(form) == "include":
                include(source.beside(form.children[1][1:-1]), position_of(form, source))
            else:
                forms.append((form, source))

    include(first, asked_at)
    return forms
