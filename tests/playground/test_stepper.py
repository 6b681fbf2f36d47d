"""The playground's panel that steps through a machine."""

import pytest
from playwright.sync_api import expect


@pytest.mark.parametrize(
    ("language", "text", "output"),
    [
        ("slang", "(fun (x : int) -> (x, 1)) 2", "output> (2, 1)\n"),
        ("minischeme", "(print-char (car (cons 65 nil)))", "A"),
        ("l98", "let proc p(val a : int) = printint(a) in p(4) end", "4"),
    ],
)
def test_stepping_through_a_machine(ui, language, text, output):
    ui.write(text, language)
    ui["#tab-machine"].click()
    ui["#machine-start"].click()
    expect(ui["#machine-note"]).to_contain_text("Step 1 of")
    first = ui["#machine"].inner_html()
    ui["#forward"].click()
    expect(ui["#machine-note"]).to_contain_text("Step 2 of")
    assert ui["#code [aria-current]"].count() == 1
    assert ui["#code li"].first.get_attribute("aria-current") is None
    ui["#back"].click()
    assert ui["#machine"].inner_html() == first
    ui["#time"].fill(str(int(ui["#time"].get_attribute("max")) * 2 // 3))
    assert ui["#picture .arrow"].count() > 0
    assert ui["#machine-output"].text_content() == ""
    ui["#time"].press("End")
    expect(ui["#code [aria-current]"]).to_have_text("HALT")
    assert ui["#machine-output"].text_content() == output


def test_an_endless_run_on_a_machine_is_cut_short(ui):
    ui.write("let f(n : int) : int = f n in f 0", "slang")
    ui["#tab-machine"].click()
    ui["#machine-start"].click()
    expect(ui["#machine-note"]).to_contain_text("The program goes on")
