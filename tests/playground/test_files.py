"""A program's files in the playground: several with imports, and from and to the disk."""

import base64
import json
import zlib

import toolchain
from playwright.sync_api import expect

LOADS_THE_LANGUAGE_SERVER = False
TEXT = '(print "é😀")\n(print 2)\n'
DROP = """([name, text]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([text], name));
  const line = document.querySelector("#source .cm-line");
  const { x, y } = line.getBoundingClientRect();
  const how = { dataTransfer, bubbles: true, cancelable: true, clientX: x + 5, clientY: y + 5 };
  line.dispatchEvent(new DragEvent("drop", how));
}"""


def pick(ui, files, command="#open"):
    with ui.page.expect_file_chooser() as chooser:
        ui.choose(command)
    chooser.value.set_files(
        [{"name": name, "mimeType": "", "buffer": data} for name, data in files.items()]
    )


def name_file(ui, name):
    ui["#file-name"].fill(name)
    ui["#file-name"].press("Enter")


def test_a_program_of_several_files(ui):
    ui.write("(print (half 8))")
    ui["#add-file"].click()
    for wrong in ["main.l3", "../a.l3", "-o", "a//b", "main.l3/a"]:
        name_file(ui, wrong)
        expect(ui["#objection"]).not_to_be_empty()
    name_file(ui, "lib/a b.l3")
    ui.write("(export half)\n(def half (fun (n) (/ n two)))")
    ui["#files"].get_by_text("main.l3").click()
    ui.write("(print 1)")
    ui.run()
    expect(ui["#problems"]).to_contain_text("Not used, and so not checked: lib/a b.l3.")
    ui.write('(import "lib/a b.l3")\n(print (half 8))')
    ui["#problems"].get_by_text("lib/a b.l3:2:25").click()
    expect(ui[".cm-lintRange-error"]).to_have_text("two")
    for key in ["Delete"] * 3 + ["2"]:
        ui.page.keyboard.press(key)
    assert ui.run() == "4\n"

    ui.choose("#rename-file")
    name_file(ui, "b.l3")
    expect(ui["#problems"]).to_contain_text("lib/a b.l3")
    ui.page.keyboard.press("Control+z")
    assert "(/ n 2)" not in ui.text()
    text = ui.text()
    ui.choose("#remove-file")
    expect(ui["#files button"]).to_have_text(["main.l3"])
    ui["#show-programs"].click()
    ui.page.get_by_label("Restore: b.l3, from Welcome").click()
    expect(ui["#deleted"]).not_to_contain_text("b.l3, from")
    ui.page.keyboard.press("Escape")
    expect(ui["#files button"]).to_have_text(["main.l3", "b.l3"])
    expect(ui["#notices"]).not_to_contain_text("removed")
    ui["#files"].get_by_text("b.l3").click()
    assert ui.text() == text

    ui.new()
    ui.page.keyboard.insert_text('(import "ask.l3")\n3')
    assert ui.text() == '(print "Hello")\n(import "ask.l3")\n3'
    ui["#add-file"].click()
    expect(ui["#file-name"]).to_have_value("ask.l3")
    ui.page.keyboard.type("tell")
    expect(ui["#file-name"]).to_have_value("tell.l3")
    name_file(ui, "ask")
    ui.page.keyboard.insert_text("(export n) (def n 2) (print n)")
    assert ui.run() == "Hello\n2\n"
    ui.new("slang")
    ui.page.keyboard.type("7")
    assert ui.text() == "7"


def test_saved_files_open_as_the_same_program(ui):
    ui.example("lisp.l3")
    names, downloads = ui["#files button"].all_text_contents(), []
    ui.page.on("download", lambda download: downloads.append(download))
    with ui.page.expect_download(lambda _: len(downloads) == len(names)):
        ui.choose("#save")
    files = {download.suggested_filename: download.path().read_bytes() for download in downloads}
    assert files["reader.l3"] == (toolchain.ROOT / "examples/lisp/reader.l3").read_bytes()
    pick(ui, dict(reversed(files.items())))
    expect(ui["#name"]).to_have_value("lisp (2)")
    assert sorted(ui["#files button"].all_text_contents()) == sorted(names)
    ui["#input"].fill("(+ 1 2)")
    assert ui.run() == "3\n"

    main, helper = b'(import "ask.l3")\n(print n)', b"(export n)\n(def n 5)"
    for copy in (" (1)", "(2)", "-3"):
        pick(ui, {f"ask{copy}.l3": helper, "quiz (1).l3": main + f";{copy}".encode()})
        expect(ui["#source .cm-content"]).to_contain_text(copy.strip())
        expect(ui["#files button"]).to_have_text(["quiz.l3", "ask.l3"])
    pick(ui, {"a.l3": helper, "day-2.l3": main})
    expect(ui["#files button"]).to_have_text(["day-2.l3", "a.l3"])

    pick(ui, {"a.scm": b"(define x 7)", "main.scm": b"(print-int x)"})
    expect(ui["#language"]).to_have_text("About minischeme")
    assert ui.run() == "7"

    ui.example("word-frequencies.l3")
    pick(ui, {"words.txt": b"zebra zebra"}, "#add-from-disk")
    expect(ui["#source .cm-content"]).to_have_text("zebra zebra")
    ui["#arguments"].fill("words.txt")
    assert "zebra" in ui.run()
    ui.choose("#save")
    expect(ui["#status"]).to_contain_text("no input or arguments")


def test_files_open_in_the_compilers_encodings_and_others_are_refused(start):
    ui = start(compiles=False)
    ui.write("mine")
    accepted = [
        TEXT.encode("utf-8-sig"),
        TEXT.replace("\n", "\r\n").encode(),
        TEXT.replace("\n", "\r").encode(),
        ("\ufeff" + TEXT).encode("utf-16-le"),
        ("\ufeff" + TEXT).encode("utf-16-be"),
    ]
    for index, data in enumerate(accepted):
        pick(ui, {f"{index}.l3": data})
        expect(ui["#name"]).to_have_value(str(index))
        assert ui.text() == TEXT
    refused = [
        ("\n(print 'é')".encode("latin-1"), "is not in UTF-8, from line 2 on"),
        (TEXT.encode("utf-32"), "is not text"),
        (TEXT.encode("utf-16-le"), "is not text"),
        (b"\x7fELF\2\1\1\0", "is not text"),
        (b" " * 1_000_001, "up to 1 MB"),
    ]
    for index, (data, message) in enumerate(refused):
        pick(ui, {f"bad{index}.l3": data})
        expect(ui["#notices .notice"].filter(has_text=f"bad{index}")).to_contain_text(message)

    ui.switch("Welcome")
    ui.page.evaluate(DROP, ["dropped.SLANG", "1 + 1"])
    expect(ui["#language"]).to_have_text("About Slang")
    programs = ui.programs()
    assert (len(programs), programs["Welcome"], programs["dropped"]) == (7, "mine", "1 + 1")


def test_a_links_unusable_file_names_are_replaced(start):
    names = ["--help", "a.l3", "a.l3", "../b.l3", "", "__proto__", "<b>.l3"]
    files = [{"name": name, "text": f"{index} + 1"} for index, name in enumerate(names)]
    program = {"name": "<b>", "language": "slang", "files": files, "input": "", "arguments": ""}
    ui = start(
        "#v2:" + base64.urlsafe_b64encode(zlib.compress(json.dumps(program).encode())).decode()
    )
    assert len(set(ui["#files button"].all_text_contents())) == len(names)
    assert ui.run() == "output> 1\n"
    assert ui.programs() == {"<b>": "0 + 1"}
