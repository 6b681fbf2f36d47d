"""Gives each named tag a number, once all the tags that are written as numbers are known."""

from .bytecode import UNIT, BlockName, integer
from .source import Position, error
from .tree import Literal

STRING_TAG = 200
FUNCTION_TAG = 202
_FIXED = {"_string": STRING_TAG, "_function": FUNCTION_TAG}


class Tags:
    def __init__(self) -> None:
        self._named: dict[tuple[bool, str], tuple[Literal, Position]] = {}
        self._taken = {integer(number) for number in _FIXED.values()}

    def named(self, name: str, position: Position) -> Literal:
        """The library's names and the program's are separate."""
        if name in _FIXED:
            return Literal(integer(_FIXED[name]))
        return self._named.setdefault((position.source.library, name), (Literal(UNIT), position))[0]

    def reserve(self, literal: Literal) -> None:
        self._taken.add(literal.operand)

    def assign(self) -> list[BlockName]:
        names: list[BlockName] = []
        candidates = {False: iter(range(STRING_TAG)), True: iter(range(255, -1, -1))}
        for (library, name), (literal, position) in self._named.items():
            free = (tag for tag in map(integer, candidates[library]) if tag not in self._taken)
            literal.operand = next(free, UNIT)
            if literal.operand == UNIT:
                raise error(position, "the program has too many distinct tags")
            self.reserve(literal)
            names.append((literal.operand[1], None, name))
        return names
