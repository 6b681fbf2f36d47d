"""The instructions for records, and the names of blocks, in files of format 2 made by hand."""

import pytest
import toolchain
from zoom_assembler import (
    UNIT,
    block_names,
    counted,
    function,
    global_value,
    header,
    integer,
    program,
    register,
    static_closure,
    write,
)

R0, R1 = register(0), register(1)
NODE = header(7, 3)
NAMES = [(7, 3, "node"), (7, 2, "edge"), (8, None, "node"), (9, None, "list"), (10, 1, "user")]


def block(tag, length):
    return ["block-make", 0, tag, counted([integer(65 + slot) for slot in range(length)]), 0]


OTHERS = [
    (block(7, 2), "an edge"),
    (block(7, 4), "a block of length 4"),
    (block(8, 3), "a node"),
    (block(9, 0), "the empty list"),
    (block(9, 2), "a list"),
    (block(10, 1), "a user"),
    (["string", 0, 0, 0], '"node-key"'),
    (["move", 0, integer(42)], "42"),
    (["move", 0, UNIT], "#u"),
    (["move", 0, static_closure(0)], "a function"),
]

# The loader has one form for a register, and another for the rest.
each_operand = pytest.mark.parametrize("value", [R0, global_value(0)], ids=["register", "global"])


def run(folder, make, *instructions, options=()):
    main = function(make, ["global-set!", 0, R0], *instructions, ["return", UNIT])
    numbers = program(
        main, strings=["node-key", "p.l3"], frames=[[0, 1, 2, 3, 1, 0]], global_count=1
    )
    return toolchain.zoom(*options, write(folder / "f", numbers + block_names(*NAMES), version=2))


@each_operand
def test_a_record_passes_its_checks(tmp_path, value):
    result = run(
        tmp_path,
        block(7, 3),
        ["record-check", value, NODE, 1],
        ["record-get", 1, value, NODE, 2, 1],
        ["record-set!", value, NODE, 0, R1, 1],
        ["record-set!", value, NODE, 1, integer(90), 1],
        *[
            instruction
            for slot in range(3)
            for instruction in (["block-get", 1, R0, integer(slot), 0], ["byte-write", R1, 0])
        ],
    )
    assert result == toolchain.Result(0, "CZC", "")


@each_operand
@pytest.mark.parametrize(("make", "words"), [(block(7, 3), None), *OTHERS])
def test_the_jumps_look_at_tag_and_length(tmp_path, value, make, words):
    result = run(
        tmp_path,
        make,
        ["jump-if-record?", value, NODE, 4],
        ["byte-write", integer(ord("n")), 0],
        ["jump-unless-record?", value, NODE, 7],
        ["block-get", 1, R0, integer(1), 0],
        ["byte-write", R1, 0],
    )
    assert result == toolchain.Result(0, "n" if words else "B", "")


@each_operand
@pytest.mark.parametrize(("make", "words"), OTHERS)
def test_errors_name_the_value(tmp_path, value, make, words):
    expected = f"node-key: expected a node, got {words}"
    for instruction, message in [
        (["record-check", value, NODE, 1], expected),
        (["record-get", 1, value, NODE, 0, 1], expected),
        (["record-set!", value, NODE, 0, UNIT, 1], expected),
        (["no-match", value, 1], f"match: no clause fits {words}"),
    ]:
        report = f"p.l3:2:3: error: {message}\n  in node-key at p.l3:2:3\n"
        assert run(tmp_path, make, instruction) == toolchain.Result(70, "", report)


def test_the_listing_shows_tag_and_length(tmp_path):
    get = ["record-get", 1, R0, NODE, 2, 0]
    listing = run(tmp_path, block(7, 3), get, options=["--disassemble"]).stdout
    assert "record-get r1 r0 7/3 2\n" in listing
