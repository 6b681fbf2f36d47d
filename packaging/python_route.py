"""The bootstrap with no make, shell or C compiler, for pip. The Makefile takes the same steps."""

import os
import platform
import subprocess
import sys
from pathlib import Path

from archives import ROOT

IS_NATIVE_HOST = (platform.system(), platform.machine()) == ("Linux", "x86_64")


def bootstrap(folder: Path, native: bool) -> bytes:
    """Gives l3, or else l3.wasm, once it has reproduced itself."""
    second, third = folder / "stage2", folder / "stage3"
    words = ["--target", "x86-64" if native else "wasm", "selfhost/comp.l3", "-o"]
    core = [sys.executable, "-m", "bootstrap", "--run", "selfhost/mr-e.l3", "--", "--time"]
    runner = [] if native else [sys.executable, "packaging/l3_wasm.py"]
    settings = os.environ | {"XDG_CACHE_HOME": str(folder)}
    print("Compiling l3 in Python, which takes a few minutes.", flush=True)
    for command, output in ((core, second), ([*runner, str(second)], third)):
        if subprocess.call([*command, *words, output.as_posix()], cwd=ROOT, env=settings) != 0:
            sys.exit("error: building l3 failed; the reason is above")
    if second.read_bytes() != third.read_bytes():
        sys.exit("error: no fixed point: stages 2 and 3 differ")
    return third.read_bytes()
