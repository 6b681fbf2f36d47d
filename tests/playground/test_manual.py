"""Reading the manual in Chromium: the contents, the search, small screens and accessibility."""

import re

import pytest
import toolchain
from manual_pages import MANUAL
from playwright.sync_api import expect

AXE = toolchain.ROOT / "node_modules" / "axe-core" / "axe.min.js"
PHONE = {"width": 320, "height": 600}
PAGES = [path for path in MANUAL.rglob("*.html") if not path.is_relative_to(MANUAL / "source")]


@pytest.fixture
def read(site):
    """No page may have an error, a file that fails to load, or a request to anywhere else."""
    address, browser = site
    contexts, trouble = [], []

    def read(name, **settings):
        contexts.append(browser.new_context(**settings))
        page = contexts[-1].new_page()
        page.on("request", lambda r: r.url.startswith((address, "data:")) or trouble.append(r.url))
        page.on("response", lambda response: response.status < 400 or trouble.append(response.url))
        page.on("pageerror", lambda error: trouble.append(error))
        page.goto(f"{address}manual/{name}")
        return page

    yield read
    for context in contexts:
        context.close()
    assert trouble == []


def violations(page):
    page.evaluate(AXE.read_text(encoding="utf-8"))
    found = page.evaluate("axe.run({resultTypes: ['violations']}).then(all => all.violations)")
    return [(rule["id"], node["html"]) for rule in found for node in rule["nodes"]]


def test_on_a_phone(read):
    page = read("languages/slang.html", viewport=PHONE, color_scheme="dark")
    contents = page.get_by_role("navigation", name="Contents")
    expect(contents).to_be_hidden()
    assert violations(page) == []
    page.get_by_role("button", name="Contents").click()
    contents.get_by_role("link", name="Evaluation").click()
    expect(contents).to_be_hidden()
    expect(page.locator("#evaluation")).to_be_in_viewport()

    # To load each page anew would take several times as long.
    texts = {str(path): path.read_text(encoding="utf-8") for path in PAGES}
    too_wide = page.evaluate(
        """texts => Object.keys(texts).filter(name => {
          const text = new DOMParser().parseFromString(texts[name], "text/html");
          for (const image of [...text.images]) image.remove();
          document.querySelector("main").replaceWith(text.querySelector("main"));
          return document.documentElement.scrollWidth > innerWidth;
        })""",
        texts,
    )
    assert too_wide == []


def test_pictures_and_accessibility(read):
    page = read("index.html", viewport=PHONE)
    widths = page.evaluate("[...document.images].map(image => image.naturalWidth && image.width)")
    assert widths and all(0 < width < PHONE["width"] for width in widths)
    page.set_viewport_size({"width": 1200, "height": 800})
    page.get_by_role("searchbox").fill("string-pad")
    expect(page.locator("#Found li").first).to_be_visible()
    assert violations(page) == []


def test_search(read):
    page = read("languages/hm.html")
    box, results = page.get_by_role("searchbox"), page.locator("#Found li")
    page.route("**/entries.json", lambda route: route.abort())
    box.fill("a")
    expect(page.locator("#Found")).to_contain_text("could not be loaded")
    page.unroute("**/entries.json")

    for query, best in [
        ("static links", "LVM"),
        ("list-fold-l", "(list-fold-left f initial list)"),
        ("list-lenght", "(list-length list)"),
        ("square root", "(int-sqrt n)"),
        ("defrecord", "(defrecord name field ...)"),
        ("read a number", "(int-read)"),
        ("random", "(rng-make seed)"),
    ]:
        box.fill(query)
        expect(results.filter(has_text=best).first).to_be_in_viewport()

    box.fill("while")
    expect(results.first.locator("a")).to_have_attribute("href", re.compile("/tutorial.html"))

    box.fill("<img src=x> qqq")
    expect(page.locator("#Found")).to_have_text("Nothing was found for “<img src=x> qqq”.")
    page.keyboard.press("Escape")
    expect(page.locator("#Found")).to_be_hidden()

    box.blur()
    page.keyboard.type("/list->vector\n")
    expect(page.locator("tr:target")).to_contain_text("A new vector of the elements")
    expect(page.locator("tr:target")).to_be_in_viewport()


def test_each_function_of_the_library_is_the_first_result_for_its_name(read):
    reference = (toolchain.ROOT / "docs" / "library.md").read_text(encoding="utf-8")
    uses = "".join(re.findall(r"^\| (`.*?) \|", reference, re.MULTILINE))
    names = {use.lstrip("(").split()[0].rstrip(")") for use in re.findall(r"`(.*?)`", uses)}
    assert len(names) > 250
    results = read("index.html").evaluate(
        """async names => {
          const [box, list] = document.querySelectorAll("#Search input, #Found ol");
          const results = {};
          for (const name of names) {
            const changed = new Promise(resolve =>
              new MutationObserver((_, observer) => resolve(observer.disconnect()))
                .observe(list, { childList: true }));
            box.value = name;
            box.dispatchEvent(new Event("input"));
            await changed;
            const link = list.querySelector("a");
            results[name] = [link?.pathname, link?.firstChild.textContent];
          }
          return results;
        }""",
        sorted(names),
    )
    for name, (path, title) in results.items():
        assert path.endswith("/library.html") and name in re.split("[ ()]", title), name
