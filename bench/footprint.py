"""The section on extremes: hello world, deep recursion, endless garbage and self-compilation."""

from pathlib import Path

from bench.engines import COMPILER_SOURCE
from bench.measure import Command, Measurement, Words
from bench.section import Section, Setup, progress
from bench.tables import MEGABYTE, megabytes, milliseconds, table, verdict

HELLO_REPETITIONS = 101
HELLO_SIZE_LIMIT = 32 * 1024
DEPTH = 10_000_000
GARBAGE_MEGABYTES = 10 * 1024
GARBAGE_PEAK_LIMIT = 64 * MEGABYTE


def measure(setup: Setup) -> Section:
    rows = []
    for name, cost in _at_size(setup, "deep", DEPTH).items():
        rows.append(_row(f"recursion ten million deep, {name}", cost, "completes", True))
    for name, cost in _at_size(setup, "garbage", GARBAGE_MEGABYTES).items():
        met = cost.peak_bytes < GARBAGE_PEAK_LIMIT
        rows.append(_row(f"10 GB of garbage, {name}", cost, "under 64 MB", met))
    for native in setup.among("native"):
        rows.append(_self_compile(setup, "l3 comp.l3", native.compiler, 2))
    for zoom in setup.among("zoom"):
        if setup.mr_e.exists():
            rows.append(_self_compile(setup, "zoom mr-e comp.l3", [*zoom.runner, setup.mr_e], 15))
        else:
            progress(f"Skipped zoom mr-e comp.l3: {setup.mr_e} was not found.")
    extremes = table(["Work", "Time", "Peak memory", "Target", ""], rows)
    return Section(f"{_hello(setup)}\n\n{extremes}")


def _hello(setup: Setup) -> str:
    progress("hello")
    commands = {
        engine.title: Command(engine.build(engine.source("hello"), setup.meter.folder))
        for engine in setup.among("native", "zoom", "chez2", "gcc")
    }
    costs = setup.meter.alternate(commands, repetitions=HELLO_REPETITIONS)
    rows = []
    for title, cost in costs.items():
        size = Path(commands[title].words[-1]).stat().st_size
        ratio = f"{cost.seconds / costs['gcc'].seconds:.2f}" if "gcc" in costs else ""
        goal = ""
        if title == "native":
            goal = f"under 32 KB: {verdict(size < HELLO_SIZE_LIMIT)}"
            if "gcc" in costs:
                goal += f"; as fast as C: {verdict(cost.seconds <= costs['gcc'].seconds)}"
        figures = [f"{size:,} bytes", megabytes(cost.peak_bytes), milliseconds(cost.seconds), ratio]
        rows.append([title, *figures, goal])
    return table(["Hello world", "File", "Peak memory", "Time", "/ static C", "Target"], rows)


def _at_size(setup: Setup, program: str, size: int) -> dict[str, Measurement]:
    """For the programs that print the size that they were given."""
    progress(program)
    commands = {}
    for engine in setup.among("native", "zoom"):
        words = engine.build(engine.source(program), setup.meter.folder)
        commands[engine.name] = Command(words, f"{size}\n", expected=f"{size}\n")
    # One run will do: these are long, and their targets are not times.
    return setup.meter.alternate(commands, repetitions=1)


def _self_compile(setup: Setup, title: str, compiler: Words, limit: int) -> list[str]:
    progress(title)
    product = setup.meter.folder / "compiled"
    command = Command([*compiler, COMPILER_SOURCE, "-o", product], product=product)
    cost = setup.meter.alternate({title: command})[title]
    return _row(f"`{title}`", cost, f"{limit} s", cost.seconds <= limit)


def _row(title: str, cost: Measurement, goal: str, met: bool) -> list[str]:
    return [title, f"{cost.seconds:.2f} s", megabytes(cost.peak_bytes), goal, verdict(met)]
