"""The commands of the portable wheel, on Windows."""

import pytest
import toolchain
import wine
from toolchain import BUILD, ROOT, Result
from wine import here, run, succeed, there

PROJECT = {
    "Lib/x.l3": '(export n) (def n 7) (line-print "once")',
    "App é/p.l3": '(import "../Lib/x.l3") (import "..\\LIB\\X.l3") (print n)',
    "App é/wrong.l3": '(import "../Lib/broken.l3") 0',
    "Lib/broken.l3": "(export n)\n(def n nothing)",
}


@pytest.fixture(scope="module", autouse=True)
def projects(windows):
    for root in wine.ROOTS:
        wine.write({f"{root}/Work/{name}": text for name, text in PROJECT.items()})
    here("C:/link").symlink_to(here("D:/Work"))


def test_each_command_and_the_fixed_point():
    script = there(ROOT / "packaging" / "try_installed.py")
    tried = succeed(run("C:/venv/Scripts/python", script, there(BUILD / "l3.wasm")))
    assert "ok the fixed point" in tried


@pytest.mark.parametrize(
    ("folder", "path"),
    [
        ("C:/", r"C:\Work\App é\p.l3"),
        ("C:/", r"c:\Work\App é\p.l3"),
        ("C:/", "c:/wORK/app É/P.l3"),
        ("C:/", r"\Work\App é\p.l3"),
        ("C:/", r"\\?\C:\Work\App é\p.l3"),
        ("C:/", r"D:\Work\App é\p.l3"),
        ("C:/", r"D:Work\App é\p.l3"),
        ("C:/", r"C:\link\App é\p.l3"),
        ("C:/", r"\\server\share\Work\App é\p.l3"),
        ("C:/", r"\\?\UNC\server\share\Work\App é\p.l3"),
        (r"c:\work\app é", "p.l3"),
        (r"C:\Work\Lib", r"..\App é\p.l3"),
        (r"C:\link\App é", "p.l3"),
    ],
)
def test_an_import_from_the_parent_folder_however_it_is_spelt(folder, path):
    assert run("l3", "run", path, folder=folder) == Result(0, "once\n7\n", "")


def l3_in_python(setup, *words):
    """Wine starts no process in a shared folder, but one that runs may go there."""
    start = f"import os, sys; from l3_portable.commands import l3; {setup}; sys.exit(l3())"
    return run("C:/venv/Scripts/python", "-c", start, *words)


@pytest.mark.parametrize("path", ["p.l3", r"c:\Work\App é\p.l3"])
def test_the_current_folder_may_be_a_shared_one(path):
    result = l3_in_python("os.chdir('//server/share/Work/App é')", "run", path)
    assert result == Result(0, "once\n7\n", "")


def test_a_path_may_be_longer_than_260_characters():
    folder = "D:/" + "/".join(["long" * 20] * 4)
    wine.write({f"{folder}/{name}": text for name, text in PROJECT.items()})
    assert run("l3", "run", f"{folder}/App é/p.l3") == Result(0, "once\n7\n", "")


def test_the_compilers_machine_code_is_kept():
    succeed(run("l3", "--version"))
    [cached] = here("C:/users").glob("*/AppData/Local/l3/*")
    made = cached.stat().st_mtime_ns
    succeed(run("l3", "--version"))
    assert cached.stat().st_mtime_ns == made


@pytest.mark.parametrize("root", wine.ROOTS)
def test_an_error_names_a_file_that_exists(root):
    result = run("l3", "check", f"{root}/Work/App é/wrong.l3".replace("/", "\\"))
    assert result.stderr.startswith(f"{root}/Work/Lib/broken.l3:2:8: error: unknown name")


def test_a_module_does_not_depend_on_the_machine_or_the_spelling(tmp_path):
    text = '(import "../Lib/x.l3") (print (/ n 0))'
    wine.write({"C:/Work/App é/fails.l3": text})
    source = here("C:/Work/App é/fails.l3")
    succeed(toolchain.l3("--target", "wasm", source, "-o", tmp_path / "linux"))
    for folder, path in [(r"c:\work\app é", "fails.l3"), ("D:/", r"c:\Work\App é\fails.l3")]:
        succeed(run("l3", path, "-o", r"D:\fails.wasm", folder=folder))
        assert here("D:/fails.wasm").read_bytes() == (tmp_path / "linux").read_bytes()


def test_every_spelling_of_a_file_has_one_identity():
    text = "(list-for-each (fun (path) (print (file-identity path))) (program-arguments))"
    wine.write({"C:/identity.l3": text})
    files = [
        ["C:/Work/Lib/x.l3", r"c:\work\LIB\X.L3", "Lib/x.l3", "/Work/App é/../Lib/x.l3"],
        ["D:/Work/Lib/x.l3", "C:/link/Lib/x.l3", there(here("D:/Work/Lib/x.l3"))],
        ["//server/share/Work/Lib/x.l3", r"\\SERVER\Share\work\lib\x.l3"],
        ["C:/Work", "c:/work/", "."],
    ]
    paths = [path for spellings in files for path in spellings]
    printed = succeed(run("l3", "run", "C:/identity.l3", "--", *paths, folder="C:/Work"))
    identities = dict(zip(paths, printed.split(), strict=True))
    assert [len({identities[path] for path in spellings}) for spellings in files] == [1] * 4
    assert len(set(identities.values())) == 4
    assert not any(identity.startswith("-") for identity in identities.values())


