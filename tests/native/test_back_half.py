"""The lowering and the register allocator: --verify finds faults that are planted in them."""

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


@pytest.mark.parametrize("stage", ["lowered", "steps"])
def test_bytecode_has_no_such_stage(stage, tmp_path):
    (tmp_path / "p.l3").write_text(PROGRAM)
    result = toolchain.l3("--emit", stage, "--target", "zoom", "p.l3", cwd=tmp_path)
    assert (result.status, result.stdout) == (2, "")
    assert "bytecode is not lowered" in result.stderr
