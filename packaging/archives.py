"""What the wheel, the source archive and the kit share: the project's facts, and packing files.

An archive depends on its files' names and contents alone, so one checkout always gives one archive.
"""

import gzip
import io
import os
import stat
import tarfile
import tomllib
import zipfile
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
VERSION: str = PROJECT["version"]

# 1 January 1980, the earliest time that a zip file can hold.
_TIMESTAMP = 315532800


@dataclass(frozen=True)
class Member:
    content: bytes
    mode: int = 0o644


Members = dict[str, Member]


def file_member(path: Path) -> Member:
    return Member(path.read_bytes(), 0o755 if os.access(path, os.X_OK) else 0o644)


def folder_members(folder: Path, name: str, pattern: str = "*") -> Members:
    """The files below the folder, as members below that name, less what tools leave behind."""
    members = {}
    for path in sorted(folder.rglob(pattern)):
        inner = path.relative_to(folder)
        hidden = any(part.startswith(".") or part == "__pycache__" for part in inner.parts)
        built = path.suffix in (".pyc", ".mbc") or path == ROOT / "selfhost" / "comp"
        if path.is_file() and not hidden and not built:
            members[f"{name}/{inner.as_posix()}"] = file_member(path)
    return members


def project_members(*names: str) -> Members:
    """These files and folders of the checkout, under their own names."""
    members: Members = {}
    for name in names:
        path = ROOT / name
        members |= folder_members(path, name) if path.is_dir() else {name: file_member(path)}
    return members


def licence_files() -> list[str]:
    return sorted(path.name for path in ROOT.glob("LICEN[CS]E*"))


def _write(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    temporary = path.with_name(f".{path.name}.{os.getpid()}.tmp")
    try:
        temporary.write_bytes(content)
        temporary.replace(path)
    finally:
        temporary.unlink(missing_ok=True)


def write_tar(folder: Path, stem: str, members: Members) -> Path:
    """Writes STEM.tar.gz, which unpacks into the one folder STEM."""
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w") as archive:
        for name, member in members.items():
            entry = tarfile.TarInfo(f"{stem}/{name}")
            entry.size, entry.mode, entry.mtime = len(member.content), member.mode, _TIMESTAMP
            archive.addfile(entry, io.BytesIO(member.content))
    path = folder / f"{stem}.tar.gz"
    _write(path, gzip.compress(packed.getvalue(), mtime=0))
    return path


def write_zip(path: Path, members: Members) -> None:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, member in members.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (stat.S_IFREG | member.mode) << 16
            archive.writestr(entry, member.content, zipfile.ZIP_DEFLATED)
    _write(path, packed.getvalue())
