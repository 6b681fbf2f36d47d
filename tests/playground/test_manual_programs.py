"""Each program of the docs runs in the playground, and prints what its page says."""

import re
import shlex

import toolchain
from manual_pages import MANUAL, Document
from playwright.sync_api import expect

ROOT = toolchain.ROOT
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted(ROOT.glob("docs/**/*.md"))]
# Elsewhere a block may be a listing, or a part of the compiler.
WITH_NO_FRAGMENTS = {"tutorial", "language", "slang", "hm", "minischeme", "l98"}

BLOCK = re.compile(r"^```(?:scheme|l3|slang|hm|minischeme|l98)\n(.*?)^```\n", re.M | re.S)
SAID_BELOW = re.compile(
    r"\n(?:(?:Given|With|This)[^\n]* prints `(?P<line>[^`]*)`"
    r"|(?:[^\n]* prints:\n\n)?```text\n(?P<block>.*?)^```)",
    re.M | re.S,
)
SESSION = re.compile(r"^\$ cat > \S+ <<'END'\n(.*?)^END\n\$ [^\n]*\n(.*?)^```", re.M | re.S)


def said_outputs(page):
    """By the text of the program. This reads the Markdown, apart from the manual's build."""
    text = page.read_text(encoding="utf-8")
    outputs = dict(SESSION.findall(text))
    for block in BLOCK.finditer(text):
        if said := SAID_BELOW.match(text, block.end()):
            outputs[block[1]] = said["line"] or said["block"]
    return outputs


def rendered(page):
    path = page.relative_to(ROOT).as_posix().removeprefix("docs/").replace("README", "index")
    return Document((MANUAL / path.lower()).with_suffix(".html"))


def run_natively(program, folder):
    for file in program["files"]:
        (folder / file["name"]).write_text(file["text"], encoding="utf-8")
    words = [program["files"][0]["name"], "--", *shlex.split(program["arguments"])]
    result = toolchain.l3("run", *words, cwd=folder, input=program["input"])
    return result.stdout + result.stderr


def output_at_the_end(ui):
    """Ends the input, if the program asks for more."""
    ended = ui["#status"].filter(has_text=re.compile("Finished|Ended|error stopped|has errors"))
    expect(ended.or_(ui["#end-input:visible"])).to_be_visible()
    if ui["#end-input"].is_visible():
        ui["#end-input"].click()
    expect(ended).to_be_visible()
    return ui["#output"].text_content()


def test_every_program_prints_what_its_page_says(ui, tmp_path):
    languages = set()
    for page in PAGES:
        said, programs = said_outputs(page), rendered(page).programs()
        if page.stem in WITH_NO_FRAGMENTS:
            linked = {file["text"] for program in programs.values() for file in program["files"]}
            assert linked == set(BLOCK.findall(page.read_text(encoding="utf-8"))) != set()
        for fragment, program in programs.items():
            # The page takes the program out of its address once it has opened it.
            ui.page.evaluate("fragment => { location.hash = fragment }", fragment)
            ui.page.wait_for_function("() => location.hash === ''")
            ui["#run"].dispatch_event("click")
            output = output_at_the_end(ui)
            assert output == run_natively(program, tmp_path), (page, program)
            expected = said.pop(program["files"][0]["text"], output)
            assert output.rstrip("\n") == expected.rstrip("\n"), (page, program)
            languages.add(program["language"])
        assert said == {}, f"{page} has programs with no Run"
    assert len(languages) == 5


def test_one_click_runs_a_program_and_back_returns(ui):
    manual = f"{ui.page.url}manual/"
    for page, file, output in [
        ("tutorial.html", "compile.l3", "push 5\nload x\nmultiply\n"),
        ("languages/slang.html", "main.slang", "input> output> (49, inr(2))\n"),
    ]:
        ui.page.goto(manual + page)
        link = ui.page.get_by_role("link", name=f"Run {file}")
        link.click()
        assert output_at_the_end(ui) == output
        ui.page.go_back()
        expect(link).to_be_in_viewport()
