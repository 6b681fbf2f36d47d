"""Each program of the tutorial prints what the page shows below it."""

import re

import pytest
import toolchain

PAGE = (toolchain.ROOT / "docs" / "tutorial.md").read_text()
FILES = re.findall(r"^```scheme\n(;; (\S+)\n.*?)^```\n(?:\n```text\n(.*?)^```)?", PAGE, re.M | re.S)
OUTPUTS = {name: output for _, name, output in FILES if output}


@pytest.fixture
def folder(tmp_path):
    for text, name, _ in FILES:
        (tmp_path / name).write_text(text)
    return tmp_path


def test_every_block_is_a_file_or_its_output(folder):
    assert PAGE.count("```") == 2 * (len(FILES) + len(OUTPUTS))
    assert toolchain.l3("fmt", "--check", *folder.iterdir()).status == 0


@pytest.mark.parametrize("name", OUTPUTS)
def test_program(folder, name):
    result = toolchain.l3("run", name, cwd=folder)
    assert result.stdout + result.stderr == OUTPUTS[name]
