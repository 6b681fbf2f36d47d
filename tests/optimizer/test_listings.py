"""Each optimisation shows in a listing, so that losing one shows in a diff."""

import re

import listings
import pytest
import toolchain


@pytest.mark.parametrize("case", listings.CASES, ids=lambda case: case.stem)
def test_golden_listing(case):
    assert listings.case_listing(case) == case.with_suffix(".txt").read_text()


def instructions(lines):
    return [line for line in lines if not line.lstrip().startswith(";")]


@pytest.mark.parametrize("target", ["zoom", "x86-64"])
def test_an_accessor_costs_no_more_than_block_get(target):
    case = toolchain.ROOT / "tests" / "optimizer" / "record-accessor.l3"
    text = listings.listing(case, ["--target", target, "--emit", "asm"])
    accessor, block_get = (
        re.search(rf"^(?:function )?{name}\b.*\n((?:.+\n)+)", text, re.MULTILINE)[1].splitlines()
        for name in ("by-accessor", "by-index")
    )
    assert len(instructions(accessor)) <= len(instructions(block_get))


def test_the_walkthrough_is_true(tmp_path):
    page = listings.WALKTHROUGH.read_text()
    assert len(listings.PAGE_LISTING.findall(page)) == page.count("<!-- l3 ") > 0
    assert listings.fresh_walkthrough(tmp_path) == page
    assert toolchain.l3("run", tmp_path / "sum.l3", input=b"\x05").status == 75
