"""The programs and the instructions in docs/languages/ work as written."""

import re
import shutil

import pytest
import toolchain

DOCS = toolchain.ROOT / "docs" / "languages"


def code_blocks(page):
    return re.findall(r"^```\w*\n(.*?)^```", page, re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize(
    ("language", "extension"),
    [("slang", "slang"), ("hm", "hm"), ("minischeme", "scm"), ("l98", "l98")],
)
def test_the_opening_example_prints_what_the_page_says(tmp_path, language, extension):
    page = (DOCS / f"{language}.md").read_text()
    given, output = re.search(r"(?:Given `(.*)`, t|T)his prints `(.*)`", page).groups("")
    (tmp_path / f"p.{extension}").write_text(code_blocks(page)[0])
    result = toolchain.l3("run", f"p.{extension}", cwd=tmp_path, input=given)
    assert (result.status, result.stdout.rstrip("\n")) == (0, output)


def test_adding_a_language(tmp_path):
    for folder in ("selfhost", "stdlib"):
        shutil.copytree(toolchain.ROOT / folder, tmp_path / folder)
    languages = tmp_path / "selfhost" / "languages"
    page = (DOCS / "adding.md").read_text()

    (languages / "sums").mkdir()
    for name, text in zip(["all.l3", "runtime.l3"], code_blocks(page), strict=True):
        (languages / "sums" / name).write_text(text)
    header, row = re.search(r"add `(.*?)` to the imports and `(.*?)`", page).groups()
    table = languages / "all.l3"
    table.write_text(header + table.read_text().replace("(list-make", f"(list-make {row}"))

    (tmp_path / "answer.sums").write_text("1 + (2 + 39)")
    compiled = toolchain.l3("run", "selfhost/comp.l3", "--", "run", "answer.sums", cwd=tmp_path)
    assert compiled == toolchain.Result(0, "42\n", "")
