"""Reads the directives in a test program's comments, and holds results to them.

docs/testing.md lists the directives.
"""

import re
import shlex
from dataclasses import dataclass, field

# HM has no comments, so the directives for NAME.hm stand in NAME.hm.expect.
HM_SUFFIXES = (".hm", ".lam")

# What stands before and after a directive, in each language.
COMMENTS = {
    ".l3": (r";+", ""),
    ".scm": (r";+", ""),
    ".slang": (r"\(\*", r" ?\*\).*"),
    ".l98": (r"/\*", r" ?\*/.*"),
    **dict.fromkeys(HM_SUFFIXES, (r"^;*", "")),
}
FLAGS = "heavy|full L3|needs Linux|needs checks|expect no final newline"
KEYS = r"expect(?: [a-z]+){0,2}|input|arguments"
RUNTIME_ERROR_STATUS = 70


class Mismatch(Exception):
    """A program did not do what its directives say, or they are malformed."""


@dataclass
class Expectations:
    values: dict[str, list[str]] = field(default_factory=dict)

    def __getitem__(self, key):
        return self.values.get(key, [])

    def __contains__(self, key):
        return key in self.values

    @property
    def input(self):
        return "".join(line + "\n" for line in self["input"])

    @property
    def arguments(self):
        return shlex.split(" ".join(self["arguments"]))

    @property
    def stdout(self):
        text = "".join(line + "\n" for line in self["expect"])
        return text.removesuffix("\n") if "expect no final newline" in self else text

    @property
    def status(self):
        if "expect status" in self:
            return int(self["expect status"][0])
        return RUNTIME_ERROR_STATUS if "expect runtime error" in self else 0


KNOWN_KEYS = {"input", "arguments", "expect", *FLAGS.split("|")} | {
    f"expect {what}" for what in ("status", "error", "warning", "runtime error", "stderr")
}


def read(path):
    """The file's Expectations, or None if it expects nothing and so is not a test."""
    opening, closing = COMMENTS[path.suffix]
    if path.suffix in HM_SUFFIXES:
        path = path.with_name(path.name + ".expect")
        if not path.exists():
            return None
    directive = re.compile(rf"{opening} *(?:({FLAGS}) *|({KEYS}): ?(.*?)){closing}$")
    found = Expectations()
    for line in path.read_text(encoding="utf-8-sig", errors="surrogateescape").split("\n"):
        if match := directive.search(line):
            found.values.setdefault(match[1] or match[2], []).append(match[3])
    if unknown := found.values.keys() - KNOWN_KEYS:
        raise Mismatch(f"{path}: unknown directive {sorted(unknown)}")
    return found if any(key.startswith("expect") for key in found.values) else None


def require(condition, what, expected, result):
    if not condition:
        raise Mismatch(
            f"wrong {what}\n--- expected\n{expected}\n--- status {result.status}\n"
            f"--- standard output\n{result.stdout[:4000]}\n"
            f"--- standard error\n{result.stderr[:4000]}"
        )


def _split_position(expected):
    """[LINE:COLUMN: ]TEXT -> a pattern for the position, and the text."""
    match = re.fullmatch(r"(?:(\d+:\d+): ?)?(.*)", expected)
    return (rf".*:{match[1]}: " if match[1] else r"(?:.*:\d+:\d+: )?"), match[2]


def check_compile(expected, result):
    """Every diagnostic must be expected, in order. Part of its message is enough."""
    failing = "expect error" in expected
    require(result.status == int(failing), "status of the compiler", int(failing), result)
    for kind in ("error", "warning"):
        wanted = expected[f"expect {kind}"]
        lines = re.findall(rf"^(?:\S.*:\d+:\d+: )?{kind}: .*", result.stderr, re.MULTILINE)
        require(len(lines) == len(wanted), f"number of {kind}s", "\n".join(wanted), result)
        for line, directive in zip(lines, wanted, strict=True):
            position, text = _split_position(directive)
            pattern = rf"{position}{kind}: .*{re.escape(text)}"
            require(re.match(pattern, line), kind, directive, result)
    if failing:
        for text in expected["expect stderr"]:
            require(text in result.stderr, "standard error", text, result)


def check_run(expected, result):
    require(result.status == expected.status, "status", expected.status, result)
    require(result.stdout == expected.stdout, "standard output", expected.stdout, result)
    lines = result.stderr.splitlines()
    for directive in expected["expect runtime error"]:
        position, text = _split_position(directive)
        pattern = rf"{position}error: {re.escape(text)}"
        matching = [line for line in lines if re.fullmatch(pattern, line)]
        require(matching, "run-time error", directive, result)
        lines.remove(matching[0])
        if "expect stderr" not in expected:
            return
    wanted = expected["expect stderr"]
    same = len(lines) == len(wanted) and all(map(_line_matches, lines, wanted))
    require(same, "standard error", "\n".join(wanted), result)


def _line_matches(line, wanted):
    """Indentation does not count, and a final * stands for the rest of the line."""
    line, wanted = line.strip(), wanted.strip()
    return line.startswith(wanted[:-1]) if wanted.endswith("*") else line == wanted