def test_pwd_names_the_current_folder_whatever_the_shell_set():
    wine.write({"C:/pwd.l3": '(print (environment-get "PWD"))'})
    for folder in ("D:/Work", "//server/share/Work"):
        setup = f"os.chdir({folder!r}); os.environ['PWD'] = '/d/Work'"
        assert l3_in_python(setup, "run", "C:/pwd.l3") == Result(0, f"{folder}\n", "")


def test_files_are_written_read_and_removed_byte_for_byte():
    text = """
    (def bytes (vector-tabulate 256 (fun (i) i)))
    (print (file-write "D:\\é" "old") (file-write-bytes "d:/é" bytes))
    (print (equal? (file-read-bytes "D:/é") bytes) (file-remove "D:/é") (file-read "D:/é"))
    (print (file-read "D:/Work") (file-write "D:/Work" "") (file-write "NUL" "x"))
    (print (file-read "/dev/stdin"))
    """
    wine.write({"C:/files.l3": text})
    expected = "0 0\n#t 0 -2\n-21 -21 0\npiped\r\n\n"
    assert run("l3", "run", "files.l3", input="piped\r\n") == Result(0, expected, "")


def test_a_closed_pipe_ends_a_program_quietly():
    wine.write({"C:/endless.l3": "(rec loop () (int-print 1) (loop))"})
    reader = (
        "from subprocess import *; l3 = Popen('l3 run endless.l3', stdout=PIPE);"
        "l3.stdout.read(1); l3.stdout.close(); print(l3.wait())"
    )
    assert run("C:/venv/Scripts/python", "-c", reader) == Result(0, "141\r\n", "")


# Stage 0


def test_stage_0_replaces_its_output_with_the_bytes_that_it_writes_on_linux(tmp_path):
    files = {"p.l3": '(include "sub/q.l3")\r\n', "sub/q.l3": "(print (/ 1 0))", "p.mbc": "old"}
    wine.write({f"C:/zero/{name}": text for name, text in files.items()})
    assert run("l3-stage0", "p.l3", folder="C:/zero") == Result(0, "", "")
    succeed(toolchain.compile_to(tmp_path / "linux", here("C:/zero/p.l3"), "stage0"))
    assert here("C:/zero/p.mbc").read_bytes() == (tmp_path / "linux").read_bytes()
    assert sorted(path.name for path in here("C:/zero").iterdir()) == ["p.l3", "p.mbc", "sub"]


def test_stage_0_compiles_the_core():
    succeed(run("l3-stage0", there(ROOT / "selfhost" / "mr-e.l3"), "-o", "C:/mr-e"))
    assert here("C:/mr-e").read_bytes() == toolchain.MR_E.read_bytes()


def test_stage_0_imports_from_other_drives():
    text = '(import "D:/Work/Lib/x.l3") (import "d:/work/lib/X.l3") (print n)'
    wine.write({"C:/drives.l3": text})
    assert run("l3-stage0", "--run", "drives.l3") == Result(0, "once\n7\n", "")


def test_stage_0_runs_a_program_that_uses_files():
    text = """
    (def f "D:/f")
    (print (file-write f "old") (file-write f (line-read)) (file-read f))
    (print (file-read "D:/Work") (file-follow-links f) (file-remove f) (file-kind f))
    """
    wine.write({"C:/uses.l3": text})
    result = run("l3-stage0", "--run", "uses.l3", input="new\n")
    assert result == Result(0, "0 0 new\n-21 D:/f 0 -2\n", "")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["good.l3", "-o", "GOOD.L3"], "refusing to overwrite"),
        (["good.l3", "-o", "deep.L3"], "refusing to overwrite"),
        (["good.l3", "-o", "Q:/out"], "cannot write"),
        (["Work"], "cannot read"),
        (["deep.l3"], "nested more than 10000 deep"),
        (["--run", "fair.l3"], "nested more deeply than Python allows"),
    ],
)
def test_stage_0_fails_with_a_message(words, message):
    nested = "(print " + "(@+ 1 " * 3000 + "0" + ")" * 3001
    wine.write({"C:/good.l3": "1", "C:/deep.l3": "(not " * 20_000, "C:/fair.l3": nested})
    result = run("l3-stage0", *words)
    assert result.status == 1 and message in result.stderr and "Traceback" not in result.stderr


def test_l3_overwrites_no_source_by_another_spelling():
    wine.write({"C:/kept.l3": "1", "C:/other.l3": "2"})
    for output in (r"c:\KEPT.L3", "OTHER.L3", "other.l3.", "other.l3 ."):
        assert run("l3", "kept.l3", "-o", output).status != 0
    assert (here("C:/kept.l3").read_text(), here("C:/other.l3").read_text()) == ("1", "2")
