"""The playground's panel that steps through a machine."""

import json
import re

import pytest
import toolchain
from playwright.sync_api import expect

from playground import browser as chromium

ENGINES = {"slang": "jargon", "scm": "minivm", "l98": "lvm"}


def started(ui, text=None, language=None):
    if text:
        ui.write(text, language)
    ui["#tab-machine"].click()
    ui["#machine-start"].click()
    at(ui, 1)
    return ui


def at(ui, step):
    expect(ui["#machine-note"]).to_contain_text(f"Step {step:,} of")
    expect(ui["#machine-stop"]).to_be_disabled()


def step_of(ui):
    return int(ui["#time"].input_value())


def go(ui, step):
    ui["#time"].fill(str(step))
    at(ui, step)


def places(ui):
    return ui["#picture .place"].evaluate_all(
        "boxes => boxes.map(box => [...box.children].slice(0, 2).map(part => part.textContent))"
    )


def test_every_example_reaches_its_end_and_comes_back(ui, tmp_path):
    examples = json.loads((chromium.SITE / "examples.json").read_text())
    examples = [{**example, **example["files"][0]} for example in examples]
    examples = [e for e in examples if e["name"].rpartition(".")[2] in ENGINES]
    assert len(examples) >= 6
    for example in examples:
        name = example["name"]
        (tmp_path / name).write_text(example["text"])

        def native(*words, name=name, example=example):
            return toolchain.l3("run", *words, name, cwd=tmp_path, input=example["input"])

        def is_the_machine_s(step, name=name):
            words = ["--engine", ENGINES[name.rpartition(".")[2]], "--states", "--places", "240"]
            lines = native(*words, "--steps", f"{step}-{step}").stderr.splitlines()
            code, state = map(json.loads, lines[:2])
            assert places(ui) == [p[1:3] for area in state["areas"] for p in area["places"]]
            address = code[state["next"]]["address"]
            expect(ui["#code [aria-current]"]).to_have_attribute("value", str(address))
            expect(ui["#code [aria-current]"]).to_be_in_viewport()
            expect(ui["#picture .pane"].nth(1).locator(".place").last).to_be_in_viewport(ratio=0.9)

        ui.example(name)
        started(ui)["#to-end"].click()
        expect(ui["#machine-note"]).to_contain_text("It is the last.")
        assert ui["#machine-output"].text_content() == native().stdout
        last = step_of(ui)
        ui["#back"].click()
        at(ui, last - 1)
        go(ui, last // 2)
        is_the_machine_s(last // 2)
        lines = ui["#code li"].all_text_contents()
        named = {label for line in lines for label in re.findall(r"\bL\d+\b", line)}
        assert named == {*re.findall(r"(?:LABEL |\b(?=L\d+: ))(L\d+)", "\n".join(lines))} != set()


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("slang", "let f(n : int) : int = if n < 1 then 0 else\nn + f(n - 1)\nin f 90"),
        ("minischeme", "(define f (lambda (n) (if (< n 1) 0\n(+ n (f (- n 1))))))\n(f 90)"),
        (
            "l98",
            "let fun f(val n : int) : int = if n < 1 then return 0 else\n"
            "return n + f(n - 1)\nin printint(f(90)) end",
        ),
    ],
)
def test_steps_lines_and_gaps(ui, language, text):
    started(ui, text, language)
    first = places(ui)
    # More presses than there are states at hand, and faster than those can be loaded.
    ui["#forward"].evaluate("button => { for (let i = 0; i < 70; i++) button.click() }")
    at(ui, 71)
    ui["#back"].evaluate("button => { for (let i = 0; i < 80; i++) button.click() }")
    at(ui, 1)
    assert places(ui) == first

    ui["#source .cm-line"].nth(1).click()
    expect(ui["#to-line"]).to_have_text("Run to line 2")
    ui["#to-line"].click()
    expect(ui["#machine-note"]).not_to_contain_text("Step 1 of")
    expect(ui["#source .lit"]).to_have_text(text.splitlines()[1])
    step, current = step_of(ui), ui["#code [aria-current]"]
    address = current.get_attribute("value")
    current.dblclick()
    expect(ui["#machine-note"]).not_to_contain_text(f"Step {step} of")
    assert (step_of(ui) > step + 1, current.get_attribute("value")) == (True, address)

    go(ui, int(ui["#time"].get_attribute("max")) * 7 // 10)
    assert ui["#picture .arrow"].count() > 0
    shown = len(places(ui))
    expect(ui["#picture h2"].nth(1)).to_contain_text("↑")
    ui["#picture button.left-out"].first.click()
    expect(ui["#picture button.left-out"]).to_have_count(0)
    assert len(places(ui)) > shown


def test_an_endless_run_can_be_stopped_and_goes_on_from_there(ui):
    started(ui, "while true do ()", "slang")["#to-end"].click()
    expect(ui["#machine-note"]).to_contain_text("Running…")
    ui["#machine-stop"].click()
    expect(ui["#machine-note"]).to_contain_text("Stopped.")
    assert step_of(ui) >= 1_000_000
    go(ui, 1_000_000)
    ui["#back"].click()
    at(ui, 999_999)
    ui["#to-end"].click()
    ui.write("1 + 2", "slang")
    expect(ui["#machine-note"]).to_contain_text("Start runs")
    expect(ui["#machine-stop"]).to_be_disabled()


def test_the_newest_output_and_the_error_are_in_view(ui):
    text = """let var i : int := 60 in
        while true do (printint(600 / i); println(); i := i - 1) end"""
    started(ui, text, "l98")["#to-end"].click()
    expect(ui["#machine-note"]).to_contain_text("It fails.")
    expect(ui["#machine-output .bad"]).to_contain_text("division by zero")
    expect(ui["#machine-output .bad"]).to_be_in_viewport(ratio=0.9)
    expect(ui["#code [aria-current]"]).to_have_text("DIV")
    ui["#back"].click()
    expect(ui["#machine-output .bad"]).to_have_count(0)
    assert ui["#machine-output"].text_content().endswith("300\n600\n")

    ui.write("printint(nothing)", "l98")
    ui["#machine-start"].click()
    expect(ui["#machine-output"]).to_contain_text("nothing")
    expect(ui["#forward"]).to_be_disabled()


def test_a_line_is_one_of_the_file_in_view(ui):
    ui.write("(print-int 1)\n(print-int (twice 2))", "minischeme")
    ui["#add-file"].click()
    ui["#file-name"].press("Enter")
    ui["#source .cm-content"].click()
    ui.page.keyboard.insert_text("(define twice (lambda (n)\n(+ n n)))")
    started(ui)["#to-line"].click()
    expect(ui["#machine-note"]).not_to_contain_text("Step 1 of")
    expect(ui["#source .lit"]).to_have_text("(+ n n)))")
    expect(ui["#machine-output"]).to_have_text("1")
    ui["#files button"].first.click()
    expect(ui["#source .lit"]).to_have_count(0)

    ui.stage("cl3", "twice")
    ui["#source .cm-line"].nth(1).hover()
    expect(ui["#listing .lit"].first).to_contain_text("print-int")


def test_both_panels_fit_small_screens_and_pass_axe(start):
    """A phone, 800 pixels, and 1280 by 720 at 200%."""
    ui = start(color_scheme="dark")
    ui.page.evaluate((toolchain.ROOT / "node_modules/axe-core/axe.min.js").read_text("utf-8"))

    def violations():
        found = ui.page.evaluate("axe.run('#results', {resultTypes: ['violations']})")
        return [(rule["id"], rule["nodes"][0]["html"]) for rule in found["violations"]]

    ui.write("let f(n : int) : int = if n < 1 then 1 / n else 1 + f(n - 1) in f 90", "slang")
    for width, height in [(360, 700), (800, 600), (640, 360)]:
        ui.page.set_viewport_size({"width": width, "height": height})
        started(ui)
        ui["#to-end"].click()
        expect(ui["#machine-note"]).to_contain_text("It fails.")
        top = ui["#picture .pane"].nth(1).locator(".place").last
        for part in (ui["#back"], ui["#code [aria-current]"], top, ui["#machine-output .bad"]):
            expect(part).to_be_in_viewport(ratio=0.6)
        assert ui["#picture"].bounding_box()["height"] >= min(height * 0.4, 280)
        assert ui.page.evaluate("document.documentElement.scrollWidth") == width
    assert violations() == []

    ui.stage("passes", "call")
    ui["#pass"].select_option(index=1)
    for scheme in ("dark", "light"):
        ui.page.emulate_media(color_scheme=scheme)
        assert violations() == []
