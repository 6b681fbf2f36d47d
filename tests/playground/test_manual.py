"""Reading the manual in Chromium: the contents, the search, small screens and accessibility."""

import re

import pytest
import toolchain
from playwright.sync_api import expect

from playground.browser import SITE

AXE = toolchain.ROOT / "node_modules" / "axe-core" / "axe.min.js"
PHONE = {"width": 320, "height": 600}
PAGES = sorted(
    path.relative_to(SITE / "manual").as_posix()
    for pattern in ("manual/*.html", "manual/languages/*.html")
    for path in SITE.glob(pattern)
)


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


def test_every_page_fits_a_phone_and_shows_its_pictures(read):
    page = read("index.html", viewport=PHONE)
    visited = []
    while True:
        visited.append(page.url.split("/manual/")[1])
        assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"], page.url
        assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
        if not (following := page.evaluate("document.querySelector('[rel=next]')?.href")):
            break
        page.goto(following)
    assert sorted(visited) == PAGES


def test_the_contents_on_a_phone(read):
    page = read("languages/slang.html", viewport=PHONE, color_scheme="dark")
    contents = page.get_by_role("navigation", name="Contents")
    expect(contents).to_be_hidden()
    assert violations(page) == []
    page.get_by_role("button", name="Contents").click()
    contents.get_by_role("link", name="Evaluation").click()
    expect(contents).to_be_hidden()
    expect(page.locator("#evaluation")).to_be_in_viewport()


@pytest.mark.parametrize(("name", "scheme"), [("tutorial.html", "dark"), ("index.html", "light")])
def test_accessibility(read, name, scheme):
    page = read(name, color_scheme=scheme)
    page.get_by_role("searchbox").fill("string-pad")
    expect(page.locator("#Found li").first).to_be_visible()
    assert violations(page) == []


def test_search(read):
    page = read("languages/hm.html")
    box, results = page.get_by_role("searchbox"), page.locator("#Found li")
    for query, best in [
        ("static links", "LVM"),
        ("list-fold-l", "(list-fold-left f initial list)"),
        ("list-lenght", "(list-length list)"),
        ("square root", "(int-sqrt n)"),
        ("defrecord", "(defrecord name field ...)"),
    ]:
        box.fill(query)
        expect(results.filter(has_text=best).first).to_be_in_viewport()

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


def test_a_search_that_cannot_load_says_so_and_tries_again(read):
    page = read("index.html")
    page.route("**/entries.json", lambda route: route.abort())
    page.get_by_role("searchbox").fill("int-sq")
    expect(page.locator("#Found")).to_contain_text("could not be loaded")
    page.unroute("**/entries.json")
    page.keyboard.type("rt")
    expect(page.locator("#Found li").first).to_contain_text("(int-sqrt n)")
