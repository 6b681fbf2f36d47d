"""The manual's links lead somewhere, and the README's example does what it shows."""

import re

import pytest
import toolchain

README = toolchain.ROOT / "README.md"
PAGES = [README, toolchain.ROOT / "CONTRIBUTING.md", *sorted(toolchain.ROOT.glob("docs/**/*.md"))]


def prose(page):
    return re.sub(r"^```.*?^```|`[^`\n]*`", "", page.read_text(), flags=re.DOTALL | re.MULTILINE)


def anchors(page):
    titles = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(toolchain.ROOT)))
def test_links(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose(page)):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"


def test_the_readme_lists_every_page():
    listed = set(re.findall(r"\(docs/([\w-]+\.md)\)", README.read_text()))
    assert listed == {page.name for page in toolchain.ROOT.glob("docs/*.md")}


def test_the_readme_example(tmp_path):
    example = re.search(r"<<'END'\n(.*?)END\n\$ .*?\n(.*?)```", README.read_text(), re.DOTALL)
    (tmp_path / "fib.l3").write_text(example[1])
    assert toolchain.l3("run", tmp_path / "fib.l3").stdout == example[2]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(toolchain.ROOT)))
def test_prose_is_wrapped(page):
    """Code and the rows of tables cannot be."""
    text = re.sub(r"^```.*?^```", "", page.read_text(), flags=re.DOTALL | re.MULTILINE)
    assert [line for line in text.splitlines() if len(line) > 100 and line[0] != "|"] == []
