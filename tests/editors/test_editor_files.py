"""editors/: the keywords are the compiler's, and the files work in the editors themselves."""

import json
import re
import shutil
import time
import zipfile

import pytest
import toolchain

ROOT = toolchain.ROOT
LANGUAGES = {row["id"]: row for row in json.loads((ROOT / "editors/languages.json").read_text())}
VIM_NAMES = {"l3": "l3", "slang": "l3slang", "hm": "hm", "l98": "l98"}
VSIX = toolchain.BUILD / "l3.vsix"

needs_vsix = pytest.mark.skipif(not VSIX.exists(), reason="needs Node 20.19")
needs_neovim = pytest.mark.skipif(not shutil.which("nvim"), reason="needs Neovim")
needs_emacs = pytest.mark.skipif(not shutil.which("emacs"), reason="needs Emacs")
needs_helix = pytest.mark.skipif(
    not all(map(shutil.which, ["hx", "tree-sitter", "cc", "tmux"])),
    reason="needs Helix, tree-sitter, a C compiler and tmux",
)

# Tokens that Scheme's rules would misread. After each, `if` must still be a keyword.
AWKWARD = [*(f"'{char}'" for char in "\"();\\' #|é"), '"\\"', '"; (\'"', '"\'"', '""', '"#|"']
AWKWARD_TEXT = "".join(f"(print {token} (if #t 1 2)) ; it's \"\n" for token in AWKWARD)


def compiler_keywords(language):
    if language == "l3":
        text = (ROOT / "selfhost/2-analyze/keywords.l3").read_text()
        return {*re.findall(r'\(declare [^"]*"\((\w\S*)', text), "include"}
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


def test_emacs_and_helix_have_the_compilers_keywords():
    for path in ["emacs/l3-mode.el", "helix/queries/highlights.scm"]:
        listed = re.search(r'"fun"[^)]*', (ROOT / "editors" / path).read_text())[0]
        assert set(listed.replace('"', "").split()) == compiler_keywords("l3")


def set_up(language):
    page = (ROOT / "docs/editors.md").read_text()
    return re.search(rf"```{language}\n(.*?)```", page, re.DOTALL)[1].replace(
        "/path/to/l3", str(ROOT)
    )


def home_in(folder):
    """The settings of a user who has l3 on the path, and no configuration but the folder's."""
    (folder / "l3").unlink(missing_ok=True)
    (folder / "l3").symlink_to(toolchain.L3)
    path = f"{folder}:{toolchain.environment()['PATH']}"
    return {
        "HOME": folder,
        "XDG_CONFIG_HOME": folder / ".config",
        "PATH": path,
        "LC_ALL": "C.UTF-8",
    }


def check_awkward_colours(lines):
    """Each line is the colour of each of its characters in AWKWARD_TEXT."""
    seen = {"token": set(), "keyword": set(), "comment": set(), "name": set()}
    for token, text, colours in zip(AWKWARD, AWKWARD_TEXT.splitlines(), lines, strict=True):
        for kind, part in zip(seen, [token, "if", "it's", "print"], strict=True):
            seen[kind] |= {*colours[text.index(part) :][: len(part)]}
    assert [len(seen[kind]) for kind in ("keyword", "comment", "name")] == [1, 1, 1], seen
    assert len(set().union(*seen.values())) == sum(map(len, seen.values())), seen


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
    (folder / "init.lua").write_text(set_up("lua"))
    (folder / "script.lua").write_text(f"io.write(vim.json.encode((function() {script} end)()))")
    (folder / name).write_text(text, encoding="utf-8")
    words = ["nvim", "--headless", "-n", "-u", "init.lua", name, "+luafile script.lua", "+qa!"]
    result = toolchain.run(words, cwd=folder, env=home_in(folder))
    assert result.stdout, result.stderr
    assert "deprecated" not in result.stderr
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


@needs_neovim
def test_vim_reads_awkward_tokens(tmp_path):
    script = """return vim.tbl_map(function(line)
        local text = vim.fn.getline(line)
        return vim.tbl_map(function(index)
            return vim.fn.synID(line, vim.fn.byteidx(text, index) + 1, 1)
        end, vim.fn.range(vim.fn.strchars(text))) end, vim.fn.range(1, vim.fn.line("$")))"""
    check_awkward_colours(neovim(tmp_path, "p.l3", AWKWARD_TEXT, script))


