"""The playground's editor, examples, links and bootstrap, in Chromium."""

import hashlib
import json
import re
import shlex
from random import Random

import pytest
import toolchain
from playwright.sync_api import expect

from playground import browser as chromium

FACTORIAL = """\
(defrec fact (fun (n)
  (if (= n 0) 1
    (* n (fact (- n 1))))))
(print (fact (int-read)))
"""
MARKUP = "<img src=x onerror=alert(1)><b>bold</b>"


def test_every_example_runs_as_it_does_natively(ui, tmp_path):
    examples = json.loads((chromium.SITE / "examples.json").read_text())
    languages = set()
    for example in examples:
        for file in example["files"]:
            (tmp_path / file["name"]).parent.mkdir(exist_ok=True)
            (tmp_path / file["name"]).write_text(file["text"])
        main, words = example["files"][0]["name"], shlex.split(example["arguments"])
        native = toolchain.l3("run", main, "--", *words, cwd=tmp_path, input=example["input"])
        ui.example(main)
        expect(ui["#status"]).to_have_text("No errors.")
        assert ui["#source .tok-keyword, #source .tok-string"].count() > 0
        assert ui.run() == native.stdout != ""
        languages.add(ui["#language"].text_content())
    assert len(languages) == 5
    summaries = ui["#example-list small"].all_text_contents()
    assert len(summaries) == len(examples) and all(summaries)
    assert {"grep", "lisp"} <= {example["name"] for example in examples}


def test_colours_brackets_and_format(ui):
    ui.write('(def if-not\n"; no comment") ; if')
    expect(ui["#source .tok-keyword"]).to_have_text(["def"])
    expect(ui["#source .tok-comment"]).to_have_text(["; if"])
    ui.page.keyboard.press("Control+Home")
    expect(ui["#source .cm-matchingBracket"]).to_have_text(["(", ")"])
    ui["#format"].click()
    expect(ui["#source .cm-line"].last).to_have_text(re.compile('^  "; no comment"'))


@pytest.mark.parametrize(
    ("language", "text", "word", "hint"),
    [
        ("l3", '(print "😀" (list-lenght 1))', "list-lenght", "did you mean `list-length`?"),
        ("slang", "let count : int = 1 in cuont", "cuont", "did you mean `count`?"),
    ],
)
def test_errors_are_underlined_with_their_hints(ui, language, text, word, hint):
    ui.write(text, language)
    expect(ui[".cm-lintRange-error"]).to_have_text(word)
    ui[".cm-lintRange-error"].hover()
    expect(ui[".cm-tooltip-lint"]).to_contain_text(hint)


def test_notes_are_shown_and_lead_to_their_place(ui):
    ui.write("(defrecord p x)\n(match 1 ((p a b) 1))")
    expect(ui["#status"]).to_have_text("1 error.")
    note = "main.l3:1:12: note: `p` is defined here"
    expect(ui["#problems span"]).to_have_text(
        [re.compile("main.l3:2:11: error"), re.compile("hint"), note]
    )
    expect(ui[".cm-lintRange-info"]).to_have_text("p")
    ui[".cm-lintRange-error"].hover()
    expect(ui[".cm-tooltip-lint"]).to_contain_text(note)
    ui["#problems a"].last.click()
    ui.page.keyboard.type("q")
    assert ui.text().startswith("(defrecord qp x)")


def test_each_language_is_described_and_has_a_program_to_start_from(ui):
    for index, language in enumerate(["l3", "slang", "hm", "minischeme", "l98"]):
        ui.new(language)
        item = ui["#languages li"].nth(index)
        expect(item).to_be_visible()
        expect(item).to_contain_text(re.compile(f"^{language} is ", re.IGNORECASE))
        assert item.locator("a").get_attribute("href") == ui["#language"].get_attribute("href")
        assert ui.run() != ""
    addresses = {link.get_attribute("href") for link in ui["a[href^=manual]"].all()}
    assert {"manual/index.html", "manual/tutorial.html"} < addresses
    assert all((chromium.SITE / address).is_file() for address in addresses)


def test_enter_indents(start):
    ui = start(compiles=False)
    ui.write(" ")
    ui.page.keyboard.press("Backspace")
    ui.page.keyboard.type('(def f\n(fun (x) ; (\n\n(if ")"\nx\n0)))\n(f 1 2)')
    for key in ["ArrowLeft"] * 3 + ["Enter"]:
        ui.page.keyboard.press(key)
    assert (
        ui.text() == '(def f\n  (fun (x) ; (\n\n    (if ")"\n        x\n        0)))\n(f 1\n   2)'
    )
    ui.write("let\n  var x", "l98")
    ui.page.keyboard.type("\ny")
    assert ui.text() == "let\n  var x\n  y"


