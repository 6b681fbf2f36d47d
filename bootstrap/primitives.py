"""The primitives that a program may name, and the operands that each takes."""

from .context import Context
from .reader import Form, kind_of
from .source import read_text
from .tree import Expression, Literal, Primitive, String

_BY_ARITY = {
    0: "byte-read",
    1: "id embed block? int? char? bool? unit? char->int int->char byte-write "
    "block-tag block-length halt fail",
    2: "+ - * / % and or xor shift-left shift-right < <= = block-alloc block-get expected",
    3: "block-set! type-check",
    4: "system",
    6: "bulk",
}
ARITIES = {name: arity for arity, names in _BY_ARITY.items() for name in names.split()}

# The library's two trust all their operands but the first, which must be tokens of this kind.
TRUSTED = {"expected": "STRING", "type-check": "TAG"}

COMPARISONS = ("<", "<=", "=")

# Each type test, as a set of kinds for jump-if-kind.
TYPE_TESTS = {"int?": 1, "char?": 2, "bool?": 4, "unit?": 8, "block?": 48}
ALL_KINDS = 63


def apply(context: Context, form: Form, name: str, operands: list[Expression]) -> Expression:
    site, operand_forms = context.site(form), form.children[2:]
    arity = ARITIES.get(name)
    if name.startswith("block-alloc-") and (tag := name.removeprefix("block-alloc-")):
        arity = 1
    if name == "!=":
        return context.report(form, "the spelling @!= is outside subset S")
    if name in TRUSTED and any(kind_of(part) != TRUSTED[name] for part in operand_forms[1:]):
        arity = None
    if arity is None:
        return context.report(form, f"unknown primitive {name}")
    if arity != len(operands):
        return context.report(form, f"@{name} takes {arity} operand{'s' * (arity != 1)}")
    if name == "id":
        return operands[0]
    if name == "embed":
        if kind_of(operand_forms[0]) != "STRING":
            return context.report(form, "@embed takes a path, as a string literal")
        path = context.source.beside(operand_forms[0][1:-1])
        return String(read_text(path, site.position), site)
    if name.startswith("block-alloc-"):
        name, operands = "block-alloc", [context.tag(form, tag), *operands]
    if name == "block-alloc" and isinstance(operands[0], Literal):
        context.findings.tags.reserve(operands[0])
    return Primitive(name, operands, site)
