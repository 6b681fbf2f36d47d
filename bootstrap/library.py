"""An index of the standard library, whose definitions are parsed only when they are used."""

import re
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

from .reader import Form, read
from .source import Source, read_text

# In a library file each definition, and nothing else, starts with a bracket in column 1.
_DEFINITION = re.compile(r"^\(def(?:rec)?\s+([^\s()]+).*(?:\n(?!\().*)*", re.MULTILINE)


@dataclass
class Definition:
    order: int
    source: Source
    lines_before: int
    text: str

    @cached_property
    def form(self) -> Form:
        return read("\n" * self.lines_before + self.text, self.source)[0]


def _folder() -> Path:
    """An installed package holds the library; in a checkout it lies beside the package."""
    package = Path(__file__).resolve().parent
    return package / "stdlib" if (package / "stdlib").is_dir() else package.parent / "stdlib"


@cache
def definitions() -> dict[str, Definition]:
    index: dict[str, Definition] = {}
    file_list = read_text(_folder() / "all.l3", None)
    for name in re.findall(r'^\(include "(.*)"\)', file_list, re.MULTILINE):
        source = Source(_folder() / name, f"<library>/{name}", library=True)
        text = read_text(source.path, None)
        for found in _DEFINITION.finditer(text):
            lines_before = text.count("\n", 0, found.start())
            index[found[1]] = Definition(len(index), source, lines_before, found[0])
    return index


@cache
def first_names() -> set[str]:
    text = read_text(_folder() / "first-names.l3", None)
    return set(re.sub(r";.*", "", text).split())
