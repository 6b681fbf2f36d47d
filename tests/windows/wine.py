"""A Windows machine for the tests, with the portable wheel installed by its own pip.

It has the drives C: and D:, the share //server/share, and Z: for this machine's files. `make
test-wine` gets its Python and the wheels that ours depends on.
"""

import shutil
import subprocess
import sys
from contextlib import contextmanager
from subprocess import DEVNULL, PIPE

import toolchain
from toolchain import BUILD, ROOT

HOME = BUILD / "wine"
PREFIX = HOME / "prefix"
ROOTS = {
    "C:": PREFIX / "drive_c",
    "D:": PREFIX / "drive_d",
    "//server/share": PREFIX / "dosdevices" / "unc" / "server" / "share",
}
SETTINGS = {
    "WINEPREFIX": PREFIX,
    "WINEDEBUG": "-all",
    # Wine is not to fetch .NET or a browser, or to put anything into the user's menus.
    "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe=",
    "WINEPATH": r"C:\venv\Scripts",
    "LC_ALL": "C.UTF-8",
    "DISPLAY": "",
    "PYTHONPATH": "",
    "XDG_CACHE_HOME": "",
}


def here(path):
    """Where Linux has a file that Windows calls C:/a, D:/a or //server/share/a."""
    [root] = [root for root in ROOTS if path.startswith(root + "/")]
    return ROOTS[root] / path.removeprefix(root + "/")


def there(path):
    return f"Z:{path}"


def write(files):
    for path, text in files.items():
        here(path).parent.mkdir(parents=True, exist_ok=True)
        here(path).write_bytes(text.encode())


def command(words, folder):
    """Wine would spell the current folder its own way, so Python starts the command there."""
    start = "import subprocess, sys; sys.exit(subprocess.call(sys.argv[2:], cwd=sys.argv[1]))"
    return ["wine", HOME / "python" / "python.exe", "-c", start, folder, *words]


def run(*words, folder="C:/", env=(), **options):
    return toolchain.run(command(words, folder), env=SETTINGS | dict(env), **options)


def start(*words, folder="C:/"):
    """Under Wine, Python starts only if all its streams are pipes."""
    streams = {"stdin": PIPE, "stdout": PIPE, "stderr": PIPE}
    return subprocess.Popen(command(words, folder), env=toolchain.environment(SETTINGS), **streams)


def succeed(result):
    assert result.status == 0, result.stdout + result.stderr
    return result.stdout


def manage(*words):
    """Wine's services outlive these commands, and would keep a pipe open."""
    streams = {"stdin": DEVNULL, "stdout": DEVNULL, "stderr": DEVNULL}
    subprocess.run(words, env=toolchain.environment(SETTINGS), check=True, **streams)


def add_random_numbers():
    """wasmtime needs a library that Wine 8 lacks, for one function that Wine has elsewhere."""
    library = here("C:/windows/system32/bcryptprimitives.dll")
    exports = HOME / "bcryptprimitives.def"
    if not library.exists():
        exports.write_text("EXPORTS\nProcessPrng = advapi32.SystemFunction036\n")
        succeed(toolchain.run(["ld", "-m", "i386pep", "--shared", "-e0", exports, "-o", library]))


def install():
    pack = [sys.executable, ROOT / "packaging" / "wheels.py", BUILD / "l3.wasm", HOME]
    wheel = succeed(toolchain.run(pack)).strip()
    succeed(run(there(HOME / "python" / "python.exe"), "-m", "venv", "C:/venv"))
    succeed(run("pip", "install", "--no-index", "-f", there(HOME / "wheels"), there(wheel)))


def switch_off():
    """Ends all of this machine's processes. Every other prefix has a server of its own."""
    for flag in ("--kill", "--wait"):
        toolchain.run(["wineserver", flag], env=SETTINGS)


@contextmanager
def machine():
    shutil.rmtree(PREFIX, ignore_errors=True)
    PREFIX.mkdir()
    manage("wineserver", "--persistent")
    try:
        manage("wine", "wineboot", "--init")
        for folder in ROOTS.values():
            folder.mkdir(parents=True, exist_ok=True)
        (PREFIX / "dosdevices" / "d:").symlink_to(ROOTS["D:"])
        add_random_numbers()
        install()
        yield
    finally:
        switch_off()
        shutil.rmtree(PREFIX)  # It is large, and its Z: is a link to all of this machine.
