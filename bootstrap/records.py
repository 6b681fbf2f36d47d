"""Records: (defrecord node key) -> the functions node-make, node?, node-key and node-key!."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from .bytecode import integer
from .inlining import inline_size
from .source import Position
from .tree import Atom, Expression, Function, Literal, Primitive, Record, Site, Variable

Body = Callable[..., Expression]  # From a site and the parameters.


def key_of(name: str) -> str:
    """Records have names of their own, which no variable can hide."""
    return f"record {name}"


def is_instance(record: Record, value: Atom, site: Site) -> Expression:
    return Primitive("record?", [value, record], site)


def field_of(record: Record, value: Atom, index: int, site: Site) -> Expression:
    """For a value that is known to be such a record."""
    return Primitive("field", [value, record, _number(index)], site)


def define_members(record: Record, position: Position) -> None:
    # They count as the library's, so that an error in one points at its caller.
    position = replace(position, source=replace(position.source, library=True))
    for name, arity, body in _members(record):
        function = Function(Site(name, position), arity, parent=None)
        function.parameters = [Variable(function) for _ in range(arity)]
        function.body = body(function.site, *function.parameters)
        function.inline_size = inline_size(function)
        record.members[name] = Variable(None, function)


def _members(record: Record) -> Iterator[tuple[str, int, Body]]:
    def checked(index: int, operation: str) -> Body:
        def body(site: Site, value: Atom, *new: Atom) -> Expression:
            return Primitive(operation, [value, record, _number(index), *new], site)

        return body

    def make(site: Site, *values: Atom) -> Expression:
        return Primitive("block-make", [record, *values], site)

    yield f"{record.name}-make", len(record.fields), make
    yield f"{record.name}?", 1, lambda site, value: is_instance(record, value, site)
    for index, field in enumerate(record.fields):
        yield f"{record.name}-{field}", 1, checked(index, "record-get")
        yield f"{record.name}-{field}!", 2, checked(index, "record-set!")


def _number(number: int) -> Literal:
    return Literal(integer(number))
