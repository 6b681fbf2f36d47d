"""The core of the program generator: types, scopes, and the choice of a rule.

Expressions are made to order, for a type and a size, so they cannot fail by accident. They end
because of ranks: code may call only functions of a lower rank than its own, and the body of a loop,
which goes round a few times, has a lower rank than the code around it.
"""

from pathlib import Path
from typing import NamedTuple

from .syntax import parse

PRELUDE = parse((Path(__file__).parent / "prelude.l3").read_text())
RECORDS = {form[1]: form[2:] for form in PRELUDE if form[0] == "defrecord"}
FIELDS = RECORDS | {"pair": ["fst", "snd"]}

SMALLEST, LARGEST = -(2**30), 2**30 - 1
STRING_TAG = 200

INT, CHAR, BOOL = "int", "char", "bool"
ANY = "any"  # Only type tests can make use of it.
ARRAY = "array"  # A block of 1 to 5 integers.
LIST = "list"  # The library's list, of integers.


class Block(NamedTuple):
    slots: tuple
    tag: int | None = None


class Record(NamedTuple):
    name: str  # One of the prelude's, or the library's pair.
    slots: tuple


class Variant(NamedTuple):
    cases: tuple  # Two blocks with different tags, or two records with different names.


class Function(NamedTuple):
    parameters: tuple
    result: object
    rank: int


class Scope(NamedTuple):
    variables: tuple = ()  # Pairs of a name and a type, the newest last.
    rank: int = 5

    def bind(self, names, types):
        kept = tuple(variable for variable in self.variables if variable[0] not in names)
        return Scope(kept + tuple(zip(names, types, strict=True)), self.rank)

    def ranked(self, rank):
        return Scope(self.variables, rank)


EDGES = [0, 1, -1, 2, 3, 7, 8, 10, 30, 31, 32, 63, 64, 127, 128, -128, 255, 256, 1000, 32767, 32768]
EDGES += [65535, 65536, 0x10FFFF, 2**24 - 1, 2**29, -(2**29), LARGEST, SMALLEST, LARGEST, SMALLEST]

# Each is a type or None for all, a weight, and a function (generator, scope, type, size) that gives
# a form, or None where it does not apply.
RULES = []
LEAVES = {}


def rule(type, weight):
    def register(function):
        RULES.append((type, weight, function))
        return function

    return register


def leaf(kind):
    def register(function):
        LEAVES[kind] = function
        return function

    return register


def kind_of(type):
    return type if isinstance(type, str) else type.__class__


def wrap(n):
    return (n - SMALLEST) % 2**31 + SMALLEST


class Generator:
    """Makes one program, whose top-level names start with the stem."""

    def __init__(self, random, stem, subset):
        self.below = random.randrange
        self.stem = stem
        self.subset = subset  # Whether the program must be in subset S.
        self._names = 0
        self._rules = {}
        # Each program does without some rules, so that the others meet more often.
        self._absent = self.below(2 ** len(RULES)) & self.below(2 ** len(RULES))
        # Its constants cluster, so that comparisons come close to the bounds of ranges.
        self._favourites = [self.pick(EDGES) for _ in range(2)]
        self._library_share = self.pick([0, 10, 30, 80])
        # One such block is enough to spoil what the optimiser knows of tags in a whole batch.
        self.hides_tags = self.chance(2)

    def chance(self, percent):
        return self.below(100) >= 100 - percent

    def pick(self, choices):
        return choices[self.below(len(choices))]

    def shuffled(self, items):
        items = list(items)
        return [items.pop(self.below(len(items))) for _ in range(len(items))]

    def recent(self, choices):
        return choices[-1 - min(self.below(len(choices)), self.below(len(choices)))]

    def faulty(self):
        """Whether to leave out a precaution here."""
        return False

    def ending(self):
        """Integers to compute when all else is done."""
        return []

    def fresh(self, prefix="v"):
        """A name that nothing will hide."""
        self._names += 1
        return f"{prefix}{self._names}"

    def names(self, count):
        """Different names, some of which are likely to hide others."""
        names = []
        for _ in range(count):
            name = self.pick("abcd") if self.chance(35) else None
            names.append(name if name and name not in names else self.fresh())
        return names

    def integer(self):
        match self.below(8):
            case 0 | 1 | 2:
                return self.below(6)
            case 3 | 4 | 5:
                return wrap(self.pick(self._favourites) + self.pick([0, 0, 1, -1]))
            case 6:
                return wrap(self.pick(EDGES) * self.pick([1, -1]))
        return wrap(self.below(2**31)) >> self.below(24)

    def tag(self):
        """Above those of the prelude's records."""
        return 20 + self.below(179)

    def spell(self, primitive, library):
        return library if self.chance(self._library_share) else primitive

    def width(self):
        """A number of parameters or slots: now and then, more than there are registers."""
        return 8 + self.below(10) if self.chance(6) else self.below(4)

    def type(self, rank, depth=2):
        choice = self.below(25 if depth else 15)
        if choice < 15:
            return ([INT] * 9 + [BOOL, CHAR, ANY, ARRAY, ARRAY, LIST])[choice]
        if choice < 17:
            return self.block_type(rank, depth)
        if choice == 17:
            return Block((CHAR,) * self.pick([1, 3, 7, 9]), STRING_TAG)
        if choice == 18:
            tag = self.tag()
            return Variant(tuple(self.block_type(rank, 1, tag + step) for step in (0, 1)))
        if choice < 22:
            return self.record_type(rank, depth, self.pick(list(FIELDS)))
        if choice == 22:
            names = self.shuffled(RECORDS)[:2]
            return Variant(tuple(self.record_type(rank, depth, name) for name in names))
        return self.function_type(rank, depth=depth)

    def block_type(self, rank, depth, tag=None):
        return Block(tuple(self.type(rank, depth - 1) for _ in range(self.width() or 1)), tag)

    def record_type(self, rank, depth, name):
        depth = depth - 1 if len(FIELDS[name]) < 8 else 0
        return Record(name, tuple(self.type(rank, depth) for _ in FIELDS[name]))

    def function_type(self, rank, result=None, depth=2):
        rank = max(0, rank - 1 - self.below(3))
        if result in (None, INT) and self.chance(20):
            return Function((INT,) * (1 + self.below(2)), INT, rank)
        count = self.width()
        parameters = tuple(self.type(rank, depth - 1 if count < 8 else 0) for _ in range(count))
        return Function(parameters, result or self.type(rank + 1, depth - 1), rank)

    def variable(self, scope, type):
        names = [name for name, found in scope.variables if found == type or type == ANY]
        return self.recent(names) if names else None

    def split(self, size, count):
        """Shares out what is left of the size."""
        cuts = sorted(self.below(size) if size > 1 else 0 for _ in range(count - 1))
        return [b - a for a, b in zip([0, *cuts], [*cuts, max(size - 1, 0)], strict=True)]

    def expressions(self, scope, types, size):
        sizes = self.split(size, len(types))
        return [self.expression(scope, *order) for order in zip(types, sizes, strict=False)]

    def expression(self, scope, type, size):
        while size > 0:
            if form := self.pick(self._rules_for(kind_of(type)))(self, scope, type, size):
                return form
            size -= self.chance(20)
        known = self.chance(80) and self.variable(scope, type)
        return known or LEAVES[kind_of(type)](self, scope, type, 0)

    def _rules_for(self, kind):
        if kind not in self._rules:
            self._rules[kind] = [
                function
                for index, (type, weight, function) in enumerate(RULES)
                if type in (None, kind)
                for _ in range(1 if self._absent >> index & 1 else 3 * weight)
            ]
        return self._rules[kind]
