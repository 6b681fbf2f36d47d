"""The portable wheel, installed in a clean environment and used outside the checkout."""

import os
import sys

import pytest
import wasmtime
import wheelhouse
from l3_portable.commands import with_slashes
from l3_portable.files import identity
from toolchain import BUILD, ROOT, Result, run


@pytest.fixture(scope="module")
def commands(tmp_path_factory):
    folder = tmp_path_factory.mktemp("portable")
    made = run([sys.executable, ROOT / "packaging" / "wheels.py", BUILD / "l3.wasm", folder])
    assert made.stdout.endswith("-py3-none-any.whl\n"), made.stderr
    wheelhouse.install(made.stdout.strip(), folder, ["lark", "wasmtime"])
    return folder / "venv" / "bin"


@pytest.fixture
def l3(commands, tmp_path):
    (tmp_path / "work").mkdir()

    def start(*words, command="l3", env=(), **options):
        settings = {"PATH": commands, "PYTHONPATH": "", "TMPDIR": tmp_path} | dict(env)
        return run([command, *words], cwd=tmp_path / "work", env=settings, **options)

    return start


def test_run_passes_all_through_and_leaves_nothing(l3, tmp_path):
    (tmp_path / "p.l3").write_text(
        "(print (program-arguments)) (@byte-write (@byte-read)) (halt 200)"
    )
    result = l3("run", "../p.l3", "--", "a\\b", "", input=b"\xff")
    assert result == Result(200, '("a\\b" "")\n\udcff', "")
    assert sorted(os.listdir(tmp_path)) == ["p.l3", "work"]


def test_compile_with_absolute_paths_and_through_a_link(l3, tmp_path):
    (tmp_path / "real").mkdir()
    (tmp_path / "link").symlink_to(tmp_path / "real")
    (tmp_path / "real" / "m.l3").write_text("(export n) (def n 7)")
    (tmp_path / "real" / "p.l3").write_text('(import "m.l3") (print n)')
    assert l3(tmp_path / "link" / "p.l3") == Result(0, "", "")
    assert l3("p.wasm", command="l3-wasm") == Result(0, "7\n", "")


def test_check_fmt_and_repl(l3, tmp_path):
    source = tmp_path / "work" / "p.l3"
    source.write_text("(print\nx)\n")
    checked = l3("check", "p.l3")
    assert checked.status == 1 and checked.stderr.startswith("p.l3:2:1: error: unknown name `x`")
    assert l3("fmt", source) == Result(0, "", "")
    assert source.read_text() == "(print\n x)\n"
    assert l3("repl", input="(def x 20)\n(+ x\n22)\n") == Result(0, "42\n", "")


def test_a_damaged_cache_is_made_again(l3, tmp_path):
    settings = {"XDG_CACHE_HOME": tmp_path / "cache"}
    assert l3("--version", env=settings).status == 0
    [cached] = (tmp_path / "cache" / "l3").iterdir()
    made = cached.stat().st_mtime_ns
    assert l3("--version", env=settings).status == 0
    assert cached.stat().st_mtime_ns == made
    cached.write_bytes(b"damaged")
    assert l3("--version", env=settings).stdout.startswith("l3 ")
    assert cached.stat().st_size > 1_000_000


@pytest.mark.parametrize(
    ("content", "reason"),
    [(None, "No such file"), (b"(print 1)", "not WebAssembly"), (b"\0asm\1\0\0\0", "no _start")],
)
def test_what_is_no_program_is_refused(l3, tmp_path, content, reason):
    if content:
        (tmp_path / "work" / "m").write_bytes(content)
    result = l3("m", command="l3-wasm")
    assert result.status == 1 and result.stderr.startswith("error: cannot run `m`: ")
    assert reason in result.stderr


def test_an_import_from_the_parent_of_a_linked_folder(l3, tmp_path):
    (tmp_path / "real" / "app").mkdir(parents=True)
    (tmp_path / "app").symlink_to(tmp_path / "real" / "app")
    (tmp_path / "real" / "m.l3").write_text("(export n) (def n 7)")
    (tmp_path / "app" / "p.l3").write_text('(import "../m.l3") (print n)')
    for path in (tmp_path / "app" / "p.l3", "../app/p.l3"):
        assert l3("run", path) == Result(0, "7\n", "")


def test_a_source_and_a_programs_input_may_be_pipes(l3, tmp_path):
    assert l3("run", "/dev/stdin", input="(print 7)") == Result(0, "7\n", "")
    (tmp_path / "p.l3").write_text('(print (file-read "/dev/stdin"))')
    assert l3("run", "../p.l3", input="piped") == Result(0, "piped\n", "")


def test_a_module_from_another_compiler_gets_all_of_wasi(l3, tmp_path):
    (tmp_path / "made").mkdir()
    folder = str(tmp_path / "made")[1:]
    text = f"""(module
      (import "wasi_snapshot_preview1" "path_remove_directory"
        (func $remove (param i32 i32 i32) (result i32)))
      (memory (export "memory") 1)
      (data (i32.const 0) "{folder}")
      (func (export "_start")
        (drop (call $remove (i32.const 3) (i32.const 0) (i32.const {len(folder)})))))"""
    (tmp_path / "other.wasm").write_bytes(wasmtime.wat2wasm(text))
    assert l3("../other.wasm", command="l3-wasm") == Result(0, "", "")
    assert not (tmp_path / "made").exists()


@pytest.mark.parametrize(
    ("given", "passed"),
    [
        (r"C:\work\p.l3", "C:/work/p.l3"),
        (r"\\?\C:\work\p.l3", "C:/work/p.l3"),
        (r"\\server\share\p.l3", "//server/share/p.l3"),
        (r"\\?\UNC\server\share\p.l3", "//server/share/p.l3"),
    ],
)
def test_windows_paths_get_slashes_but_the_programs_words_do_not(given, passed):
    assert with_slashes(["run", given, "--", given]) == ["run", passed, "--", given]


def test_files_differ_on_a_drive_that_does_not_number_them(tmp_path):
    unnumbered = os.stat_result([0] * 10)
    a, again, b = (identity(f"{tmp_path}/{name}", unnumbered) for name in ("a", "./a", "b"))
    assert a == again != b
