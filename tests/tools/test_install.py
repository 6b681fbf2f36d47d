"""Every way to install gives commands that work outside the checkout.

Nothing here translates zoom again or uses the network: ZOOM names the VM that is built already, and
lark is taken from the environment that runs the tests.
"""

import os
import shutil
import sys
import sysconfig
import tarfile
import zipfile

import pytest
import wheelhouse
from toolchain import BUILD, NATIVE_HOST, ROOT, ZOOM, needs_zoom, run

pytestmark = needs_zoom

BUILD_SETTINGS = {"MAKEFLAGS": "", "ZOOM": ZOOM, "VENV": sys.prefix}


def succeed(*command, cwd=None, env=BUILD_SETTINGS):
    result = run(command, cwd=cwd, env=env, timeout=900)
    assert result.status == 0, result.stdout + result.stderr
    return result.stdout


def files_below(folder):
    return sorted(str(path.relative_to(folder)) for path in folder.rglob("*") if path.is_file())


def check_commands(bin_folder, work, stage0):
    """Runs them by name, with no Python, make or C compiler on the path."""
    work.mkdir()
    (work / "hello.l3").write_text("(int-print (list-length (list-make 1 2 3)))")
    tools = work / "tools"
    tools.mkdir()
    for name in ("dirname", "readlink"):
        (tools / name).symlink_to(shutil.which(name))

    alone = {"PATH": f"{bin_folder}:{tools}", "ZOOM": "", "PYTHONPATH": ""}

    def output(*command):
        return succeed(*command, cwd=work, env=alone)

    assert output("l3", "run", "hello.l3") == "3"
    assert output("l3", "run", "--target", "zoom", "hello.l3") == "3"
    (work / "link").symlink_to(os.path.relpath(bin_folder / "l3", work))
    (tools / "linked").symlink_to(work / "link")
    linked = ["linked", "run", "--target", "zoom", "hello.l3"]
    assert succeed(*linked, cwd=work, env={"PATH": tools, "ZOOM": "", "PYTHONPATH": ""}) == "3"
    if stage0:
        output("l3-stage0", "hello.l3", "-o", "hello.mbc")
    else:
        output("l3", "--target", "zoom", "hello.l3")
    assert output("zoom", "hello.mbc") == "3"


@pytest.mark.parametrize("host", [[], ["HOST=Darwin arm64"]], ids=["this host", "bytecode only"])
def test_make_install_and_uninstall(host, tmp_path):
    stage = tmp_path / "stage dir"
    settings = [f"DESTDIR={stage}", "PREFIX=/opt/l3", *host]
    succeed("make", "--old-file=build/l3", "install", *settings, cwd=ROOT)
    bytecode = [] if NATIVE_HOST and not host else ["opt/l3/share/l3/l3.mbc"]
    assert files_below(stage) == ["opt/l3/bin/l3", "opt/l3/bin/zoom", *bytecode]
    check_commands(stage / "opt/l3/bin", tmp_path / "work", stage0=False)
    succeed("make", "uninstall", *settings, cwd=ROOT)
    assert files_below(stage) == []


def pip_install(what, folder, cwd=None):
    """Installs into a new, empty virtual environment, tries the commands, and uninstalls."""
    pip = wheelhouse.install(what, folder, ["lark"], cwd=cwd, env=BUILD_SETTINGS)
    check_commands(folder / "venv" / "bin", folder / "work", stage0=True)
    return pip


def test_pip_install_of_the_checkout_and_uninstall(tmp_path):
    pip = pip_install(".", tmp_path, cwd=ROOT)
    succeed(*pip, "uninstall", "--yes", "l3-toolchain")
    assert not {"l3", "zoom", "l3-stage0"} & set(os.listdir(tmp_path / "venv" / "bin"))


def test_the_wheel_carries_the_executables_and_needs_no_tool(tmp_path):
    build = ["wheel", "--no-index", "--no-deps", "--no-cache-dir", "--wheel-dir", tmp_path, "."]
    succeed(sys.executable, "-m", "pip", *build, cwd=ROOT)
    [wheel] = tmp_path.glob("*.whl")
    platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
    assert wheel.name.endswith(f"-py3-none-{platform}.whl")
    with zipfile.ZipFile(wheel) as archive:
        scripts = {
            name.split("/")[-1]: archive.read(name)
            for name in archive.namelist()
            if ".data/scripts/" in name
        }
    assert scripts["zoom"] == ZOOM.read_bytes()
    assert scripts["l3"] == (BUILD / "l3").read_bytes() or not NATIVE_HOST
    pip_install(wheel, tmp_path)


def unpack(archive_path, folder):
    with tarfile.open(archive_path) as archive:
        archive.extraction_filter = getattr(tarfile, "data_filter", None)
        archive.extractall(folder)
    [top] = folder.iterdir()
    return top


def test_pip_install_from_git_builds_everything_from_source(tmp_path):
    """The repository is made from the source archive, which so proves complete as well."""
    build_sdist = "import backend, sys; print(backend.build_sdist(sys.argv[1]))"
    name = succeed(sys.executable, "-c", build_sdist, tmp_path, cwd=ROOT / "packaging").strip()
    repository = unpack(tmp_path / name, tmp_path / "source")
    assert not (repository / "build").exists()
    git = ["git", "-C", repository, "-c", "user.name=test", "-c", "user.email=test@localhost"]
    succeed(*git, "init")
    succeed(*git, "add", ".")
    succeed(*git, "commit", "--no-gpg-sign", "--no-verify", "--message", "Import")
    pip_install(f"git+{repository.as_uri()}", tmp_path)


def test_the_kit_makes_the_same_compiler_without_stage_0(tmp_path):
    succeed("make", "dist", f"DIST={tmp_path}", cwd=ROOT)
    [archive] = tmp_path.glob("l3-kit-*.tar.gz")
    kit = unpack(archive, tmp_path / "unpacked")
    assert (kit / "zoom-vm" / "target.py").is_file()
    python = [name for name in files_below(kit) if name.endswith(".py") and "zoom-vm/" not in name]
    assert python == ["selfhost/tools/dwarf/l3_gdb.py"]  # To the compiler it is only text.

    tools = tmp_path / "tools"
    tools.mkdir()
    for name in ("make", "uname", "find", "mkdir", "cmp"):
        (tools / name).symlink_to(shutil.which(name))
    succeed("make", cwd=kit, env=BUILD_SETTINGS | {"PATH": tools})
    made, ours = ("l3", "stage3") if NATIVE_HOST else ("l3.mbc", "stage3.mbc")
    assert (kit / "build" / made).read_bytes() == (BUILD / ours).read_bytes()
