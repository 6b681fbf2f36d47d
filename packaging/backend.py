"""How pip builds the project (PEP 517): `make install` into a folder, packed as a wheel.

l3 and zoom go in as the executables they are, so no Python starts when they do. Stage 0 goes in as
the package l3_stage0, with the standard library that it reads.
"""

import base64
import hashlib
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

from archives import (
    PROJECT,
    ROOT,
    VERSION,
    Member,
    Members,
    folder_members,
    licence_files,
    project_members,
    write_tar,
    write_zip,
)

STEM = f"{PROJECT['name'].replace('-', '_')}-{VERSION}"
INFO = f"{STEM}.dist-info"
TAG = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())

BUILD_INPUTS = [
    *["Makefile", "pyproject.toml", "requirements.txt"],
    *["bootstrap", "packaging", "scripts", "selfhost", "stdlib", "zoom-vm"],
]


def lines_member(lines: list[str]) -> Member:
    return Member("".join(f"{line}\n" for line in lines).encode())


def metadata() -> Member:
    requirements = (ROOT / "requirements.txt").read_text(encoding="utf-8").splitlines()
    return lines_member(
        [
            "Metadata-Version: 2.2",
            f"Name: {PROJECT['name']}",
            f"Version: {VERSION}",
            f"Summary: {PROJECT['description']}",
            f"Requires-Python: {PROJECT['requires-python']}",
            *(f"Classifier: {classifier}" for classifier in PROJECT["classifiers"]),
            *(f"Requires-Dist: {line}" for line in requirements if line and line[0] != "#"),
        ]
    )


def make_install(prefix: Path) -> None:
    if not shutil.which("make"):
        sys.exit("error: building l3 needs GNU make, which is not on PATH")
    # pip isolates the build through these, which would cripple the Pythons that make starts.
    isolation = ("PYTHONPATH", "PYTHONNOUSERSITE", "PIP_BUILD_TRACKER")
    environment = {name: value for name, value in os.environ.items() if name not in isolation}
    environment.setdefault("PYTHON3", sys.executable)
    command = ["make", "-j2", "install", "DESTDIR=", f"PREFIX={prefix}"]
    if subprocess.call(command, cwd=ROOT, env=environment) != 0:
        sys.exit("error: building l3 and zoom failed; the reason is above")


def executables() -> Members:
    with tempfile.TemporaryDirectory() as folder:
        prefix = Path(folder)
        make_install(prefix)
        members = folder_members(prefix / "bin", f"{STEM}.data/scripts")
        for bytecode in prefix.glob("share/l3/*"):
            members[f"{STEM}.data/data/share/l3/{bytecode.name}"] = Member(bytecode.read_bytes())
        return members


def record_line(name: str, member: Member) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(member.content).digest()).rstrip(b"=")
    return f"{name},sha256={digest.decode()},{len(member.content)}"


def information() -> Members:
    scripts = [f"{name} = {function}" for name, function in PROJECT["scripts"].items()]
    wheel = ["Wheel-Version: 1.0", "Generator: l3", "Root-Is-Purelib: false", f"Tag: {TAG}"]
    return {
        **{f"{INFO}/{name}": text for name, text in project_members(*licence_files()).items()},
        f"{INFO}/METADATA": metadata(),
        f"{INFO}/entry_points.txt": lines_member(["[console_scripts]", *scripts]),
        f"{INFO}/WHEEL": lines_member(wheel),
    }


def prepare_metadata_for_build_wheel(
    metadata_directory: str, config_settings: object = None
) -> str:
    """Without this, pip would build everything only to learn the dependencies."""
    Path(metadata_directory, INFO).mkdir()
    for name, member in information().items():
        Path(metadata_directory, name).write_bytes(member.content)
    return INFO


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    members = {
        **folder_members(ROOT / "bootstrap", "l3_stage0"),
        **folder_members(ROOT / "stdlib", "l3_stage0/stdlib", "*.l3"),
        **executables(),
        **information(),
    }
    record = [record_line(name, member) for name, member in members.items()]
    members[f"{INFO}/RECORD"] = lines_member([*record, f"{INFO}/RECORD,,"])
    name = f"{STEM}-{TAG}.whl"
    write_zip(Path(wheel_directory, name), members)
    return name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    members = project_members(*BUILD_INPUTS, *licence_files()) | {"PKG-INFO": metadata()}
    return write_tar(Path(sdist_directory), STEM, members).name
