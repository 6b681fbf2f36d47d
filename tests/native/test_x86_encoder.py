"""What the back end says it wrote, in its listing, is what objdump reads in the bytes."""

import re
import shutil
from pathlib import Path

import pytest
import toolchain

OBJDUMP = shutil.which("x86_64-linux-gnu-objdump") or shutil.which("objdump")
pytestmark = [toolchain.native_host_only, pytest.mark.skipif(not OBJDUMP, reason="needs objdump")]

NUMBER = re.compile(r"(?<![\w*])([+-]?)(0x[0-9a-f]+|\d+)\b")
OBJDUMP_SPELLINGS = [
    ("dword ptr ", ""),
    ("xmmword ptr ", ""),
    (" ptr", ""),
    ("*1", ""),
    ("+0x0]", "]"),
    ("rep stos es:[rdi],eax", "rep stosd"),
]


def normalized(text):
    """Without blanks, and with each number as the 32-bit pattern that it stands for."""

    def pattern(match):
        return f"#{int(match[1] + match[2], 0) % 2**32}"

    return NUMBER.sub(pattern, text.lower()).replace(" ", "")


def listed(listing):
    """A map from addresses to instructions, with addresses in place of labels."""
    lines, labels, pending, function = [], {}, None, None
    for line in filter(None, listing.splitlines()):
        if line.startswith("  ;"):
            continue
        if line.startswith(" "):
            address, text = line.split(maxsplit=1)
            lines.append((int(address, 16), function, text))
            labels.setdefault(pending, int(address, 16))
        elif line.startswith(".L"):
            pending = (function, line[:-1])
        else:
            pending = function = line[:-1]
    return {at: resolved(text, function, labels) for at, function, text in lines if text != "nop"}


def resolved(text, function, labels):
    mnemonic, _, target = text.partition(" ")
    address = labels.get((function, target.strip()), labels.get(target.strip()))
    return normalized(text if address is None else f"{mnemonic} {address}")


def disassembled(*words):
    dump = toolchain.run([OBJDUMP, "-M", "intel", "--no-show-raw-insn", *words])
    assert dump.status == 0, dump.stderr
    instructions = {}
    for address, text in re.findall(r"^ *([0-9a-f]+):\t(.*)$", dump.stdout, re.MULTILINE):
        text = re.sub(r"\b([0-9a-f]+) <.*", r"0x\1", " ".join(text.lower().split()))
        text = re.sub(r"ds:(\w+)", r"[\1]", text)
        for theirs, ours in OBJDUMP_SPELLINGS:
            text = text.replace(theirs, ours)
        if not text.startswith("nop") and text != "xchg ax,ax":
            instructions[int(address, 16)] = normalized(text)
    return instructions


def assert_same(ours, theirs):
    differences = [
        (hex(address), ours.get(address), theirs.get(address))
        for address in sorted(ours.keys() | theirs.keys())
        if ours.get(address) != theirs.get(address)
    ]
    assert differences[:10] == []


def test_every_instruction(tmp_path):
    source = Path(__file__).with_name("every-instruction.l3")
    assert toolchain.l3(source, "-o", tmp_path / "assemble").status == 0
    ours = listed(toolchain.run([tmp_path / "assemble", tmp_path / "code"]).stdout)
    assert len(ours) > 15_000
    assert_same(ours, disassembled("-D", "-b", "binary", "-m", "i386:x86-64", tmp_path / "code"))


@pytest.mark.parametrize("options", [[], ["-O0"]])
def test_a_whole_program(options, tmp_path):
    source = toolchain.ROOT / "examples" / "word-frequencies.l3"
    assert toolchain.l3(*options, source, "-o", tmp_path / "program").status == 0
    ours = listed(toolchain.l3(*options, source, "--emit", "asm").stdout)
    assert len(ours) > 5000
    assert_same(ours, disassembled("-d", tmp_path / "program"))
