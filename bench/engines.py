"""The ways to run a program: this toolchain's and its peers', and how each one builds."""

import shutil
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from bench.measure import BenchError, Words, execute

ROOT = Path(__file__).resolve().parent.parent
PROGRAMS = ROOT / "bench" / "programs"
COMPILER_SOURCE = ROOT / "selfhost" / "comp.l3"
CHEZ_COMPILE = ROOT / "bench" / "compile.ss"
LAUNCHER = ROOT / "packaging" / "l3_wasm.py"
SUFFIXES = {"l3": ".l3", "chez": ".ss", "c": ".c", "ocaml": ".ml", "lua": ".lua"}


@dataclass(frozen=True)
class Engine:
    name: str
    title: str
    language: str  # Its folder in bench/programs.
    compiler: Words  # Followed by SOURCE -o OUTPUT. Empty if the engine runs source.
    runner: Words = ()  # Followed by the output. Empty if that is an executable.

    def missing_tool(self) -> str | Path | None:
        tools = [*self.compiler[:1], *self.runner[:1]]
        return next((tool for tool in tools if not shutil.which(tool)), None)

    def source(self, program: str) -> Path:
        return PROGRAMS / self.language / (program + SUFFIXES[self.language])

    def compile_words(self, source: Path, output: Path) -> Words:
        return [*self.compiler, source, "-o", output]

    def build(self, source: Path, folder: Path) -> Words:
        """Compiles the source into the folder, and gives the words that run it."""
        if not self.compiler:
            return [*self.runner, source]
        if self.language == "ocaml":  # ocamlopt leaves object files beside its source.
            source = Path(shutil.copy(source, folder))
        output = folder / f"{source.stem}.{self.name}"
        execute(self.compile_words(source, output))
        return [*self.runner, output]


def all_engines(l3: Path, zoom: Path, zoom_jit: Path) -> list[Engine]:
    native: Words = [l3, "--target", "x86-64"]
    bytecode: Words = [l3, "--target", "zoom"]
    module: Words = [l3, "--target", "wasm"]
    scheme = next(filter(shutil.which, ["chezscheme", "chez"]), "chezscheme")
    chez: Words = [scheme, "--script", CHEZ_COMPILE]
    # Petite is Chez without its compiler: it runs the same machine code in less memory.
    petite = ["petite", "--program"]
    return [
        Engine("native", "native", "l3", native),
        Engine("unchecked", "unchecked", "l3", [*native, "--unchecked"]),
        Engine("zoom", "zoom", "l3", bytecode, [zoom]),
        Engine("zoom-jit", "zoom-jit", "l3", bytecode, [zoom_jit]),
        Engine("wasmtime", "wasmtime", "l3", module, [sys.executable, LAUNCHER]),
        Engine("node", "Node", "l3", module, ["node", ROOT / "selfhost/tools/run-wasm.cjs"]),
        Engine("chez2", "Chez 2", "chez", [*chez, "2"], petite),
        Engine("chez3", "Chez 3", "chez", [*chez, "3"], petite),
        Engine("gcc", "gcc -O2", "c", ["gcc", "-O2", "-static"]),
        Engine("gcc3", "gcc -O3", "c", ["gcc", "-O3", "-static"]),
        Engine("ocaml", "OCaml", "ocaml", ["ocamlopt", "-inline", "100"]),
        Engine("lua", "Lua", "lua", [], ["lua5.4"]),
        Engine("luajit", "LuaJIT", "lua", [], ["luajit", "-joff"]),
    ]


def choose(engines: Sequence[Engine], names: Sequence[str]) -> tuple[list[Engine], list[str]]:
    """Gives the named engines (all, if none is named) that can run, and notes on the others."""
    known = [engine.name for engine in engines]
    for name in names:
        if name not in known:
            raise BenchError(f"no engine is named {name}; there are {', '.join(known)}")
    usable, notes = [], []
    for engine in engines:
        if names and engine.name not in names:
            continue
        if tool := engine.missing_tool():
            notes.append(f"Skipped {engine.name}: {Path(tool).name} was not found.")
        else:
            usable.append(engine)
    return usable, notes
