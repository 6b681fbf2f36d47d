"""What is particular to WebAssembly: the file, its text, and the hosts that run it."""

import random
import re
import shutil

import pytest
import toolchain
from differential import kernels
from toolchain import BUILD, NODE, ROOT, WASMTIME, Result, l3, needs_node, run

needs_wabt = pytest.mark.skipif(not shutil.which("wasm-validate"), reason="needs wabt")
either_host = pytest.mark.parametrize(
    "host", [WASMTIME, pytest.param(NODE, marks=needs_node)], ids=["wasmtime", "node"]
)
EXAMPLES = ["lisp.l3", "grep.l3", "collatz.slang", "hanoi.scm", "factors.l98", "primes.lam"]


def module(text, folder):
    return toolchain.build(text, "wasm", folder)[-1]


@needs_wabt
@pytest.mark.parametrize("engine", ["wasm", "wasm-O0"])
@pytest.mark.parametrize("name", EXAMPLES)
def test_the_module_is_valid_and_its_text_assembles_to_it(tmp_path, name, engine):
    check_against_wabt(ROOT / "examples" / name, engine, tmp_path)


@needs_wabt
def test_so_is_a_module_with_every_vector_instruction(tmp_path):
    rng, source = random.Random(0), tmp_path / "loops.l3"
    source.write_text(kernels.program([kernels.loop(rng) for _ in range(200)]))
    check_against_wabt(source, "wasm", tmp_path)


def check_against_wabt(source, engine, folder):
    name, ours, theirs = source.name, folder / "ours", folder / "theirs"
    assert toolchain.compile_to(ours, source, engine).status == 0
    assert run(["wasm-validate", "--enable-tail-call", ours]) == Result(0, "", "")
    text = l3(*toolchain.BUILD_OPTIONS[engine], "--emit", "asm", name, cwd=source.parent).stdout
    assembled = run(["wat2wasm", "--enable-tail-call", "-", "-o", theirs], input=text)
    assert assembled == Result(0, "", "")
    assert run(["wasm-strip", ours]).status == 0
    assert ours.read_bytes() == theirs.read_bytes()


@needs_wabt
def test_the_compiler_is_valid():
    assert run(["wasm-validate", "--enable-tail-call", BUILD / "l3.wasm"]) == Result(0, "", "")


@needs_wabt
def test_functions_have_their_names(tmp_path):
    text = "(defrec halve (fun (n) (if (< n 2) 0 (+ 1 (halve (/ n 2)))))) (halve (int-read))"
    listing = run(["wasm-objdump", "-x", "-j", "name", module(text, tmp_path)]).stdout
    assert re.search(r"func\[\d+\] <halve", listing)


def test_hello_world_is_small(tmp_path):
    assert module('(line-print "Hello, world!")', tmp_path).stat().st_size < 32 * 1024


@either_host
@pytest.mark.parametrize("status", [0, 1, 125, 126, 255])
def test_exit_statuses(tmp_path, host, status):
    program = module("(halt (int-read))", tmp_path)
    assert run([*host, program], input=str(status)) == Result(status, "", "")


@either_host
def test_recursion_far_deeper_than_the_hosts_stack(tmp_path, host):
    text = """
    (defrec upto (fun (i n) (if (= i n) list-empty (list-prepend i (upto (+ i 1) n)))))
    (int-print (list-last (upto 0 (int-read))))
    """
    assert run([*host, module(text, tmp_path)], input="10000000") == Result(0, "9999999", "")


@either_host
def test_arguments_settings_and_files_by_any_path(tmp_path, host):
    text = """
    (list-for-each (fun (path) (string-print (file-read path))) (program-arguments))
    (file-write "out" (environment-get "GREETING"))
    """
    (tmp_path / "a b").mkdir()
    (tmp_path / "é").write_text("x")
    paths = ["../é", tmp_path / "é", "./../a b/../é"]
    command = [*host, module(text, tmp_path), *paths]
    assert run(command, cwd=tmp_path / "a b", env={"GREETING": "hé"}) == Result(0, "xxx", "")
    assert (tmp_path / "a b" / "out").read_text() == "hé"


@needs_node
def test_l3_run_starts_node(tmp_path):
    (tmp_path / "p.l3").write_text("(print (program-arguments) (line-read)) (halt 3)")
    result = l3("run", "--target", "wasm", "p.l3", "--", "-e", "b", input="in\n", cwd=tmp_path)
    assert result == Result(3, '("-e" "b") in\n', "")


@toolchain.native_host_only
def test_l3_run_without_node(tmp_path):
    (tmp_path / "p.l3").write_text("0")
    result = l3("run", "--target", "wasm", "p.l3", cwd=tmp_path, env={"PATH": tmp_path})
    assert (result.status, result.stderr.splitlines()[0]) == (1, "error: cannot find node")


@needs_node
def test_the_compiler_reproduces_itself_on_node(tmp_path):
    command = [*NODE, BUILD / "l3.wasm", "selfhost/comp.l3", "-o", tmp_path / "again"]
    assert run(command, cwd=ROOT) == Result(0, "", "")
    same = (tmp_path / "again").read_bytes() == (BUILD / "l3.wasm").read_bytes()
    assert same


def test_the_compiler_on_a_plain_host_says_how_to_run(tmp_path):
    (tmp_path / "p.l3").write_text("(print 42)")
    command = [*WASMTIME, BUILD / "l3.wasm", "run", "p.l3"]
    refused = run(command, cwd=tmp_path)
    assert refused.status == 1 and "--engine cps" in refused.stderr
    assert run([*command, "--engine", "cps"], cwd=tmp_path) == Result(0, "42\n", "")
