"""A short, seeded run of the generators, and proof that it notices a wrong compiler."""

import re
import shutil
from random import Random

import expectations
import pytest
import toolchain

from .campaign import Campaign
from .engines import MAIN, MODULES, SMALL_NURSERY, STAGE0_MODULES, STRESS, UNCHECKED
from .programs import generate
from .shrink import shrink
from .syntax import flat, parse, pretty

SEED = "make test"


@pytest.fixture
def campaign(tmp_path):
    return Campaign(tmp_path)


def require_agreement(campaign, failure, programs):
    assert failure is None, campaign.report(failure)
    assert campaign.distinct >= programs


def test_programs_behave_alike(campaign):
    engines = [*MAIN, *SMALL_NURSERY, *STRESS, *UNCHECKED, MODULES]
    require_agreement(campaign, campaign.batches(SEED, 3, 100, engines), 290)


def test_programs_of_subset_s_behave_alike(campaign):
    require_agreement(campaign, campaign.batches(SEED, 3, 100, ["stage0", STAGE0_MODULES]), 290)


def test_large_programs_behave_alike(campaign):
    failure = campaign.batches(SEED, 2, 5, [*MAIN, *SMALL_NURSERY], size=300)
    require_agreement(campaign, failure, 10)


@pytest.mark.parametrize("engines", [MAIN, ["stage0"]], ids=["full L3", "subset S"])
def test_faulty_programs_stop_at_the_same_error(campaign, engines):
    require_agreement(campaign, campaign.faulty_batches(SEED, 4, 25, engines), 95)
    assert len(campaign.errors) >= 15
    for message in ("expected a two, got", "no clause"):
        assert any(message in error for error in campaign.errors)


@pytest.mark.parametrize("faulty", [False, True])
def test_programs_alone_behave_alike(campaign, faulty):
    require_agreement(campaign, campaign.alone(SEED, 15, [*MAIN, "stage0"], faulty=faulty), 8)


def test_a_printed_program_reads_back():
    forms = generate(Random(1), 0, faulty=True, size=200)
    assert parse("\n".join(map(pretty, forms))) == forms


def test_shrinking_keeps_only_what_fails():
    forms = parse("(def a 1) (show (let ((b (f 2))) (if b (g (@% b 7) 3) 4))) (show a)")
    assert flat(shrink(forms, lambda forms: "(@% b 7)" in flat(forms))) == "((@% b 7))"


def test_shrinking_simplifies_patterns():
    forms = parse("(match (f 1) (0 (g 2)) ((two (list a 3) b) (when (h a)) (@% b 7)) (_ 4))")
    failing = re.compile(r"match [^ ]+ .*\(two (_|\(list a 3\)) b\).*\(@% b 7\)")
    shrunk = shrink(forms, lambda forms: failing.search(flat(forms)))
    assert flat(shrunk) == "((match 0 ((two _ b) (@% b 7))))"


# A file of the optimiser, some text in it, and what takes its place.
PLANTED = {
    "wrong value": (
        "fold.l3",
        "(and (primitive-commutative? operator) (right-identity? operator a))",
        "(right-identity? operator a)",
    ),
    "lost range check": ("facts.l3", "(>= (fact-low fact) 0)", "(>= (fact-low fact) -1)"),
    "lost record check": (
        "operations.l3",
        "(fact-implies? a (record-asked-for operands))",
        "(fact-is? a kind-data)",
    ),
}


def planted_compiler(folder, name):
    for part in ("selfhost", "stdlib"):
        shutil.copytree(toolchain.ROOT / part, folder / part)
    file, right, wrong = PLANTED[name]
    path = folder / "selfhost" / "4-optimize" / file
    assert path.read_text().count(right) == 1, f"{file} has changed: plant the fault afresh"
    path.write_text(path.read_text().replace(right, wrong))
    built = toolchain.l3("selfhost/comp.l3", "-o", "planted", cwd=folder)
    assert built.status == 0, built.stderr
    return folder / "planted"


@toolchain.native_host_only
def test_a_planted_miscompilation_is_caught_and_shrunk(tmp_path):
    campaign = Campaign(tmp_path, planted_compiler(tmp_path, "wrong value"))
    failure = campaign.batches(SEED, 10, 20, ["zoom-O0", "zoom"])
    assert failure.engine == "zoom"

    # What comes out is a small test, which the sound compiler passes.
    case = tmp_path / "shrunk.l3"
    case.write_text(campaign.report(failure))
    assert len(flat(parse(case.read_text()))) < 400
    result = toolchain.l3("run", case.name, cwd=tmp_path)
    expectations.check_run(expectations.read(case), result)


# What a fault lets through: a program, and the error that it should have stopped with.
LET_THROUGH = {
    "lost range check": (
        "(def v (@block-alloc 0 3)) (def i (- (% (+ 1 (@byte-read)) 2) 1))"
        "(if (and (>= i -1) (< i 2)) (@block-set! v i 0))",
        "index -1 is out of range",
    ),
    "lost record check": (
        "(defrecord duo a b) (def v (@block-alloc 0 (+ 1 (@byte-read)))) (int-print (duo-b v))",
        "expected a duo",
    ),
}


@toolchain.native_host_only
@pytest.mark.parametrize("fault", LET_THROUGH)
def test_a_check_removed_on_purpose_is_caught(tmp_path, fault):
    compiler = planted_compiler(tmp_path, fault)
    failure = Campaign(tmp_path, compiler).faulty_batches(SEED, 40, 25, ["cps"])
    assert failure.expected.status == 70

    # The interpreter of CPS still makes the checks that are gone, and says whose fault it is.
    text, error = LET_THROUGH[fault]
    (tmp_path / "p.l3").write_text(text)
    assert error in toolchain.l3("run", "--engine", "cps", "p.l3", cwd=tmp_path).stderr
    blamed = toolchain.run([compiler, "run", "--engine", "cps", "p.l3"], cwd=tmp_path)
    assert "a check that the compiler removed" in blamed.stderr
