"""Prints docs/library.md, made from the comments in the library's source.

A file's opening comment introduces its area. A `;;` comment directly above a definition describes
it, and the definitions that follow it without an empty line. `;;;` comments are left out.
"""

import re
import sys
import textwrap
from dataclasses import dataclass
from pathlib import Path

STDLIB = Path(__file__).resolve().parent

INTRODUCTION = """\
# The standard library

<!-- `make library-reference` writes this page from the comments in stdlib/. Edit those. -->

The library needs no import. A name is looked up here only when the program does not define it, and
a compiled program holds only the definitions it uses. Each area below is an ordinary module, and
[prelude.l3](../stdlib/prelude.l3) gathers the names that programs see.

A name starts with its type (`list-`), a predicate ends in `?`, a mutator in `!`, and a conversion
is `a->b`. A function gives `#u` unless its entry names a result. A misuse, such as an index out of
range, is a run-time error at your call, which names the function that you called.

A function refuses a value of another library type: `(vector-length (list-make 1 2))` is an error.
It takes a block with a tag of your own, or one from `record-make`, at its word. A string can stand
for a vector. Except in the length functions, a vector can stand for a string and a pair for a link
of a list. The accessors `list-head`, `list-tail`, `vector-get`, `vector-set!`, `vector-swap!`,
`string-get`, `string-set!` and those of pairs and cells check just for a block that has the slot.

## Compared with the course's library

Every name of the library of EPFL's Advanced Compiler Construction course is here, with the same
arguments. These things differ:

- `/`, `%`, `even?` and `odd?` exist. The course's slides use them, but its library lacks them.
- `vector->list` keeps the order. The course's reverses it.
- `char-digit?` is false of a non-character, so `int-read` works on input with no final line feed.
- `vector-sort!` takes O(n log n) time on every input, and is stable.
- `int-gcd` is an error when the result would be 1073741824, which is no integer: that is, of the
  smallest integer with 0 or with itself.
- A misuse is an error: a value of another library type, a negative count for `list-take`,
  `list-drop` or `list-tabulate`, a negative exponent for `int-pow`, and a non-digit for
  `char-digit->int` or `int->char-digit`.
- `char-read` gives a character from #xDC80 to #xDCFF for a byte that is not UTF-8, and `char-print`
  prints that as the byte.
- There are cells, string comparison and search, builders, buffers, hash tables, priority queues,
  big integers, `equal?`, `show` and `print`, a list sort, lines of input, files, arguments,
  standard error, `error` and `assert`.
"""

DEFINITION = re.compile(r"^\(def(?:rec)? (\S+)(?:\s+\(fun \(([^)]*)\))?", re.MULTILINE)
REMAINDERS = ("%", "%t", "%f")
MOST_CALLS_SHOWN = 4


@dataclass(frozen=True)
class Definition:
    name: str
    parameters: list[str] | None
    """None for a value that is not a function."""

    @property
    def stem(self) -> str:
        """The name without its arity."""
        return self.name.partition("@")[0]

    @property
    def public(self) -> bool:
        return not self.name.startswith("%") or self.name in REMAINDERS

    def usage(self) -> str:
        if self.parameters is None:
            return f"`{self.stem}`"
        words = self.parameters
        if len(words) > 5:
            return f"`({self.stem} {words[0]} {words[1]} …)` with {len(words)} arguments"
        return f"`({' '.join([self.stem, *words])})`"


@dataclass(frozen=True)
class Entry:
    """Public definitions that share a comment."""

    definitions: list[Definition]
    comment: str

    def row(self) -> str:
        usages = list(dict.fromkeys(definition.usage() for definition in self.definitions))
        if len(usages) > MOST_CALLS_SHOWN:
            usages = [*usages[:2], f"up to {usages[-1]}"]
        return f"| {'<br>'.join(usages)} | {self.comment} |"


@dataclass(frozen=True)
class Area:
    file: str
    title: str
    introduction: str
    entries: list[Entry]

    def link(self) -> str:
        return f"[{self.title}](#{self.title.lower().replace(' ', '-')})"

    def section(self) -> str:
        source = f"Source: [{self.file}](../stdlib/{self.file})."
        prose = textwrap.fill(f"{self.introduction} {source}", 100, break_on_hyphens=False)
        lines = [f"## {self.title}", "", prose, ""]
        lines += ["| Use | Meaning |", "|---|---|", *(entry.row() for entry in self.entries)]
        return "\n".join(lines) + "\n"


def leading_comment(paragraph: str) -> str:
    words: list[str] = []
    for line in paragraph.splitlines():
        marker, _, text = line.partition(" ")
        if marker != ";;":
            break
        words += text.split()
    return " ".join(words)


def read_entry(paragraph: str) -> Entry:
    definitions = [
        Definition(match[1], None if match[2] is None else match[2].split())
        for match in DEFINITION.finditer(paragraph)
    ]
    return Entry([each for each in definitions if each.public], leading_comment(paragraph))


def read_area(file: str, text: str) -> Area:
    header, *paragraphs = text.split("\n\n")
    match = re.fullmatch(r"(.*?)[:.](.*)", leading_comment(header))
    if match is None:
        raise ValueError(f"{file} does not open with a comment such as ';; Title: summary.'")
    introduction = match[2].strip()
    entries = [entry for entry in map(read_entry, paragraphs) if entry.definitions]
    return Area(file, match[1], introduction[:1].upper() + introduction[1:], entries)


def read_areas() -> list[Area]:
    files = re.findall(r'^\(include "(.*)"\)', (STDLIB / "all.l3").read_text("utf-8"), re.MULTILINE)
    return [read_area(file, (STDLIB / file).read_text("utf-8")) for file in files]


def page() -> str:
    areas = [area for area in read_areas() if area.entries]
    contents = "## Areas\n\n" + " ·\n".join(area.link() for area in areas) + "\n"
    return "\n".join([INTRODUCTION, contents, *(area.section() for area in areas)])


if __name__ == "__main__":
    sys.stdout.buffer.write(page().encode())
