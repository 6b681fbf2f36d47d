"""The words that l3 and mr-e take, and what they say about wrong ones."""

import re
import tomllib

import pytest
from toolchain import MR_E, NATIVE_HOST, ROOT, l3, run, zoom

VERSION = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]


def mr_e(*words, **options):
    return zoom(MR_E, *words, **options)


both_compilers = pytest.mark.parametrize("compiler", [l3, mr_e])


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "a.l3").write_text("(int-print (+ 40 2))\n")
    return tmp_path


def names(folder):
    return sorted(path.name for path in folder.iterdir())


@pytest.mark.parametrize(("command", "name"), [(l3, "l3"), (mr_e, "mr-e"), (zoom, "zoom")])
def test_every_version_is_the_projects(command, name):
    result = command("--version")
    assert (result.status, result.stdout.split()[:2]) == (0, [name, VERSION])


@pytest.mark.parametrize("words", ["--help", "-h", "run --help", "fmt a.l3 --help"])
def test_help(words):
    result = l3(*words.split())
    assert (result.status, result.stderr) == (0, "")
    assert result.stdout.startswith("Usage: l3 ")
    assert max(map(len, result.stdout.splitlines())) <= 80


def test_help_and_manual_name_every_option():
    source = (ROOT / "selfhost" / "driver" / "command-line.l3").read_text()
    options = re.findall(r'\(option-make "(.*?)"', source)
    assert len(options) >= 9
    for text in (l3("--help").stdout, (ROOT / "docs" / "commands.md").read_text()):
        assert [option for option in options if option not in text] == []


@both_compilers
@pytest.mark.parametrize(
    ("words", "said"),
    [
        ("", "no input files"),
        ("check", "no input files"),
        ("--taget zoom a.l3", "did you mean `--target`?"),
        ("-target zoom a.l3", "did you mean `--target`?"),
        ("--uncheck a.l3", "did you mean `--unchecked`?"),
        ("--output x a.l3", "did you mean `-o`?"),
        ("--verison", "did you mean `--version`?"),
        ("-o0 a.l3", "did you mean `-O0`?"),
        ("-c a.l3", "there are no object files"),
        ("-O2 a.l3", "unless `-O0` turns it off"),
        ("--zzz a.l3", "unknown option `--zzz`"),
        ("--target x86_64 a.l3", "did you mean `x86-64`?"),
        ("--target arm a.l3", "the choices are x86-64, zoom"),
        ("--emit optimised a.l3", "did you mean `optimized`?"),
        ("a.l3 --emit", "--emit needs a value"),
        ("a.l3 -o", "-o needs a value"),
        ("--time=yes a.l3", "--time takes no value"),
        ("--engine cl3 a.l3", "it belongs to `l3 run`"),
        ("--check a.l3", "it belongs to `l3 fmt`"),
        ("run -o x a.l3", "-o cannot be used with `l3 run`"),
        ("chekc a.l3", "did you mean `check`?"),
        ("build a.l3", "did you mean `l3 FILE...`?"),
        ("tset a.l3", "no such command or file; did you mean `check`?"),
        ("frobnicate a.l3", "no such command or file; the commands are run, check"),
        ("-O0 rnu a.l3", "did you mean `run`?"),
        ("--stdio a.l3", "it belongs to `l3 lsp`"),
        ("lsp --socket=5007", "only on standard input and output"),
        ("help", "did you mean `--help`?"),
    ],
)
def test_wrong_command_line(compiler, words, said, folder):
    result = compiler(*words.split(), cwd=folder)
    assert (result.status, result.stdout, names(folder)) == (2, "", ["a.l3"])
    assert said in result.stderr


@pytest.mark.parametrize(
    ("words", "said"), [("a", "did you mean `a.l3`?"), ("zzz -o x", "no such command or file")]
)
def test_a_word_that_may_be_a_missing_file_has_the_status_of_one(words, said, folder):
    result = l3(*words.split(), cwd=folder)
    assert result.status == 1 and said in result.stderr


