"""Other Pythons. `make test-pythons` gets them, and runs this file on the newest."""

import sys

import pytest
from toolchain import BUILD, MR_E, ROOT, Result, run

too_old = pytest.mark.parametrize("version", ["3.9", "3.10"])


def python(version):
    return BUILD / "pythons" / version / "bin" / "python"


@too_old
def test_pip_asks_for_a_newer_python(version, tmp_path):
    install = ["install", "--no-index", "--target", tmp_path, ROOT]
    result = run([python(version), "-m", "pip", *install])
    assert result.status == 1 and "Traceback" not in result.stderr
    assert f"l3 needs Python 3.11 or later, and this pip runs on {version}." in result.stderr


@too_old
def test_stage_0_asks_for_a_newer_python(version):
    result = run([python(version), "-m", "bootstrap", "--help"])
    assert result.status == 1
    assert result.stderr.startswith("error: stage 0 needs Python 3.11 or later")


def test_stage_0_makes_the_same_core_with_no_warning(tmp_path):
    words = [ROOT / "selfhost" / "mr-e.l3", "-o", tmp_path / "mr-e"]
    assert run([sys.executable, "-W", "error", "-m", "bootstrap", *words]) == Result(0, "", "")
    assert (tmp_path / "mr-e").read_bytes() == MR_E.read_bytes()


def test_the_source_archive_is_built_with_no_warning(tmp_path):
    build = "import backend, sys; backend.build_sdist(sys.argv[1])"
    result = run([sys.executable, "-W", "error", "-c", build, tmp_path], cwd=ROOT / "packaging")
    assert result == Result(0, "", "") and list(tmp_path.glob("*.tar.gz"))
