"""The worked example of CONTRIBUTING.md, applied to a copy of the compiler and bootstrapped."""

import re
import shutil
import sys

import toolchain

SECTION = re.search(
    r"## Adding a form.*?\n## ", (toolchain.ROOT / "CONTRIBUTING.md").read_text(), re.DOTALL
)[0]


def blocks(language):
    return re.findall(rf"```{language}\n(.*?)```", SECTION, re.DOTALL)


def apply(diff, folder):
    heading, *lines = diff.splitlines()
    old, new = ("".join(f"{line[1:]}\n" for line in lines if line[:1] != mark) for mark in "+-")
    path = folder / heading.removeprefix("--- ")
    assert path.read_text().count(old) == 1, diff
    path.write_text(path.read_text().replace(old, new))
    return path


@toolchain.needs_zoom
@toolchain.native_host_only
def test_the_new_form_reaches_the_fixed_point(tmp_path):
    def run(*words, **options):
        return toolchain.run(words, cwd=tmp_path, **options)

    for name in ("selfhost", "stdlib"):
        shutil.copytree(toolchain.ROOT / name, tmp_path / name)
    changed = [apply(diff, tmp_path) for diff in blocks("diff")]
    assert "unknown name `while`" in run(toolchain.L3, "check", "selfhost/comp.l3").stderr

    l3 = tmp_path / "stage3"
    for step in [
        [sys.executable, "-m", "bootstrap", "selfhost/mr-e.l3", "-o", "mr-e"],
        [toolchain.ZOOM, "mr-e", "--target", "x86-64", "selfhost/comp.l3", "-o", "stage2"],
        [tmp_path / "stage2", "selfhost/comp.l3", "-o", l3],
    ]:
        assert run(*step) == toolchain.Result(0, "", "")
    assert (tmp_path / "stage2").read_bytes() == l3.read_bytes()

    def result_of(text):
        (tmp_path / "p.l3").write_text(text)
        return run(l3, "run", "p.l3")

    assert result_of(*blocks("scheme")).stdout == "0\n1\n2\n"
    assert result_of("(def while (fun (a b) b)) (print (while 1 2))").stdout == "2\n"
    assert "write (while test body ...)" in result_of("(while #t)").stderr
    assert "did you mean `while`?" in result_of("(whlie #t 1)").stderr
    assert run(l3, "fmt", "--check", *changed).status == 0
    assert run(l3, "repl", input=",doc while").stdout.startswith("(while test body ...)\n\nEval")
