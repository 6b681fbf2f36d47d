"""Each program of the tutorial prints what the page shows below it."""

import re

import pytest
import toolchain

PAGE = (toolchain.ROOT / "docs" / "tutorial.md").read_text()
FILES = re.findall(
    r"^```scheme\n(;; (\S+)\n.*?)^```\n"
    r"(?:\nGiven `(\w+)`, and with the arguments `([\w ]+)`, this prints:\n)?"
    r"(?:\n```text\n(.*?)^```)?",
    PAGE,
    re.MULTILINE | re.DOTALL,
)
RUNS = {name: (input, words.split(), output) for _, name, input, words, output in FILES if output}


@pytest.fixture
def folder(tmp_path):
    for text, name, *_ in FILES:
        (tmp_path / name).write_text(text)
    return tmp_path


def test_every_block_is_a_file_or_its_output(folder):
    assert PAGE.count("```") == 2 * (len(FILES) + len(RUNS))
    assert toolchain.l3("fmt", "--check", *folder.iterdir()).status == 0


@pytest.mark.parametrize("name", RUNS)
def test_program(folder, name):
    input, words, output = RUNS[name]
    result = toolchain.l3("run", name, "--", *words, cwd=folder, input=input)
    assert result.stdout + result.stderr == output
