"""The engines, and what a program is seen to do on one of them."""

import subprocess
from itertools import dropwhile
from typing import NamedTuple

import toolchain

from .modules import split
from .syntax import parse

REFERENCE = "cl3"
INTERPRETED = {"cl3": ["--engine", "cl3"], "cps": ["--engine", "cps", "--verify"]}
TARGETS = [*["zoom"] * toolchain.HAS_ZOOM, *["native"] * toolchain.NATIVE_HOST, "wasm"]
COMPILED = [target + level for target in TARGETS for level in ("", "-O0")]
MAIN = [*INTERPRETED, *COMPILED]

# These run an executable of another engine again, with a collector that is far busier.
RERUNS = {"nursery": {"L3_NURSERY": "1K"}, "stress": {"L3_GC_STRESS": "1"}}
SMALL_NURSERY = [f"{engine}+nursery" for engine in COMPILED]
STRESS = [f"{engine}+stress" for engine in COMPILED if "O0" not in engine]
UNCHECKED = ["native-unchecked"] * toolchain.NATIVE_HOST

# These compile the program cut into modules. That moves its errors, so it must have none.
MODULES, STAGE0_MODULES = "zoom/modules", "stage0/modules"

COMPILE_ERROR, RUNTIME_ERROR = 1, 70


def without_wasm(engines):
    return [engine for engine in engines if not engine.startswith("wasm")]


class Behaviour(NamedTuple):
    status: int | str
    output: str
    error: str = ""
    backtrace: tuple = ()


def _behaviour(command, folder, timeout, **options):
    try:
        result = toolchain.run(command, cwd=folder, timeout=timeout, **options)
    except subprocess.TimeoutExpired:
        return Behaviour("timeout", "")
    # Warnings come first. Their excerpts cannot match, as no generated program has this text.
    lines = dropwhile(lambda line: "error: " not in line, result.stderr.splitlines())
    return Behaviour(result.status, result.stdout, next(lines, ""), tuple(lines))


class Subject:
    """A program's text, compiled at most once for each engine."""

    def __init__(self, text, folder, compiler=toolchain.L3, timeout=60):
        self._folder, self._compiler, self._timeout = folder, compiler, timeout
        self._built = {}
        folder.mkdir(exist_ok=True)
        self._source = folder / "case.l3"
        self._source.write_text(text)

    def run(self, engine, input=""):
        if engine in INTERPRETED:
            command = [self._compiler, "run", *INTERPRETED[engine], self._source.name]
            return _behaviour(command, self._folder, self._timeout, input=input)
        if engine in (MODULES, STAGE0_MODULES):
            return self._in_modules().run(engine.partition("/")[0], input)
        base, _, rerun = engine.partition("+")
        if base not in self._built:
            self._built[base] = self._compile(base)
        if self._built[base].status != 0:
            return self._built[base]
        command = [*toolchain.launcher(base), self._folder / base]
        return _behaviour(command, self._folder, self._timeout, input=input, env=RERUNS.get(rerun))

    def _in_modules(self):
        main, modules = split(parse(self._source.read_text()))
        subject = Subject(main, self._folder / "modules", self._compiler, self._timeout)
        for name, text in modules.items():
            (subject._folder / name).write_text(text)
        return subject

    def _compile(self, engine):
        if engine == "stage0":
            result = toolchain.compile_to(self._folder / engine, self._source, engine)
            return Behaviour(result.status, "", result.stderr)
        options = [*toolchain.BUILD_OPTIONS[engine], self._source.name, "-o", engine]
        return _behaviour([self._compiler, *options], self._folder, self._timeout)
