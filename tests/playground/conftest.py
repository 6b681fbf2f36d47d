"""The playground in a browser, as fixtures."""

import pytest
from playwright.sync_api import expect

from playground import browser as chromium

expect.set_options(timeout=120_000)


@pytest.fixture(scope="module")
def site():
    if not (chromium.CHROMIUM and chromium.SITE.exists()):
        pytest.skip("needs Chromium, and Node 20.19")
    with chromium.served() as address, chromium.launched() as browser:
        yield address, browser


class Playground:
    def __init__(self, page):
        self.page = page

    def __getitem__(self, selector):
        return self.page.locator(selector)

    def open(self, address):
        self.page.goto("about:blank")
        self.page.goto(address)
        expect(self["#run"]).to_be_enabled()

    def new(self, language="l3"):
        self["#show-new"].click()
        self[f"#new [value={language}]"].click()

    def example(self, file):
        self["#show-examples"].click()
        self[f"#examples [value='{file}']"].click()

    def choose(self, command):
        self["#file-menu summary"].click()
        self[command].click()

    def write(self, text, language="l3"):
        """Replaces the text, in a new program if the language is another."""
        if self["#language"].text_content().lower() != f"about {language}":
            self.new(language)
        self["#source .cm-content"].click()
        self.page.keyboard.press("Control+a")
        self.page.keyboard.insert_text(text)

    def text(self):
        return "\n".join(self["#source .cm-line"].all_text_contents())

    def run(self, status="Finished"):
        self["#run"].click()
        expect(self["#status"]).to_contain_text(status)
        return self["#output"].text_content()

    def stage(self, name, holding):
        self["#tab-stages"].click()
        self["#stage"].select_option(name)
        expect(self["#listing"]).to_contain_text(holding)


@pytest.fixture
def start(site):
    """No test may see an uncaught error, a dialog, or a request to anywhere else."""
    address, browser = site
    contexts, trouble = [], []

    def start(fragment="", **settings):
        contexts.append(browser.new_context(**settings))
        local = (address, "data:", "blob:")
        contexts[-1].on("request", lambda r: r.url.startswith(local) or trouble.append(r.url))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: trouble.append(error))
        page.on("dialog", lambda dialog: trouble.append(dialog.message) or dialog.dismiss())
        playground = Playground(page)
        playground.open(address + fragment)
        return playground

    yield start
    for context in contexts:
        context.close()
    assert trouble == []


@pytest.fixture
def ui(start):
    return start()
