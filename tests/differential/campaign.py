"""Runs generated programs on the engines, and turns a disagreement into a small test.

Starting a compiler costs more than compiling a generated program, so most programs go in batches,
for which Hypothesis supplies the seed. For a program that stands alone it makes every choice.
"""

import re
from collections import Counter
from dataclasses import dataclass
from random import Random

import toolchain
from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis import strategies as st

from .engines import COMPILE_ERROR, INTERPRETED, REFERENCE, RUNTIME_ERROR, Behaviour, Subject
from .generator import PRELUDE
from .programs import generate, selectable, stem_of
from .shrink import fewer, shrink
from .syntax import flat, pretty

# A step of shrinking may make a program that never ends.
SHRINKING_TIMEOUT = 3


def text_of(programs):
    """One line for each, so that leaving one out, as an empty list, moves no other."""
    return "".join(" ".join(map(flat, forms)) + "\n" for forms in [PRELUDE, *programs])


@dataclass
class Disagreement:
    engine: str
    programs: list
    input: str
    expected: Behaviour
    found: Behaviour


class Campaign:
    """Each way of running stops at its first disagreement, and gives it; or else gives None."""

    def __init__(self, folder, compiler=toolchain.L3):
        self._folder, self._compiler = folder, compiler
        self._texts = set()
        self.runs = Counter()  # How many programs each engine has run.
        self.kinds = Counter()
        self.errors = Counter()

    @property
    def distinct(self):
        return len(self._texts)

    def batches(self, number, count, length, engines, size=None):
        """Programs that cannot fail, run one after another by one process."""

        def check(start):
            random = Random(f"{number} {start}")
            programs = [
                self._generate("in batches", random, index, engines, faulty=False, size=size)
                for index in range(length)
            ]
            return self._compare_whole(programs, engines, faulty=False)

        return _search(number, count, st.integers(min_value=0), check)

    def faulty_batches(self, number, count, length, engines):
        """Programs that may fail. They share an executable, whose input selects one of them."""

        def check(start):
            random = Random(f"{number} {start}")
            options = {"engines": engines, "faulty": True, "only_functions": True}
            programs = [
                selectable(self._generate("faulty, in batches", random, index, **options), index)
                for index in range(length)
            ]
            whole = self._subject(programs)
            for index in range(length):
                if found := self._compare_selected(whole, programs, index, engines):
                    return found
            return None

        return _search(number, count, st.integers(min_value=0), check)

    def alone(self, number, count, engines, *, faulty):
        """Programs with a compilation to themselves, where the optimiser knows the most."""

        def check(random):
            kind = "faulty, alone" if faulty else "alone"
            program = self._generate(kind, random, 0, engines, faulty=faulty, size=16)
            return self._compare_whole([program], engines, faulty=faulty)

        return _search(number, count, st.randoms(use_true_random=False), check)

    def _generate(self, kind, random, index, engines, **options):
        subset = any(engine.startswith("stage0") for engine in engines)
        program = generate(random, index, subset=subset, **options)
        self._texts.add(hash(flat(program).replace(stem_of(index), "")))
        self.kinds[kind] += 1
        return program

    def _subject(self, programs, name="whole", **options):
        return Subject(text_of(programs), self._folder / name, self._compiler, **options)

    def _compare_whole(self, programs, engines, *, faulty):
        subject = self._subject(programs)
        return self._compare(programs, "", lambda engine: subject, engines, len(programs), faulty)

    def _compare_selected(self, whole, programs, index, engines):
        """An interpreter starts from the source each time, so it is spared the other programs."""
        part = self._subject([[]] * index + [programs[index]], "part")

        def subject_for(engine):
            return part if engine in INTERPRETED else whole

        found = self._compare(programs, str(index), subject_for, engines, 1, True)
        if found and found.engine in INTERPRETED:
            found.programs = [programs[index]]
        return found

    def _compare(self, programs, input, subject_for, engines, count, faulty):
        expected = subject_for(REFERENCE).run(REFERENCE, input)
        if not (_valid(expected) if faulty else expected.status == 0):
            return Disagreement(REFERENCE, programs, input, Behaviour(0, ""), expected)
        if expected.error:
            self.errors[expected.error.partition("error: ")[2]] += 1
        for engine in engines:
            found = expected if engine == REFERENCE else subject_for(engine).run(engine, input)
            if found != expected:
                return Disagreement(engine, programs, input, expected, found)
            self.runs[engine] += count
        return None

    def report(self, failure):
        """The shrunk program, as a test that expects what the CL3 interpreter does."""
        if failure.engine == REFERENCE:
            return f";; Invalid, says {REFERENCE}: {failure.found}\n{text_of(failure.programs)}"

        def observe(text):
            subject = Subject(text, self._folder / "whole", self._compiler, SHRINKING_TIMEOUT)
            expected = subject.run(REFERENCE, failure.input)
            usable = _valid(expected) and bool(expected.error) <= bool(failure.expected.error)
            return expected, subject.run(failure.engine, failure.input) if usable else expected

        def fails(text):
            expected, found = observe(text)
            return found != expected and found.status == failure.found.status

        programs = fewer(failure.programs, lambda programs: fails(text_of(programs)))
        forms = [form for program in [PRELUDE, *programs] for form in program]
        forms = shrink(forms, lambda forms: fails(_laid_out(forms)))
        expected, found = observe(_laid_out(forms))
        lines = [*_directives(expected, failure.input), f";; But on {failure.engine}: {found}"]
        return _laid_out(forms) + "".join(f"{line}\n" for line in lines)


def _valid(behaviour):
    ended = isinstance(behaviour.status, int) and behaviour.status >= 0
    exhausted = behaviour.error.endswith(("stack overflow", "out of memory"))
    return ended and behaviour.status != COMPILE_ERROR and not exhausted


def _laid_out(forms):
    return "".join(pretty(form) + "\n" for form in forms)


def _directives(behaviour, input):
    if input:
        yield f"; input: {input}"
    for line in behaviour.output.splitlines():
        yield f"; expect: {line}"
    if behaviour.output and not behaviour.output.endswith("\n"):
        yield "; expect no final newline"
    if behaviour.status == RUNTIME_ERROR:
        place, _, message = behaviour.error.removeprefix("case.l3:").partition(" error: ")
        yield f"; expect runtime error: {place} {message}"
        for frame in behaviour.backtrace:
            # The test has no name yet, and the library's lines may move.
            yield f"; expect stderr: {re.sub(' at .*', ' at *', frame.strip())}"
    else:
        yield f"; expect status: {behaviour.status}"


def _search(number, count, strategy, check):
    """Hypothesis is not told of a failure: shrinking trees takes far fewer runs than choices."""
    failures = []

    @seed(number)
    @settings(
        max_examples=count,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(strategy)
    def search(example):
        if not failures and (failure := check(example)):
            failures.append(failure)

    search()
    return failures[0] if failures else None
