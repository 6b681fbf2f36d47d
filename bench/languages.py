"""The section on the other languages: the same program in each, beside L3."""

from bench.engines import PROGRAMS, Engine
from bench.measure import Command, Meter
from bench.section import Section, Setup, progress
from bench.tables import milliseconds, table

SIZES = {"fib": 38, "count": 400_000_000}

# Each language's extension, and what its programs print before their result.
LANGUAGES = {
    "Slang": (".slang", "input> output> "),
    "minischeme": (".scm", ""),
    "L98": (".l98", ""),
}


def measure(setup: Setup) -> Section:
    engines = setup.among("native", "zoom")
    if not engines:
        return Section("Not measured: this needs the engine native or zoom.")
    rows = [_row(setup.meter, engine, program) for engine in engines for program in SIZES]
    return Section(table(["Program", "Engine", "L3", *LANGUAGES], rows, 2))


def _row(meter: Meter, engine: Engine, program: str) -> list[str]:
    progress(f"{program} in each language, on {engine.name}")

    def command(suffix: str, expected: str | None = None) -> Command:
        folder = meter.folder / suffix.lstrip(".")
        folder.mkdir(exist_ok=True)
        words = engine.build(PROGRAMS / "languages" / (program + suffix), folder)
        return Command(words, f"{SIZES[program]}\n", expected=expected)

    commands = {"L3": command(".l3")}
    result = meter.run(commands["L3"])[1].start.decode()
    for language, (suffix, prompts) in LANGUAGES.items():
        commands[language] = command(suffix, prompts + result)
    costs = meter.alternate(commands, agree=False)
    ratios = [costs[language].seconds / costs["L3"].seconds for language in LANGUAGES]
    return [
        program,
        engine.title,
        milliseconds(costs["L3"].seconds),
        *(f"{ratio:.2f}" for ratio in ratios),
    ]
