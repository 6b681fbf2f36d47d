"""All the project's L3 source is as `l3 fmt` leaves it, and within 100 columns."""

from toolchain import ROOT, l3

FOLDERS = ["bench", "docs", "examples", "selfhost", "stdlib", "tests"]
SOURCES = sorted(
    path.relative_to(ROOT) for folder in FOLDERS for path in (ROOT / folder).rglob("*.l3")
)


def test_indentation():
    result = l3("fmt", "--check", *SOURCES, cwd=ROOT)
    assert (result.status, result.stderr) == (0, ""), result.stderr


def test_line_length():
    too_long = [
        f"{path}:{number}"
        for path in SOURCES
        for number, line in enumerate((ROOT / path).read_text(encoding="utf-8").split("\n"), 1)
        if len(line) > 100
    ]
    assert too_long == []
