"""The playground in a browser, as fixtures."""

from pathlib import Path

import pytest
import toolchain
from playwright.sync_api import expect

from playground import browser as chromium

PATIENCE = 120_000
expect.set_options(timeout=PATIENCE)


@pytest.fixture(scope="module")
def site():
    if not (chromium.CHROMIUM and chromium.SITE.exists()):
        pytest.skip("needs Chromium, and Node 20.19")
    with chromium.served() as address, chromium.launched() as browser:
        yield address, browser


class Playground:
    def __init__(self, page, ready="#run:enabled"):
        """`ready` is what shows that the page has loaded."""
        self.page, self.ready = page, ready

    def __getitem__(self, selector):
        return self.page.locator(selector)

    def open(self, address):
        self.page.goto("about:blank")
        self.page.goto(address)
        self[self.ready].wait_for()

    def reload(self):
        self.page.reload()
        self[self.ready].wait_for()

    def another_tab(self):
        other = Playground(self.page.context.new_page(), self.ready)
        other.open(self.page.url)
        return other

    def programs(self):
        """Each listed program's name, and the start of its main file."""
        self["#show-programs"].click()
        names, texts = (
            self[f"#program-list {tag}"].all_text_contents() for tag in ("strong", "code")
        )
        self.page.keyboard.press("Escape")
        return dict(zip(names, texts, strict=True))

    def switch(self, name):
        self["#show-programs"].click()
        self["#program-list"].get_by_text(name, exact=True).click()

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
def start(site, request):
    """No test may see an uncaught error, a dialog, or a request to anywhere else."""
    address, browser = site
    contexts, trouble = [], []

    def watch(page):
        page.on("pageerror", lambda error: trouble.append(error))
        page.on("dialog", refuse)

    def refuse(dialog):
        # Whether the page asks before it is left is for a test to decide.
        if dialog.type != "beforeunload":
            trouble.append(dialog.message)
        dialog.dismiss()

    def start(fragment="", prepare=None, compiles=True, ready=None, **settings):
        """`prepare` gets the browser's context. A page that need not compile starts sooner."""
        contexts.append(context := browser.new_context(**settings))
        context.set_default_timeout(PATIENCE)
        local = (address, "data:", "blob:")
        context.on("request", lambda r: r.url.startswith(local) or trouble.append(r.url))
        context.on("page", watch)
        if not compiles:
            context.route("**/*.wasm.xz", lambda route: route.abort())
        elif not getattr(request.module, "LOADS_THE_LANGUAGE_SERVER", True):
            context.route("**/lsp.wasm.xz", lambda route: route.abort())
        if prepare:
            prepare(context)
        ready = ready or ("#run:enabled" if compiles else "text=l3.wasm.xz could not be loaded")
        playground = Playground(context.new_page(), ready)
        playground.open(address + fragment)
        return playground

    yield start
    for context in contexts:
        context.close()
    assert trouble == []


@pytest.fixture
def ui(start):
    return start()


@pytest.fixture
def node():
    """Runs a TypeScript file of this folder, and gives its output."""
    esbuild = toolchain.ROOT / "node_modules/.bin/esbuild"
    if not esbuild.exists():
        pytest.skip("needs Node 20.19")

    def node(name, *words, input=""):
        # From within the project, Node finds the packages.
        script = toolchain.BUILD / "playground-tests" / f"{name}.mjs"
        options = ["--bundle", "--format=esm", "--packages=external", "--platform=node"]
        built = toolchain.run(
            [esbuild, Path(__file__).parent / name, *options, f"--outfile={script}"]
        )
        assert built.status == 0, built.stderr
        result = toolchain.run(["node", script, *words], input=input)
        assert result.status == 0, result.stderr
        return result.stdout

    return node
