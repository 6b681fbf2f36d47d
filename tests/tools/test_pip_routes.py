"""What pip builds when zoom's translation fails. Stand-ins take the place of the slow steps."""

import shutil
import sys
import zipfile

import pytest
from toolchain import ROOT, run

pytestmark = pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")

# It passes for Python 2.7, but fails to translate.
PYTHON2 = """#!/bin/sh
[ "$1" != -c ] || exit 0
echo tried >> "$TRIES"
exit 1
"""

STEP = """
import sys, backend, python_route
python_route.IS_NATIVE_HOST = {native}
python_route.bootstrap = lambda folder, native: b"by the Python route"
print(getattr(backend, sys.argv[1])(*sys.argv[2:]))
"""


@pytest.fixture
def step(tmp_path):
    """Takes one step of a build in a process of its own, as pip does."""
    for name in ("packaging", "scripts", "zoom-vm"):
        shutil.copytree(ROOT / name, tmp_path / name)
    for name in ("Makefile", "pyproject.toml", "requirements.txt", "requirements-portable.txt"):
        shutil.copy(ROOT / name, tmp_path)
    for name in ("selfhost", "stdlib", "build/rpython"):
        (tmp_path / name).mkdir(parents=True)
    python2 = tmp_path / "build" / "rpython" / "python2"
    python2.write_text(PYTHON2)
    python2.chmod(0o755)
    settings = {"PYTHON2": python2, "TRIES": tmp_path / "tries", "HOST": "Linux x86_64"}

    def take(*words, native=True, chosen=()):
        alone = ["env", "-u", "ROUTE", "-u", "ZOOM", "-u", "MAKEFLAGS", *chosen]
        command = [*alone, sys.executable, "-c", STEP.format(native=native), *words]
        return run(command, cwd=tmp_path / "packaging", env=settings)

    return take


@pytest.mark.parametrize("native", [True, False], ids=["x86-64 Linux", "elsewhere"])
def test_the_python_route_is_taken(step, tmp_path, native):
    asked = step("get_requires_for_build_wheel", native=native)
    assert "takes the Python route" in asked.stderr
    assert ("lark" in asked.stdout, "wasmtime" in asked.stdout) == (True, not native)
    assert step("prepare_metadata_for_build_wheel", tmp_path, native=native).status == 0
    [metadata] = tmp_path.glob("*.dist-info/METADATA")
    assert ("wasmtime" in metadata.read_text()) == (not native)
    with zipfile.ZipFile(tmp_path / step("build_wheel", tmp_path, native=native).stdout[:-1]) as z:
        [compiler] = [name for name in z.namelist() if z.read(name) == b"by the Python route"]
    assert compiler.endswith("scripts/l3" if native else "l3.wasm")
    assert (tmp_path / "tries").read_text() == "tried\n"


def test_the_next_build_tries_again(step, tmp_path):
    for _ in range(2):
        assert step("get_requires_for_build_wheel").status == 0
    assert (tmp_path / "tries").read_text() == "tried\n" * 2


def test_whoever_insists_on_zoom_gets_the_error(step, tmp_path):
    assert step("get_requires_for_build_wheel", chosen=["ROUTE=zoom"]).stdout == "[]\n"
    result = step("build_wheel", tmp_path, chosen=["ROUTE=zoom", "VENV=" + sys.prefix])
    assert result.status == 1 and "building l3 and zoom failed" in result.stderr
