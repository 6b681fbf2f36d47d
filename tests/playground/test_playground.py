"""The playground, in Chromium."""

import hashlib
import json
import re
import shlex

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


def test_input_and_a_failure_whose_positions_are_links(ui):
    ui.write("(print 1)\n(print (/ 10 (int-read)))")
    ui["#input"].fill("5")
    assert ui.run() == "1\n2\n"
    ui["#input"].fill("0")
    assert "division by zero" in ui.run("Ended with status 70")
    ui["#output a"].first.click()
    ui.page.keyboard.type("here")
    assert ui.text() == "(print 1)\n(print here(/ 10 (int-read)))"


def test_output_streams_in_and_stop_ends_an_endless_loop(ui):
    ui.write('(print "early") (rec spin () (spin))')
    ui["#run"].click()
    expect(ui["#output"]).to_have_text("early\n")
    ui["#stop"].click()
    expect(ui["#status"]).to_have_text("Stopped.")
    ui.write("(print 7)")
    assert ui.run() == "7\n"


@pytest.mark.parametrize(
    ("text", "status", "output"),
    [
        ("(rec again () (print 1) (again))", "characters of output", "1\n1\n"),
        ("(rec grow ((l 0)) (grow (pair-make (vector-make 999 0) l)))", "70", "out of memory"),
        ("(rec deep () (+ 1 (deep)))", "70", "stack overflow"),
    ],
)
def test_what_is_endless_leaves_the_page_alive(ui, text, status, output):
    ui.write(text)
    assert output in ui.run(status)
    ui.write("(print 7)")
    assert ui.run() == "7\n"


@pytest.mark.parametrize("engine", ["native", "zoom", "wasm"])
def test_a_download_runs(ui, engine, tmp_path):
    ui.write(FACTORIAL)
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


def test_bootstrap_it_here(ui):
    ui["#tab-bootstrap"].click()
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


def test_on_a_phone_and_in_the_dark(start):
    ui = start(viewport={"width": 360, "height": 700}, color_scheme="dark", has_touch=True)
    assert ui.page.evaluate("document.documentElement.scrollWidth") == 360
    for selector in ("#run", "#source", "#tab-bootstrap"):
        expect(ui[selector]).to_be_in_viewport(ratio=1)
    expect(ui["#source"]).to_have_css("background-color", "rgb(28, 32, 39)")
