"""Generated loops and dispatch on every engine. KERNEL_PROGRAMS=N asks for a longer run."""

import os
import random
import re

import pytest
import toolchain

from . import kernels
from .engines import COMPILED, REFERENCE, RUNTIME_ERROR, Subject, without_wasm

LOOPS = 24
PROGRAMS = int(os.environ.get("KERNEL_PROGRAMS", 8))
ENGINES = COMPILED + ["native+nursery"] * toolchain.NATIVE_HOST


@pytest.mark.parametrize("seed", range(PROGRAMS))
def test_every_engine_agrees(seed, tmp_path):
    rng = random.Random(seed)
    cases = [kernels.dispatch(rng)] + [kernels.loop(rng) for _ in range(LOOPS)]
    subject = Subject(kernels.program(cases), tmp_path)
    statuses = set()
    for number in range(3 * len(cases)):
        given = kernels.input_for(rng, number % len(cases))
        expected = subject.run(REFERENCE, given)
        statuses.add(expected.status)
        # A WebAssembly host is slow to start, so it gets one input for each case.
        for engine in ENGINES if number < len(cases) else without_wasm(ENGINES):
            assert subject.run(engine, given) == expected, (engine, given)
    assert statuses == {0, RUNTIME_ERROR}


@pytest.mark.parametrize("seed", range(max(PROGRAMS // 8, 1)))
def test_each_vectorised_loop_agrees_in_a_short_webassembly_function(seed, tmp_path):
    """A function as long as those above has its lanes in memory. One module holds twelve."""
    rng = random.Random(seed)
    cases = []
    while len(cases) < 12:
        case = f"((@block-get (cell-make (fun () {kernels.loop(rng)})) (@- size size)))"
        (tmp_path / "one.l3").write_text(kernels.program([case]))
        listing = toolchain.l3("--target", "wasm", "--emit", "asm", "one.l3", cwd=tmp_path).stdout
        cases += [case] * ("i32x4" in listing)
    subject = Subject(kernels.program(cases), tmp_path)
    for number in range(len(cases)):
        given = kernels.input_for(rng, number)
        assert subject.run("wasm+nursery", given) == subject.run(REFERENCE, given), given


def test_the_loops_reach_the_passes_that_they_are_for(tmp_path):
    rng = random.Random(0)
    (tmp_path / "case.l3").write_text(kernels.program([kernels.loop(rng) for _ in range(200)]))
    options = ["--target", "wasm", "--verify", "--emit", "loops"]
    listing = toolchain.l3(*options, "case.l3", cwd=tmp_path).stdout
    definitions = (toolchain.ROOT / "selfhost" / "ir" / "loops.l3").read_text()
    primitives = set(re.findall(r'"(lanes-[^"]+|bound)"', definitions))
    assert set(re.findall(r"\((lanes-\S+|bound) ", listing)) == primitives != set()
