"""Golden listings: the optimiser's, in tests/optimizer/, and those of docs/walkthrough.md.

After changing the compiler, run `make listings` to rewrite them, and read the difference.
"""

import re

import toolchain

CASES = sorted((toolchain.ROOT / "tests" / "optimizer").glob("*.l3"))
WALKTHROUGH = toolchain.ROOT / "docs" / "walkthrough.md"

# A command in a comment, and the fenced block that holds its output.
PAGE_LISTING = re.compile(r"(<!-- l3 (.*?) -->\n```\w*\n)(.*?)(^```\n)", re.DOTALL | re.MULTILINE)
# A file's name, and the next fenced block.
PAGE_PROGRAM = re.compile(r"`(\w+\.l3)`.*?```scheme\n(.*?)```", re.DOTALL)


def own_functions(assembly):
    """A native listing without the runtime and the addresses, which change for other reasons."""
    own = re.split(r"^(?:stub|gate):", assembly, maxsplit=1, flags=re.MULTILINE)[0]
    return re.sub(r"^  [0-9A-F]{7}", "", own, flags=re.MULTILINE).strip() + "\n"


def listing(source, options):
    result = toolchain.l3(*options, source.name, cwd=source.parent)
    assert result.status == 0, result.stderr
    return own_functions(result.stdout) if "x86-64" in options else result.stdout


def case_listing(case):
    return listing(case, re.search(r"^; listing: (.*)", case.read_text(), re.MULTILINE)[1].split())


def fresh_walkthrough(folder):
    """Each listing is of the last program before it."""
    page = WALKTHROUGH.read_text()

    def fresh(found):
        name, text = PAGE_PROGRAM.findall(page, 0, found.start())[-1]
        (folder / name).write_text(text)
        return found[1] + listing(folder / name, found[2].split()) + found[4]

    return PAGE_LISTING.sub(fresh, page)


if __name__ == "__main__":
    for case in CASES:
        case.with_suffix(".txt").write_text(case_listing(case))
    WALKTHROUGH.write_text(fresh_walkthrough(toolchain.BUILD))
