"""The primitives that a program may name, and how many operands each takes."""

_BY_ARITY = {
    0: "byte-read",
    1: "id embed block? int? char? bool? unit? char->int int->char byte-write "
    "block-tag block-length halt fail",
    2: "+ - * / % and or xor shift-left shift-right < <= = block-alloc block-get expected",
    3: "block-set! type-check",
    4: "system",
}
ARITIES = {name: arity for arity, names in _BY_ARITY.items() for name in names.split()}

# The library's two trust all their operands but the first, which must be tokens of this kind.
TRUSTED = {"expected": "STRING", "type-check": "TAG"}

COMPARISONS = ("<", "<=", "=")

# Each type test, as a set of kinds for jump-if-kind.
TYPE_TESTS = {"int?": 1, "char?": 2, "bool?": 4, "unit?": 8, "block?": 48}
ALL_KINDS = 63
