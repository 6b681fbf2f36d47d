"""The patterns of subset S: a name, a literal, or a record of names and literals."""

from lark import Token

from .context import Context
from .reader import Form, items_of, kind_of
from .records import field_of, is_instance, key_of
from .tree import Atom, Call, Expression, Primitive, Record, Variable

LIBRARY_PATTERNS = ("list", "list-prepend", "pair")

Place = tuple[Form, Expression]  # A pattern, and the part of the value that it stands for.


def take_apart(
    context: Context, pattern: Form, value: Atom
) -> tuple[list[Expression], list[Place]]:
    """Gives the tests that the value must pass, and the place of each name in the pattern."""
    site = context.site(pattern)
    tests: list[Expression] = []
    places: list[Place] = []
    if isinstance(pattern, Token):
        places.append((pattern, value))
    elif record := _record(context, pattern):
        tests.append(is_instance(record, value, site))
        for index, part in _fields(context, record, pattern):
            places.append((part, field_of(record, value, index, site)))
    for part, place in places:
        if not isinstance(part, Token):
            context.report(part, "a nested pattern is outside subset S")
        elif part.type != "NAME":
            tests.append(_equals(context, place, part))
    return tests, [place for place in places if kind_of(place[0]) == "NAME" and place[0] != "_"]


def _record(context: Context, pattern: Form) -> Record | None:
    head = (items_of(pattern) or [None])[0]
    if not isinstance(head, Token):
        context.report(pattern, "this is not a pattern")
    elif isinstance(record := context.names.find(key_of(head), None), Record):
        return record
    elif head in LIBRARY_PATTERNS:
        context.report(pattern, f"a {head} pattern is outside subset S")
    else:
        context.report(head, f"unknown record {head}")
    return None


def _fields(context: Context, record: Record, pattern: Form) -> list[tuple[int, Form]]:
    """Gives the index and the pattern of each field that is mentioned."""
    parts = items_of(pattern)[1:]
    if not any(map(_is_label, parts)):
        is_open = parts[-1:] == ["..."]
        count = len(parts) - is_open
        if count > len(record.fields) or (count < len(record.fields) and not is_open):
            context.report(pattern, f"{record.name} has {len(record.fields)} fields")
        return list(enumerate(parts[:count]))
    fields = []
    while parts:
        label = parts.pop(0)
        if not _is_label(label) or label[1:] not in record.fields:
            context.report(label, f"expected a colon and a field of {record.name}")
            break
        is_bare = not parts or _is_label(parts[0])
        part = label.update(value=label[1:]) if is_bare else parts.pop(0)
        fields.append((record.fields.index(label[1:]), part))
    return fields


def _is_label(part: Form) -> bool:
    return kind_of(part) == "NAME" and part.startswith(":")


def _equals(context: Context, place: Expression, literal: Token) -> Expression:
    operands, site = [place, context.literal(literal)], context.site(literal)
    if literal.type != "STRING":
        return Primitive("=", operands, site)
    compare = context.findings.string_test()
    assert isinstance(compare, Variable)
    return Call(compare, compare.function, operands, False, site)
