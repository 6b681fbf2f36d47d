"""The files of the standard library, whose definitions are parsed only when they are used."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from .reader import Form, read
from .source import Source, read_text

# An installed package holds the library; in a checkout it lies beside the package.
_PACKAGE = Path(__file__).resolve().parent
FOLDER = ((_PACKAGE if (_PACKAGE / "stdlib").is_dir() else _PACKAGE.parent) / "stdlib").resolve()

# As `l3 fmt` lays a file out, each top-level form, and nothing else, has a bracket in column 1.
_FORM = re.compile(r"^\((?:def(?:rec)?\s+([^\s()]+))?.*(?:\n(?!\().*)*", re.MULTILINE)


@dataclass
class Unparsed:
    """A definition, as text that has empty lines in place of all that stands above it."""

    name: str
    text: str


def read_outline(path: Path) -> list[tuple[Form | Unparsed, Source]]:
    source = Source(path, f"<library>/{path.name}", library=True)
    text = read_text(path, None)
    forms: list[Form | Unparsed] = []
    for found in _FORM.finditer(text):
        alone = "\n" * text.count("\n", 0, found.start()) + found[0]
        forms += [Unparsed(found[1], alone)] if found[1] else read(alone, source)
    return [(form, source) for form in forms]


@cache
def first_names() -> set[str]:
    text = read_text(FOLDER / "first-names.l3", None)
    return set(text.partition("(export")[2].replace(")", "").split())
