"""Each optimisation shows in a listing, so that losing one shows in a diff."""

import listings
import pytest
import toolchain


@pytest.mark.parametrize("case", listings.CASES, ids=lambda case: case.stem)
def test_golden_listing(case):
    assert listings.case_listing(case) == case.with_suffix(".txt").read_text()


def test_the_walkthrough_is_true(tmp_path):
    page = listings.WALKTHROUGH.read_text()
    assert len(listings.PAGE_LISTING.findall(page)) == page.count("<!-- l3 ") > 0
    assert listings.fresh_walkthrough(tmp_path) == page
    assert toolchain.l3("run", tmp_path / "sum.l3", input=b"\x05").status == 55
