"""A literal may stand for any operand of any primitive, even where its kind is wrong."""

import itertools

import pytest
import toolchain

LITERALS = ["x", "0", "-1", "3", "1073741823", "#t", "#u", "'a'", '"text"', "keep"]
BINARY = "+ - * / % < <= = and or xor shift-left shift-right block-get block-alloc"
UNARY = "int? char? block? char->int int->char block-tag block-length byte-write"


def program():
    """Each operation is in a function of its own, which is kept but never called."""
    forms = [
        f"(@{name} {' '.join(operands)})"
        for names, arity in [(UNARY, 1), (BINARY, 2)]
        for name in names.split()
        for operands in itertools.product(LITERALS, repeat=arity)
    ]
    forms += [f"(@block-set! {a} {b} x)" for a, b in itertools.product(LITERALS, repeat=2)]
    forms += [f"(@+ x {form})" for form in forms if form.startswith("(@*")]
    kept = "".join(f"(keep (fun (x) {form}))\n" for form in forms)
    return f"""
(def all (buffer-make))
(def keep (fun (f) (buffer-add! all f)))
{kept}
(print (= (buffer-length all) {len(forms)}))
(when (= (@byte-read) 0) (buffer-for-each (fun (f) (print (f (@byte-read)))) all))
"""


@pytest.mark.parametrize("engine", ["native", "native-O0", "native-unchecked", "wasm", "wasm-O0"])
def test_every_combination_compiles(engine, tmp_path):
    assert toolchain.run_text(program(), engine, tmp_path).stdout == "#t\n"
