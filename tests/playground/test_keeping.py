"""The playground loses no work: to Undo, to another tab, to a full store or to a new release."""

import json
import os
import re
from pathlib import Path
from random import Random

import pytest
from playwright.sync_api import expect

LOADS_THE_LANGUAGE_SERVER = False
RELEASE = json.loads((Path(__file__).parent / "release.json").read_text(encoding="utf-8"))
# `make fuzz-playground` sets this higher.
EFFORT = int(os.environ.get("PLAYGROUND_EFFORT", "1"))
ACTIONS = ["type"] * 3 + ["input", "reload", "close", "example", "link", "open", "delete"]
WARNING = "Your work is not being kept"


@pytest.fixture
def ui(start):
    return start(compiles=False)


def press(ui, *keys):
    ui["#source .cm-content"].focus()
    for key in keys:
        ui.page.keyboard.press(key)


def holding(storage):
    """Prepares a browser whose first visit finds these entries."""
    entries = json.dumps(storage)
    script = f"if (location.host && !localStorage.length) Object.assign(localStorage, {entries})"
    return lambda context: context.add_init_script(script)


def asks_before_leaving(ui):
    return ui.page.evaluate("!dispatchEvent(new Event('beforeunload', {cancelable: true}))")


def test_no_text_is_lost_in_the_model(node):
    assert node("keeping.ts", 300 * EFFORT) == f"{300 * EFFORT} runs\n"


@pytest.mark.parametrize("seed", range(1, 1 + EFFORT))
def test_no_text_is_lost_in_two_real_tabs(ui, seed):
    random, typed, tabs = Random(seed), set(), [ui, ui.another_tab()]
    for step in range(20):
        tab = tabs[index := random.randrange(2)]
        action = random.choice(ACTIONS)
        if action in ("type", "input", "close"):
            tab["#input" if action == "input" else "#source .cm-content"].focus()
            tab.page.keyboard.press("Control+Home")
            tab.page.keyboard.insert_text(f"<{step}>")
            typed.add(f"<{step}>")
        if action == "close":
            tab.page.close()
            tabs[index] = tabs[1 - index].another_tab()
        elif action == "reload":
            tab.reload()
        elif action == "example":
            tab.example(random.choice(["hello.l3", "hanoi.scm"]))
        elif action == "link":
            tab.page.evaluate("link => { location.hash = link }", RELEASE["link"])
            tab.page.wait_for_function("() => !location.hash")
        elif action in ("open", "delete"):
            tab["#show-programs"].click()
            row = tab["#program-list li"].nth(random.choice([0, -1]))
            row.locator("button").nth(int(action == "delete")).click()
            tab.page.keyboard.press("Escape")

    reader = tabs[0].another_tab()
    for tab in tabs:
        tab.page.close()
    reader["#show-programs"].click()
    while reader["#deleted-list li"].count():
        reader["#deleted-list"].get_by_text("Restore").first.click()
    found = ""
    for index in range(reader["#program-list li"].count()):
        reader["#program-list .choice"].nth(index).click()
        found += reader.text() + reader["#input"].input_value()
        reader["#show-programs"].click()
    assert set(re.findall(r"<\d+>", found)) == typed


def test_undo_stays_within_its_program_and_outlives_a_reload(ui):
    ui.example("hello.l3")
    hello = ui.text()
    ui.write("(print 1)")
    ui["#input"].press_sequentially("one")
    ui.write("1 + 2", "slang")
    ui["#input"].press("Control+z")
    assert (ui.text(), ui["#input"].input_value()) == ("1 + 2", "")
    ui.reload()
    press(ui, *["Control+z"] * 3)
    assert "square" in ui.text()
    ui.switch("hello")
    assert (ui.text(), ui["#input"].input_value()) == ("(print 1)", "one")
    press(ui, *["Control+z"] * 3)
    assert ui.text() == hello
    ui.reload()
    press(ui, "Control+y")
    assert ui.text() == "(print 1)"
    ui["#show-programs"].click()
    expect(ui["#deleted-list code"]).to_have_text(["(print 1)", "1 + 2"])

    def deleted():
        return ui.page.evaluate("Object.values(localStorage).join().split('before Undo').length")

    ui.page.keyboard.press("Escape")
    ui.new()
    count = deleted()
    ui.page.keyboard.type("(print 2)")
    press(ui, "Control+z", "Space")
    assert deleted() == count, "a trifle is not worth an entry"
    ui.page.keyboard.type("(print 3)\n(print 4)")
    typed = ui.text()
    press(ui, *["Control+z"] * 10, *["Control+y"] * 10)
    assert (ui.text(), deleted()) == (typed, count)
    press(ui, *["Control+z"] * 10, "Space")
    assert deleted() == count + 1
    ui["#show-programs"].click()
    ui.page.get_by_label("Restore: Untitled (2), before Undo").click()
    assert ui.text() == typed


def test_an_example_is_a_new_program(ui):
    ui["#show-examples"].press("ArrowDown")
    ui.example("hello.l3")
    ui.write("mine")
    ui.example("hello.l3")
    ui.example("hello.l3")
    ui.reload()
    programs = ui.programs()
    assert list(programs) == ["hello (2)", "hello", "Welcome"]
    assert programs["hello"] == "mine"
    assert not asks_before_leaving(ui)


