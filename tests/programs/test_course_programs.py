"""Programs in the style of the course run unchanged when compiled with a library of their own.

The harness also runs each one alone, and so with the standard library in place of that one.
"""

from pathlib import Path

import expectations
import pytest
import toolchain

PROGRAMS = sorted(Path(__file__).parent.glob("*/*.l3"))

each_program = pytest.mark.parametrize("program", PROGRAMS, ids=lambda path: path.name)


def files(program):
    """As the course's compiler is called: the library's module file, then the program."""
    (module,) = program.parent.glob("library/lib.*")
    return [module, program]


@each_program
@pytest.mark.parametrize("engine", toolchain.BUILD_OPTIONS)
def test_with_its_own_library(program, engine, tmp_path):
    expected, output = expectations.read(program), tmp_path / "program"
    compiled = toolchain.l3(*toolchain.BUILD_OPTIONS[engine], *files(program), "-o", output)
    assert (compiled.status, compiled.stderr) == (0, "")
    result = toolchain.run([*toolchain.launcher(engine), output], input=expected.input)
    expectations.check_run(expected, result)


@each_program
def test_the_standard_library_stays_out(program, tmp_path):
    """Bytecode names the file of each operation that can fail, for run-time errors."""
    output = tmp_path / "program.mbc"

    def names_the_standard_library(sources):
        assert toolchain.l3("--target", "zoom", "-O0", *sources, "-o", output).status == 0
        return b"<library>" in output.read_bytes()

    assert names_the_standard_library([program])
    assert not names_the_standard_library(files(program))
