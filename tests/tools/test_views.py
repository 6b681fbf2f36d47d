"""What a listing shows: --own, --lines, source captions and --emit passes."""

import re

import pytest
import toolchain

PROGRAM = """\
(defrecord point x y)
(defrec fact
  (fun (n) (if (= n 0) 1
    (* n (fact (- n 1))))))
(print (fact (int-read)) (point-make 1 2))
"""
STAGES = [
    ["cl3"],
    ["cps"],
    ["optimized"],
    ["passes"],
    *(["asm", "--target", target] for target in ("x86-64", "zoom", "wasm")),
]


def emit(folder, *words, name="p.l3", text=PROGRAM):
    (folder / name).write_text(text)
    result = toolchain.l3("--emit", *words, name, cwd=folder)
    assert (result.status, result.stderr) == (0, "")
    return result.stdout


@pytest.mark.parametrize("stage", STAGES, ids=" ".join)
def test_own_leaves_out_the_library_and_the_runtime(stage, tmp_path):
    whole, own = emit(tmp_path, *stage, "-O0"), emit(tmp_path, *stage, "-O0", "--own")
    assert "fact" in own
    assert len(own.splitlines()) * 4 < len(whole.splitlines())
    assert "%" in whole
    assert not re.search(r"^(stub|gate):|^\(func \$%|^function %|^ *\(%", own, re.MULTILINE)


@pytest.mark.parametrize(
    ("name", "text"),
    [("p.slang", "1 + ?"), ("p.scm", "(print-int 1)"), ("p.l98", "printint(readint())")],
)
def test_a_one_line_program_lists_as_a_line_or_two(name, text, tmp_path):
    assert len(emit(tmp_path, "cl3", "--own", name=name, text=text).splitlines()) <= 2


@pytest.mark.parametrize("target", ["x86-64", "zoom", "wasm"])
def test_machine_code_stands_under_its_source_line(target, tmp_path):
    listing = emit(tmp_path, "asm", "--target", target, "--own")
    under = re.findall(r";+ p\.l3:(\d+): (.*)\n((?:(?! *;).*\n)*)", listing)
    for line, text, _ in under:
        assert text == PROGRAM.splitlines()[int(line) - 1].strip()
    multiplying = re.compile(r"\bimul\b|i32\.mul|\d  \* ")
    assert "4" in {line for line, _, code in under if multiplying.search(code)}
    assert "3" not in {line for line, _, code in under if multiplying.search(code)}


def test_a_caption_cannot_steer_the_terminal(tmp_path):
    assert "\x1b" not in emit(tmp_path, "asm", "--own", text="(int-print (int-read)) ; \x1b[2J")


@pytest.mark.parametrize("stage", ["cl3", "cps", "optimized"])
def test_lines_only_add_remarks(stage, tmp_path):
    marked = emit(tmp_path, stage, "--lines")
    assert re.search(r"\*.*  ; .*p\.l3:4", marked)
    assert re.sub(r"  ; p\.l3.*", "", marked) == emit(tmp_path, stage)


def test_passes_lead_from_cps_to_optimized_and_each_changes_something(tmp_path):
    _, *parts = re.split(r"^;;; (.*)\n", emit(tmp_path, "passes"), flags=re.MULTILINE)
    names, terms = parts[::2], parts[1::2]
    assert (names[0], terms[0]) == ("convert to CPS", emit(tmp_path, "cps") + "\n")
    assert terms[-1] == emit(tmp_path, "optimized") + "\n"
    assert "simplify" in names
    assert all(before != after for before, after in zip(terms, terms[1:], strict=False))


@pytest.mark.parametrize("option", ["--own", "--lines"])
def test_a_view_needs_a_listing(option):
    result = toolchain.l3(option, "p.l3")
    assert (result.status, f"{option} needs --emit" in result.stderr) == (2, True)
