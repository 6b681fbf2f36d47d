"""Rewrites the measured parts of docs/performance.md, which stand between marker comments."""

import os
import platform
import re
import shutil
from pathlib import Path

from bench.engines import ROOT
from bench.measure import BenchError, execute
from bench.section import Section

PAGE = ROOT / "docs" / "performance.md"
PEER_VERSIONS = {
    "Chez Scheme": ["petite", "--version"],
    "gcc": ["gcc", "-dumpfullversion"],
    "OCaml": ["ocamlopt", "-version"],
    "Lua": ["lua5.4", "-v"],
    "LuaJIT": ["luajit", "-v"],
    "GHC": ["ghc", "--numeric-version"],
}


def write(name: str, section: Section, page: Path = PAGE) -> None:
    text, markdown = page.read_text(encoding="utf-8"), section.markdown
    before, begin, rest = text.partition(f"<!-- begin {name} -->\n")
    _, end, after = rest.partition(f"<!-- end {name} -->\n")
    if not end:
        raise BenchError(f"{page} has no pair of markers for {name}")
    if section.chart:
        chart = page.with_suffix(".svg")
        _replace(chart, section.chart)
        markdown = f"![Each program's time relative to Chez Scheme]({chart.name})\n\n{markdown}"
    _replace(page, f"{before}{begin}\n{markdown}\n\n{end}{after}")


def machine() -> Section:
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / (1 << 30)
    peers = [
        f"{name} {version[0]}"
        for name, words in PEER_VERSIONS.items()
        if shutil.which(words[0]) and (version := re.search(r"\d+(\.\d+)+", execute(words)))
    ]
    return Section(
        f"{_processor()}, {os.cpu_count()} cores, {memory:.0f} GB of memory, "
        f"{platform.system()} on {platform.machine()}.\nPeers: {', '.join(peers) or 'none'}."
    )


def _processor() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    return model[1].strip() if model else platform.processor() or "Unknown processor"


def _replace(path: Path, text: str) -> None:
    temporary = path.with_name(path.name + ".tmp")
    temporary.write_text(text, encoding="utf-8")
    temporary.replace(path)
