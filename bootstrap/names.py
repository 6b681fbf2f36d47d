"""Scopes, look-up by arity, and the library as a fallback."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from . import library
from .tree import Atom


class Names:
    """The names in scope in the program, or in one definition of the library."""

    def __init__(self, link: Callable[[str], Atom], within: library.Definition | None) -> None:
        self._link = link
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

    def find(self, name: str, arity: int | None) -> Atom | None:
        """The arity is None unless the name is the head of a call."""
        with_arity = name if arity is None else f"{name}@{arity}"
        own, linked = self.find_own, self._find_in_library
        if self._within:
            return own(with_arity) or linked(with_arity) or own(name) or linked(name)
        return own(with_arity) or own(name) or linked(with_arity) or linked(name)

    def find_own(self, name: str) -> Atom | None:
        meanings = self._meanings.get(name)
        return meanings[-1] if meanings else None

    def _find_in_library(self, name: str) -> Atom | None:
        definition = library.definitions().get(name)
        if definition is None or (self._within and definition.order >= self._within.order):
            return None
        if not self._within and name.startswith("%") and len(name) > 2:
            return None  # It is private, unlike the remainders %, %t and %f.
        return self._link(name)
