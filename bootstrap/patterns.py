"""match, with the patterns of subset S: a name, a literal, or a record of names and literals."""

from __future__ import annotations

from typing import TYPE_CHECKING

from lark import Token

from .reader import Form, kind_of
from .records import field_of, is_instance, key_of
from .tree import (
    FALSE_LITERAL,
    Atom,
    Call,
    Expression,
    If,
    Primitive,
    Record,
    Sequence,
    Step,
    Variable,
)

if TYPE_CHECKING:
    from .analysis import Analyzer

LIBRARY_PATTERNS = ("list", "list-prepend", "pair")


def match(analyzer: Analyzer, form: Form, operands: list[Form], tail: bool) -> Expression:
    if len(operands) < 2 or any(len(_parts(clause)) < 2 for clause in operands[1:]):
        return analyzer.report(form, "the form is (match expression (pattern body) ...)")
    steps: list[Step] = []
    value = analyzer.evaluate("fun", operands[0], steps)
    if isinstance(value, Variable) and value.function:
        value.function.escapes = True
    clauses = [_clause(analyzer, _parts(clause), value, tail) for clause in operands[1:]]
    result: Expression = Primitive("no-match", [value], analyzer.site(form))
    for tests, body in reversed(clauses):
        if tests:
            test = tests.pop()
            for earlier in reversed(tests):
                test = If(earlier, test, FALSE_LITERAL)
            body = If(test, body, result)
        result = body
    return Sequence(steps, result)


def _parts(form: Form) -> list[Form]:
    return list(form.children[1:]) if kind_of(form) == "call" else []


def _clause(
    analyzer: Analyzer, parts: list[Form], value: Atom, tail: bool
) -> tuple[list[Expression], Expression]:
    """Gives the tests that the value must pass, and the body with the pattern's names bound."""
    pattern, *body = parts
    if (
        _parts(body[0])[:1] == ["when"]
        and len(_parts(body[0])) == 2
        and analyzer.is_free("when", 1)
    ):
        analyzer.report(body.pop(0), "a guard is outside subset S")
    site = analyzer.site(pattern)
    tests: list[Expression] = []
    places: list[tuple[Form, Expression]] = [(pattern, value)]
    if not isinstance(pattern, Token):
        record = _record(analyzer, pattern)
        tests = [is_instance(record, value, site)] if record else []
        fields = _fields(analyzer, record, pattern) if record else []
        places = [(part, field_of(value, index, site)) for index, part in fields]

    steps: list[Step] = []
    names, meanings = [], []
    for part, place in places:
        if not isinstance(part, Token):
            analyzer.report(part, "a nested pattern is outside subset S")
        elif part.type != "NAME":
            tests.append(_equals(analyzer, place, part))
        elif part != "_":
            names.append(part)
            meanings.append(analyzer.name_value(place, steps))
    with analyzer.names.scope():
        analyzer.bind_all(names, meanings)
        return tests, analyzer.body(body or [pattern], steps, tail)


def _record(analyzer: Analyzer, pattern: Form) -> Record | None:
    head = (_parts(pattern) or [None])[0]
    if not isinstance(head, Token):
        analyzer.report(pattern, "this is not a pattern")
    elif isinstance(record := analyzer.names.find(key_of(head), None), Record):
        return record
    elif head in LIBRARY_PATTERNS:
        analyzer.report(pattern, f"a {head} pattern is outside subset S")
    else:
        analyzer.report(head, f"unknown record {head}")
    return None


def _fields(analyzer: Analyzer, record: Record, pattern: Form) -> list[tuple[int, Form]]:
    """Gives the index and the pattern of each field that is mentioned."""
    parts = _parts(pattern)[1:]
    if not any(map(_is_label, parts)):
        is_open = parts[-1:] == ["..."]
        count = len(parts) - is_open
        if count > len(record.fields) or (count < len(record.fields) and not is_open):
            analyzer.report(pattern, f"{record.name} has {len(record.fields)} fields")
        return list(enumerate(parts[:count]))
    fields = []
    while parts:
        label = parts.pop(0)
        if not _is_label(label) or label[1:] not in record.fields:
            analyzer.report(label, f"expected a colon and a field of {record.name}")
            break
        is_bare = not parts or _is_label(parts[0])
        part = label.update(value=label[1:]) if is_bare else parts.pop(0)
        fields.append((record.fields.index(label[1:]), part))
    return fields


def _is_label(part: Form) -> bool:
    return kind_of(part) == "NAME" and part.startswith(":")


def _equals(analyzer: Analyzer, place: Expression, literal: Token) -> Expression:
    operands, site = [place, analyzer.token(literal)], analyzer.site(literal)
    if literal.type != "STRING":
        return Primitive("=", operands, site)
    compare = analyzer.names.link("%string-matches?")
    assert isinstance(compare, Variable)
    return Call(compare, compare.function, operands, False, site)
