"""The ratios that sum up the programs' times and memory, and how they are worked out."""

from collections.abc import Mapping
from dataclasses import dataclass
from statistics import geometric_mean

from bench.catalog import LIKE_C, Program
from bench.measure import Measurement

# For each program, the measurement of each engine that ran it.
Results = Mapping[Program, Mapping[str, Measurement]]


@dataclass(frozen=True)
class Comparison:
    title: str
    engine: str
    peer: str
    kinds: tuple[str, ...] = ()  # Empty for all kinds.
    memory: bool = False


@dataclass(frozen=True)
class Summary:
    count: int
    mean: float
    worst: float
    worst_program: str


COMPARISONS = [
    Comparison("native / Chez 2", "native", "chez2"),
    Comparison("unchecked / Chez 3", "unchecked", "chez3"),
    Comparison("native / gcc -O2", "native", "gcc", LIKE_C),
    Comparison("native / gcc -O3", "native", "gcc3", LIKE_C),
    Comparison("unchecked / gcc -O2", "unchecked", "gcc", LIKE_C),
    Comparison("native / OCaml", "native", "ocaml"),
    Comparison("zoom / Chez 2", "zoom", "chez2"),
    Comparison("zoom / Lua", "zoom", "lua"),
    Comparison("zoom / LuaJIT's interpreter", "zoom", "luajit"),
    Comparison("zoom-jit / zoom", "zoom-jit", "zoom"),
    Comparison("wasmtime / native", "wasmtime", "native"),
    Comparison("Node / native", "node", "native"),
    Comparison("wasmtime / zoom", "wasmtime", "zoom"),
    Comparison("Node / zoom", "node", "zoom"),
    Comparison("peak memory, native / Chez 2", "native", "chez2", memory=True),
    Comparison("peak memory, zoom / Chez 2", "zoom", "chez2", memory=True),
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


def compare(comparison: Comparison, results: Results) -> Summary | None:
    """Gives None if no program ran on both engines."""
    every = ratios(results, comparison.engine, comparison.peer, comparison.memory)
    found = {
        program.name: ratio
        for program, ratio in every.items()
        if not comparison.kinds or program.kind in comparison.kinds
    }
    if not found:
        return None
    worst = max(found, key=found.__getitem__)
    return Summary(len(found), geometric_mean(found.values()), found[worst], worst)
