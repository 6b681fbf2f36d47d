"""The ratios that the programs' times and memory are held to, and how they are worked out."""

from collections.abc import Mapping
from dataclasses import dataclass
from statistics import geometric_mean

from bench.catalog import ARRAY_LOOPS, CALLS, Program
from bench.measure import Measurement

# For each program, the measurement of each engine that ran it.
Results = Mapping[Program, Mapping[str, Measurement]]


@dataclass(frozen=True)
class Target:
    title: str
    engine: str
    peer: str
    mean_limit: float
    worst_limit: float | None = None
    kinds: tuple[str, ...] = ()  # Empty for all kinds.
    memory: bool = False


@dataclass(frozen=True)
class Outcome:
    count: int
    mean: float
    worst: float
    worst_program: str
    met: bool


TARGETS = [
    Target("native / Chez 2", "native", "chez2", 0.7, 1.1),
    Target("unchecked / Chez 3", "unchecked", "chez3", 0.7, 1.1),
    Target(
        "unchecked / gcc, calls and array loops",
        "unchecked",
        "gcc",
        1.3,
        kinds=(CALLS, ARRAY_LOOPS),
    ),
    Target("zoom / Chez 2", "zoom", "chez2", 3.5),
    Target("zoom / Lua", "zoom", "lua", 0.6),
    Target("zoom-jit / zoom", "zoom-jit", "zoom", 0.4),
    Target("peak memory, native / Chez 2", "native", "chez2", 0.5, memory=True),
    Target("peak memory, zoom / Chez 2", "zoom", "chez2", 0.5, memory=True),
]


def ratios(results: Results, engine: str, peer: str, memory: bool = False) -> dict[Program, float]:
    """Covers the programs that both engines ran."""

    def cost(measurement: Measurement) -> float:
        return measurement.peak_bytes if memory else measurement.seconds

    return {
        program: cost(row[engine]) / cost(row[peer])
        for program, row in results.items()
        if engine in row and peer in row
    }


def judge(target: Target, results: Results) -> Outcome | None:
    """Gives None if no program ran on both of the target's engines."""
    found = {
        program.name: ratio
        for program, ratio in ratios(results, target.engine, target.peer, target.memory).items()
        if not target.kinds or program.kind in target.kinds
    }
    if not found:
        return None
    mean, worst = geometric_mean(found.values()), max(found, key=found.__getitem__)
    within = target.worst_limit is None or found[worst] <= target.worst_limit
    return Outcome(len(found), mean, found[worst], worst, mean <= target.mean_limit and within)
