"""What every section of the benchmark is given, and what it gives back."""

import sys
from dataclasses import dataclass
from pathlib import Path

from bench.catalog import Program
from bench.engines import Engine
from bench.measure import Meter


@dataclass(frozen=True)
class Setup:
    meter: Meter
    engines: list[Engine]
    programs: list[Program]
    mr_e: Path
    l3: Path

    def among(self, *names: str) -> list[Engine]:
        """The engines with these names, less those that are missing or were not chosen."""
        return [engine for engine in self.engines if engine.name in names]


@dataclass(frozen=True)
class Section:
    markdown: str
    chart: str | None = None  # SVG


def progress(text: str) -> None:
    print(text, file=sys.stderr, flush=True)
