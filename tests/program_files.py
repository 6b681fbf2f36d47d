"""A pytest plugin: each program that carries expectations becomes one test for each engine."""

import tempfile
from collections import Counter
from dataclasses import replace
from pathlib import Path

import expectations
import pytest
import toolchain
from expectations import Mismatch, check_compile, check_run, require

STRESS = "-stress"
MACHINES = {".slang": "jargon", ".scm": "minivm", ".l98": "lvm"}


def engines_for(path, expected):
    """A stress run directly follows the plain run, whose executable it reuses."""
    engines = ["stage0"] if path.suffix == ".l3" else []
    if "expect error" in expected:
        return [*engines, "zoom", "native"]
    light = "heavy" not in expected
    portable = "needs Linux" not in expected
    for target in ("zoom", "native", *["wasm"] * portable):
        engines += [target, *[target + STRESS] * light, f"{target}-O0"]
    if path.suffix == ".l3" and light and portable and "full L3" not in expected:
        engines.append("python")
    if "expect runtime error" not in expected:
        engines.append("native-unchecked")
    if path.suffix in MACHINES and light and "needs checks" not in expected:
        engines.append(MACHINES[path.suffix])
    return engines + toolchain.INTERPRETERS * light


class Runner:
    """Checks programs in one scratch folder, and keeps the latest executable."""

    def __init__(self, folder):
        self.folder = folder
        self.executable = folder / "program"
        self._latest = (None, None)

    def compile(self, path, engine):
        if self._latest[0] != (path, engine):
            self.executable.unlink(missing_ok=True)
            self._latest = ((path, engine), toolchain.compile_to(self.executable, path, engine))
        return self._latest[1]

    def check(self, path, expected, engine):
        if engine in toolchain.INTERPRETERS:
            self.interpret(path, expected, engine)
            return
        if engine == "python":
            self.run_apart([*toolchain.IN_PYTHON, path.name, "--"], path, expected)
            return
        if engine in MACHINES.values():
            self.run_apart([toolchain.L3, "run", "--engine", engine, path.name], path, expected)
            return
        compiled = self.compile(path, engine.removesuffix(STRESS))
        if engine == "stage0":
            # It has its own wording, and gives no warnings.
            refuses = "full L3" in expected or "expect error" in expected
            require(compiled.status == int(refuses), "status of stage 0", int(refuses), compiled)
        else:
            check_compile(expected, compiled)
        if compiled.status == 0:
            command = [*toolchain.launcher(engine), self.executable]
            settings = {"L3_GC_STRESS": 1} if engine.endswith(STRESS) else {}
            check_run(expected, self.run(command, path, expected, settings))

    def interpret(self, path, expected, engine):
        command = [toolchain.L3, "run", "--engine", engine, path.name, "--"]
        result = self.run(command, path, expected, {})
        if "expect warning" in expected:
            warnings = self.compile(path, "zoom").stderr
            result = replace(result, stderr=result.stderr.removeprefix(warnings))
        check_run(expected, result)

    def run_apart(self, command, path, expected):
        """On an engine that has its own wording for a run-time error."""
        result = self.run(command, path, expected, {})
        wanted = (expected.status, expected.stdout)
        require((result.status, result.stdout) == wanted, "status or output", wanted, result)

    def run(self, command, path, expected, settings):
        with tempfile.TemporaryDirectory(dir=self.folder) as scratch:
            return toolchain.run(
                [*command, *expected.arguments],
                input=expected.input,
                cwd=path.parent,
                env=settings | {"TMPDIR": scratch},
            )


RUNNER = pytest.StashKey[Runner]()


def pytest_configure(config):
    folder = tempfile.TemporaryDirectory(prefix="l3-tests-")
    config.add_cleanup(folder.cleanup)
    config.stash[RUNNER] = Runner(Path(folder.name))


def pytest_terminal_summary(terminalreporter):
    reasons = Counter(report.longrepr[2] for report in terminalreporter.stats.get("skipped", []))
    for reason, count in reasons.most_common():
        terminalreporter.line(f"skipped {count}: {reason.removeprefix('Skipped: ')}")


def pytest_collect_file(file_path, parent):
    if file_path.suffix in expectations.COMMENTS:
        return ProgramFile.from_parent(parent, path=file_path)
    return None


class ProgramFile(pytest.File):
    def collect(self):
        if expected := expectations.read(self.path):
            for engine in engines_for(self.path, expected):
                yield ProgramTest.from_parent(self, name=engine, expected=expected)


class ProgramTest(pytest.Item):
    funcargs = {}  # pytest-lsp's plugin fails on an item that has none

    def __init__(self, *, expected, **details):
        super().__init__(**details)
        self.expected = expected

    def runtest(self):
        self.config.stash[RUNNER].check(self.path, self.expected, self.name)

    def repr_failure(self, excinfo, style=None):
        if isinstance(excinfo.value, Mismatch):
            return str(excinfo.value)
        return super().repr_failure(excinfo, style="short")

    def reportinfo(self):
        return self.path, 0, f"{self.path.name} on {self.name}"
