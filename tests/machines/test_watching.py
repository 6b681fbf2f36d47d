"""Part of a machine's run, and what a picture leaves out: --steps, --break and --places."""

import json
import random
import re

import pytest
import toolchain
from machines.generators import L98, Minischeme, Slang

MACHINES = {".slang": "jargon", ".scm": "minivm", ".l98": "lvm"}
# Each goes deep, and keeps some of what it allocates.
DEEP = {
    "p.slang": """let kept : int ref = ref 7 in
        let f(n : int) : int = if n < 1 then !kept else (fst (n, ref n)) + f(n - 1) in f 12""",
    "p.scm": """(define kept (cons 1 (cons 2 nil)))
        (define f (lambda (n) (if (< n 1) (car kept) (+ (car (cons n n)) (f (- n 1))))))
        (print-int (+ (f 6) (f 2)))""",
    "p.l98": """let var g : int := 7
        fun f(val n : int) : int = if n < 1 then return g else return n + f(n - 1)
        in printint(f(12)) end""",
}
each_machine = pytest.mark.parametrize("name", DEEP)


@pytest.fixture
def run(tmp_path):
    def run(name, *words, text=None):
        path = tmp_path / name
        path.write_text(text or DEEP[name], encoding="utf-8")
        engine = MACHINES[path.suffix]
        return toolchain.l3("run", "--engine", engine, *words, name, cwd=tmp_path, input="3 " * 99)

    return run


def records(result):
    return [json.loads(line) for line in result.stderr.splitlines() if line[0] in "[{"]


@each_machine
def test_some_steps_are_those_of_the_whole_run(name, run):
    whole = run(name, "--states")
    code, *states = records(whole)
    assert [state["step"] for state in states] == list(range(1, len(states) + 1))
    part = run(name, "--states", "--steps", "40-45")
    assert (part.status, part.stdout, records(part)) == (0, "", [code, *states[39:45]])
    end = {"steps": len(states)}
    last = run(name, "--states", "--steps", f"{len(states)}-{len(states)}")
    assert (last.stdout, records(last)) == (whole.stdout, [code, states[-1], end])
    assert records(run(name, "--states", "--steps", "99999-99999")) == [code, end]


def test_a_trace_keeps_the_numbers_of_its_states(run):
    trace = run("p.slang", "--trace", "--steps", "7-8").stdout
    assert re.findall(r"= state (\d+) =", trace) == ["7", "8"]


def test_a_failure_tells_its_step(run):
    result = run("p.slang", "--states", "--steps", "50-60", text="1 / 0")
    assert (result.status, records(result)[1:]) == (70, [{"steps": 3}])
    assert result.stderr.endswith("error: division by zero\n")


def test_an_endless_run_stops_after_its_steps(run):
    result = run("p.slang", "--states", "--steps", "1000000-1000000", text="while true do ()")
    assert (result.status, [state["step"] for state in records(result)[1:]]) == (0, [1_000_000])


@each_machine
def test_a_break_finds_each_arrival_at_a_line(name, run):
    code, *states = records(run(name, "--states"))
    listed = {index for index, instruction in enumerate(code) if instruction["line"] == 2}
    addresses = ",".join(str(code[index]["address"]) for index in listed)
    arrivals = [
        state
        for before, state in zip(states, states[1:], strict=False)
        if state["next"] in listed
        and (before["next"] not in listed or state["next"] <= before["next"])
    ]
    step = 2
    for arrival in arrivals[:5]:
        found = records(run(name, "--states", "--steps", f"{step}-99999", "--break", addresses))
        assert found[1:] == [arrival]
        step = arrival["step"] + 1
    assert len(arrivals) >= 5
    assert records(run(name, "--states", "--steps", "2-9", "--break", "99999"))[1:] == [states[8]]


@pytest.mark.parametrize(
    "path",
    [path for path in sorted((toolchain.ROOT / "examples").iterdir()) if path.suffix in MACHINES],
    ids=lambda path: path.name,
)
def test_every_label_is_on_a_line_and_addresses_are_the_trace_s(path, run):
    code = records(run(path.name, "--states", "--steps", "1-1", text=path.read_text()))[0]
    listing = toolchain.l3("--emit", MACHINES[path.suffix], path).stdout
    labels = [label for instruction in code for label in instruction["labels"]]
    assert labels == re.findall(r"^(\w+) ?:", listing, re.MULTILINE) != []
    trace = run(path.name, "--trace", "--steps", "30-30", text=path.read_text()).stdout
    state = records(run(path.name, "--states", "--steps", "30-30", text=path.read_text()))[1]
    assert "{address}: {text}".format(**code[state["next"]]) in trace


def places_of(state):
    return {place[0]: place for area in state["areas"] for place in area["places"]}


def reachable(state):
    """From a state that has every place. A pointer keeps its whole block."""
    blocks, block, size = {}, [], 0
    for place in state["areas"][-1]["places"]:
        if place[3] or len(block) == size:
            header = re.match(r"HEAP_HEADER\((\d+)", place[2])
            block, size = [], int(header[1]) if header else (None if place[3] else 1)
        block.append(place)
        blocks[place[0]] = block
    found = [place for area in state["areas"][:-1] for place in area["places"]]
    for *_, target in found:
        found += blocks.pop(target, [])
    return {key for key, *_ in found}


def check_pictures(run, name, text, room):
    def states(places):
        result = run(name, "--states", "--steps", "1-400", "--places", str(places), text=text)
        return [record for record in records(result) if "areas" in record]

    kinds = set()
    for whole, cut in zip(states(100000), states(room), strict=True):
        everything, shown = places_of(whole), places_of(cut)
        assert all(everything[key] == place for key, place in shown.items())
        gaps = [gap for area in cut["areas"] for gap in area["gaps"]]
        assert len(shown) + sum(size or 0 for _, size, _ in gaps) == len(everything)
        assert all(len(area["places"]) <= room for area in cut["areas"][1:])
        assert cut["areas"][1]["places"][-1:] in ([], whole["areas"][1]["places"][-1:])
        if not any(live for *_, live in gaps):
            assert shown.keys() >= (everything.keys() if name == "p.l98" else reachable(whole))
        kinds |= {live for *_, live in gaps}
    return kinds


@each_machine
def test_nothing_is_left_out_without_a_gap(name, run):
    kinds = check_pictures(run, name, DEEP[name], 12) | check_pictures(run, name, DEEP[name], 40)
    assert kinds == ({True} if name == "p.l98" else {True, False})


@pytest.mark.parametrize(
    ("generator", "name"), [(Slang, "p.slang"), (L98, "p.l98"), (Minischeme, "p.scm")]
)
def test_nothing_is_left_out_of_a_generated_program_without_a_gap(generator, name, run):
    for seed in range(8):
        check_pictures(run, name, generator(random.Random(seed)).program(), 6 + 3 * seed)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--steps 1-2", "--steps needs --trace or --states"),
        ("--trace --steps 5", "a range such as"),
        ("--trace --steps 5-4", "a range such as"),
        ("--trace --steps 0-4", "a range such as"),
        ("--trace --steps 1-9999999999", "a range such as"),
        ("--trace --break 4,x", "a list of addresses"),
        ("--states --places 0", "a number of items"),
    ],
)
def test_usage(words, message, run):
    result = run("p.slang", *words.split())
    assert (result.status, message in result.stderr) == (2, True), result.stderr
