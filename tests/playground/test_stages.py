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
        ("x86-64", "imul"),
        ("zoom", "  * r"),
        ("wasm", "i32.mul"),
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


def test_each_pass_is_a_difference(ui):
    ui.write(FACTORIAL)
    ui.stage("passes", "checked call")
    expect(ui["#listing .added"]).to_have_count(0)
    ui["#pass"].select_option(index=1)
    expect(ui["#listing .removed"].first).to_have_text(re.compile("^- "))
    expect(ui["#listing .added"].first).to_have_text(re.compile(r"^\+ "))
