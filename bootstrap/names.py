"""Scopes, look-up by arity, and what a name means if no scope binds it."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache

from . import library
from .tree import Atom, Variable


class Deferred:
    """A definition of the library, which is analysed when its name is first looked up."""

    def __init__(self, analyze: Callable[[], Atom]) -> None:
        self.link = cache(analyze)


Meaning = Atom | Deferred
Interface = dict[str, Meaning]


class Names:
    """The names in scope in the program, in a module, or in one definition of the library."""

    def __init__(self, prelude: Interface) -> None:
        self.prelude = prelude
        self.later: dict[str, Variable] = {}  # The defrecs that the form at hand may call ahead.
        self.imported: Interface = {}  # By the file at hand.
        self._meanings: dict[str, list[Meaning]] = defaultdict(list)  # The innermost is last.
        self._bound: list[str] = []

    def bind(self, name: str, meaning: Meaning) -> None:
        self._meanings[name].append(meaning)
        self._bound.append(name)

    @contextmanager
    def scope(self) -> Iterator[None]:
        count = len(self._bound)
        yield
        while len(self._bound) > count:
            self._meanings[self._bound.pop()].pop()

    def bound(self) -> Interface:
        return {name: self._meanings[name][-1] for name in self._bound}

    def find(self, name: str, arity: int | None) -> Atom | None:
        """The arity is None unless the name is the head of a call."""
        with_arity = name if arity is None else f"{name}@{arity}"
        for find in (self.find_own, self._find_later, self.imported.get, self.prelude.get):
            if meaning := find(with_arity) or find(name):
                return meaning.link() if isinstance(meaning, Deferred) else meaning
        return None

    def arities(self, name: str, of_library: bool) -> set[int]:
        """Each k for which there is a name@k."""
        names = {*self._bound, *self.imported, *(self.prelude if of_library else [])}
        return {k for k in range(256) if f"{name}@{k}" in names}

    def find_own(self, name: str) -> Meaning | None:
        meanings = self._meanings.get(name)
        return meanings[-1] if meanings else None

    def _find_later(self, name: str) -> Atom | None:
        if name not in self.later or name.partition("@")[0] in library.first_names():
            return None
        return self.later[name]
