"""A short run of the front end's fuzzer. `make fuzz-source` is the long one."""

from source_fuzz import fuzz


def test_damaged_programs_are_accepted_or_refused(tmp_path):
    statuses = fuzz(range(800), tmp_path)
    assert statuses[0] > 40, "too few of the programs get through the whole front end"
    assert statuses[1] > 400
