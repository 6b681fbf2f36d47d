"""Installs into a new virtual environment with no network, from the packages of this one."""

import importlib.metadata
import re
import sys
import zipfile

from toolchain import run


def repack(name, folder):
    package = importlib.metadata.distribution(name)
    tag = re.search(r"Tag: (.*)", package.read_text("WHEEL"))[1]
    with zipfile.ZipFile(folder / f"{name}-{package.version}-{tag}.whl", "w") as wheel:
        for file in package.files:
            if file.suffix != ".pyc":
                wheel.write(file.locate(), file)


def install(what, folder, dependencies, **options):
    """Makes folder/venv, and gives the command for its pip."""
    wheels, venv = folder / "wheels", folder / "venv"
    wheels.mkdir()
    for name in dependencies:
        repack(name, wheels)
    assert run([sys.executable, "-m", "venv", "--without-pip", venv]).status == 0
    pip = [sys.executable, "-m", "pip", "--python", venv / "bin" / "python", "--no-cache-dir"]
    command = [*pip, "install", "--no-index", "--no-compile", "--find-links", wheels, what]
    result = run(command, timeout=900, **options)
    assert result.status == 0, result.stdout + result.stderr
    return pip
