"""The Makefile's logic, run on a copy in which one quick script stands in for every compiler."""

import hashlib
import os
import re
import shutil
import sys
from pathlib import Path

import pytest
import toolchain
from toolchain import ROOT

# It logs the stage, insists that the compiler it was given is complete, and slowly writes itself.
STAND_IN = """#!/bin/sh
for word; do
    case $previous:$word in
        -o:*) output=$word ;;
        *:build/*) tail -n 1 "$word" | grep -q '^# complete' || exit 1 ;;
    esac
    previous=$word
done
echo "${output#build/}" >> log
echo partial > "$output"
sleep 0.05
[ "$output" != "$CRASH" ] || exit 1
cp stand-in "$output"
chmod +x "$output"
[ "$output" != "$MISCOMPILE" ] || echo '# complete, but wrong' >> "$output"
exit 0
# complete
"""
STAGES = ["mr-e", "stage2", "stage2.mbc", "stage3", "stage3.mbc"]


class Checkout:
    def __init__(self, folder):
        self.folder = folder
        for name in ("scripts", "zoom-vm"):
            shutil.copytree(ROOT / name, folder / name)
        shutil.copy(ROOT / "Makefile", folder)
        self.write("bootstrap/grammar.lark", "")
        self.write("bootstrap/__main__.py", "import os, sys; os.execv('stand-in', sys.argv)")
        for name in ("stdlib/all.l3", "selfhost/limits.l3", "selfhost/tools/repl.l3"):
            self.write(name, "")
        self.write("stand-in", STAND_IN).chmod(0o755)

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        return path

    def make(self, *words, host="Linux x86_64", zoom="./stand-in", **settings):
        """Gives make's Result and the stages that it built."""
        log = self.write("log", "")
        tools = [f"VENV={Path(sys.executable).parent.parent}", f"PYTHON={sys.executable}"]
        command = ["make", *tools, f"ZOOM={zoom}", f"HOST={host}", *words]
        command = ["env", "-u", "ROUTE", *command]
        result = toolchain.run(
            command, cwd=self.folder, env={"MAKEFLAGS": "", "PYTHONPATH": ""} | settings
        )
        return result, sorted(log.read_text().split())

    def edit(self, name):
        """Makes all else older, since a file system's clock may be coarse."""
        for path in self.folder.rglob("*"):
            os.utime(path, (1e9, 1e9))
        (self.folder / name).touch()


@pytest.fixture
def checkout(tmp_path):
    return Checkout(tmp_path)


@pytest.mark.parametrize("jobs", ["-j1", "-j8"])
def test_each_stage_is_built_once_and_reported(checkout, jobs):
    result, built = checkout.make(jobs, "bootstrap", "bootstrap-bytecode")
    assert (result.status, built) == (0, STAGES), result.stderr
    digest = hashlib.sha256(STAND_IN.encode()).hexdigest()[:16]
    for stage in STAGES:
        assert re.search(rf"build/{stage} +\d+\.\d\d +{len(STAND_IN)} +{digest}", result.stdout)
    assert (checkout.folder / "build" / "l3").read_text() == STAND_IN


@pytest.mark.parametrize("stage", ["stage3", "stage3.mbc"])
def test_the_fixed_point_check_can_fail(checkout, stage):
    for _ in range(2):  # Also when there is nothing left to build.
        result, _ = checkout.make("bootstrap", MISCOMPILE=f"build/{stage}")
        assert result.status != 0
        assert f"build/{stage} differ at byte {len(STAND_IN)}" in result.stderr


def test_a_wrong_stage_3_does_not_become_l3(checkout):
    result, _ = checkout.make("build/l3", MISCOMPILE="build/stage3")
    assert result.status != 0
    assert not (checkout.folder / "build" / "l3").exists()


def test_a_stage_that_crashed_is_built_again(checkout):
    assert checkout.make("build/stage3", CRASH="build/stage2")[0].status != 0
    assert checkout.make("build/stage3")[1] == ["stage2", "stage3"]


@pytest.mark.parametrize(
    ("edited", "rebuilt"),
    [
        ("README.md", []),
        ("selfhost/tools/repl.l3", STAGES[1:]),
        ("selfhost/limits.l3", STAGES),
        ("stdlib/all.l3", STAGES),
        ("bootstrap/grammar.lark", STAGES),
    ],
)
def test_only_what_changed_is_rebuilt(checkout, edited, rebuilt):
    checkout.make("-j8", "bootstrap")
    checkout.edit(edited)
    result, built = checkout.make("-j8", "bootstrap")
    assert (result.status, built) == (0, rebuilt)


@pytest.mark.parametrize(("edited", "stale"), [("selfhost/limits.l3", 0), ("zoom-vm/target.py", 1)])
def test_zoom_is_translated_again_only_for_its_own_source(checkout, edited, stale):
    (checkout.folder / "build" / "rpython").mkdir(parents=True)
    assert checkout.make("--touch", "ZOOM=build/zoom", "build/zoom")[0].status == 0
    checkout.edit(edited)
    assert checkout.make("--question", "ZOOM=build/zoom", "build/zoom")[0].status == stale


def test_another_host_gets_the_bytecode_half(checkout):
    result, built = checkout.make("bootstrap", host="Darwin arm64")
    assert (result.status, built) == (0, ["mr-e", "stage2.mbc", "stage3.mbc"])
    assert "build/stage3.mbc" in (checkout.folder / "build" / "l3").read_text()


def test_without_a_c_compiler_the_python_route_is_taken(checkout):
    result, built = checkout.make("bootstrap", "CC=false", zoom="build/zoom")
    assert (result.status, built) == (0, ["stage2-python", "stage3"]), result.stderr
    assert result.stderr == (
        "zoom cannot be built (there is no C compiler), so the bootstrap takes the Python route.\n"
    )
    assert (checkout.folder / "build" / "l3").read_text() == STAND_IN


def test_apple_silicon_gets_the_module(checkout):
    words = ["bootstrap", "RUN_WASM=./stand-in"]
    result, built = checkout.make(*words, host="Darwin arm64", zoom="build/zoom")
    assert (result.status, built) == (0, ["stage2-python", "stage3.wasm"]), result.stderr
    assert "build/l3.wasm" in (checkout.folder / "build" / "l3").read_text()


@pytest.mark.parametrize(
    ("goal", "stage"),
    [
        ("bootstrap-python", "stage2-python"),
        ("bootstrap-wasm", "stage3.wasm"),
        ("bootstrap-wasm", "stage3-from-wasm"),
    ],
)
def test_the_checks_across_routes_can_fail(checkout, goal, stage):
    assert checkout.make(goal, "RUN_WASM=./stand-in")[0].status == 0
    (checkout.folder / "build" / stage).unlink()
    result, _ = checkout.make(goal, "RUN_WASM=./stand-in", MISCOMPILE=f"build/{stage}")
    assert result.status != 0 and "differ at byte" in result.stderr


@pytest.mark.parametrize(("host", "variable"), [("Linux x86_64", "CFLAGS"), ("Darwin arm64", "CC")])
def test_the_c_flags_go_where_rpython_looks_for_them(checkout, host, variable):
    python2 = checkout.write("build/rpython/python2", f"#!/bin/sh\nprintenv {variable} > zoom")
    python2.chmod(0o755)
    assert checkout.make("ZOOM=build/zoom", "build/zoom", host=host)[0].status == 0
    assert "-fno-strict-aliasing" in (checkout.folder / "build" / "zoom").read_text()
