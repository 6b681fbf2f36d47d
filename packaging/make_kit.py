"""make_kit.py FOLDER: packs zoom's source, mr-e and the L3 sources, which suffice to make l3."""

import sys
from pathlib import Path

from archives import (
    ROOT,
    VERSION,
    file_member,
    folder_members,
    licence_files,
    project_members,
    write_tar,
)


def main(folder: Path) -> None:
    members = {
        "README.md": file_member(ROOT / "packaging" / "kit" / "README.md"),
        "Makefile": file_member(ROOT / "packaging" / "kit" / "Makefile"),
        "mr-e": file_member(ROOT / "build" / "mr-e"),
        **folder_members(ROOT / "stdlib", "stdlib", "*.l3"),
        **project_members("zoom-vm", "selfhost", *licence_files()),
    }
    print(write_tar(folder, f"l3-kit-{VERSION}", members))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
