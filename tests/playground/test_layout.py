"""The playground in small windows, in the dark, and to axe-core, which checks accessibility."""

import pytest
import toolchain
from playwright.sync_api import expect

LOADS_THE_LANGUAGE_SERVER = False

# The last is a window of 1280 by 720 at a zoom of 200%.
SIZES = [(320, 568), (800, 600), (640, 360)]
TABS = ["output", "stages", "machine", "bootstrap"]

# The controls that scrolling does not bring into view whole, or that something else covers.
OUT_OF_REACH = """scope => [...document.querySelectorAll(scope)]
  .flatMap(part => [...part.querySelectorAll("button, select, input, textarea, summary")])
  .filter(control => control.checkVisibility())
  .filter(control => {
    control.scrollIntoView({ block: "center", inline: "nearest" });
    const { left, right, top, bottom } = control.getBoundingClientRect();
    const atCentre = document.elementFromPoint((left + right) / 2, (top + bottom) / 2);
    return left < 0 || top < 0 || right > innerWidth + 1 || bottom > innerHeight + 1 ||
      !control.contains(atCentre);
  })
  .map(control => control.id || control.textContent)"""
VIOLATIONS = """async ([scope, options]) =>
  (await axe.run(scope, { resultTypes: ["violations"], ...options })).violations.flatMap(
    ({ id, nodes }) => nodes.map(node => `${id}: ${node.target} ${node.failureSummary}`))"""


def with_every_tab_filled(ui):
    ui.example("hanoi.scm")
    ui["#input"].fill("")
    ui.run("Waiting for input")
    ui["#tab-machine"].click()
    ui["#machine-start"].click()
    for _ in range(6):
        ui["#forward"].click()
    expect(ui["#picture .place"].first).to_be_visible()
    ui.stage("cl3", "move-tower")


def overlays(ui):
    """Opens each menu and dialog in turn, and gives its selector."""
    openers = {"#file-menu summary": "#file-menu > div", "#add-file": "#naming"}
    openers |= {f"#show-{name}": f"#{name}" for name in ("programs", "new", "examples")}
    for opener, overlay in openers.items():
        ui[opener].click()
        yield overlay
        ui.page.keyboard.press("Escape")


def test_everything_is_within_reach_in_small_windows(ui):
    with_every_tab_filled(ui)
    for width, height in SIZES:
        ui.page.set_viewport_size({"width": width, "height": height})
        for tab, part in zip(
            TABS, ["screen", "listing", "picture", "bootstrap-panel"], strict=True
        ):
            ui[f"#tab-{tab}"].click()
            expect(ui["#stop"]).to_be_in_viewport(ratio=1)
            assert ui[f"#{part}"].bounding_box()["height"] >= 150, (width, tab)
            assert ui.page.evaluate(OUT_OF_REACH, "header, main") == [], (width, tab)
            assert ui.page.evaluate("document.documentElement.scrollWidth") == width
            if (tab, width) == ("machine", 800):
                assert ui["#code"].bounding_box()["height"] >= 200
        assert ui["#editor"].bounding_box()["height"] >= 150
        for overlay in overlays(ui):
            assert ui.page.evaluate(OUT_OF_REACH, overlay) == [], (width, overlay)


def test_a_problem_does_not_cover_the_line_that_is_typed(ui):
    ui.write("(print 1)\n" * 100 + "(print oops)")
    expect(ui["#problems"]).to_be_visible()
    expect(ui[".cm-lintRange-error"]).to_be_in_viewport(ratio=0.9)


def test_output_wraps_and_the_divider_moves(ui):
    ui.write("(int-for-each 0 500 int-print)")
    ui.run()
    for size, side, key in [((1280, 720), "width", "ArrowLeft"), ((390, 844), "height", "ArrowUp")]:
        ui.page.set_viewport_size({"width": size[0], "height": size[1]})
        assert ui["#output"].evaluate("box => box.scrollWidth <= box.clientWidth")
        before = ui["#source"].bounding_box()[side]
        ui["#divider"].hover()
        box = ui["#divider"].bounding_box()
        ui.page.mouse.down()
        ui.page.mouse.move(box["x"] + 100, box["y"] + 100)
        ui.page.mouse.up()
        dragged = ui["#source"].bounding_box()[side]
        assert dragged == pytest.approx(before + 100, abs=2)
        ui["#divider"].press(key)
        assert ui["#source"].bounding_box()[side] < dragged


def test_axe_finds_nothing_in_the_light_or_the_dark(ui):
    ui.page.evaluate((toolchain.ROOT / "node_modules/axe-core/axe.min.js").read_text())

    def audit(scope):
        for scheme, paper in [("light", "rgb(255, 255, 255)"), ("dark", "rgb(28, 32, 39)")]:
            ui.page.emulate_media(color_scheme=scheme)
            expect(ui["#source"]).to_have_css("background-color", paper)
            # Only the colours differ in the dark.
            colour_rules = ["color-contrast", "link-in-text-block"]
            options = {"runOnly": colour_rules} if scheme == "dark" else {}
            assert ui.page.evaluate(VIOLATIONS, [scope, options]) == [], (scope, scheme)

    ui.write('(defrecord p x)\n(match "\\n" ((p a b) 1))')
    expect(ui["#problems"]).to_contain_text("note:")
    ui.page.keyboard.press("Control+Shift+M")
    ui[".cm-panel-lint li"].first.click()
    expect(ui[".cm-panel-lint [aria-selected]"]).to_be_visible()
    ui.page.evaluate("location.hash = 'damaged'")
    expect(ui["#notices"]).to_contain_text("damaged")
    audit("html")
    # axe does not look at the borders of fields.
    expect(ui["#input"]).to_have_css("border", "1px solid rgb(124, 135, 153)")
    ui["#show-programs"].click()
    ui.page.get_by_label("Delete: Welcome").click()
    ui.page.keyboard.press("Escape")
    with_every_tab_filled(ui)
    for tab in TABS:
        ui[f"#tab-{tab}"].click()
        audit("#results")
    for overlay in overlays(ui):
        audit(overlay)
