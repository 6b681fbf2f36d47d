"""Runs commands in turn, checks that they agree, and gives their median time and peak memory."""

import hashlib
import os
import shlex
import subprocess
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import median

Words = Sequence[str | Path]

LAUNCHER_SOURCE = Path(__file__).with_name("launch.c")


class BenchError(Exception):
    """A measurement cannot be made, or cannot be trusted."""


@dataclass(frozen=True)
class Command:
    words: Words
    input: str = ""
    product: Path | None = None  # The file that counts as its output, if not standard output.
    expected: str | None = None  # The output that it must give, where that is known.


@dataclass(frozen=True)
class Measurement:
    seconds: float
    peak_bytes: float


@dataclass(frozen=True)
class Output:
    digest: str
    start: bytes  # For messages.


def execute(words: Words, cwd: Path | None = None) -> str:
    """Runs a command that is not measured, such as a build, and gives its output."""
    try:
        done = subprocess.run(words, cwd=cwd, input="", capture_output=True, text=True)
    except OSError as error:
        raise BenchError(f"cannot run {words[0]}: {error.strerror}") from error
    if done.returncode != 0:
        raise _failure(words, done.returncode, done.stdout + done.stderr)
    return done.stdout + done.stderr


def without_startup(whole: Measurement, startup: Measurement) -> Measurement:
    if whole.seconds <= startup.seconds:
        raise BenchError(
            f"a run of {whole.seconds:.4f} s is lost in a start-up of {startup.seconds:.4f} s"
        )
    return replace(whole, seconds=whole.seconds - startup.seconds)


def summarize(samples: Sequence[Measurement]) -> Measurement:
    return Measurement(
        median(sample.seconds for sample in samples),
        median(sample.peak_bytes for sample in samples),
    )


class Meter:
    """Measures commands. Its scratch files go in the given folder."""

    def __init__(self, folder: Path, repetitions: int = 5, cpu_time: bool = False) -> None:
        self.folder = folder
        self.repetitions = repetitions
        self.cpu_time = cpu_time
        self._launcher = folder / "launch"
        execute(["cc", "-O2", LAUNCHER_SOURCE, "-o", self._launcher])

    def run(self, command: Command) -> tuple[Measurement, Output]:
        report, stdout = self.folder / "launch.report", self.folder / "launch.output"
        if command.product:
            command.product.unlink(missing_ok=True)
        with stdout.open("wb") as stream:
            done = subprocess.run(
                [self._launcher, report, *command.words],
                input=command.input.encode(),
                stdout=stream,
                stderr=subprocess.PIPE,
                env={name: text for name, text in os.environ.items() if not name.startswith("L3_")},
            )
        complaints = done.stderr.decode(errors="replace")
        if done.returncode != 0:
            raise _failure([self._launcher], done.returncode, complaints)
        status, wall, cpu, kilobytes = report.read_text().split()
        if status != "0":
            raise _failure(command.words, int(status), complaints)
        output = _read_output(command.product or stdout)
        if command.expected is not None and output.digest != _digest(command.expected.encode()):
            raise BenchError(
                f"{_show(command.words)} printed {output.start!r}, not {command.expected!r}"
            )
        return Measurement(float(cpu if self.cpu_time else wall), int(kilobytes) * 1024), output

    def alternate(
        self, commands: Mapping[str, Command], *, agree: bool = True, repetitions: int | None = None
    ) -> dict[str, Measurement]:
        """Takes turns, so that a slow spell of the machine falls on every command alike."""
        samples: dict[str, list[Measurement]] = {name: [] for name in commands}
        for _ in range(repetitions or self.repetitions):
            outputs = {}
            for name, command in commands.items():
                sample, outputs[name] = self.run(command)
                samples[name].append(sample)
            if agree:
                _check_agreement(outputs.items())
        return {name: summarize(samples[name]) for name in commands}

    def compare(
        self, work: Mapping[str, Command], idle: Mapping[str, Command]
    ) -> dict[str, Measurement]:
        """Measures each command of `work`, less the time of its namesake that only starts up."""
        startups = self.alternate(idle, repetitions=max(self.repetitions, 3))
        wholes = self.alternate(work)
        return {name: without_startup(wholes[name], startups[name]) for name in work}


def _check_agreement(outputs: Iterable[tuple[str, Output]]) -> None:
    named = list(outputs)
    if len({output.digest for _, output in named}) > 1:
        lines = (f"\n  {name}: {output.digest[:8]} {output.start!r}" for name, output in named)
        raise BenchError("the outputs disagree:" + "".join(lines))


def _read_output(path: Path) -> Output:
    try:
        content = path.read_bytes()
    except OSError as error:
        raise BenchError(f"cannot read {path}: {error.strerror}") from error
    return Output(_digest(content), content[:60])


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _show(words: Words) -> str:
    return shlex.join(str(word) for word in words)


def _failure(words: Words, status: int, text: str) -> BenchError:
    ending = f"signal {-status}" if status < 0 else f"status {status}"
    return BenchError(f"{_show(words)} ended with {ending}\n{text[:2000]}".rstrip())
