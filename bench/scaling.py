"""The sections on scaling: what ten times the source, the depth or the live heap costs."""

import os
from collections.abc import Callable, Mapping

from bench.engines import Engine
from bench.measure import Command, Measurement, Meter
from bench.section import Section, Setup, progress
from bench.shapes import HOSTED_SHAPES, INPUT, SHAPES, Source
from bench.tables import megabytes, milliseconds, table

RUNS = {
    "calls deep": ("deep", 10_000_000),
    "calls deep, with large scratch vectors": ("scratch", 16_000_000),
    "live list cells": ("live", 20_000_000),
    "listings of a drained table": ("drained", 2_000_000),
}
HEAD = ["Work", "For", "Time", "Growth", "Less start-up", "Peak memory", "Growth"]


def measure(setup: Setup) -> Section:
    rows = []
    for title, (shape, size) in SHAPES.items():
        for engine in setup.among("native", "zoom"):
            costs = _compile(setup.meter, engine, shape, size)
            rows.append(row(f"compile {size:,} {title}", engine.title, costs))
            progress("  ".join(rows[-1]))
    for title, (program, size) in RUNS.items():
        for engine in setup.among("native", "zoom"):
            costs = _run(setup.meter, engine, program, size)
            rows.append(row(f"run {size:,} {title}", engine.title, costs))
            progress("  ".join(rows[-1]))
    return Section(table(HEAD, rows, 2))


def measure_hosts(setup: Setup) -> Section:
    """Nearly all of each run is the host's compiling the module."""
    rows = []
    for title, (shape, size) in HOSTED_SHAPES.items():
        for engine in setup.among("node", "wasmtime"):
            costs = _host(setup.meter, engine, shape, size)
            rows.append(row(f"{size:,} {title}", engine.title, costs))
            progress("  ".join(rows[-1]))
    return Section(table(HEAD, rows, 2))


def row(title: str, engine: str, costs: Mapping[str, Measurement]) -> list[str]:
    idle, tenth, full = costs["idle"], costs["tenth"], costs["full"]
    time, memory = full.seconds / tenth.seconds, full.peak_bytes / tenth.peak_bytes
    net = ""
    if tenth.seconds > idle.seconds:
        net = f"{(full.seconds - idle.seconds) / (tenth.seconds - idle.seconds):.1f}"
    times = [milliseconds(full.seconds), f"{time:.1f}", net]
    sizes = [megabytes(full.peak_bytes), f"{memory:.1f}"]
    return [title, engine, *times, *sizes]


def _sizes(full: int) -> dict[str, int]:
    return {"idle": 2, "tenth": full // 10, "full": full}


def _compile(
    meter: Meter, engine: Engine, shape: Callable[[int], Source], full: int
) -> dict[str, Measurement]:
    compiles, runs = {}, {}
    for name, size in _sizes(full).items():
        program, source, output = shape(size), meter.folder / f"{name}.l3", meter.folder / name
        source.write_text(program.text)
        compiles[name] = Command(engine.compile_words(source, output), product=output)
        runs[name] = Command([*engine.runner, output], f"{INPUT}\n", expected=program.output)
    costs = meter.alternate(compiles, agree=False)
    meter.alternate(runs, agree=False, repetitions=1)  # Only to see that they were compiled right.
    return costs


def _host(
    meter: Meter, engine: Engine, shape: Callable[[int], Source], full: int
) -> dict[str, Measurement]:
    without_cache = ["env", f"XDG_CACHE_HOME={os.devnull}"]
    runs = {}
    for name, size in _sizes(full).items():
        program, source = shape(size), meter.folder / f"{name}.l3"
        source.write_text(program.text)
        words = engine.build(source, meter.folder)
        runs[name] = Command([*without_cache, *words], f"{INPUT}\n", expected=program.output)
    return meter.alternate(runs, agree=False)


def _run(meter: Meter, engine: Engine, program: str, full: int) -> dict[str, Measurement]:
    words = engine.build(engine.source(program), meter.folder)
    runs = {
        name: Command(words, f"{size}\n", expected=f"{size}\n")
        for name, size in _sizes(full).items()
    }
    return meter.alternate(runs, agree=False)
