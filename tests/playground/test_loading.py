"""The playground on a slow or failing network."""

from urllib.request import ProxyHandler, Request, build_opener

import pytest
from playwright.sync_api import expect

from playground import browser as chromium

FAULTS = {
    "no answer": lambda route: route.abort(),
    "not found": lambda route: route.fulfill(status=404),
    "another page": lambda route: route.fulfill(
        body="<html>Log in first", content_type="text/html"
    ),
    "cut short": lambda route: route.fulfill(
        response=(response := route.fetch()), body=response.body()[:-1000]
    ),
}


def test_the_first_load_is_under_a_megabyte(start, site):
    """Compressed, as `make serve` sends it, and with the editor's hover and completion."""
    urls = set()
    ui = start(prepare=lambda context: context.on("request", lambda request: urls.add(request.url)))
    ui.page.wait_for_load_state("networkidle")
    names = {url.removeprefix(site[0]) or "index.html" for url in urls if url.startswith(site[0])}
    assert {"index.html", "main.js", "worker.js", "l3.wasm.xz"} < names
    requests = [Request(site[0] + name, headers={"Accept-Encoding": "gzip"}) for name in names]
    assert sum(len(build_opener(ProxyHandler({})).open(r).read()) for r in requests) < 1_000_000


def test_the_editor_works_while_the_compiler_is_on_its_way(start):
    held = []

    def hold(context):
        context.clock.install()
        context.route("**/l3.wasm.xz", lambda route: held.append(route))

    ui = start(prepare=hold, ready="#source .cm-content")
    ui.write("(print 1)")
    expect(ui["#status"]).to_have_text("Loading the compiler…")
    expect(ui["#progress"]).to_be_visible()
    ui.page.clock.fast_forward(11_000)
    expect(ui["#notices"]).to_contain_text("slow to arrive")
    held[0].continue_()
    expect(ui["#status"]).to_have_text("No errors.")
    assert ui["#progress"].evaluate("bar => [bar.value, bar.hidden]") == [1, True]
    expect(ui["#notices"]).to_be_empty()
    assert ui.run() == "1\n"


@pytest.mark.parametrize("name", ["l3.wasm.xz", "worker.js"])
def test_the_compiler_can_be_tried_again(start, name):
    def break_all(context):
        context.route(f"**/{name}", FAULTS["no answer"])

    ui = start(prepare=break_all, ready="#source .cm-content")
    ui.write("(print 1)")
    again = ui["#notices"].get_by_role("button", name="Try again")
    for fault in FAULTS.values():
        ui.page.context.route(f"**/{name}", fault)
        again.click()
        expect(ui["#notices"]).to_contain_text(f"{name} could not be loaded")
        expect(ui["#status"]).to_have_text("")
    ui.page.context.unroute_all()
    again.click()
    assert ui.run() == "1\n"


def test_a_page_that_cannot_start_says_what_to_do(site):
    """Not through `start`, since a script that is cut short is an uncaught error."""
    address, browser = site
    [chunk, *_] = sorted(chromium.SITE.glob("chunk-*.js"))
    cases = [("main.js", fault) for fault in FAULTS] + [(chunk.name, "not found")]
    with browser.new_context() as context:
        page = context.new_page()
        for name, fault in [*cases, ("style.css", "no answer")]:
            page.unroute_all()
            page.route(f"**/{name}", FAULTS[fault])
            page.goto(address)
            alert = page.get_by_role("alert").filter(has_text="could not")
            expect(alert).to_contain_text("reload", ignore_case=True)


def test_a_loaded_page_works_without_a_network(ui):
    ui.page.wait_for_load_state("networkidle")
    ui.page.context.route("**/*.*", lambda route: route.abort())
    ui.write("(rec spin () (spin))")
    ui.run("Running")
    ui["#stop"].click()
    ui.write("(print 1)")
    assert ui.run() == "1\n"

    ui["#tab-bootstrap"].click()
    ui["#bootstrap"].click()
    expect(ui["#verdict"]).to_contain_text("Check the connection, and try again.")
    ui["#show-examples"].click()
    expect(ui["#examples"]).to_contain_text("examples.json could not be loaded")
    ui.page.context.unroute_all()
    ui["#examples"].get_by_role("button", name="Try again").click()
    expect(ui["#examples"]).to_contain_text("queens")
