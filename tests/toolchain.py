"""What tests need to compile and run programs. The variables L3 and ZOOM override the paths."""

import os
import platform
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest

from bootstrap.compiler import compile_file
from bootstrap.source import CompileError

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build"
L3 = Path(os.environ.get("L3", BUILD / "l3")).absolute()
ZOOM = Path(os.environ.get("ZOOM", BUILD / "zoom")).absolute()
MR_E = BUILD / "mr-e"
COMPILER_SOURCE = ROOT / "selfhost" / "comp.l3"

NATIVE_HOST = (platform.system(), platform.machine()) == ("Linux", "x86_64")
native_host_only = pytest.mark.skipif(not NATIVE_HOST, reason="needs x86-64 Linux")

# The Python route has no zoom. With any other, a missing zoom is a failure.
HAS_ZOOM = os.environ.get("ROUTE") != "python"
NEEDS_ZOOM = "needs zoom"
needs_zoom = pytest.mark.skipif(not HAS_ZOOM, reason=NEEDS_ZOOM)

IN_PYTHON = [sys.executable, "-m", "bootstrap", "--run"]
WASMTIME = [sys.executable, ROOT / "packaging" / "l3_wasm.py"]
NODE = shutil.which("node") and ["node", ROOT / "selfhost" / "tools" / "run-wasm.cjs"]
needs_node = pytest.mark.skipif(not NODE, reason="needs Node")

# Only a program that hangs should ever meet this.
TIMEOUT_SECONDS = 300

# The options of each way to compile with l3. There is also "stage0", which takes none.
BUILD_OPTIONS = {
    "zoom": ["--target", "zoom"],
    "zoom-O0": ["--target", "zoom", "-O0"],
    "native": ["--target", "x86-64"],
    "native-O0": ["--target", "x86-64", "-O0"],
    "native-unchecked": ["--target", "x86-64", "--unchecked"],
    "wasm": ["--target", "wasm"],
    "wasm-O0": ["--target", "wasm", "-O0"],
}
INTERPRETERS = ["cl3", "cps"]

both_engines = pytest.mark.parametrize("engine", ["zoom", "native"])
every_target = pytest.mark.parametrize("engine", ["zoom", "native", "wasm"])


@dataclass(frozen=True)
class Result:
    """Bytes that are not UTF-8 are kept as surrogates. A negative status is a signal."""

    status: int
    stdout: str
    stderr: str


def environment(settings=None):
    """The user's own heap or stack settings must not reach the programs under test."""
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("L3_")}
    inherited["L3_JIT"] = os.environ.get("L3_JIT", "")  # make test-jit sets it
    inherited["ZOOM"] = str(ZOOM)  # for l3 run, which may be started in any folder
    inherited["PYTHONPATH"] = str(ROOT)  # for IN_PYTHON
    inherited["XDG_CACHE_HOME"] = str(BUILD / "cache")
    return inherited | {name: str(value) for name, value in (settings or {}).items()}


def run(command, *, input="", cwd=None, env=None, timeout=TIMEOUT_SECONDS):
    """Runs any command. The input is text or bytes; env adds to the environment."""
    if not HAS_ZOOM and (ZOOM in command or {"run", "zoom"} <= set(command)):
        pytest.skip(NEEDS_ZOOM)
    if isinstance(input, str):
        input = input.encode(errors="surrogateescape")
    done = subprocess.run(
        [str(word) for word in command],
        input=input,
        cwd=cwd,
        env=environment(env),
        timeout=timeout,
        capture_output=True,
    )
    stdout, stderr = (text.decode(errors="surrogateescape") for text in (done.stdout, done.stderr))
    return Result(done.returncode, stdout, stderr)


def l3(*words, **options):
    return run([L3, *words], **options)


def zoom(*words, **options):
    return run([ZOOM, *words], **options)


def launcher(engine):
    """The words that go before a program compiled for the engine. Skips if it cannot run here."""
    if engine.startswith("wasm"):  # Node starts sooner, so it takes the variants.
        return WASMTIME if engine == "wasm" or not NODE else NODE
    if not engine.startswith("native"):
        return [ZOOM] if HAS_ZOOM else pytest.skip(NEEDS_ZOOM)
    if NATIVE_HOST:
        return []
    return [shutil.which("qemu-x86_64") or pytest.skip("needs x86-64 Linux or qemu-user")]


def compile_to(output, source, engine):
    """Compiles from the source's folder, verifying each pass, and gives the compiler's Result."""
    if engine != "stage0":
        return l3(*BUILD_OPTIONS[engine], "--verify", source.name, "-o", output, cwd=source.parent)
    try:
        output.write_bytes(compile_file(source))
    except CompileError as failure:
        return Result(1, "", f"{failure}\n")
    return Result(0, "", "")


def build(text, engine, folder, name="program.l3"):
    """Compiles the text, which must be valid, and gives the command that runs it."""
    source, output = folder / name, folder / f"{name}.{engine}"
    source.write_text(text, encoding="utf-8")
    compiled = compile_to(output, source, engine)
    assert compiled.status == 0, compiled.stderr
    return [*launcher(engine), output]


def run_text(text, engine, folder, name="program.l3", **options):
    """Runs the text on stage0, an engine of BUILD_OPTIONS or an interpreter."""
    if engine not in INTERPRETERS:
        return run(build(text, engine, folder, name), cwd=folder, **options)
    (folder / name).write_text(text, encoding="utf-8")
    return l3("run", "--engine", engine, name, cwd=folder, **options)