def emacs(folder, text, script):
    """Opens the text with the set-up of docs/editors.md, and gives the value of the script."""
    (folder / "init.el").write_text(set_up("elisp"))
    (folder / "p.l3").write_text(text, encoding="utf-8")
    script = f"(progn (require 'json) (princ (json-encode (progn {script}))))"
    words = ["emacs", "--batch", "-f", "package-initialize", "-l", "init.el", "p.l3"]
    result = toolchain.run([*words, "--eval", script], cwd=folder, env=home_in(folder))
    if "No such file or directory, eglot" in result.stderr:
        pytest.skip("needs Eglot")
    assert result.status == 0, result.stderr
    return json.loads(result.stdout)


EMACS_FACES = """
    (font-lock-ensure)
    (vconcat (mapcar (lambda (line)
                       (vconcat (mapcar (lambda (index) (get-text-property index 'face line))
                                        (number-sequence 0 (1- (length line))))))
                     (split-string (buffer-string) "\n" t)))"""


@needs_emacs
def test_emacs_reads_awkward_tokens(tmp_path):
    check_awkward_colours(emacs(tmp_path, AWKWARD_TEXT, f"(check-parens) {EMACS_FACES}"))


@needs_emacs
def test_emacs_ends_an_open_string_with_its_line(tmp_path):
    assert emacs(tmp_path, '"open\nif\n', EMACS_FACES)[1] == ["font-lock-keyword-face"] * 2


@needs_emacs
def test_emacs_indents_as_fmt_does(tmp_path):
    text = (ROOT / "selfhost/1-read/atoms.l3").read_text() + "; expect: 1\n"
    script = "(indent-region (point-min) (point-max)) (buffer-string)"
    assert emacs(tmp_path, re.sub(r"(?m)^ +", "", text), script) == text


@needs_emacs
def test_emacs_talks_to_the_server(tmp_path):
    """Eglot starts after the first command, which a batch run has to stand in for."""
    script = """(run-hooks 'post-command-hook)
                (while (not (eglot-current-server)) (accept-process-output nil 0.05))
                (search-forward "twice")
                (backward-char)
                (eglot-rename "double")
                (buffer-string)"""
    text = "(def twice (fun (n) (+ n n)))\n(print '\"' (twice 1))\n"
    assert emacs(tmp_path, text, script) == text.replace("twice", "double")


def coloured_lines(screen):
    """Each line of tmux's capture, as its text and the foreground of each character."""
    colour = None
    for line in screen.splitlines():
        text, colours = "", []
        for code, char in re.findall(r"\x1b\[([\d;:]*)m|(.)", line):
            if char:
                text, colours = text + char, [*colours, colour]
            elif code.startswith("3"):
                colour = code
        yield text, colours


@needs_helix
def test_helix_has_colours_and_talks_to_the_server(tmp_path):
    home = home_in(tmp_path)
    made = toolchain.run(["make", "helix"], cwd=ROOT, env=home)
    assert made.status == 0, made.stderr
    (tmp_path / ".config/helix/languages.toml").write_text(set_up("toml"))
    (tmp_path / "p.l3").write_text("nothing\n" + AWKWARD_TEXT, encoding="utf-8")

    def tmux(*words):
        settings = home | {"COLORTERM": "truecolor"}
        return toolchain.run(["tmux", "-u", "-S", "socket", *words], cwd=tmp_path, env=settings)

    tmux("new-session", "-d", "-x", "100", "-y", "30", "hx p.l3")
    try:
        deadline = time.monotonic() + toolchain.TIMEOUT_SECONDS
        while "`nothing`" not in (screen := tmux("capture-pane", "-e", "-p").stdout):
            assert time.monotonic() < deadline, screen
            time.sleep(0.05)
    finally:
        tmux("kill-server")
    lines = coloured_lines(screen)
    check_awkward_colours([row[text.index("(") :] for text, row in lines if "(print" in text])
