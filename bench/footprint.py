"""The section on footprint: hello world, endless garbage, and the bootstrap's slowest compile."""

from pathlib import Path

from bench.engines import COMPILER_SOURCE
from bench.measure import Command, Measurement
from bench.section import Section, Setup, progress
from bench.tables import megabytes, milliseconds, table

C = "gcc -O2"
HELLO_REPETITIONS = 101
GARBAGE_MEGABYTES = 10 * 1024


def measure(setup: Setup) -> Section:
    rows = [
        [title, f"{cost.seconds:.2f} s", megabytes(cost.peak_bytes)]
        for title, cost in (_garbage(setup) | _first_stage(setup)).items()
    ]
    return Section(f"{_hello(setup)}\n\n{table(['Work', 'Time', 'Peak memory'], rows)}")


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
        ratio = f"{cost.seconds / costs[C].seconds:.2f}" if C in costs else ""
        figures = [f"{size:,} bytes", megabytes(cost.peak_bytes), milliseconds(cost.seconds), ratio]
        rows.append([title, *figures])
    return table(["Hello world", "File", "Peak memory", "Time", "/ static C"], rows)


def _garbage(setup: Setup) -> dict[str, Measurement]:
    progress("garbage")
    commands, size = {}, f"{GARBAGE_MEGABYTES}\n"
    for engine in setup.among("native", "zoom"):
        words = engine.build(engine.source("garbage"), setup.meter.folder)
        commands[f"10 GB of garbage, {engine.name}"] = Command(words, size, expected=size)
    # One run will do: these are long, and are there for their memory.
    return setup.meter.alternate(commands, repetitions=1)


def _first_stage(setup: Setup) -> dict[str, Measurement]:
    if not setup.mr_e.exists():
        progress(f"Skipped zoom mr-e comp.l3: {setup.mr_e} was not found.")
        return {}
    progress("mr-e")
    commands, product = {}, setup.meter.folder / "compiled"
    for zoom in setup.among("zoom"):
        words = [*zoom.runner, setup.mr_e, COMPILER_SOURCE, "-o", product]
        commands["`zoom mr-e comp.l3`"] = Command(words, product=product)
    return setup.meter.alternate(commands)
