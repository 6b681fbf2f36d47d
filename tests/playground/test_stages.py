"""The playground's panel of stages."""

import re

import pytest
from playwright.sync_api import expect

FACTORIAL = """\
(defrec fact (fun (n)
  (if (= n 0) 1
    (* n (fact (- n 1))))))
(print (fact (int-read)))
"""


@pytest.mark.parametrize(
    ("stage", "code"),
    [
        ("cl3", "(*@2 n"),
        ("cps", "call * "),
        ("optimized", "(* n t"),
        ("closures", "(* n t"),
        ("loops", "(* n t"),
        ("lowered", "(>> "),
        ("steps", "(>> "),
        ("x86-64", "imul"),
        ("zoom", "  * r"),
        ("wasm", "i32.shr_s"),
    ],
)
def test_a_stage_and_the_source_light_each_other(start, stage, code):
    ui = start(viewport={"width": 1400, "height": 3000})
    ui.write(FACTORIAL.replace("(print (fact (int-read)))", "(halt (fact (@byte-read)))"))
    ui.stage(stage, code)
    ui["#source .cm-line"].nth(2).hover()
    lit = ui["#listing .lit"].filter(has_text=code).first
    expect(lit).to_be_visible()
    ui["#source .cm-line"].nth(4).hover()
    expect(ui["#source .lit"]).to_have_count(0)
    ui["#listing .cm-line"].filter(has_text=code).first.hover()
    expect(ui["#source .lit"].filter(has_text="(* n (fact")).to_have_count(1)


def functions(count):
    return "".join(
        f"(def f{i} (fun (x) (* (+ x {i + 100}) (- x 7))))\n(print f{i})\n" for i in range(count)
    )


def test_a_pass_counts_its_changes_and_goes_to_the_first(ui):
    ui.write(functions(30) + FACTORIAL)
    ui.stage("passes", "checked call")
    expect(ui["#listing .added"]).to_have_count(0)
    names = ui["#pass option"].all_text_contents()
    assert len(set(names)) == len(names) > 3
    ui["#pass"].select_option("simplify 4 (unroll)")
    expect(ui["#stage-note"]).to_contain_text("Change 1 of")
    expect(ui["#listing .added, #listing .removed"].first).to_be_in_viewport()
    assert ui["#listing .cm-scroller"].evaluate("box => box.scrollTop") > 1000
    added, removed = map(int, re.findall(r"[+−](\d+)", ui["#stage-note"].text_content()))
    assert 0 < removed < added < 25
    expect(ui["#listing .added"]).to_have_count(added)
    expect(ui["#listing .removed"].first).to_have_text(re.compile("^- "))
    ui["#pass"].select_option("simplify 1 (shrink)")
    ui["#next-change"].click()
    expect(ui["#stage-note"]).to_contain_text("Change 2 of")


def test_the_library_is_folded_away_until_it_is_asked_for(ui):
    def lines():
        return int(ui["#stage-note"].text_content().split()[0].replace(",", ""))

    ui.write(FACTORIAL)
    ui.stage("optimized", "(inlined int-read")
    assert lines() < 40
    ui["#library"].check()
    expect(ui["#stage-note"]).not_to_contain_text("folded")
    assert lines() > 400


@pytest.mark.parametrize("stage", ["passes", "x86-64"])
def test_the_listing_keeps_its_place_while_typing(ui, stage):
    """Code is added above the place, by way of text with errors."""
    ui.write("\n" + functions(40))
    ui.stage(stage, "f0")
    ui["#source .cm-content"].press("Control+Home")
    scroller = ui["#listing .cm-scroller"]
    scroller.evaluate("box => { box.scrollTop = box.scrollHeight / 4 }")
    top_function = """box => {
        const { top } = box.getBoundingClientRect()
        const line = [...box.querySelectorAll(".cm-line")].find(
            line => line.getBoundingClientRect().top > top && /\\bf\\d+/.test(line.textContent))
        return line && [/\\bf\\d+/.exec(line.textContent)[0], line.getBoundingClientRect().top]
    }"""

    def place():
        return ui.page.wait_for_function(top_function, arg=scroller.element_handle()).json_value()

    before, note = place(), ui["#stage-note"].text_content()
    ui.page.keyboard.insert_text("(def g (fun (y) (* y (+ y 1)")
    expect(ui["#stage-note"]).to_contain_text("Out of date")
    assert place() == before
    ui.page.keyboard.insert_text("))) (print g)")
    expect(ui["#stage-note"]).to_contain_text("lines")
    assert ui["#stage-note"].text_content() != note
    for _ in range(2):
        ui.page.evaluate("new Promise(requestAnimationFrame)")
    after = place()
    assert after[0] == before[0] != "f0"
    assert abs(after[1] - before[1]) < 2


def test_a_listing_is_of_the_program_in_view(ui):
    ui.write(FACTORIAL)
    ui.stage("cl3", "fact")
    ui.example("hanoi.scm")
    expect(ui["#listing"]).to_contain_text("move-tower")
    ui["#source .cm-line"].nth(4).hover()
    expect(ui["#listing .lit"].first).to_be_visible()
    ui.write("(", "minischeme")
    expect(ui["#stage-note"]).to_contain_text("Out of date")
    ui.example("factorial.l3")
    expect(ui["#listing"]).not_to_contain_text("move-tower")
