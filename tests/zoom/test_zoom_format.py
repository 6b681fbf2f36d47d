"""Stored bytecode stays runnable, and the three users of the instruction set agree on it."""

import re
import runpy

import pytest
import toolchain
import zoom_sample
from zoom_assembler import FORMAT_1, FORMAT_2, write

from bootstrap import bytecode

DECLARED = runpy.run_path(toolchain.ROOT / "zoom-vm/zoom/file/opcodes.py")["INSTRUCTIONS"]


def run_sample(command, folder):
    sample = write(folder / "sample.mbc", zoom_sample.NUMBERS)
    return toolchain.run([*command, sample], input=zoom_sample.INPUT, env={"TMPDIR": folder})


def test_a_format_1_file_runs(tmp_path):
    assert run_sample([toolchain.ZOOM], tmp_path) == toolchain.Result(
        zoom_sample.STATUS, zoom_sample.OUTPUT, zoom_sample.ERROR
    )


def test_the_listing_of_the_sample_names_every_instruction(tmp_path):
    listing = run_sample([toolchain.ZOOM, "--disassemble"], tmp_path).stdout
    assert set(re.findall(r"^ +\d+  (\S+)", listing, re.MULTILINE)) == set(FORMAT_1)
    assert "call r0 w4 main#3 (6 r3)\n" in listing
    assert re.search(r"fail r2 +; sample.l3:3:4\n", listing)


def test_opcodes_are_only_appended():
    assert [name for name, _ in DECLARED[: len(FORMAT_2)]] == FORMAT_2


def test_stage_0_has_the_declared_opcodes():
    assert list(bytecode.OPCODES) == [name for name, _ in DECLARED]


def test_the_back_end_has_the_declared_opcodes():
    source = (toolchain.ROOT / "selfhost/9-zoom/opcodes.l3").read_text()
    assert re.findall(r'^\(declare "(.*)" "(.*)"\)$', source, re.MULTILINE) == DECLARED


def test_the_manual_lists_every_instruction():
    manual = (toolchain.ROOT / "docs/bytecode.md").read_text()
    rows = re.findall(r"^\| (\d+)[-, \d]* \| (`.*?`) \| `(.*?)` \|", manual, re.MULTILINE)
    listed = {
        int(first) + index: (name.strip("`"), signature.replace(" ", ""))
        for first, names, signature in rows
        for index, name in enumerate(names.split())
    }
    assert listed == dict(enumerate(DECLARED))


def test_zoom_runs_untranslated(tmp_path):
    host = toolchain.BUILD / "rpython"
    if not (host / "python2").exists():
        pytest.skip("needs RPython, which comes with: make build/zoom")
    command = ["env", f"PYTHONPATH={host}", "L3_GC_STRESS=1", host / "python2"]
    result = run_sample([*command, toolchain.ROOT / "zoom-vm/target.py"], tmp_path)
    assert (result.status, result.stdout) == (zoom_sample.STATUS, zoom_sample.OUTPUT)
    assert result.stderr.endswith(zoom_sample.ERROR)
