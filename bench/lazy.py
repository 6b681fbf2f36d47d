"""The section on laziness: HM beside the same programs in Haskell."""

import shutil
from statistics import geometric_mean

from bench.engines import PROGRAMS
from bench.measure import Command, execute
from bench.section import Section, Setup, progress
from bench.tables import megabytes, milliseconds, table

SOURCES = sorted((PROGRAMS / "lazy").glob("*.hm"))


def measure(setup: Setup) -> Section:
    if not (setup.among("native") and shutil.which("ghc")):
        return Section("Not measured: this needs the engine native, and ghc.")
    [native], folder = setup.among("native"), setup.meter.folder
    rows, ratios = [], []
    for source in SOURCES:
        progress(f"{source.stem} in HM and in Haskell")
        peer = folder / f"{source.stem}.ghc"
        execute(["ghc", "-O2", "-outputdir", f"{peer}.work", source.with_suffix(".hs"), "-o", peer])
        commands = {"ours": Command(native.build(source, folder)), "theirs": Command([peer])}
        ours, theirs = setup.meter.alternate(commands).values()
        ratios.append(ours.seconds / theirs.seconds)
        times = [milliseconds(ours.seconds), milliseconds(theirs.seconds), f"{ratios[-1]:.2f}"]
        rows.append([source.stem, *times, megabytes(ours.peak_bytes), megabytes(theirs.peak_bytes)])
    rows.append(["geometric mean", "", "", f"{geometric_mean(ratios):.2f}", "", ""])
    return Section(table(["Program", "HM", "GHC", "Ratio", "HM's memory", "GHC's"], rows))
