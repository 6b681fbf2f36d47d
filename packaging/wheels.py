"""wheels.py MODULE FOLDER packs l3.wasm as the portable wheel. backend.py makes the others."""

import base64
import hashlib
import re
import sys
import sysconfig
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
    write_zip,
)

STEM = f"{PROJECT['name'].replace('-', '_')}-{VERSION}"
INFO = f"{STEM}.dist-info"
LAUNCHERS = {"l3": "l3_portable.commands:l3", "l3-wasm": "l3_portable.commands:l3_wasm"}


def tag(portable: bool) -> str:
    return "py3-none-" + ("any" if portable else re.sub(r"[-.]", "_", sysconfig.get_platform()))


def requirements(portable: bool) -> list[str]:
    files = ["requirements.txt", *["requirements-portable.txt"] * portable]
    lines = [line for name in files for line in (ROOT / name).read_text("utf-8").splitlines()]
    return [line for line in lines if line and line[0] != "#"]


def lines_member(lines: list[str]) -> Member:
    return Member("".join(f"{line}\n" for line in lines).encode())


def metadata(portable: bool) -> Member:
    return lines_member(
        [
            "Metadata-Version: 2.2",
            f"Name: {PROJECT['name']}",
            f"Version: {VERSION}",
            f"Summary: {PROJECT['description']}",
            f"Requires-Python: {PROJECT['requires-python']}",
            *(f"Classifier: {classifier}" for classifier in PROJECT["classifiers"]),
            *(f"Requires-Dist: {line}" for line in requirements(portable)),
            "Dynamic: Requires-Dist",
        ]
    )


def information(portable: bool) -> Members:
    commands = PROJECT["scripts"] | (LAUNCHERS if portable else {})
    scripts = [f"{name} = {function}" for name, function in commands.items()]
    purelib = f"Root-Is-Purelib: {str(portable).lower()}"
    wheel = ["Wheel-Version: 1.0", "Generator: l3", purelib, f"Tag: {tag(portable)}"]
    return {
        **{f"{INFO}/{name}": text for name, text in project_members(*licence_files()).items()},
        f"{INFO}/METADATA": metadata(portable),
        f"{INFO}/entry_points.txt": lines_member(["[console_scripts]", *scripts]),
        f"{INFO}/WHEEL": lines_member(wheel),
    }


def record_line(name: str, member: Member) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(member.content).digest()).rstrip(b"=")
    return f"{name},sha256={digest.decode()},{len(member.content)}"


def write_wheel(folder: Path, compiler: Members, portable: bool) -> str:
    """Stage 0 goes in too, as the package l3_stage0, with the standard library that it reads."""
    members = {
        **folder_members(ROOT / "bootstrap", "l3_stage0"),
        **folder_members(ROOT / "stdlib", "l3_stage0/stdlib", "*.l3"),
        **compiler,
        **information(portable),
    }
    record = [record_line(name, member) for name, member in members.items()]
    members[f"{INFO}/RECORD"] = lines_member([*record, f"{INFO}/RECORD,,"])
    name = f"{STEM}-{tag(portable)}.whl"
    write_zip(folder / name, members)
    return name


def write_portable_wheel(folder: Path, module: bytes) -> str:
    launcher = folder_members(ROOT / "packaging" / "l3_portable", "l3_portable")
    return write_wheel(folder, launcher | {"l3_portable/l3.wasm": Member(module)}, portable=True)


if __name__ == "__main__":
    output = Path(sys.argv[2])
    print(output / write_portable_wheel(output, Path(sys.argv[1]).read_bytes()))