def test_a_file_may_be_named_like_a_misspelt_command(folder):
    (folder / "tset").write_text("(def x 1)")
    assert l3("tset", "a.l3", "-o", "out", cwd=folder).status == 0


@pytest.mark.parametrize("words", ["--stdio", "--stdio --clientProcessId=7", "--clientProcessId 7"])
def test_the_language_server_takes_the_options_that_editors_add(words):
    request = '{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":{}}}'
    result = l3("lsp", *words.split(), input=f"Content-Length: {len(request)}\r\n\r\n{request}")
    assert "hoverProvider" in result.stdout and result.stderr == ""


def test_files_in_two_languages_are_refused(folder):
    result = l3("a.l3", "b.slang", cwd=folder)
    assert result.status == 2
    assert "different languages" in result.stderr


@pytest.mark.parametrize("words", ["run a.l3", "repl", "fmt a.l3", "--verify a.l3", "a.slang"])
def test_mr_e_says_what_only_l3_has(words, folder):
    result = mr_e(*words.split(), cwd=folder)
    assert (result.status, names(folder)) == (2, ["a.l3"])
    assert "needs l3" in result.stderr


@both_compilers
def test_default_target_is_the_hosts(compiler, folder):
    assert compiler("a.l3", cwd=folder).status == 0
    result = run([folder / "a"]) if NATIVE_HOST else zoom(folder / "a.mbc")
    assert result.stdout == "42"


@both_compilers
def test_output_is_named_after_the_last_file_and_put_in_the_current_folder(compiler, folder):
    (folder / "src").mkdir()
    (folder / "src" / "b.v2.l3").write_text("(int-print 7)")
    assert compiler("a.l3", "src/b.v2.l3", "--target=zoom", cwd=folder).status == 0
    assert zoom(folder / "b.v2.mbc").stdout == "427"


def test_two_dashes_end_the_options(folder):
    (folder / "-x.l3").write_text("1")
    assert l3("check", "--", "-x.l3", cwd=folder).status == 0


@both_compilers
def test_check_reports_and_writes_nothing(compiler, folder):
    (folder / "bad.l3").write_text("\n (f)")
    good, bad = (compiler("check", name, cwd=folder) for name in ("a.l3", "bad.l3"))
    assert (good.status, good.stdout, good.stderr) == (0, "", "")
    assert bad.status == 1
    assert bad.stderr.startswith("bad.l3:2:3: error: ")
    assert names(folder) == ["a.l3", "bad.l3"]


@pytest.mark.parametrize("command", [[], ["run"]])
@pytest.mark.parametrize("stage", ["cl3", "cps", "optimized", "asm"])
def test_emit_prints_and_neither_writes_nor_runs(command, stage, folder):
    result = l3(*command, "--emit", stage, "a.l3", cwd=folder)
    assert (result.status, result.stderr, names(folder)) == (0, "", ["a.l3"])
    assert result.stdout.count("\n") > 1


@pytest.mark.parametrize("command", [[], ["run"]])
def test_time_lists_the_passes_on_standard_error(command, folder):
    result = l3(*command, "--time", "a.l3", cwd=folder)
    rows = [re.fullmatch(r"(\S.*?) +\d+\.\d\d ms", line) for line in result.stderr.splitlines()]
    assert (result.status, result.stdout) == (0, "42" if command else "")
    assert len(rows) >= 5 and all(rows)
    assert (rows[0][1], rows[-1][1]) == ("read and analyze", "total")


def test_check_accepts_a_file_of_definitions_which_cannot_be_built(tmp_path):
    (tmp_path / "p.l3").write_text("(def f (fun (x) x))")
    assert l3("check", "p.l3", cwd=tmp_path).status == 0
    assert "ends with a definition" in l3("p.l3", cwd=tmp_path).stderr
