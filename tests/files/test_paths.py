"""A file's name in a message leads to that file, however the file was reached."""

import os
import random
import re

import pytest
import toolchain


def linked_tree(chance, top):
    """Folders, and links to them from anywhere. Gives the folders."""
    folders = [top]
    for number in range(6):
        folders.append(chance.choice(folders) / f"d{number}")
        folders[-1].mkdir()
    for number in range(4):
        place, target = chance.choice(folders), chance.choice(folders)
        spelt = chance.choice([target, os.path.relpath(target, place)])
        (place / f"link{number}").symlink_to(spelt)
    return folders


def wander(chance, start, top):
    """A way from one folder to some other, through links and back out of them."""
    way = "."
    for _ in range(chance.randrange(6)):
        here = (start / way).resolve()
        steps = sorted(path.name for path in here.iterdir() if path.is_dir())
        way += "/" + chance.choice(steps + [".."] * (here != top) * 2 + ["."])
    return way


@pytest.mark.parametrize("seed", range(40))
def test_errors_name_a_file_that_is_there(seed, tmp_path):
    chance, top = random.Random(seed), tmp_path.resolve()
    start = chance.choice(linked_tree(chance, top))
    names = ["main.l3", "a.l3", "b.l3"]
    ways, folder = [], start
    for name in names:
        ways.append(f"{wander(chance, folder, top)}/{name}")
        folder = (folder / ways[-1]).parent.resolve()
    main, a = start / ways[0], (start / ways[0]).parent / ways[1]
    main.write_text(f'(import "{ways[1]}") 0')
    a.write_text(f'(export) (import "{ways[2]}")')
    shell = {"PWD": chance.choice([start, top, "", "."])}

    (folder / "b.l3").write_text("(export) missing")
    [named] = re.findall(
        r"^(.*):1:10: error", toolchain.l3("check", ways[0], cwd=start, env=shell).stderr
    )
    assert (start / named).samefile(folder / "b.l3")

    (folder / "b.l3").write_text("(export) (@/ 1 0)")
    [named] = re.findall(
        r"^(.*):1:10: error", toolchain.l3("run", ways[0], cwd=start, env=shell).stderr
    )
    assert (main.parent / named).samefile(folder / "b.l3")


def test_a_missing_file_beyond_a_link_is_named_where_it_was_sought(tmp_path):
    (tmp_path / "real/app").mkdir(parents=True)
    (tmp_path / "real/lib").mkdir()
    (tmp_path / "app").symlink_to("real/app")
    (tmp_path / "app/main.l3").write_text('(import "../lib/lib.l3") 0')
    assert "cannot read `real/lib/lib.l3`" in toolchain.l3("app/main.l3", cwd=tmp_path).stderr


def test_a_way_out_of_the_folder_and_back_gives_the_same_program_from_anywhere(tmp_path):
    (tmp_path / "src").mkdir()
    (tmp_path / "src/main.l3").write_text('(import "../src/lib.l3") 0')
    (tmp_path / "src/lib.l3").write_text("(export) (@/ 1 0)")
    outside = toolchain.l3("run", "src/main.l3", cwd=tmp_path)
    assert outside == toolchain.l3("run", "main.l3", cwd=tmp_path / "src")
    assert outside.stderr.startswith("lib.l3:1:10: error")


def test_a_folder_may_still_be_named_like_a_drive(tmp_path):
    (tmp_path / "src/c:").mkdir(parents=True)
    (tmp_path / "src/main.l3").write_text('(import "c:/lib.l3") 0')
    (tmp_path / "src/c:/lib.l3").write_text("(export) (print 1)")
    assert toolchain.l3("run", "src/main.l3", cwd=tmp_path).stdout == "1\n"
