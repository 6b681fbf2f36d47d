"""zoom refuses a bad file with status 1 and the reason, and a bad command line with status 2."""

import pytest
import toolchain
from zoom_assembler import (
    UNIT,
    counted,
    encode,
    function,
    global_value,
    header,
    integer,
    program,
    register,
    seal,
    static_closure,
    write,
)

RETURN = ["return", UNIT]
BODY = encode(program(function(["byte-write", integer(65), 0], RETURN)))
GOOD = seal(BODY)
REGISTER_LIMIT = 2**20


def refusal(folder, data):
    path = folder / "file.mbc"
    path.write_bytes(data)
    result = toolchain.zoom(path)
    assert (result.status, result.stdout) == (1, "")
    assert result.stderr.startswith(f"zoom: {path}: error: ")
    return result.stderr


def test_the_undamaged_file_runs(tmp_path):
    (tmp_path / "good.mbc").write_bytes(GOOD)
    assert toolchain.zoom(tmp_path / "good.mbc") == toolchain.Result(0, "A", "")


def test_every_truncation(tmp_path):
    for size in range(1, len(GOOD)):
        assert "truncated" in refusal(tmp_path, GOOD[:size])


def test_every_damaged_byte(tmp_path):
    reasons = ["not a zoom bytecode"] * 4 + ["format version"] * 4 + ["bytes"] * 4
    reasons += ["checksum does not match"] * (len(GOOD) - len(reasons))
    for index, reason in enumerate(reasons):
        damaged = bytearray(GOOD)
        damaged[index] ^= 0x10
        assert reason in refusal(tmp_path, damaged)


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        (b"", "it is empty"),
        (b"(int-print 1)\n", "not a zoom bytecode file"),
        (GOOD + b"\n", "damaged"),
        (seal(BODY, version=3), "format version 3, but this zoom reads versions 1 to 2"),
        (seal(BODY, version=0), "format version 0"),
        (seal(BODY, version=2), "the body ends too soon"),
        (seal(BODY + encode([1, 256, 0, 0]), version=2), "tag 256"),
        (seal(BODY + encode([1, 7, 2**24 + 1, 0]), version=2), "length 16777217"),
        (seal(BODY[:-1]), "the body ends too soon"),
        (seal(BODY + b"\0"), "bytes follow the end of the program"),
        (seal(b"\xff\xff\xff\xff\x0f"), "more than 31 bits"),
        (seal(b"\x80" * 20), "more than 31 bits"),
        (seal(encode([0, 2**31 - 1])), "count 2147483647 is out of range"),
    ],
)
def test_bad_container(tmp_path, data, reason):
    assert reason in refusal(tmp_path, data)


@pytest.mark.parametrize(
    ("instruction", "reason"),
    [
        ([99], "opcode 99"),
        (["move", REGISTER_LIMIT, UNIT], "register 1048576"),
        (["move", 0, register(REGISTER_LIMIT)], "register 1048576"),
        (["move", 0, global_value(0)], "global 0"),
        (["global-set!", 0, UNIT], "global 0"),
        (["move", 0, [4, 0x110000]], "code point 1114112"),
        (["move", 0, static_closure(2)], "function 2"),
        (["move", 0, static_closure(1)], "no static closure"),
        (["string", 0, 1, 0], "string 1"),
        (["halt", UNIT, 1], "frame 1"),
        (["jump", 2], "jump target 2"),
        (["jump-if-kind", UNIT, 64, 0], "not a set of kinds"),
        (["block-make", 0, 202, counted([]), 0], "tag 202"),
        (["block-make", 0, 256, counted([]), 0], "tag 256"),
        (["record-check", UNIT, header(202, 0), 0], "tag 202"),
        (["record-get", 0, UNIT, header(7, 2), 2, 0], "length 2 has no slot 2"),
        (["record-set!", UNIT, header(7, 0), 0, UNIT, 0], "length 0 has no slot 0"),
        (["closure-make", 0, 1, counted([]), 0], "1 captures is given 0"),
        (["closure-get", 0, UNIT, 2**30], "capture 1073741824"),
        (["call-direct", 0, 0, 1, counted([UNIT, UNIT]), 0], "arity 0 is given 2"),
        (["call-direct", 0, REGISTER_LIMIT, 1, counted([]), 0], "register 1048576"),
        (["tail-call-direct", 2, counted([])], "function 2"),
    ],
)
def test_bad_instruction(tmp_path, instruction, reason):
    numbers = program(function(instruction, RETURN), function(RETURN, captures=1))
    assert reason in refusal(tmp_path, seal(encode(numbers)))


@pytest.mark.parametrize(
    ("numbers", "reason"),
    [
        (program(), "function 0 must exist"),
        (program(function(RETURN, arity=1)), "without parameters"),
        (program(function()), "runs off the end"),
        (program(function(["move", 0, UNIT])), "runs off the end"),
        (program(function(RETURN), frames=[[0, 0, 1, 1, 0, 1]]), "frame 1"),
        (program(function(RETURN), global_count=2**22 + 1), "global count"),
    ],
)
def test_bad_program(tmp_path, numbers, reason):
    assert reason in refusal(tmp_path, seal(encode(numbers)))


def test_the_last_register_and_global_work(tmp_path):
    last = function(
        ["global-set!", 2**22 - 1, integer(7)],
        ["move", REGISTER_LIMIT - 1, global_value(2**22 - 1)],
        ["halt", register(REGISTER_LIMIT - 1), 0],
    )
    assert toolchain.zoom(write(tmp_path / "f", program(last, global_count=2**22))).status == 7


@pytest.mark.parametrize(
    ("instruction", "message"),
    [
        (["block-get", 0, register(900), integer(0), 0], "expected a block, got #u"),
        (["closure-get", 0, integer(1), 0], "expected a closure, got 1"),
        (["closure-set!", static_closure(0), 0, UNIT], "capture 0 of a closure that has 0"),
    ],
)
def test_what_the_verifier_cannot_know_is_checked_when_it_runs(tmp_path, instruction, message):
    result = toolchain.zoom(write(tmp_path / "f", program(function(instruction, RETURN))))
    assert result.status == 70
    assert message in result.stderr


def test_unreadable_files(tmp_path):
    for path, reason in [(tmp_path / "absent", "no such file"), (tmp_path, "is a directory")]:
        result = toolchain.zoom(path)
        assert result.status == 1
        assert reason in result.stderr


def test_help_and_version():
    assert toolchain.zoom("--version") == toolchain.Result(0, "zoom 0.1.0\n", "")
    assert toolchain.zoom("--help").stdout.startswith("usage: zoom PROGRAM [ARG...]\n")


@pytest.mark.parametrize(
    ("words", "hint"),
    [
        ([], "no program to run"),
        (["--disassemble"], "takes one file"),
        (["--dissasemble", "x"], "did you mean '--disassemble'?"),
        (["--verison"], "did you mean '--version'?"),
        (["-v"], "did you mean '--version'?"),
        (["--hlep"], "did you mean '--help'?"),
    ],
)
def test_wrong_command_line(words, hint):
    result = toolchain.zoom(*words)
    assert (result.status, result.stdout) == (2, "")
    assert hint in result.stderr
