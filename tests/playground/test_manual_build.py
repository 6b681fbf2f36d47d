"""The manual's files: those of the project, and those made from small projects."""

import json
from urllib.parse import unquote, urlsplit

import pytest
import toolchain
from manual_pages import MANUAL, Document

from playground.browser import SITE

BUILDER = toolchain.BUILD / "manual.mjs"

pytestmark = pytest.mark.skipif(not MANUAL.exists(), reason="needs Node 20.19")


def test_every_link_picture_and_search_result_leads_somewhere():
    documents = {path: Document(path) for path in SITE.rglob("*.html")}
    anchors = {path: document.values("id") for path, document in documents.items()}
    links = [
        (path, link)
        for path, document in documents.items()
        for link in document.values("href", "src")
    ]
    entries = json.loads((MANUAL / "entries.json").read_text(encoding="utf-8"))
    links += [(MANUAL / "index.html", entry["url"]) for entry in entries]
    assert len(links) > 1000

    for path, link in links:
        url = urlsplit(link)
        if url.scheme in ("https", "data"):
            continue
        target = (path.parent / unquote(url.path)).resolve() if url.path else path
        assert target.is_file() and target.is_relative_to(SITE), (path, link)
        assert not url.scheme and not url.path.startswith("/"), (path, link)
        if url.fragment and url.query != "run":
            assert anchors[target].count(unquote(url.fragment)) == 1, (path, link)


def test_the_contents_lead_to_every_page():
    docs = toolchain.ROOT / "docs"
    names = {path.relative_to(docs).with_suffix(".html").as_posix() for path in docs.rglob("*.md")}
    expected = {name.replace("README", "index") for name in names} | {"contributing.html"}
    assert expected <= set(Document(MANUAL / "limits.html").values("href"))


def test_a_link_to_a_source_file_shows_all_of_it():
    assert "source/stdlib/lists.l3.html" in Document(MANUAL / "library.html").values("href")
    source = (toolchain.ROOT / "stdlib" / "lists.l3").read_text(encoding="utf-8")
    assert source in Document(MANUAL / "source" / "stdlib" / "lists.l3.html").text


@pytest.fixture
def build(tmp_path):
    """Builds the manual of a project that has these files in docs/, into tmp_path/manual."""

    def build(files):
        docs = tmp_path / "project" / "docs"
        for name, text in (
            {"../README.md": "# A\n", "../CONTRIBUTING.md": "# B\n"} | files
        ).items():
            docs.mkdir(parents=True, exist_ok=True)
            (docs / name).parent.mkdir(exist_ok=True)
            (docs / name).write_text(text, encoding="utf-8")
        return toolchain.run(["node", BUILDER, docs.parent, toolchain.L3, tmp_path / "manual"])

    return build


def test_each_broken_link_fails_the_build_with_its_place(build):
    result = build(
        {
            "a.md": "# A\n\n[fine](b.md#b-1) and\n[no](missing.md)\n\n"
            "| x |\n|---|\n| [no](b.md#c) |\n\n"
            "![no](missing.svg) [no](#b) [no](/docs/b.md) [no](../../beside) [no](../build/made)\n"
            "![no](https://example.org/a.png)\n",
            "b.md": "# B\n\n## B\n",
            "../build/made": "",
            "../../beside": "",
        }
    )
    assert result.status == 1
    assert result.stderr.replace("error: broken link to ", "").splitlines() == [
        "docs/a.md:4: missing.md: the project has no docs/missing.md",
        "docs/a.md:8: b.md#c: docs/b.md has no such heading",
        "docs/a.md:10: missing.svg: the project has no docs/missing.svg",
        "docs/a.md:10: #b: docs/a.md has no such heading",
        "docs/a.md:10: /docs/b.md: a link must be relative",
        "docs/a.md:10: ../../beside: the project has no ../beside",
        "docs/a.md:10: ../build/made: the project has no build/made",
        "docs/a.md:11: https://example.org/a.png: a picture must be a file of the project",
    ]


def test_text_stays_text(build, tmp_path):
    markup = "<blink onclick=x>\"'&</blink>"
    places = [
        f"# `{markup}`",
        f"## {markup}",
        f"Within {markup} a line.",
        f"<div>{markup}</div>",
        f"| a |\n|---|\n| `{markup}` |",
        f"```scheme\n(print 1) ; {markup}\n```",
        f"```{markup}\n{markup}\n```",
        f"    {markup}",
    ]
    page = "\n\n".join(
        [*places, f"![{markup}](a.svg) [a](javascript:x) [b](b.txt) <!-- hidden -->"]
    )
    assert build({"a.md": page, "a.svg": "", "b.txt": markup}).status == 0
    for path, least in [("a.html", len(places)), ("source/docs/b.txt.html", 1)]:
        document = Document(tmp_path / "manual" / path)
        assert document.text.count(markup) >= least
        assert "hidden" not in document.text
        assert "blink" not in dict(document.elements) and document.values("onclick") == []
        assert not any(link.startswith("javascript") for link in document.values("href"))


def test_what_counts_as_a_program(build, tmp_path):
    page = """# Title

```scheme
(print not-defined)
```

```scheme
;; a.l3
(export "b.l3")
```

This is `b.l3`:

```scheme
(export b) (def b 1)
```

```scheme
(import "a.l3") (print b)
```

Given `x y`, and with
the arguments `-v 'p q'`, this prints `1`.

```l98 \t
printint(refused)
```

```text
main.l98:1:10: error: unknown name
```
"""
    assert build({"a.md": page}).status == 0
    document = Document(tmp_path / "manual" / "a.html")
    module, other_module, importer, _ = document.run_links()
    assert module == other_module == importer
    program, refused = document.programs().values()
    assert [file["name"] for file in program["files"]] == ["main.l3", "a.l3", "b.l3"]
    assert (program["input"], program["arguments"]) == ("x y\n", "-v 'p q'")
    assert (refused["language"], refused["files"][0]["name"]) == ("l98", "main.l98")
