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
    ["closures"],
    ["loops"],
    ["lowered"],
    ["steps"],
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


@pytest.mark.parametrize("stage", ["cl3", "cps", "optimized", "closures", "loops", "lowered"])
def test_lines_only_add_remarks(stage, tmp_path):
    marked = emit(tmp_path, stage, "--lines")
    assert re.search(r"\*.*  ; .*p\.l3:4", marked)
    assert re.sub(r"  ; p\.l3.*", "", marked) == emit(tmp_path, stage)


def test_passes_lead_from_cps_to_optimized_and_each_changes_something(tmp_path):
    _, *parts = re.split(r"^;;; (.*)\n", emit(tmp_path, "passes"), flags=re.MULTILINE)
    names, terms = parts[::2], parts[1::2]
    assert (names[0], terms[0]) == ("convert to CPS", emit(tmp_path, "cps") + "\n")
    assert terms[-1] == emit(tmp_path, "optimized") + "\n"
    assert len(set(names)) == len(names)
    assert sum(name.startswith("simplify") for name in names) >= 4
    assert all(before != after for before, after in zip(terms, terms[1:], strict=False))


@pytest.mark.parametrize("option", ["--own", "--lines"])
def test_a_view_needs_a_listing(option):
    result = toolchain.l3(option, "p.l3")
    assert (result.status, f"{option} needs --emit" in result.stderr) == (2, True)


# Names and folding, on programs of every language.

EXAMPLES = [
    *(toolchain.ROOT / "examples").glob("*.s*"),
    *(toolchain.ROOT / "examples" / f"{name}.l3" for name in ("factorial", "grep", "maze")),
]
SORTING = "(print (list-sort (list-range 0 (int-read)) (fun (a b) (> (* a 3) b))))"
PROGRAMS = [
    *(pytest.param(path.name, path.read_text(), id=path.name) for path in sorted(EXAMPLES)),
    pytest.param("p.l3", SORTING, id="sorting"),
]


def passes(folder, *words, **program):
    listing = emit(folder, "passes", *words, **program)
    _, *parts = re.split(r"^;;; (.*)\n", listing, flags=re.MULTILINE)
    return dict(zip(parts[::2], parts[1::2], strict=True))


def bound_in(listing):
    return re.findall(r"\((?:letp|letc|loop) (\S+)", listing)


def test_a_new_temporary_renames_nothing_else(tmp_path):
    """The first function is unrolled. The forty after it are left alone by that pass."""
    others = "".join(
        f"(def f{i} (fun (x) (* (+ x {i + 1}) (- x 7))))\n(print f{i})\n" for i in range(40)
    )
    terms = passes(tmp_path, "--own", text=PROGRAM + others)
    names = list(terms)
    before = terms[names[names.index("simplify 4 (unroll)") - 1]]
    after = terms["simplify 4 (unroll)"]
    assert len(bound_in(after)) > len(bound_in(before)) > 80
    assert after[after.index("(f0 ") :] == before[before.index("(f0 ") :]


@pytest.mark.parametrize(("name", "text"), PROGRAMS)
@pytest.mark.parametrize("view", [[], ["--own"]], ids=["whole", "own"])
def test_a_name_is_bound_once_and_every_jump_has_its_target(name, text, view, tmp_path):
    for listing in passes(tmp_path, *view, name=name, text=text).values():
        bound = bound_in(listing)
        assert len(set(bound)) == len(bound)
        assert set(re.findall(r"\(jump ([^\s)]+)", listing)) <= {*bound, "return"}


@pytest.mark.parametrize(("name", "text"), PROGRAMS)
@pytest.mark.parametrize("stage", ["optimized", "loops", "lowered"])
def test_folding_loses_no_line_of_the_source(stage, name, text, tmp_path):
    whole, own = (
        set(re.findall(rf" {name}:\d+", emit(tmp_path, *words, name=name, text=text)))
        for words in ([stage, "--lines"], [stage, "--lines", "--own"])
    )
    assert own == whole


@pytest.mark.parametrize("stage", [["optimized"], *STAGES[-5:]], ids=" ".join)
def test_an_inlined_call_of_the_library_is_folded(stage, tmp_path):
    listing = emit(tmp_path, *stage, "--own", text="(def n (int-read))\n(print (* n n))")
    assert re.search(r"(?s)inlined (from )?int-read.*(\* |mul).*inlined (from )?print", listing)
    assert len(listing.splitlines()) < 70


@pytest.mark.parametrize(("name", "text"), PROGRAMS)
@pytest.mark.parametrize(
    ("target", "named", "defined"),
    [
        ("x86-64", r" (\.L\d+)$", r"^(\.L\d+):"),
        ("zoom", r"-> (\d+)", r"^ *(\d+)  "),
        ("wasm", r" (\$L\d+)", r"^(?:block|loop|if) (\$L\d+)"),
    ],
)
def test_folded_code_keeps_the_labels_that_are_named(name, text, target, named, defined, tmp_path):
    listing = emit(tmp_path, "asm", "--target", target, "--own", name=name, text=text)
    for function in re.sub(r"(?m)^ *;.*\n", "", listing).split("\n\n"):
        labels = re.findall(defined, function, re.MULTILINE)
        assert set(re.findall(named, function, re.MULTILINE)) <= set(labels)
        if target == "wasm":
            assert function.splitlines().count("end") == len(labels)
