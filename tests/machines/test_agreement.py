"""Each machine and the compiled code must agree on generated programs.

MACHINE_PROGRAMS=10000 runs so many of each language, and MACHINE_SEED others.
"""

import os

import pytest
import toolchain
from hypothesis import HealthCheck, given, seed, settings
from hypothesis import strategies as st
from machines.generators import L98, Minischeme, Slang

COUNT = int(os.environ.get("MACHINE_PROGRAMS", "100"))
INPUT = "12 -3 40 5 " * 500
ENGINE = [] if toolchain.NATIVE_HOST else ["--engine", "cps"]


@pytest.mark.parametrize(
    ("generator", "name", "machine"),
    [(Slang, "p.slang", "jargon"), (L98, "p.l98", "lvm"), (Minischeme, "p.scm", "minivm")],
)
def test_the_machine_agrees_with_the_compiler(generator, name, machine, tmp_path):
    texts, finished = set(), []

    @seed(int(os.environ.get("MACHINE_SEED", "1")))
    @settings(
        max_examples=COUNT, deadline=None, database=None, suppress_health_check=list(HealthCheck)
    )
    @given(st.randoms(use_true_random=True))
    def check(random):
        text = generator(random).program()
        (tmp_path / name).write_text(text, encoding="utf-8")
        compiled, stepped = (
            toolchain.l3("run", *engine, name, cwd=tmp_path, input=INPUT)
            for engine in (ENGINE, ["--engine", machine])
        )
        assert compiled.status in (0, 70), compiled.stderr
        assert (stepped.status, stepped.stdout) == (compiled.status, compiled.stdout), text
        texts.add(text)
        finished.append(compiled.status == 0)

    check()
    assert len(texts) > 0.8 * COUNT
    assert sum(finished) > 0.5 * COUNT
