"""editors/: the keywords are the compiler's, and the files work in VS Code's engine and Neovim."""

import json
import re
import shutil
import zipfile

import pytest
import toolchain

ROOT = toolchain.ROOT
LANGUAGES = {row["id"]: row for row in json.loads((ROOT / "editors/languages.json").read_text())}
VIM_NAMES = {"l3": "l3", "slang": "l3slang", "hm": "hm", "l98": "l98"}
VSIX = toolchain.BUILD / "l3.vsix"

needs_vsix = pytest.mark.skipif(not VSIX.exists(), reason="needs Node 20.19")
needs_neovim = pytest.mark.skipif(not shutil.which("nvim"), reason="needs Neovim")


def compiler_keywords(language):
    if language == "l3":
        text = (ROOT / "selfhost/2-analyze/keywords.l3").read_text()
        return {*re.findall(r'\((?:reserve|add)! "(\w\S*)"', text), "include"}
    text = "".join(
        path.read_text() for path in (ROOT / "selfhost/languages" / language).glob("*.l3")
    )
    lexicon = re.search(r'\(def words\s+\(lexicon-new(.*?)"\)\)+\n', text, re.DOTALL)[1]
    return set(re.findall(r"[a-z]+", lexicon.replace("string-concat", "")))


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_keywords_are_the_compilers(language):
    assert set(LANGUAGES[language]["keywords"].split()) == compiler_keywords(language)
    if language in VIM_NAMES:
        text = (ROOT / f"editors/vim/syntax/{VIM_NAMES[language]}.vim").read_text()
        listed = " ".join(re.findall(r"^syntax keyword \w+ (.*)", text, re.MULTILINE))
        assert set(listed.split()) == compiler_keywords(language)


@needs_vsix
@pytest.mark.parametrize(
    ("language", "line", "scopes"),
    [
        (
            "l3",
            '(let* ((if-not -1)) (@+ #t \'"\' "; x")) ; if',
            {"let*": "keyword", "if-not": "meta", "-1": "constant", "@+": "support"}
            | {"'\"'": "string", '"; x"': "string", "; if": "comment"},
        ),
        ("slang", "(* (* a *) if *) inl x'1", {" if ": "comment", "inl": "keyword", "x'1": "meta"}),
        ("hm", 'let l = Nil in prim "p"', {"let": "keyword", "Nil": "constant", '"p"': "string"}),
        ("minischeme", "(define 1+ #\\()", {"define": "keyword", "1+": "meta", "#\\(": "string"}),
        ("l98", "/* /* */ upto 10", {"upto": "keyword", "10": "constant"}),
    ],
)
def test_the_extension_colours(language, line, scopes, tmp_path):
    zipfile.ZipFile(VSIX).extractall(tmp_path)
    folder, modules = tmp_path / "extension", ROOT / "node_modules"
    manifest = json.loads((folder / "package.json").read_text())
    assert (folder / manifest["main"]).exists()
    [grammar] = [row for row in manifest["contributes"]["grammars"] if row["language"] == language]
    source, script = ROOT / "tests/editors/tokenize.ts", tmp_path / "tokenize.cjs"
    toolchain.run(
        [modules / ".bin/esbuild", source, "--bundle", "--platform=node", f"--outfile={script}"]
    )
    engine = modules / "vscode-oniguruma/release/onig.wasm"
    tokens = json.loads(
        toolchain.run(["node", script, folder / grammar["path"], engine], input=line).stdout
    )
    assert scopes.items() <= {text: scope.split(".")[0] for text, scope in tokens if scope}.items()


def neovim(folder, name, text, script):
    """Opens the file with the set-up of docs/editors.md, and gives what the Lua script returns."""
    page = (ROOT / "docs/editors.md").read_text()
    setup = re.search(r"```lua\n(.*?)```", page, re.DOTALL)[1].replace("/path/to/l3", str(ROOT))
    (folder / "init.lua").write_text(setup)
    (folder / "script.lua").write_text(f"io.write(vim.json.encode((function() {script} end)()))")
    (folder / name).write_text(text, encoding="utf-8")
    (folder / "l3").unlink(missing_ok=True)
    (folder / "l3").symlink_to(toolchain.L3)
    settings = {"HOME": folder, "PATH": f"{folder}:{toolchain.environment()['PATH']}"}
    words = ["nvim", "--headless", "-n", "-u", "init.lua", name, "+luafile script.lua", "+qa!"]
    result = toolchain.run(words, cwd=folder, env=settings)
    assert result.stdout, result.stderr
    return json.loads(result.stdout)


@needs_neovim
def test_neovim_talks_to_the_server(tmp_path):
    script = """
        vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end)
        local problem = vim.diagnostic.get(0)[1]
        vim.api.nvim_win_set_cursor(0, {2, 16})
        local parameters = vim.lsp.util.make_position_params(0, "utf-16")
        parameters.newName = "double"
        local _, reply = next(vim.lsp.buf_request_sync(0, "textDocument/rename", parameters, 60000))
        vim.lsp.util.apply_workspace_edit(reply.result, "utf-16")
        return {problem.lnum, problem.col, vim.fn.getline(1, 2)}"""
    text = '(def twice (fun (n) (+ n n)))\n(print "😀" (twice nothing))\n'
    assert neovim(tmp_path, "my file.l3", text, script) == [
        1,
        len('(print "😀" (twice '.encode()),
        text.replace("twice", "double").splitlines(),
    ]


@needs_neovim
def test_vim_indents_as_fmt_does(tmp_path):
    text = "(def f\n(fun (x)\n(list-make '('\n\"(\" ; )\nx)))\n(f 1)\n"
    script = 'vim.cmd("silent normal gg=G") return vim.fn.getline(1, "$")'
    assert (
        neovim(tmp_path, "p.l3", text, script)
        == toolchain.l3("fmt", "-", input=text).stdout.splitlines()
    )


@needs_neovim
@pytest.mark.parametrize(
    ("name", "text", "groups"),
    [
        ("p.l3", "let* if-not #t 1 ;", "Keyword - Constant Number Comment"),
        ("p.slang", "inl x' (*a*)", "Keyword - Comment"),
        ("p.lam", "esac Nil x", "Keyword Constant -"),
        ("p.l98", "upto 1 /**/", "Keyword Number Comment"),
    ],
)
def test_vim_colours(name, text, groups, tmp_path):
    columns = ", ".join(str(word.start() + 1) for word in re.finditer(r"\S+", text))
    script = f"""return vim.tbl_map(function(column)
        return vim.fn.synIDattr(vim.fn.synID(1, column, 1), "name") end, {{{columns}}})"""
    found = [
        re.sub(r"^[a-z0-9]+", "", group) or "-" for group in neovim(tmp_path, name, text, script)
    ]
    assert found == groups.split()
