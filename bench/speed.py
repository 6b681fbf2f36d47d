"""The section on speed: every program on every engine, and the ratios between the engines."""

from collections.abc import Callable

from bench import chart
from bench.catalog import COMPILER, IDLE_SIZE, Program
from bench.engines import COMPILER_SOURCE
from bench.measure import BenchError, Command, Measurement, Words
from bench.ratios import COMPARISONS, Results, compare
from bench.section import Section, Setup, progress
from bench.tables import MEGABYTE, table


def measure(setup: Setup) -> Section:
    results = {}
    for program in setup.programs:
        try:
            row = setup.meter.compare(*_commands(setup, program))
        except BenchError as error:
            raise BenchError(f"{program.name}: {error}") from error
        times = "  ".join(f"{name} {cost.seconds:.3f}" for name, cost in row.items())
        progress(f"{program.name:<10} {times}")
        results[program] = row
    parts = [
        _ratio_table(results),
        "Seconds, without start-up:",
        _program_table(setup, results, lambda cost: f"{cost.seconds:.3f}"),
        "Peak resident memory, in MB:",
        _program_table(setup, results, lambda cost: f"{cost.peak_bytes / MEGABYTE:.1f}"),
    ]
    return Section("\n\n".join(parts), chart.draw(results))


def _commands(setup: Setup, program: Program) -> tuple[dict[str, Command], dict[str, Command]]:
    """Builds the program for each engine, and gives its commands at work and idle."""
    folder = setup.meter.folder
    work, idle = {}, {}
    for engine in setup.engines:
        if program == COMPILER and engine.language == "l3":
            words, product = engine.build(COMPILER_SOURCE, folder), folder / "compiled"
            job: Words = ["--target", "x86-64", COMPILER_SOURCE, "-o", product]
            work[engine.name] = Command([*words, *job], product=product)
            idle[engine.name] = Command([*words, "--version"])
        elif engine.source(program.name).exists():
            words = engine.build(engine.source(program.name), folder)
            work[engine.name] = Command(words, program.input(program.size))
            idle[engine.name] = Command(words, program.input(IDLE_SIZE))
    return work, idle


def _ratio_table(results: Results) -> str:
    rows = []
    for comparison in COMPARISONS:
        if found := compare(comparison, results):
            worst = f"{found.worst_program} {found.worst:.2f}"
            rows.append([comparison.title, str(found.count), f"{found.mean:.2f}", worst])
    return table(["Ratio", "Programs", "Geometric mean", "Worst"], rows)


def _program_table(setup: Setup, results: Results, show: Callable[[Measurement], str]) -> str:
    rows = [
        [program.name, program.kind]
        + [show(row[engine.name]) if engine.name in row else "" for engine in setup.engines]
        for program, row in results.items()
    ]
    return table(["Program", "Kind", *(engine.title for engine in setup.engines)], rows, 2)
