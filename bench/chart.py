"""Draws each program's time, relative to Chez Scheme's, as an SVG bar chart."""

from dataclasses import dataclass
from statistics import geometric_mean

from bench.ratios import Results, ratios

LABEL_WIDTH = 136
PANEL_WIDTH = 380
BAR_SPAN = PANEL_WIDTH - 70  # Leaves room for the longest bar's figure.
TOP = 92
ROW_HEIGHT = 28
BAR_HEIGHT = 10
MEAN = "geometric mean"


@dataclass(frozen=True)
class Series:
    title: str
    engine: str
    peer: str
    colour: str


PANELS = {
    "Native code": [
        Series("checks on / Chez level 2", "native", "chez2", "#0072b2"),
        Series("--unchecked / Chez level 3", "unchecked", "chez3", "#7cc4ee"),
    ],
    "Bytecode": [
        Series("zoom / Chez level 2", "zoom", "chez2", "#c75000"),
        Series("zoom-jit / Chez level 2", "zoom-jit", "chez2", "#f0b64d"),
    ],
}


def draw(results: Results) -> str | None:
    """Gives None if nothing ran beside Chez."""
    panels = {
        title: bars
        for title, members in PANELS.items()
        if (bars := {series: found for series in members if (found := _bars(results, series))})
    }
    if not panels:
        return None
    drawn = {name for bars in panels.values() for found in bars.values() for name in found}
    rows = [program.name for program in results if program.name in drawn] + [MEAN]
    width, height = LABEL_WIDTH + PANEL_WIDTH * len(panels), _row_top(len(rows)) + 34
    shapes = [_box(0, 0, width, height, "white")]
    for i, name in enumerate(rows):
        if i % 2 == 0:
            shapes.append(_box(0, _row_top(i), width, ROW_HEIGHT, "#f4f4f4"))
        style = 'text-anchor="end"' + (' font-weight="bold"' if name == MEAN else "")
        shapes.append(_text(LABEL_WIDTH - 8, _row_top(i) + 18, name, style))
    for i, (title, bars) in enumerate(panels.items()):
        shapes += _panel(LABEL_WIDTH + PANEL_WIDTH * i, title, bars, rows)
    shapes.append(_text(LABEL_WIDTH, height - 12, "Time relative to Chez: shorter is faster."))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12" fill="#222">\n'
        + "\n".join(shapes)
        + "\n</svg>\n"
    )


def _bars(results: Results, series: Series) -> dict[str, float]:
    found = {p.name: ratio for p, ratio in ratios(results, series.engine, series.peer).items()}
    return found | {MEAN: geometric_mean(found.values())} if found else {}


def _panel(
    left: int, title: str, bars: dict[Series, dict[str, float]], rows: list[str]
) -> list[str]:
    unit = BAR_SPAN / max(1, *(ratio for found in bars.values() for ratio in found.values()))
    shapes = [
        _text(left, 24, title, 'font-size="15" font-weight="bold"'),
        _box(left + unit, TOP - 4, 1, ROW_HEIGHT * len(rows) + 4, "#aaa"),
        _text(left + unit, TOP - 8, "Chez = 1", 'text-anchor="middle" font-size="11"'),
    ]
    for place, (series, found) in enumerate(bars.items()):
        shapes.append(_box(left, 34 + 17 * place, BAR_HEIGHT, BAR_HEIGHT, series.colour))
        shapes.append(_text(left + 16, 43 + 17 * place, series.title))
        for name, ratio in found.items():
            top = _row_top(rows.index(name)) + 3 + (BAR_HEIGHT + 2) * place
            shapes.append(_box(left, top, ratio * unit, BAR_HEIGHT, series.colour))
            shapes.append(_text(left + ratio * unit + 4, top + 9, f"{ratio:.2f}", 'font-size="10"'))
    return shapes


def _row_top(row: int) -> int:
    return TOP + ROW_HEIGHT * row


def _box(x: float, y: float, width: float, height: float, colour: str) -> str:
    return f'<rect x="{x:.1f}" y="{y}" width="{width:.1f}" height="{height}" fill="{colour}"/>'


def _text(x: float, y: float, text: str, style: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y}" {style}>{text}</text>'
