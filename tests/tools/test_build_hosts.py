"""The build needs nothing that PyPy, macOS or Windows lacks, and pins all that it installs."""

import importlib.metadata

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from toolchain import BUILD, ROOT, run

RPYTHON = BUILD / "rpython"

needs_rpython = pytest.mark.skipif(
    not (RPYTHON / "python2").exists(), reason="needs RPython, which comes with: make build/zoom"
)

AS_ON_PYPY = """
import gc, sys
for name in ("set_threshold", "get_threshold", "get_count", "is_tracked"):
    vars(gc).pop(name, None)
vars(sys).pop("getrefcount", None)
"""

# RPython itself has by then chosen this machine's C compiler.
AS_ON_MACOS = """
import errno, sys
from rpython.rlib import rposix, rtime
for name in ("TIMESPEC", "c_clock_gettime", "c_clock_getres"):
    delattr(rtime, name)
errno.ELOOP = 62
sys.platform = "darwin"
"""


def python2(text, folder):
    env = {"PYTHONPATH": f"{RPYTHON}:{ROOT / 'zoom-vm'}", "PYPY_USESSION_DIR": folder}
    result = run([RPYTHON / "python2", "-B", "-c", text], env=env)
    assert result.status == 0, result.stderr
    return result.stdout


@needs_rpython
def test_translation_starts_without_cpythons_collector(tmp_path):
    text = AS_ON_PYPY + "import target; print(target.target(None, []).__name__)"
    assert python2(text, tmp_path) == "main\n"


@needs_rpython
def test_zoom_has_a_clock_and_linuxs_error_numbers_on_macos(tmp_path):
    text = """
import target
from zoom.outside import error_numbers, posix
print(0 < posix.microseconds() <= posix.microseconds(), error_numbers.as_on_linux(62))
"""
    assert python2(AS_ON_MACOS + text, tmp_path) == "(True, 40)\n"


def listed(*files):
    lines = [line for file in files for line in (ROOT / file).read_text().splitlines()]
    requirements = [Requirement(line) for line in lines if line and not line.startswith("#")]
    assert all(str(each.specifier).startswith("==") for each in requirements)
    return {canonicalize_name(each.name) for each in requirements}


def needed(distributions, python):
    """The names that the distributions ask for, on that version of Python."""
    setting = {"extra": "", "python_version": python, "python_full_version": f"{python}.0"}
    requirements = [Requirement(text) for each in distributions for text in each.requires or []]
    return {
        canonicalize_name(each.name)
        for each in requirements
        if not each.marker or each.marker.evaluate(setting)
    }


def test_all_that_python_3_needs_is_pinned():
    names = listed("requirements.txt", "requirements-portable.txt", "requirements-test.txt")
    assert needed(map(importlib.metadata.distribution, names), "3.11") <= names


@needs_rpython
def test_all_that_python_2_needs_is_pinned():
    installed = importlib.metadata.distributions(path=[str(RPYTHON)])
    assert {"pytest"} <= needed(installed, "2.7") <= listed("zoom-vm/requirements.txt")


def test_a_clone_keeps_every_line_end_where_git_would_change_them(tmp_path):
    files = {name: (ROOT / name).read_bytes() for name in (".gitattributes", "Makefile", ".ci/run")}
    files["windows.l3"] = b"1\r\n"
    (tmp_path / "first" / ".ci").mkdir(parents=True)
    for name, content in files.items():
        (tmp_path / "first" / name).write_bytes(content)
    settings = ["core.autocrlf=true", "user.name=test", "user.email=test@localhost"]
    git = ["git", *(word for setting in settings for word in ("-c", setting))]
    commit = ["commit", "--no-gpg-sign", "--no-verify", "--message", "Import"]
    for words in (["init"], ["add", "."], commit, ["clone", ".", "../second"]):
        assert run([*git, *words], cwd=tmp_path / "first").status == 0
    assert {name: (tmp_path / "second" / name).read_bytes() for name in files} == files
