"""How pip builds the project (PEP 517). It makes the best wheel that this machine allows:

- with make and zoom, what `make install` puts in place, so no Python starts when l3 does;
- if zoom cannot be built, on x86-64 Linux the same l3, by the Python route, and no zoom;
- else the portable wheel, by that route too. L3_PORTABLE=1 asks for it anywhere.
"""

import sys

# pip reads requires-python only after it has run this file. An older Python fails on the imports.
if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit("error: l3 needs Python 3.11 or later, and this pip runs on " + sys.version.split()[0])

import os
import shutil
import subprocess
import tempfile
from contextlib import suppress
from functools import cache
from pathlib import Path

import python_route
from archives import (
    ROOT,
    Member,
    Members,
    folder_members,
    licence_files,
    project_members,
    write_tar,
)
from wheels import (
    INFO,
    STEM,
    information,
    metadata,
    requirements,
    write_portable_wheel,
    write_wheel,
)

BUILD_INPUTS = [
    *["Makefile", "pyproject.toml", "requirements.txt", "requirements-portable.txt"],
    *["bootstrap", "packaging", "scripts", "selfhost", "stdlib", "zoom-vm"],
]

# pip starts a new process for each step of a build. This file stops later ones trying again.
ZOOM_FAILED = ROOT / "build" / "zoom.failed"


def make_environment() -> dict[str, str]:
    # pip isolates the build through these, which would cripple the Pythons that make starts.
    isolation = ("PYTHONPATH", "PYTHONNOUSERSITE", "PIP_BUILD_TRACKER")
    kept = {name: value for name, value in os.environ.items() if name not in isolation}
    return {"PYTHON3": sys.executable} | kept


def translate_zoom() -> bool:
    if ZOOM_FAILED.exists():
        return False
    if subprocess.call(["make", "build/zoom"], cwd=ROOT, env=make_environment()) == 0:
        return True
    print("zoom could not be translated, so the build takes the Python route.", file=sys.stderr)
    with suppress(OSError):
        ZOOM_FAILED.parent.mkdir(exist_ok=True)
        ZOOM_FAILED.touch()
    return False


@cache
def has_zoom() -> bool:
    """Translates zoom to find out, since what the build and the wheel require depends on it."""
    if os.environ.get("L3_PORTABLE") or not (shutil.which("make") and shutil.which("sh")):
        return False
    command = ["make", "--silent", "--no-print-directory", "route"]
    answer = subprocess.run(command, cwd=ROOT, env=make_environment(), stdout=subprocess.PIPE)
    is_chosen = bool(os.environ.get("ZOOM") or os.environ.get("ROUTE"))
    return answer.stdout.split() == [b"zoom"] and (is_chosen or translate_zoom())


def is_portable() -> bool:
    return bool(os.environ.get("L3_PORTABLE")) or not (python_route.IS_NATIVE_HOST or has_zoom())


def make_install(prefix: Path) -> Members:
    command = ["make", "-j2", "install", "DESTDIR=", f"PREFIX={prefix}"]
    if subprocess.call(command, cwd=ROOT, env=make_environment()) != 0:
        sys.exit("error: building l3 and zoom failed; the reason is above")
    members = folder_members(prefix / "bin", f"{STEM}.data/scripts")
    for bytecode in prefix.glob("share/l3/*"):
        members[f"{STEM}.data/data/share/l3/{bytecode.name}"] = Member(bytecode.read_bytes())
    return members


def get_requires_for_build_wheel(config_settings: object = None) -> list[str]:
    ZOOM_FAILED.unlink(missing_ok=True)  # This is the first step, so it is from an earlier build.
    return [] if has_zoom() else requirements(is_portable())


def prepare_metadata_for_build_wheel(
    metadata_directory: str, config_settings: object = None
) -> str:
    """Without this, pip would build the compiler only to learn the dependencies."""
    Path(metadata_directory, INFO).mkdir()
    for name, member in information(is_portable()).items():
        Path(metadata_directory, name).write_bytes(member.content)
    return INFO


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    output = Path(wheel_directory)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name).resolve()
        if has_zoom():
            return write_wheel(output, make_install(folder), portable=False)
        ZOOM_FAILED.unlink(missing_ok=True)
        compiler = python_route.bootstrap(folder, native=not is_portable())
    if is_portable():
        return write_portable_wheel(output, compiler)
    return write_wheel(output, {f"{STEM}.data/scripts/l3": Member(compiler, 0o755)}, portable=False)


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    members = project_members(*BUILD_INPUTS, *licence_files()) | {"PKG-INFO": metadata(False)}
    return write_tar(Path(sdist_directory), STEM, members).name
