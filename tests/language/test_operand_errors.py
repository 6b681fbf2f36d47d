"""Every wrong operand of every primitive, as a constant and as a run-time value.

One program holds all the cases, one to a line, and its input chooses which to run.
"""

from pathlib import Path

import pytest
import toolchain

SUPPORT = Path(__file__).with_name("support.l3").read_text()
FUNCTION = "(fun () 1)"
TAG_RANGE = "expected a tag from 0 to 255 other than 202"
LENGTH_RANGE = "expected a length from 0 to 16777215"

DESCRIPTIONS = {
    "-1073741824": "-1073741824",
    "#t": "#t",
    "#f": "#f",
    "#u": "#u",
    "'x'": "'x'",
    "(@int->char 8364)": "'\u20ac'",
    "(@int->char 10)": "the character with code 10",
    "(@int->char 127)": "the character with code 127",
    FUNCTION: "a function",
    '""': '""',
    f'"{"x" * 40}"': f'"{"x" * 40}"',
    f'"{"x" * 41}"': f'"{"x" * 40}..."',
    "(@block-alloc-1 3)": "a block of length 3",
    "(@block-alloc-edge 3)": "an edge",
    "(@block-alloc-user 0)": "a user",
    "(@block-alloc-update 1)": "an update",
    "list-empty": "the empty list",
    "(list-make 1)": "a list",
    "(vector-make 2)": "a vector",
    "(@block-alloc-200 2)": "a block of length 2",
}


def faults():
    """Yields a primitive, its operands, and the message after its name."""
    for name in [
        "+",
        "-",
        "*",
        "/",
        "%",
        "and",
        "or",
        "xor",
        "shift-left",
        "shift-right",
        "<",
        "<=",
    ]:
        yield name, ["#t", "0"], "expected an integer, got #t"
        yield name, ["0", "'a'"], "expected an integer, got 'a'"
        yield name, ["#f", "#u"], "expected an integer, got #f"
    for name in ("/", "%"):
        yield name, ["0", "0"], "division by zero"
    for name in ("shift-left", "shift-right"):
        for count in ("-1", "32"):
            yield name, ["0", count], f"expected a shift count from 0 to 31, got {count}"
    for code in ("-1", "1114112"):
        yield "int->char", [code], f"expected a code point from 0 to 1114111, got {code}"
    for name in ("int->char", "byte-write"):
        yield name, ["'a'"], "expected an integer, got 'a'"
    yield "system", ["#t", "0", "0", "0"], "expected an integer, got #t"
    for tag in ("-1", "202", "256"):
        yield "block-alloc", [tag, "-1"], f"{TAG_RANGE}, got {tag}"
    for length in ("-1", "16777216", "1073741823"):
        yield "block-alloc", ["1", length], f"{LENGTH_RANGE}, got {length}"
    yield "block-alloc-202", ["0"], f"{TAG_RANGE}, got 202"
    yield "block-alloc", ["#t", "#f"], "expected an integer, got #t"
    yield "block-alloc", ["256", "#f"], "expected an integer, got #f"
    yield "block-tag", ["'a'"], "expected a block, got 'a'"
    yield "block-length", ["1"], "expected a block, got 1"
    yield "block-length", [FUNCTION], "expected a block, got a function"
    for name, value in (("block-get", []), ("block-set!", ["1"])):
        yield name, ["#f", "#t", *value], "expected a block, got #f"
        yield name, [FUNCTION, "0", *value], "expected a block, got a function"
        yield name, [FUNCTION, "#t", *value], "expected a block, got a function"
        yield name, ['"ab"', "#u", *value], "expected an integer, got #u"
        for index in ("-1", "2", "1073741823", "-1073741824"):
            message = f"index {index} is out of range for a string of length 2"
            yield name, ['"ab"', index, *value], message
    for value, description in DESCRIPTIONS.items():
        if not description.startswith("'") and "character" not in description:
            yield "char->int", [value], f"expected a character, got {description}"
        else:
            yield "+", [value, "1"], f"expected an integer, got {description}"


def cases():
    for name, operands, message in faults():
        for spelling in ("{}", "(hide {})"):
            call = f"(@{name} {' '.join(map(spelling.format, operands))})"
            yield call, f"@{name.removesuffix('-202')}: {message}"
    yield "(@fail 42)", "42"
    yield f'(@fail "{"x" * 50}")', "x" * 50
    yield "((hide #u))", "expected a function to call, got #u"
    yield "((hide (@block-alloc-201 0)))", "expected a function to call, got a block of length 0"
    yield "((hide (fun () 1)) 1)", "fun takes 0 arguments, but was given 1"


@pytest.mark.parametrize(
    "engine", ["stage0", "zoom", "zoom-O0", "native", "native-O0", "cl3", "cps"]
)
def test_wrong_operands(tmp_path, engine):
    calls, messages = zip(*cases(), strict=True)
    (tmp_path / "support.l3").write_text(SUPPORT)
    lines = ['(def choice (int-read)) (include "support.l3")']
    lines += [f"(if (@= choice {i})\n{call})" for i, call in enumerate(calls)]
    program = "\n".join(lines)
    if engine in toolchain.INTERPRETERS:
        (tmp_path / "program.l3").write_text(program)
        command = [toolchain.L3, "run", "--engine", engine, tmp_path / "program.l3"]
    else:
        command = toolchain.build(program, engine, tmp_path)

    wrong = []
    for i, (call, message) in enumerate(zip(calls, messages, strict=True)):
        position = f"program.l3:{2 * i + 3}:1"
        expected = f"{position}: error: {message}\n  in the program at {position}\n"
        result = toolchain.run(command, input=str(i))
        if result != toolchain.Result(70, "", expected):
            wrong.append(f"{call}: {result}")
    assert not wrong, "\n".join(wrong)
