"""A short, seeded run of zoom_fuzz.py."""

from toolchain import needs_zoom
from zoom_fuzz import fuzz

pytestmark = needs_zoom


def test_no_file_with_a_valid_checksum_crashes_zoom(tmp_path):
    outcomes = fuzz(600, 1, tmp_path)
    assert outcomes["crashed"] == 0, list(tmp_path.iterdir())
    assert min(outcomes["refused"], outcomes["run-time error"], outcomes["ended"]) > 20
