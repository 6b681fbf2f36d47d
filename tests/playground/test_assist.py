"""Hover and completion in the playground's editor, from the language server."""

import pytest
from playwright.sync_api import expect

DESCRIPTION = ".cm-tooltip .description"
OPTIONS = ".cm-tooltip-autocomplete li"


@pytest.fixture
def ui(ui):
    """Waits for the editor's extension, which comes after all else."""
    expect(ui["#source .cm-content"]).to_have_attribute("aria-autocomplete", "list")
    return ui


def hover(ui, text):
    """Rests the pointer on the last place in the editor that has the text."""
    x, y = ui.page.evaluate(
        """text => {
          const source = document.querySelector("#source .cm-content");
          const walker = document.createTreeWalker(source, NodeFilter.SHOW_TEXT);
          const range = new Range();
          for (let node; (node = walker.nextNode()); ) {
            const at = node.data.lastIndexOf(text);
            if (at >= 0) range.setStart(node, at), range.setEnd(node, at + text.length);
          }
          const { x, y, width, height } = range.getBoundingClientRect();
          return [x + width / 2, y + height / 2];
        }""",
        text,
    )
    ui.page.mouse.move(x, y, steps=2)
    return ui[DESCRIPTION]


def test_hover_describes_the_library_the_program_and_its_modules(ui):
    markup = "<img src=x onerror=alert(1)> **bold** `<b>code</b>`"
    ui.write(f';; {markup}\n(def twice (fun (n) (+ n n)))\n(print "😀😀😀😀😀😀" twice int-sqrt)')
    expect(hover(ui, "int-sqrt")).to_contain_text("The square root")
    expect(hover(ui, "twice")).to_have_text("(twice n)" + markup.replace("`", ""))

    ui["#add-file"].click()
    ui["#file-name"].fill("größe.l3")
    ui.page.keyboard.press("Enter")
    ui.write("(export volume)\n;; Of a cube.\n(def volume (fun (side) (int-pow side 3)))")
    expect(hover(ui, "int-pow")).to_contain_text("to the power")

    ui["#files button"].first.click()
    ui.write('(import "größe.l3")\n(print (')
    ui.page.keyboard.type("volu")
    expect(ui[OPTIONS].first).to_contain_text("volume")
    ui.page.keyboard.press("Tab")
    expect(hover(ui, "volume")).to_contain_text("Of a cube.")


def test_enter_takes_only_a_completion_that_was_chosen(ui):
    keyboard = ui.page.keyboard
    ui.write("(def tally-marks 1)\n")
    keyboard.type("tally")
    expect(ui[OPTIONS].first).to_contain_text("tally-marks")
    keyboard.press("Enter")
    assert ui.text() == "(def tally-marks 1)\ntally\n"

    keyboard.type("int-sq")
    expect(ui[OPTIONS].first).to_contain_text("int-sqrt")
    keyboard.press("ArrowDown")
    expect(ui[DESCRIPTION]).to_contain_text("The square root")
    keyboard.press("Enter")
    keyboard.type(" tally-m")
    expect(ui[OPTIONS].first).to_contain_text("tally-marks")
    keyboard.press("Tab")
    assert ui.text() == "(def tally-marks 1)\ntally\nint-sqrt tally-marks"

    ui.write("(def area (fun (radius)\n  (* 3 ")
    ui.page.keyboard.type("rad")
    expect(ui[OPTIONS].first).to_contain_text("radius")


def test_the_server_comes_on_demand_and_the_editor_works_without_it(ui):
    loaded = ui.page.evaluate("performance.getEntriesByType('resource').map(entry => entry.name)")
    assert [name for name in loaded if "lsp" in name] == []

    ui.page.route("**/lsp.wasm.xz", lambda route: route.abort())
    with ui.page.expect_event("requestfailed"):
        ui.write("")
    ui.page.keyboard.type("(print\n(int-sqrt 81))")
    assert ui.run() == "9\n"

    ui.page.unroute("**/lsp.wasm.xz")
    ui.write("int-sq")
    ui.page.keyboard.press("Control+Space")
    expect(ui[OPTIONS].first).to_contain_text("int-sqrt")
