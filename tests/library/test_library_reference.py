"""Every public name of the library has a comment, a test and a true line in docs/library.md."""

import re
from collections import Counter
from pathlib import Path

from toolchain import ROOT

from stdlib import reference

TOKEN = re.compile(r"""'.'|"[^"]*"|;.*|[()]|[^\s()]+""")
AREAS = reference.read_areas()


def uses(text):
    """The names that the text mentions, and NAME@K for each call of NAME with K arguments."""
    found, open_lists = set(), [[]]
    for token in TOKEN.findall(text):
        if token == "(":
            open_lists.append([])
        elif token == ")":
            head, *arguments = open_lists.pop() or [None]
            found.add(f"{head}@{len(arguments)}")
            open_lists[-1].append(None)
        elif not token.startswith(";"):
            found.add(token)
            open_lists[-1].append(token)
    return found


def untested(areas, texts):
    used = set().union(*map(uses, texts))
    entries = [entry for area in areas for entry in area.entries]
    return [each.name for entry in entries for each in entry.definitions if each.name not in used]


def uncommented(areas):
    entries = [entry for area in areas for entry in area.entries]
    return [entry.definitions[0].name for entry in entries if not entry.comment]


def test_every_public_name_is_tested_at_each_arity():
    texts = [path.read_text("utf-8") for path in Path(__file__).parent.glob("*.l3")]
    assert untested(AREAS, [text for text in texts if "; expect" in text]) == []


def test_every_public_name_has_a_comment():
    assert uncommented(AREAS) == []


def test_a_missing_comment_or_test_is_noticed():
    area = reference.read_area(
        "sample.l3",
        ";; Sample.\n\n;; Said.\n(def f@1 (fun (a) a))\n(def f@2 (fun (a b) a))\n\n"
        ";;; Not for the reference.\n(def g 1)\n\n(def %private 2)\n",
    )
    assert uncommented([area]) == ["g"]
    assert untested([area], ['(f (f "g")) ; (f 1 2)']) == ["f@2", "g"]


def test_the_reference_page_is_up_to_date():
    page = (ROOT / "docs" / "library.md").read_text("utf-8")
    assert page == reference.page(), "run `make library-reference`"


def test_every_file_is_included_and_no_name_is_defined_twice():
    lists = ("all.l3", "first-names.l3", "prelude.l3", "runtime-prelude.l3")
    files = sorted(path for path in reference.STDLIB.glob("*.l3") if path.name not in lists)
    assert sorted(area.file for area in AREAS) == sorted(path.name for path in files)
    text = "".join(path.read_text("utf-8") for path in files)
    names = Counter(match[1] for match in reference.DEFINITION.finditer(text))
    assert [name for name, count in names.items() if count > 1] == []
