"""The executable is a static ELF file with symbols, which the usual tools accept."""

import re
import shutil

import pytest
import toolchain

pytestmark = toolchain.native_host_only

PROGRAM = """
(defrec count-down (fun (n) (if (= n 0) 0 (+ 1 (count-down (- n 1))))))
(int-print (count-down (int-read)))
"""


def readelf(tmp_path, *options):
    (executable,) = toolchain.build(PROGRAM, "native", tmp_path)
    return tool("readelf", "--wide", *options, executable)


def test_it_is_static_and_no_segment_is_both_writable_and_runnable(tmp_path):
    segments = re.findall(r"^  ([A-Z_]+) +0x.* ([R ][W ][E ]) ", readelf(tmp_path, "-l"), re.M)
    loaded = [("LOAD", "R  "), ("LOAD", "R E"), ("LOAD", "RW ")]
    assert segments == [*loaded, ("GNU_STACK", "RW "), ("NULL", "   ")]  # -g uses the last


def test_symbols_have_source_names(tmp_path):
    symbols = re.findall(r"FUNC +GLOBAL +DEFAULT +2 (.*)", readelf(tmp_path, "--all"))
    assert {"program", "count-down", "_start"} <= set(symbols)
    assert len(set(symbols)) == len(symbols)


def tool(name, *words, **options):
    result = toolchain.run([shutil.which(name) or pytest.skip(f"needs {name}"), *words], **options)
    assert (result.status, result.stderr) == (0, ""), result.stdout
    return result.stdout


COPIERS = ["cp IN OUT", "strip IN -o OUT", "objcopy IN OUT", "install -s IN OUT"]
COPIERS += ["strip --strip-debug IN -o OUT", "eu-strip IN -o OUT"]


def copied(copier, executable, folder):
    copy = folder / "copy"
    tool(*({"IN": executable, "OUT": copy}.get(word, word) for word in copier.split()))
    assert tool("eu-elflint", "--strict", "--quiet", copy) == ""
    return copy


@pytest.mark.parametrize("copier", COPIERS)
@pytest.mark.skipif(not shutil.which("strip"), reason="needs strip")
def test_a_copy_keeps_its_texts_and_its_backtraces(copier, tmp_path):
    (executable,) = toolchain.build(PROGRAM + "(count-down #t)", "native", tmp_path)
    result = toolchain.run([copied(copier, executable, tmp_path)], input="12")
    assert (result.status, result.stdout) == (70, "12")
    assert "count-down" in result.stderr
    assert result == toolchain.run([executable], input="12")


@pytest.mark.parametrize("copier", COPIERS)
@pytest.mark.skipif(not shutil.which("strip"), reason="needs strip")
def test_a_copy_of_l3_compiles_alike(copier, tmp_path):
    (executable,) = toolchain.build(PROGRAM, "native", tmp_path)
    copy = copied(copier, toolchain.L3, tmp_path)
    assert toolchain.run([copy, "program.l3", "-o", "again"], cwd=tmp_path).status == 0
    assert (tmp_path / "again").read_bytes() == executable.read_bytes()


def test_gdb_stops_at_a_function(tmp_path):
    (executable,) = toolchain.build(PROGRAM, "native", tmp_path)
    commands = ["-ex", "break *'count-down'", "-ex", "run", "-ex", "info symbol $pc"]
    shown = tool("gdb", "-nx", "-batch", *commands, executable, input="12")
    assert "count-down in section .text" in shown


def test_hello_world_is_under_32_kilobytes(tmp_path):
    hello = toolchain.ROOT / "examples" / "hello.l3"
    assert toolchain.l3(hello, "-o", tmp_path / "hello").status == 0
    assert (tmp_path / "hello").stat().st_size < 32_000


def test_compiling_needs_no_other_program(tmp_path):
    (tmp_path / "program.l3").write_text(PROGRAM)
    assert toolchain.l3("program.l3", cwd=tmp_path, env={"PATH": ""}).status == 0
    assert toolchain.run([tmp_path / "program"], input="12").stdout == "12"


def strings_program(count):
    """Each literal takes 804 bytes of the executable, and little more."""
    statement = f'(@byte-write (@char->int (@block-get "{"x" * 200}" i)))\n'
    return "(def i (@byte-read))" + statement * count


def test_an_executable_just_under_the_limit(tmp_path):
    (executable,) = toolchain.build(strings_program(15_000), "native", tmp_path)
    assert 13_000_000 < executable.stat().st_size <= 16_000_000
    assert toolchain.run([executable], input="A").stdout == "x" * 15_000


def test_an_executable_over_the_limit_is_refused(tmp_path):
    (tmp_path / "large.l3").write_text(strings_program(20_000))
    result = toolchain.l3("large.l3", cwd=tmp_path)
    assert result.status == 1
    assert result.stderr.startswith("error: the executable would be larger than 16,000,000 bytes")
    assert [path.name for path in tmp_path.iterdir()] == ["large.l3"]