def random_form(random, depth):
    if depth == 0 or random.random() < 0.3:
        return random.choice(["x", "12", "#t", "'('", "'''", '"a (; b"', '"日本😀"', "é", "f@2"])
    heads = ["def", "defrec", "defrecord", "fun", "let", "let*", "letrec", "rec", "begin", "when"]
    heads += ["unless", "match", "if", "cond", "f", "@+"]
    head = random.choice([*heads, "@ +", random_form(random, depth - 1)])
    gaps = [" ", " ", "\t", "\n", "\n", " ; a remark (\n"]
    parts = (
        random.choice(gaps) + random_form(random, depth - 1) for _ in range(random.randrange(5))
    )
    return f"({head}{''.join(parts)})"


def test_a_new_line_is_indented_as_fmt_would(node):
    random = Random(1)
    texts = ["\n".join(random_form(random, 4) for _ in range(300))]
    texts += [path.read_text() for path in sorted((toolchain.ROOT / "examples").glob("*.l3"))]
    formatted = toolchain.l3("fmt", "-", input="\n".join(texts))
    assert formatted.status == 0, formatted.stderr
    assert node("indent.ts", input=formatted.stdout).split("\n") == formatted.stdout.split("\n")


def test_each_download_runs(ui, tmp_path):
    ui.write(FACTORIAL)
    for engine in ["native", "wasm", "zoom"]:
        with ui.page.expect_download() as download:
            ui.choose(f"#downloads [value='{toolchain.BUILD_OPTIONS[engine][1]}']")
        path = tmp_path / download.value.suggested_filename
        download.value.save_as(path)
        path.chmod(0o755)
        assert toolchain.run([*toolchain.launcher(engine), path], input="5").stdout == "120\n"


def shared(ui):
    ui["#share"].click()
    expect(ui["#status"]).to_contain_text("The link is")
    return ui.page.evaluate("location.hash")


def test_a_link_holds_the_program_as_text_and_does_not_run_it(ui, start):
    text = f'(print "{MARKUP} é")\n(error (line-read))'
    ui.write(text)
    ui["#input"].fill(MARKUP)
    fragment = shared(ui)
    assert fragment.startswith("#v2:")
    other = start(fragment)
    expect(other["#status"]).to_have_text("No errors.")
    assert (other.text(), other["#output"].text_content()) == (text, "")
    assert other.run("status 70").count(MARKUP) == 2
    other.stage("x86-64", "onerror")
    assert other["main img:not(.cm-widgetBuffer), main b"].count() == 0


def test_the_text_survives_a_reload_and_any_link(ui, site):
    ui.write("(print 1)")
    fragment = shared(ui)
    ui.write("(print 2)")
    assert ui.page.evaluate("location.hash") == ""
    for damaged, message in [(fragment[:-5], "damaged"), ("#%", "damaged"), ("#v9:a", "version")]:
        ui.open(site[0] + damaged)
        expect(ui["#notices"]).to_contain_text(message)
        assert ui.text() == "(print 2)"
    ui.open(site[0] + fragment)
    assert ui.text() == "(print 1)"
    ui["#show-programs"].click()
    expect(ui["#program-list code"]).to_have_text(["(print 1)", "(print 2)"])


def test_a_link_runs_at_once_only_from_the_manual(ui, site):
    ui.write("(print 5)")
    link = f"{site[0]}index.html?run{shared(ui)}"
    for source, runs in [("examples.json", False), ("manual/tutorial.html", True)]:
        ui.page.goto(site[0] + source)
        ui.page.evaluate("link => { location = link }", link)
        expect(ui["#status"]).to_contain_text("Finished" if runs else "No errors.")
        assert ui["#output"].text_content() == ("5\n" if runs else "")
    ui.reload()
    expect(ui["#status"]).to_have_text("No errors.")
    assert ui.programs() == {"Welcome": "(print 5)"}


def test_bootstrap_it_here(ui):
    ui["#tab-bootstrap"].click()
    ui["#bootstrap"].click()
    expect(ui["#verdict"]).to_contain_text("l3.wasm is compiling")
    ui["#stop"].click()
    expect(ui["#verdict"]).to_have_text("Stopped.")
    ui["#bootstrap"].click()
    expect(ui["#tombstones .busy"]).to_have_count(2)
    expect(ui["#verdict"]).to_contain_text("Stage 2 equals stage 3")
    expect(ui["#tombstones .done"]).to_have_count(5)
    built = hashlib.sha256((toolchain.BUILD / "l3.wasm").read_bytes()).hexdigest()
    expect(ui["#hashes dd"]).to_have_text([built, built])


def test_by_keyboard(ui):
    ui.write("(print 3)")
    ui.page.keyboard.press("Control+Enter")
    expect(ui["#output"]).to_have_text("3\n")
    assert ui.text() == "(print 3)"
    ui.page.keyboard.press("Tab")
    ui.page.keyboard.press("Tab")
    expect(ui["#tab-output"]).to_be_focused()
    ui.page.keyboard.press("ArrowRight")
    expect(ui["#listing"]).to_contain_text("program:")
