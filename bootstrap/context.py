"""What every part of the analysis shares: where it is, what it has found, and the literals."""

from collections.abc import Callable
from dataclasses import dataclass, field

from lark import Token

from .bytecode import CHARACTER, integer
from .names import Names
from .reader import Form, position_of
from .source import Source, diagnostic
from .tags import Tags
from .tree import (
    FALSE_LITERAL,
    TRUE_LITERAL,
    UNIT_LITERAL,
    Atom,
    Function,
    Literal,
    Site,
    String,
    Variable,
)

CONSTANTS = {"#t": TRUE_LITERAL, "#f": FALSE_LITERAL, "#u": UNIT_LITERAL}


@dataclass
class Findings:
    """What the analysis gathers, from the program and from the library definitions it uses."""

    main: Function
    string_test: Callable[[], Atom]  # Links the function that a string in a pattern calls.
    functions: list[Function] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    tags: Tags = field(default_factory=Tags)
    # The top-level functions that each top-level function names.
    mentions: dict[Variable, list[Variable]] = field(default_factory=dict)


class Context:
    """A place within one top-level form."""

    def __init__(self, findings: Findings, names: Names, source: Source, name: str) -> None:
        self.findings = findings
        self.names = names
        self.source = source
        self.top_level_name = name
        self.function = findings.main
        self.mentions: list[Variable] = []

    def site(self, form: Form) -> Site:
        is_top_level = self.function is self.findings.main
        name = self.top_level_name if is_top_level else self.function.site.function_name
        return Site(name, position_of(form, self.source))

    def report(self, form: Form, message: str) -> Literal:
        """Notes an error, and gives a stand-in so that the analysis can go on."""
        self.findings.errors.append(diagnostic(position_of(form, self.source), message))
        return UNIT_LITERAL

    def tag(self, form: Form, spelling: str) -> Literal:
        if not spelling.isdigit():
            return self.findings.tags.named(spelling, position_of(form, self.source))
        if _decimal(spelling) > 255:
            return self.report(form, "a tag is a number from 0 to 255")
        return Literal(integer(_decimal(spelling)))

    def literal(self, token: Token) -> Literal | String:
        match token.type:
            case "DECIMAL" if -(2**30) <= _decimal(token) < 2**30:
                return Literal(integer(_decimal(token)))
            case "DECIMAL":
                return self.report(token, "an integer is from -1073741824 to 1073741823")
            case "HEXADECIMAL" if int(token[2:], 16) < 2**31:
                return Literal(integer(int(token[2:], 16)))
            case "HEXADECIMAL":
                return self.report(token, "a hexadecimal integer is at most #x7FFFFFFF")
            case "CHARACTER":
                return Literal((CHARACTER, ord(token[1])))
            case "STRING":
                return String(token[1:-1], self.site(token))
            case "TAG":
                return self.tag(token, token[2:])
            case _:
                return CONSTANTS[token]


def _decimal(text: str) -> int:
    """Python refuses very long numerals, and eleven digits are out of range already."""
    magnitude = int(text.lstrip("+-0")[:11] or "0")
    return -magnitude if text[0] == "-" else magnitude
