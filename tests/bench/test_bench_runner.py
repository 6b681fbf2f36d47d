"""The benchmark runner: its arithmetic, what it refuses, and the page that it rewrites."""

import shutil
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
import toolchain

from bench import chart, engines, page, scaling
from bench.__main__ import SECTIONS
from bench.catalog import CALLS, Program
from bench.measure import BenchError, Command, Measurement, Meter, summarize, without_startup
from bench.ratios import Comparison, Summary, compare
from bench.section import Section
from bench.tables import MEGABYTE

RESULTS = {
    Program("a", CALLS, 1): {"native": Measurement(1, 10), "chez2": Measurement(8, 40)},
    Program("b", "sorting", 1): {"native": Measurement(4, 10), "chez2": Measurement(2, 160)},
    Program("alone", "sorting", 1): {"native": Measurement(100, 100)},
}


@pytest.fixture(scope="module")
def meter(tmp_path_factory):
    if not shutil.which("cc"):
        pytest.skip("needs a C compiler")
    return Meter(tmp_path_factory.mktemp("meter"), repetitions=3)


def shell(script, **options):
    return Command(["sh", "-c", script], **options)


def test_medians_ignore_an_outlier():
    samples = [Measurement(9, 1), Measurement(1, 700), Measurement(2, 3)]
    assert summarize(samples) == Measurement(2, 3)


def test_startup_is_taken_from_the_time_but_not_from_the_memory():
    assert without_startup(Measurement(5, 30), Measurement(2, 20)) == Measurement(3, 30)
    with pytest.raises(BenchError, match="lost in a start-up"):
        without_startup(Measurement(2, 30), Measurement(2, 20))


@pytest.mark.parametrize(
    ("options", "summary"),
    [
        ({}, Summary(2, pytest.approx(0.5), 2, "b")),
        ({"kinds": (CALLS,)}, Summary(1, pytest.approx(0.125), 0.125, "a")),
        ({"memory": True}, Summary(2, pytest.approx(0.125), 0.25, "a")),
        ({"kinds": ("closures",)}, None),
    ],
)
def test_ratios_are_summed_up_by_geometric_mean_and_worst_case(options, summary):
    assert compare(Comparison("", "native", "chez2", **options), RESULTS) == summary


@pytest.mark.parametrize(
    ("full", "ending"),
    [
        (Measurement(30, 8 * MEGABYTE), ["10.0", "14.5", "8.0 MB", "8.0"]),
        (Measurement(48, 16 * MEGABYTE), ["16.0", "23.5", "16.0 MB", "16.0"]),
    ],
)
def test_growth_is_shown_in_time_and_in_memory(full, ending):
    costs = {"idle": Measurement(1, 1), "tenth": Measurement(3, MEGABYTE), "full": full}
    assert scaling.row("", "", costs)[3:] == ending


def test_commands_take_turns(meter, tmp_path):
    meter.alternate({name: shell(f"printf {name} >> '{tmp_path}/log'") for name in "ab"})
    assert (tmp_path / "log").read_text() == "ababab"


def test_outputs_that_differ_only_at_their_end_are_refused(meter):
    commands = {name: Command(["cat"], "x" * 100_000 + name) for name in "ab"}
    with pytest.raises(BenchError, match="outputs disagree"):
        meter.alternate(commands)


def test_products_are_compared_and_never_left_over(meter, tmp_path):
    product = tmp_path / "product"
    commands = {name: shell(f"echo {name} > '{product}'", product=product) for name in "ab"}
    with pytest.raises(BenchError, match="outputs disagree"):
        meter.alternate(commands)
    with pytest.raises(BenchError, match="cannot read"):
        meter.run(shell("true", product=product))


@pytest.mark.parametrize(
    ("command", "message"),
    [
        (shell("echo sorry >&2; exit 70"), "status 70\nsorry"),
        (shell("kill -9 $$"), "signal 9"),
        (shell("echo 1", expected="2\n"), "printed b'1"),
        (Command(["/no/such/program"]), "status 127"),
    ],
)
def test_a_failed_run_is_not_a_measurement(meter, command, message):
    with pytest.raises(BenchError, match=message):
        meter.run(command)


def test_peak_memory_is_the_child_s_own(meter):
    ballast = b"x" * (64 * MEGABYTE)
    small, _ = meter.run(Command(["true"]))
    large, _ = meter.run(Command([sys.executable, "-c", f"b'x' * {len(ballast)}"]))
    assert small.peak_bytes < 8 * MEGABYTE
    assert large.peak_bytes > len(ballast)


def test_a_missing_engine_is_skipped_with_a_note(tmp_path):
    present = Path(sys.executable)
    everything = engines.all_engines(present, present, tmp_path / "zoom-jit")
    usable, notes = engines.choose(everything, ["zoom", "zoom-jit"])
    assert [engine.name for engine in usable] == ["zoom"]
    assert notes == ["Skipped zoom-jit: zoom-jit was not found."]


@pytest.mark.parametrize("words", [["sped"], ["-p", "fob"], ["-e", "chez9"], ["-r", "0"]])
def test_a_wrong_command_line_has_status_2(words):
    result = toolchain.run([sys.executable, "-m", "bench", *words], cwd=toolchain.ROOT)
    assert result.status == 2
    assert "error: " in result.stderr


def test_chart_bars_are_in_proportion():
    boxes = ElementTree.fromstring(chart.draw(RESULTS)).findall("{*}rect[@fill='#0072b2']")
    _legend, a, b, mean = (float(box.get("width")) for box in boxes)
    assert (b / a, mean / a) == pytest.approx((16, 4), rel=0.01)


def test_writing_changes_only_the_text_between_the_markers(tmp_path):
    path = tmp_path / "page.md"
    path.write_text("top\n<!-- begin a -->\nold\n<!-- end a -->\nbottom\n")
    page.write("a", Section("new"), path)
    written = "top\n<!-- begin a -->\n\nnew\n\n<!-- end a -->\nbottom\n"
    assert path.read_text() == written
    with pytest.raises(BenchError, match="no pair of markers"):
        page.write("b", Section("new"), path)
    assert path.read_text() == written


def test_the_page_has_a_place_for_every_section(tmp_path):
    path = tmp_path / "page.md"
    path.write_bytes(page.PAGE.read_bytes())
    for name in SECTIONS:
        page.write(name, Section(f"figures of {name}", "<svg/>"), path)
    assert all(f"figures of {name}" in path.read_text() for name in SECTIONS)
    assert (tmp_path / "page.svg").read_text() == "<svg/>"