def test_two_tabs_that_edit_one_program_each_keep_their_text(ui):
    other = ui.another_tab()
    ui.write("first")
    expect(other["#source .cm-content"]).to_have_text("first")
    other.write("second")
    expect(ui["#notices"]).to_contain_text("Your text is kept as “Welcome (2)”")
    ui.page.keyboard.type("!")
    for tab, text in [(ui, "first!"), (other, "second")]:
        tab.reload()
        assert tab.text() == text
    assert ui.programs() == {"Welcome": "second", "Welcome (2)": "first!"}


def test_delete_can_be_taken_back_and_spares_a_tab_that_edits(ui):
    ui["#name"].fill("mine")
    ui.write("kept")
    other = ui.another_tab()
    other["#show-programs"].click()
    other.page.get_by_label("Delete: mine").click()
    expect(ui["#notices"]).to_contain_text("Another tab has deleted this program")
    ui.page.keyboard.type("!")
    expect(other["#program-list"]).to_contain_text("kept!")
    ui.page.close()

    other.page.get_by_label("Delete: mine").click()
    other.reload()
    other["#show-programs"].click()
    other.page.get_by_label("Erase: mine").dblclick()
    other.page.get_by_label("Restore: mine").click()
    assert other.text() == "kept!"
    for label in ("Delete", "Erase", "Erase for good"):
        other.page.get_by_label(f"{label}: mine").click()
    assert "kept" not in other.page.evaluate("JSON.stringify(localStorage)")


def test_the_warning_of_a_refused_store_stays(start):
    refusal = """for (const name of ["localStorage", "sessionStorage"])
      Object.defineProperty(window, name, { get() { throw new Error("refused") } })"""
    ui = start(prepare=lambda context: context.add_init_script(refusal))
    assert not asks_before_leaving(ui)
    ui.write("(print 1)")
    expect(ui["#status"]).to_have_text("No errors.")
    ui.example("hello.l3")
    ui.switch("Welcome")
    assert ui.run() == "1\n"
    ui.page.set_viewport_size({"width": 360, "height": 640})
    expect(ui.page.get_by_text(WARNING)).to_be_in_viewport(ratio=1)
    assert asks_before_leaving(ui)
    with ui.page.expect_download() as download:
        ui["#notices"].get_by_text("Save as a file").click()
    assert download.value.path().read_text() == "(print 1)"


def test_a_full_store_keeps_the_last_version_and_recovers(ui):
    ui.write("before")
    ui.page.evaluate("""() => {
      for (let size = 1 << 23, n = 0; size > 0; )
        try { localStorage.setItem(`filler${n++}`, "x".repeat(size)) } catch { size >>= 1 }
    }""")
    ui.page.keyboard.type(" after")
    expect(ui["#notices"]).to_contain_text(WARNING)
    other = ui.another_tab()
    assert other.text() == "before"
    other.page.evaluate("localStorage.clear()")
    expect(ui["#notices"]).not_to_contain_text(WARNING)
    ui.reload()
    assert ui.text() == "before after"


def test_damaged_entries_are_shown_as_they_are(start):
    contents = {"name": "n", "language": "l3", "input": "", "arguments": ""}
    contents["files"] = [{"name": "main.l3", "text": "whole"}]
    storage = {
        "l3:v2:program:a": '{"id": "a", "contents": {"files": [{"text": "(half',
        "l3:v2:program:b": "null",
        "l3:v2:program:c": json.dumps({"contents": contents, "histories": [{"history": 7}]}),
        "l3:slang": '{"text": "an old half',
    }
    ui = start(prepare=holding(storage), compiles=False)
    assert ui.text() == storage["l3:slang"]
    ui.switch("n")
    assert ui.text() == "whole"
    ui["#show-programs"].click()
    assert storage["l3:v2:program:a"] in ui["#program-list code"].all_text_contents()


def test_the_drafts_and_links_of_the_release_open(start):
    ui = start(prepare=holding(RELEASE["storage"]))
    assert ui.run() == "input> output> 42\n"
    for name in ["L3", "HM", "minischeme", "L98", "Slang"]:
        draft = json.loads(RELEASE["storage"][f"l3:{name.lower()}"])
        ui.switch(f"My {name} draft")
        assert (ui.text(), ui["#input"].input_value()) == (draft["text"], draft["input"])
        expect(ui["#language"]).to_have_text(f"About {name}")

    # A tab with the old page is still open, and writes one of its drafts again.
    ui.write("2 + 2", "slang")
    later = RELEASE["storage"]["l3:l98"].replace("4", "5")
    ui.page.evaluate("draft => localStorage.setItem('l3:l98', draft)", later)
    ui.open(ui.page.url + RELEASE["link"])
    assert ui.run() == "é😀\n41\n"
    programs = ui.programs()
    assert len(programs) == 7
    assert {"2 + 2", "printint(4)", "printint(5)"} < set(programs.values())
