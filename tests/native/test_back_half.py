"""The lowering and the register allocator, in a copy of the compiler that can be made to go wrong.

--verify must find the faults that are planted in it. And it can be starved of registers, so that
instruction selection meets every operation with its operands on the stack.
"""

import random
import re
import shutil

import pytest
import toolchain

PROGRAM = """
(defrec walk (fun (f n) (if (= n 0) list-empty (list-prepend (f n) (walk f (- n 1))))))
(print (walk (if (= (int-read) 0) odd? even?) (int-read)))
"""

# Each fault is switched on by an environment variable, so that one build serves for all.
FAULTS = {
    "a root is forgotten": (
        "8-registers/allocate.l3",
        "(roots-of (live-at k))",
        "list-empty",
        "a place is read that may hold no value",
    ),
    "the frame stays open": (
        "8-registers/allocate.l3",
        "(set-frame! frame basic #f)",
        "#u",
        "the frame is left open",
    ),
    "a temporary is not set": (
        "7-lower/blocks.l3",
        "(assign! op temporary descriptor)",
        "#u",
        "%t is read before it is set",
    ),
    "a literal keeps its high form": (
        "7-lower/lower.l3",
        "(atom-word image x)",
        "x",
        "an argument is no variable or word",
    ),
}


@pytest.fixture(scope="module")
def faulty(tmp_path_factory):
    folder = tmp_path_factory.mktemp("faulty")
    for part in ("selfhost", "stdlib"):
        shutil.copytree(toolchain.ROOT / part, folder / part)
    for name, (file, right, wrong, _) in FAULTS.items():
        path = folder / "selfhost" / file
        text = path.read_text()
        assert right in text
        switched = f'(if (equal? (environment-get "FAULT") "{name}") {wrong} {right})'
        path.write_text(text.replace(right, switched))
    liveness = folder / "selfhost/8-registers/liveness.l3"
    limit = '(def set-limit (or (string->int (or (environment-get "LIVE") "")) 48))'
    text, count = re.subn(r"\(def set-limit \d+\)", limit, liveness.read_text())
    assert count == 1
    liveness.write_text(text)
    assert toolchain.l3("selfhost/comp.l3", "-o", "l3", cwd=folder).status == 0
    (folder / "p.l3").write_text(PROGRAM)
    return folder


def verify(folder, fault, target):
    words = ["env", f"FAULT={fault}", "./l3", "--verify", "--target", target, "p.l3", "-o", "p"]
    return toolchain.run(words, cwd=folder)


@pytest.mark.parametrize("target", ["x86-64", "wasm"])
@pytest.mark.parametrize("fault", FAULTS)
def test_verify_finds_the_fault(faulty, fault, target):
    result = verify(faulty, fault, target)
    assert result.status == 1
    assert FAULTS[fault][-1] in result.stderr


@pytest.mark.parametrize("target", ["x86-64", "wasm"])
def test_verify_passes_sound_code(faulty, target):
    assert verify(faulty, "none", target) == toolchain.Result(0, "", "")


def operations(seed):
    """Each operation on variables and on literals, in a loop, where results may go untagged."""
    rng = random.Random(seed)
    edges = [2, 3, 5, 7, 8, 9, 64, 1000, -1, -6, 2**29, 2**30 - 1, -(2**30)]

    def number():
        return rng.choice(["a", "b", "i", str(rng.choice(edges))])

    def value(depth):
        x, y = (value(depth - 1), value(depth - 1)) if depth else (number(), number())
        count, index = f"(@and {y} 31)", f"(@and {y} 3)"
        forms = [
            *(f"(@{name} {x} {y})" for name in ("+", "-", "*", "and", "or", "xor")),
            *(f"(@{name} {x} {by})" for name in "/%" for by in (f"(@or {y} 1)", rng.choice(edges))),
            *(f"(@shift-{way} {x} {by})" for way in ("left", "right") for by in (count, 3, 30)),
            *(f"(if (@{test} {x} {y}) {number()} {number()})" for test in ("<", "<=", "=")),
            f"(begin (@block-set! v {index} {x}) (@block-get v (@and {number()} 3)))",
            f"(@block-length (@block-alloc (@and {x} 127) (@and {y} 127)))",
            f"(@char->int (@int->char (@and {x} 255)))",
            f"((vector-get fs (@and {y} 1)) {x})",
        ]
        return rng.choice(forms)

    body = " ".join(f"(print {value(rng.randrange(3))})" for _ in range(150))
    return f"""(def fs (vector-make 2 int-abs)) (vector-set! fs 1 (fun (x) (- x)))
        (let ((a (int-read)) (b (int-read)) (v (vector-make (int-read) 0)))
          (int-for-each 0 3 (fun (i) {body})))"""


@pytest.mark.parametrize("seed", range(3))
def test_any_operand_may_be_on_the_stack(faulty, seed, tmp_path):
    (tmp_path / "p.l3").write_text(operations(seed))
    numbers = "-1073741824 77 4"
    expected = toolchain.l3("run", "--engine", "cl3", "p.l3", cwd=tmp_path, input=numbers)
    assert (expected.status, expected.stdout.count("\n")) == (0, 450)
    for live in (0, 2, 48):
        words = ["env", f"LIVE={live}", faulty / "l3", "run", "--verify", "p.l3"]
        assert toolchain.run(words, cwd=tmp_path, input=numbers) == expected


@pytest.mark.parametrize("stage", ["lowered", "steps"])
def test_bytecode_has_no_such_stage(stage, tmp_path):
    (tmp_path / "p.l3").write_text(PROGRAM)
    result = toolchain.l3("--emit", stage, "--target", "zoom", "p.l3", cwd=tmp_path)
    assert (result.status, result.stdout) == (2, "")
    assert "bytecode is not lowered" in result.stderr
