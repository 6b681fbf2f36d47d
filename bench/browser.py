"""The section on the playground: its size, its start, and the time from an edit to its errors."""

import gzip
from statistics import median
from typing import TYPE_CHECKING

from bench.measure import Command
from bench.section import Section, Setup, progress
from bench.tables import milliseconds, table
from bench.workload import l3_program

if TYPE_CHECKING:
    from playwright.sync_api import Browser

EDITS = 20

# Both time the page from inside, since each call from outside takes some milliseconds itself.
WATCH_START = """
new MutationObserver(() => {
  if (document.getElementById("run")?.disabled === false) window.usableAt ??= performance.now();
}).observe(document, {subtree: true, attributes: true});
"""
EDIT = """name => new Promise(resolve => {
  const start = performance.now();
  new MutationObserver(() => {
    const marks = [...document.querySelectorAll(".cm-lintRange-error")];
    if (marks.some(mark => mark.textContent === name)) resolve(performance.now() - start);
  }).observe(document.body, {subtree: true, childList: true});
  document.execCommand("insertText", false, ` ${name} `);
})"""


def measure(setup: Setup) -> Section:
    try:
        from playground import browser
    except ImportError:
        return Section("Not measured: this needs Playwright.")
    if not (browser.CHROMIUM and browser.SITE.exists()):
        return Section("Not measured: this needs Chromium, and `make playground`.")
    progress("the playground")
    program = setup.meter.folder / "edited.l3"
    program.write_text(l3_program(100))
    with browser.served() as address, browser.launched() as chromium:
        visits = [
            _visit(chromium, address, program.read_text()) for _ in range(setup.meter.repetitions)
        ]
    [check] = setup.meter.alternate({"check": Command([setup.l3, "check", program])}).values()

    contents = [(browser.SITE / (name or "index.html")).read_bytes() for name in visits[0][0]]
    size = sum(min(len(content), len(gzip.compress(content))) for content in contents)
    start, edit = median(visit[1] for visit in visits), median(visit[2] for visit in visits)
    row = [
        f"{size:,} bytes",
        milliseconds(start),
        milliseconds(edit),
        f"{edit / check.seconds:.1f}",
    ]
    return Section(table(["Loaded", "Usable after", "An edit", "/ native `l3 check`"], [row], 0))


def _visit(chromium: "Browser", address: str, text: str) -> tuple[set[str], float, float]:
    """The files that the page asked for, and the two times."""
    with chromium.new_context() as context:
        urls: list[str] = []
        context.on("request", lambda request: urls.append(request.url))
        context.add_init_script(WATCH_START)
        page = context.new_page()
        page.goto(address)
        page.locator("#run:enabled").wait_for()
        start = page.evaluate("window.usableAt") / 1000
        page.wait_for_load_state("networkidle")
        names = {url.removeprefix(address) for url in urls if url.startswith(address)}
        page.locator("#source .cm-content").fill(text)
        page.keyboard.press("Control+End")
        edit = median(page.evaluate(EDIT, f"missing-{index}") for index in range(EDITS)) / 1000
    return names, start, edit
