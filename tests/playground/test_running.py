"""Run, in the playground: output, input, arguments and the status line."""

import pytest
from playwright.sync_api import expect

LOADS_THE_LANGUAGE_SERVER = False
SPIN = "(rec spin () (spin))"
QUESTIONS = """
(def start (clock-microseconds))
(when (terminal? 0) (string-print "Name? "))
(def name (line-read))
(print start)
(rec more ((sum 0))
  (string-print "é? ")
  (match (line-read)
    (#f (print name) (print sum) (print start))
    (line (more (+ sum (string->int line))))))
"""


def test_input_and_a_failure_whose_positions_are_links(ui):
    ui.write("(print 1)\n(print (/ 10 (int-read)))")
    ui["#input"].fill("5")
    assert ui.run() == "1\n2\n"
    ui["#input"].fill("0")
    assert "division by zero" in ui.run("A run-time error stopped the program")
    ui["#output a"].first.click()
    ui.page.keyboard.type("here")
    assert ui.text() == "(print 1)\n(print here(/ 10 (int-read)))"


def test_output_streams_in_and_stop_ends_an_endless_loop(ui):
    ui.write(f'(int-for-each 1 1201 print) (string-print "half a line") {SPIN}')
    ui["#run"].click()
    expect(ui["#output"]).to_contain_text("half a line")
    assert ui["#output"].text_content().split("\n") == [*map(str, range(1, 1201)), "half a line"]
    ui["#stop"].click()
    expect(ui["#status"]).to_have_text("Stopped.")
    ui.write("(print 7)")
    assert ui.run() == "7\n"


def test_what_is_endless_leaves_the_page_alive(ui):
    for text, status, output in [
        ("(rec again () (print 1) (again))", "characters of output", "1\n1\n"),
        ("(rec grow ((l 0)) (grow (pair-make (vector-make 999 0) l)))", "70", "out of memory"),
        ("(rec deep () (+ 1 (deep)))", "70", "stack overflow"),
    ]:
        ui.write(text)
        assert output in ui.run(status)
        ui.write("(print 7)")
        assert ui.run() == "7\n"


def without_suspending(context):
    def serve(route):
        response = route.fetch()
        removal = "delete WebAssembly.Suspending; delete WebAssembly.promising;"
        route.fulfill(response=response, body=removal + response.text())

    context.route("**/worker.js", serve)


@pytest.mark.parametrize("prepare", [None, without_suspending])
def test_a_program_waits_for_each_line(start, prepare):
    ui = start(prepare=prepare)
    assert not ui.page.evaluate("crossOriginIsolated")
    ui.write(QUESTIONS)
    assert ui.run("Waiting for input") == "Name? "
    expect(ui["#answer"]).to_be_focused()
    ui.page.keyboard.type("Zoë\n")
    ui.page.keyboard.insert_text("1\n20\n")
    ui.page.keyboard.type("300")
    ui.page.keyboard.press("Control+d")
    expect(ui["#status"]).to_contain_text("Finished")
    output = ui["#output"].text_content()
    clock = output.split("\n")[1]
    assert output == f"Name? Zoë\n{clock}\né? 1\né? 20\né? 300é? Zoë\n321\n{clock}\n"
    expect(ui["#answer"]).to_be_hidden()

    ui["#run"].click()
    ui.page.keyboard.type("An na\n")
    expect(ui["#output"]).to_contain_text("Name? An na\n")
    expect(ui["#input-waits"]).to_be_hidden()
    ui["#input"].fill("Al\n7\n")
    expect(ui["#input-waits"]).to_be_visible()
    ui["#stop"].click()
    expect(ui["#answer"]).to_be_hidden()
    expect(ui["#input-waits"]).to_be_hidden()
    assert "Al\n7\n" in ui.run()


def test_arguments_are_split_as_a_shell_does(ui):
    ui.write("(list-for-each line-print (program-arguments))")
    ui["#arguments"].fill(r"""  a 'b  c' "d\"e\f" g\ h'i' '' 日本語😀 """)
    assert ui.run() == 'a\nb  c\nd"e\\f\ng hi\n\n日本語😀\n'
    ui["#arguments"].fill("it's")
    expect(ui["#outdated"]).to_contain_text("The arguments have changed")
    ui.run("a quote that is not closed")
    expect(ui["#output"]).to_be_empty()
    ui["#arguments"].fill("again")
    ui["#arguments"].press("Enter")
    expect(ui["#output"]).to_have_text("again")


def test_the_status_line_and_the_output_follow_the_text(ui):
    ui.write("(def x 1)")
    expect(ui["#status"]).to_have_text("1 error.")
    assert "ends with a definition" in ui.run("The program has errors.")
    ui.write('(print "a\\n")')
    expect(ui["#status"]).to_have_text("No errors, but 1 warning.")

    ui.write("(print (/ 1 0))")
    ui.run("status 70")
    ui["#input"].fill("1")
    expect(ui["#outdated"]).to_contain_text("The input has changed")
    assert ui["#output a"].count() > 0
    ui.write("(print 1)")
    expect(ui["#outdated"]).to_be_visible()
    assert ui["#output a"].count() == 0
    ui.run()
    expect(ui["#outdated"]).to_be_hidden()


def test_only_stop_or_another_program_ends_a_run(ui):
    ui.write('(print\n"asking") (print (line-read)) (print (line-read))')
    ui.run("Waiting for input")
    ui["#format"].click()
    expect(ui["#source .cm-line"].last).to_contain_text(' "asking"')
    with ui.page.expect_download():
        ui.choose("#downloads [value=wasm]")
    expect(ui["#status"]).to_have_text("Waiting for input… Run it with: wasmtime main.wasm")
    ui.write("(print oops)")
    expect(ui["#problems"]).to_contain_text("oops")
    expect(ui["#status"]).not_to_contain_text("error")
    ui["#answer"].fill("still here\n")
    expect(ui["#output"]).to_have_text("asking still here still here")
    ui.example("hello.l3")
    expect(ui["#status"]).to_contain_text("The run was stopped")
    expect(ui["#stop"]).to_be_disabled()
    assert ui["#output"].text_content() == ""
