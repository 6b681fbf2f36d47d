"""The output depends on the sources and the options alone. These tests use the stages in build/."""

import shutil
import sys

import pytest
import toolchain
from toolchain import BUILD, MR_E, ROOT, ZOOM, native_host_only

PROGRAM = """
(def seen (table-make))
(list-for-each (fun (word) (table-set! seen word #_word)) (string-split "b a c a" ' '))
(line-print (string-join (list-sort (table-keys seen) string<?) ","))
"""
ELSEWHERE = {"LC_ALL": "tr_TR.ISO-8859-9", "TZ": "Asia/Kathmandu", "HOME": "/nowhere"}
COMPILERS = [[ZOOM, MR_E], [ZOOM, BUILD / "stage2.mbc"], [ZOOM, BUILD / "stage3.mbc"]]
if toolchain.NATIVE_HOST:
    COMPILERS += [[BUILD / "stage2"], [BUILD / "stage3"]]


@pytest.fixture
def other_checkout(tmp_path):
    checkout = tmp_path / "un autre dossier é"
    for name in ("bootstrap", "selfhost", "stdlib"):
        shutil.copytree(ROOT / name, checkout / name)
    return checkout


def output_of(command, output, **options):
    result = toolchain.run([*command, "-o", output], **options)
    assert (result.status, result.stderr) == (0, "")
    return output.read_bytes()


def assert_same(content, stage):
    same = content == stage.read_bytes()  # Spares pytest a diff of megabytes.
    assert same, f"differs from {stage}"


@toolchain.needs_zoom
@pytest.mark.parametrize("seed", ["1", "2"])
def test_stage0_from_another_folder_locale_and_hash_seed(other_checkout, seed):
    command = [sys.executable, "-m", "bootstrap", other_checkout / "selfhost" / "mr-e.l3"]
    settings = ELSEWHERE | {"PYTHONHASHSEED": seed}
    content = output_of(command, other_checkout / "out", cwd=other_checkout, env=settings)
    assert_same(content, MR_E)


@pytest.mark.parametrize(
    ("target", "stage"),
    [
        pytest.param("zoom", "stage3.mbc", marks=toolchain.needs_zoom),
        pytest.param("x86-64", "stage3", marks=native_host_only),
        ("wasm", "stage3.wasm"),
    ],
)
def test_compiler_from_another_folder_and_locale(other_checkout, target, stage):
    command = [toolchain.L3, "--target", target, "comp.l3"]
    folder = other_checkout / "selfhost"
    assert_same(output_of(command, folder / "out", cwd=folder, env=ELSEWHERE), BUILD / stage)


@pytest.mark.parametrize("engine", toolchain.BUILD_OPTIONS)
def test_every_stage_gives_the_same_bytes(tmp_path, engine):
    (tmp_path / "program.l3").write_text(PROGRAM)
    words = [*toolchain.BUILD_OPTIONS[engine], tmp_path / "program.l3"]
    assert len({output_of([*compiler, *words], tmp_path / "out") for compiler in COMPILERS}) == 1


@pytest.mark.parametrize(
    ("compiler", "target"),
    [
        pytest.param([ZOOM, BUILD / "stage2.mbc"], "zoom", id="zoom"),
        pytest.param([BUILD / "stage2"], "x86-64", id="native", marks=native_host_only),
    ],
)
def test_fixed_point_with_a_tiny_nursery(tmp_path, compiler, target):
    command = [*compiler, "--target", target, toolchain.COMPILER_SOURCE]
    assert_same(output_of(command, tmp_path / "out", env={"L3_NURSERY": "4K"}), compiler[-1])


@toolchain.both_engines
@pytest.mark.parametrize(
    "compiler",
    [
        pytest.param([ZOOM, MR_E], id="mr-e", marks=toolchain.needs_zoom),
        pytest.param([BUILD / "l3"], id="l3", marks=native_host_only),
    ],
)
def test_compiler_works_when_copied_alone(tmp_path, compiler, engine):
    copies = [shutil.copy(path, tmp_path) for path in compiler]
    (tmp_path / "program.l3").write_text(PROGRAM)
    command = [*copies, *toolchain.BUILD_OPTIONS[engine], "program.l3"]
    output_of(command, tmp_path / "program", cwd=tmp_path, env={"PATH": ""})
    assert toolchain.run([*toolchain.launcher(engine), tmp_path / "program"]).stdout == "a,b,c\n"
    assert str(ROOT).encode() + b"/" not in compiler[-1].read_bytes()
