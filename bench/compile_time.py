"""The section on compile time: source to executable, beside Chez's compile-program."""

from bench import workload
from bench.engines import Engine
from bench.measure import Command, Meter, without_startup
from bench.section import Section, Setup, progress
from bench.tables import milliseconds, table

# Lines, and how many times the usual repetitions. A short compile takes Chez little longer than
# its start-up, so the difference needs more runs to settle.
LENGTHS = {100: 9, 5_000: 1}
HEAD = ["Lines", "l3", "Chez", "Ratio", "Chez less its start-up", "Ratio"]


def measure(setup: Setup) -> Section:
    engines = setup.among("native", "chez2")
    if len(engines) < 2:
        return Section("Not measured: this needs the engines native and chez2.")
    native, chez = engines
    return Section(table(HEAD, [_row(setup.meter, native, chez, lines) for lines in LENGTHS], 0))


def _row(meter: Meter, native: Engine, chez: Engine, lines: int) -> list[str]:
    progress(f"compiling {lines} lines")
    compiles, runs = {"idle": Command(chez.compiler)}, {}
    for engine, name, text in [
        (native, "workload.l3", workload.l3_program(lines)),
        (chez, "workload.ss", workload.scheme_program(lines)),
    ]:
        source, output = meter.folder / name, meter.folder / f"workload.{engine.name}"
        source.write_text(text)
        compiles[engine.name] = Command(engine.compile_words(source, output), product=output)
        runs[engine.name] = Command([*engine.runner, output], "42\n")
    costs = meter.alternate(compiles, agree=False, repetitions=meter.repetitions * LENGTHS[lines])
    meter.alternate(runs, repetitions=1)  # Only to see that the two programs agree.
    ours, whole = costs[native.name].seconds, costs[chez.name].seconds
    net = without_startup(costs[chez.name], costs["idle"]).seconds
    return [
        f"{lines:,}",
        milliseconds(ours),
        milliseconds(whole),
        f"{ours / whole:.2f}",
        milliseconds(net),
        f"{ours / net:.2f}",
    ]
