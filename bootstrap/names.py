"""Scopes, look-up by arity, and what a name means if no scope binds it."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from . import library
from .tree import Atom, Variable


class Names:
    """The names in scope in the program, in a module, or in one definition of the library."""

    def __init__(self, link: Callable[[str], Atom], within: library.Definition | None) -> None:
        self.link = link
        self.later: dict[str, Variable] = {}  # The defrecs that the form at hand may call ahead.
        self.imported: dict[str, Atom] = {}  # By the file at hand.
        self._within = within
        self._meanings: dict[str, list[Atom]] = defaultdict(list)  # The innermost is last.
        self._bound: list[str] = []

    def bind(self, name: str, meaning: Atom) -> None:
        self._meanings[name].append(meaning)
        self._bound.append(name)

    @contextmanager
    def scope(self) -> Iterator[None]:
        count = len(self._bound)
        yield
        while len(self._bound) > count:
            self._meanings[self._bound.pop()].pop()

    def bound(self) -> dict[str, Atom]:
        return {name: self._meanings[name][-1] for name in self._bound}

    def find(self, name: str, arity: int | None) -> Atom | None:
        """The arity is None unless the name is the head of a call."""
        with_arity = name if arity is None else f"{name}@{arity}"
        own, linked = self.find_own, self._find_in_library
        if self._within:
            return own(with_arity) or linked(with_arity) or own(name) or linked(name)
        ranks: list[Callable[[str], Atom | None]] = [
            own,
            self._find_later,
            self.imported.get,
            linked,
        ]
        for find in ranks:
            if meaning := find(with_arity) or find(name):
                return meaning
        return None

    def arities(self, name: str, of_library: bool) -> set[int]:
        """Each k for which there is a name@k."""
        names = {*self._bound, *self.imported, *(library.definitions() if of_library else [])}
        return {k for k in range(256) if f"{name}@{k}" in names}

    def find_own(self, name: str) -> Atom | None:
        meanings = self._meanings.get(name)
        return meanings[-1] if meanings else None

    def _find_later(self, name: str) -> Atom | None:
        if name not in self.later or name.partition("@")[0] in library.first_names():
            return None
        return self.later[name]

    def _find_in_library(self, name: str) -> Atom | None:
        definition = library.definitions().get(name)
        if definition is None or (self._within and definition.order >= self._within.order):
            return None
        if not self._within and name.startswith("%") and len(name) > 2:
            return None  # It is private, unlike the remainders %, %t and %f.
        return self.link(name)
