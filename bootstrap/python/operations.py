"""Each primitive as Python. A wrong operand makes it raise some exception.

{0} is an operand. {0!a} also keeps it, for {0!s} to use again; {t} is a new variable.
"""

import string
from collections.abc import Callable, Iterable


def _wrapped(operation: str) -> str:
    # The bounds are ones that CPython compares quickly.
    return f"{{t}} if -1073741823 < ({{t}} := {operation}) < 1073741823 else wrap({{t}})"


TESTS = {
    "<": "{0} - {1} < 0",  # Python could order two lists.
    "<=": "{0} - {1} <= 0",
    "=": "{0!a} is {1!a} or {0!s}.__class__ is int and {0!s} == {1!s}",
    "int?": "{0}.__class__ is int",
    "char?": "{0}.__class__ is Character",
    "bool?": "{0!a} is None or {0!s} is TRUE",
    "unit?": "{0} is UNIT",
    "block?": "{0!a}.__class__ is list or callable({0!s})",
    "record?": "{0!a}.__class__ is list and {0!s}[0] == {1}",
}

VALUES = {
    "+": _wrapped("{0} + {1}"),
    "-": _wrapped("{0} - {1}"),
    "*": _wrapped("{0} * {1}"),
    "/": "divide({0}, {1})",
    "%": "remainder({0}, {1})",
    "and": "{0} & {1}",
    "or": "{0} | {1}",
    "xor": "{0} ^ {1}",
    "shift-left": _wrapped("{0} << SHIFTS[{1}]"),
    "shift-right": "{0} >> SHIFTS[{1}]",
    "char->int": "{0}.code",
    "int->char": "CHARACTERS[{0}]",
    "block-alloc": "allocate({0}, {1})",
    "block-tag": "{0!s}[0] & 255 if {0!a}.__class__ is list else function_tag({0!s})",
    "block-length": "len({0}) - 1",
    "block-get": "{0}[{1!s} + 1 if {1!a} >= 0 else None]",
    "block-set!": "store({0}, {1}, {2})",
    "field": "{0}[{2} + 1]",
    "record-get": "{0!s}[{2} + 1] if {0!a}[0] == {1} else refuse()",
    "record-set!": "store_field({0}, {1}, {2} + 1, {3})",
    "type-check": "UNIT if ({t} := {0}[0] & 255) in ({1}, {2}) or {t} not in TYPES else refuse()",
    "bulk": "None",
    "expected": "refuse({0}, {1})",
    "no-match": "refuse({0})",
    "fail": "fail({0})",
    "halt": "halt({0})",
    "byte-read": "host.byte_read()",
    "byte-write": "host.byte_write({0})",
    "system": "host.system({0}, {1}, {2}, {3})",
}


def fill(template: str, operands: Iterable[str], fresh: Callable[[], str]) -> str:
    codes = {str(index): code for index, code in enumerate(operands)} | {"t": fresh()}
    kept = {key: code if code.isidentifier() else fresh() for key, code in codes.items()}
    result = ""
    for text, key, _, use in string.Formatter().parse(template):
        result += text
        if key is None:
            continue
        if use == "a" and kept[key] != codes[key]:
            result += f"({kept[key]} := {codes[key]})"
        else:
            result += kept[key] if use else codes[key]
    return result
