"""Gives each named tag a number, once all the tags that are written as numbers are known."""

from .bytecode import UNIT, BlockName, integer
from .source import Position, error
from .tree import Literal, Record

STRING_TAG = 200
FUNCTION_TAG = 202
_FIXED = {"_string": STRING_TAG, "_function": FUNCTION_TAG}


class Tags:
    def __init__(self) -> None:
        self._named: dict[tuple[bool, str], tuple[Literal, Position]] = {}
        self._records: list[tuple[Record, Position]] = []
        self._taken = {integer(number) for number in _FIXED.values()}

    def named(self, name: str, position: Position) -> Literal:
        """The library's names and the program's are separate."""
        if name in _FIXED:
            return Literal(integer(_FIXED[name]))
        return self._named.setdefault((position.source.library, name), (Literal(UNIT), position))[0]

    def record(self, name: str, fields: list[str], position: Position) -> Record:
        self._records.append((Record(UNIT, name, fields), position))
        return self._records[-1][0]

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
        return self._assign_records() + names

    def _assign_records(self) -> list[BlockName]:
        """Once no number is left, records of different lengths share one."""
        lengths: dict[int, set[int]] = {
            tag: set() for tag in range(STRING_TAG) if integer(tag) not in self._taken
        }
        names: list[BlockName] = []
        for record, position in self._records:
            length = len(record.fields)
            fitting = [tag for tag in lengths if length not in lengths[tag]]
            if not fitting:
                raise error(position, "the program has too many distinct tags")
            tag = min(fitting, key=lambda tag: bool(lengths[tag]))
            lengths[tag].add(length)
            record.operand = integer(tag)
            names.append((tag, length, record.name))
        return names
