"""The command line: python -m bench [OPTION...] [SECTION...]."""

import argparse
import os
import sys
import tempfile
from pathlib import Path

from bench import (
    browser,
    catalog,
    compile_time,
    editing,
    engines,
    footprint,
    languages,
    lazy,
    page,
    scaling,
    serving,
    speed,
)
from bench.measure import BenchError, Meter
from bench.section import Section, Setup, progress

SECTIONS = {
    "speed": speed.measure,
    "compile": compile_time.measure,
    "footprint": footprint.measure,
    "languages": languages.measure,
    "lazy": lazy.measure,
    "editing": editing.measure,
    "browser": browser.measure,
    "scaling": scaling.measure,
    "hosts": scaling.measure_hosts,
    "serving": serving.measure,
}
PROGRAMS = {program.name: program for program in [*catalog.PROGRAMS, catalog.COMPILER]}


def main() -> int:
    parser = _parser()
    options = parser.parse_args()
    for noun, names, known in [
        ("section", options.sections, list(SECTIONS)),
        ("program", options.programs, list(PROGRAMS)),
    ]:
        if unknown := [name for name in names if name not in known]:
            parser.error(f"no {noun} is named {unknown[0]}; there are {', '.join(known)}")
    if options.repetitions < 1:
        parser.error("there must be at least one repetition")
    try:
        everything = engines.all_engines(options.l3, options.zoom, options.zoom_jit)
        chosen, notes = engines.choose(everything, options.engines)
    except BenchError as error:
        parser.error(str(error))
    for note in notes:
        progress(note)
    if not chosen:
        parser.error("none of the engines can run")
    with tempfile.TemporaryDirectory(prefix="l3-bench-") as folder:
        meter = Meter(Path(folder), options.repetitions, options.cpu_time)
        programs = [PROGRAMS[name] for name in options.programs or PROGRAMS]
        setup = Setup(meter, chosen, programs, options.mr_e, options.l3)
        passed = [_report(name, setup, notes, options.write) for name in options.sections]
    return 0 if all(passed) else 1


def _report(name: str, setup: Setup, notes: list[str], write: bool) -> bool:
    """A section that fails leaves its part of the page alone, and does not stop the others."""
    try:
        section = SECTIONS[name](setup)
        clock = "CPU" if setup.meter.cpu_time else "Wall-clock"
        method = f"{clock} time, median of {setup.meter.repetitions}."
        footnote = " ".join([method, *notes]) if name == "speed" else method
        print(f"\n{section.markdown}\n\n{footnote}\n", flush=True)
        if write:
            page.write(name, Section(f"{section.markdown}\n\n{footnote}", section.chart))
            page.write("machine", page.machine())
    except BenchError as error:
        progress(f"error: {name}: {error}")
        return False
    return True


def _parser() -> argparse.ArgumentParser:
    def names(text: str) -> list[str]:
        return text.split(",")

    def path(text: str) -> Path:
        return Path(text).absolute()

    parser = argparse.ArgumentParser(
        prog="python -m bench", description="Measures the L3 toolchain beside its peers."
    )
    add = parser.add_argument
    add("sections", nargs="*", default=["speed"], metavar="SECTION", help=", ".join(SECTIONS))
    add("-p", "--programs", type=names, default=[], metavar="A,B", help=", ".join(PROGRAMS))
    engine_names = [engine.name for engine in engines.all_engines(Path(), Path(), Path())]
    add("-e", "--engines", type=names, default=[], metavar="A,B", help=", ".join(engine_names))
    add("-r", "--repetitions", type=int, default=5, metavar="N", help="runs of each (default 5)")
    add("--cpu-time", action="store_true", help="for a busy machine: user plus system time")
    add("--write", action="store_true", help="put the results in docs/performance.md")
    for tool in ["l3", "zoom", "zoom-jit", "mr-e"]:
        variable = tool.upper().replace("-", "_")
        default = os.environ.get(variable, str(engines.ROOT / "build" / tool))
        hint = f"default: ${variable}, or build/{tool}"
        add(f"--{tool}", type=path, default=default, metavar="PATH", help=hint)
    return parser


if __name__ == "__main__":
    try:
        sys.exit(main())
    except BenchError as failure:
        sys.exit(f"error: {failure}")
    except KeyboardInterrupt:
        sys.exit(130)
