"""The benchmark programs give the right results at small sizes, in every language."""

import pytest
import toolchain

from bench import catalog, engines, shapes, workload

FIZZBUZZ = "1 2 Fizz 4 Buzz Fizz 7 8 Fizz Buzz 11 Fizz 13 14 FizzBuzz 16".replace(" ", "\n")

# Size and output. Those with no well-known value are a peer's.
RESULTS = {
    "fib": (20, "6765"),
    "tak": (18, "7"),
    "ackermann": (5, "253"),
    "queens": (8, "92"),
    "digits": (100, "12016"),
    "machine": (30, "441"),
    "tokens": (3, "4262"),
    "stencil": (3, "92810"),
    "knapsack": (30, "16544"),
    "balls": (50, "122040"),
    "flood": (3, "347827"),
    "fields": (100, "562 6"),
    "sieve": (1, "5133"),
    "matrix": (12, "380245"),
    "fannkuch": (6, "2115"),
    "distance": (100, "62"),
    "trees": (3, str(31 + 63 + 127)),
    "lists": (10, "174991"),
    "bst": (1000, "13329"),
    "closures": (10, "365578"),
    "backtrack": (30, "11"),
    "mergesort": (1000, "101416"),
    "quicksort": (1000, "101416"),
    "buckets": (50000, "496847"),
    "words": (1000, "746 9"),
    "derive": (10, "32574"),
    "fizzbuzz": (16, FIZZBUZZ),
    "hello": (0, "Hello, world!"),
    "deep": (1000, "1000"),
    "garbage": (2, "2"),
    "live": (1000, "1000"),
    "drained": (1000, "1000"),
    "scratch": (5000, "5000"),
}
ENGINES = {e.name: e for e in engines.all_engines(toolchain.L3, toolchain.ZOOM, toolchain.ZOOM)}
PEER_VERSIONS = [
    (peer, name)
    for peer in ["chez2", "gcc", "ocaml", "lua", "luajit"]
    for name in RESULTS
    if ENGINES[peer].source(name).exists()
]


def installed(name):
    if tool := ENGINES[name].missing_tool():
        pytest.skip(f"needs {tool}")
    return ENGINES[name]


def output_of(command, size, name=None):
    program = next((each for each in catalog.PROGRAMS if each.name == name), catalog.COMPILER)
    result = toolchain.run(command, input=program.input(size))
    assert (result.status, result.stderr) == (0, "")
    return result.stdout


def test_every_program_is_tested_and_has_its_peers():
    assert {path.stem for path in (engines.PROGRAMS / "l3").iterdir()} == set(RESULTS)
    for program in catalog.PROGRAMS:
        assert any(ENGINES[peer].source(program.name).exists() for peer in ("chez2", "ocaml"))
        if program.kind in catalog.LIKE_C:
            assert ENGINES["gcc"].source(program.name).exists()


@pytest.mark.parametrize("engine", ["zoom", "native", "native-unchecked"])
@pytest.mark.parametrize("name", RESULTS)
def test_l3_version(name, engine, tmp_path):
    size, output = RESULTS[name]
    command = toolchain.build(ENGINES["native"].source(name).read_text(), engine, tmp_path)
    assert output_of(command, size, name) == output + "\n"


@pytest.mark.parametrize(("peer", "name"), PEER_VERSIONS)
def test_peer_version(peer, name, tmp_path):
    engine, (size, output) = installed(peer), RESULTS[name]
    assert output_of(engine.build(engine.source(name), tmp_path), size, name) == output + "\n"


@pytest.mark.parametrize(("name", "output"), {"sieve": "37831", "fib": "39088169"}.items())
def test_lazy_program(name, output):
    assert (
        output_of([toolchain.L3, "run", engines.PROGRAMS / "lazy" / f"{name}.hm"], 0)
        == output + "\n"
    )


@toolchain.both_engines
@pytest.mark.parametrize("shape", shapes.SHAPES)
def test_scaling_shape(shape, engine, tmp_path):
    source = shapes.SHAPES[shape][0](60)
    assert output_of(toolchain.build(source.text, engine, tmp_path), shapes.INPUT) == source.output


@pytest.mark.parametrize("lines", [100, 5000])
def test_workload_has_the_length_asked_for(lines):
    assert lines <= len(workload.l3_program(lines).splitlines()) < lines + 20


@toolchain.both_engines
def test_workload_agrees_with_its_scheme_version(engine, tmp_path):
    source = tmp_path / "workload.ss"
    source.write_text(workload.scheme_program(300))
    scheme = installed("chez2").build(source, tmp_path)
    ours = toolchain.build(workload.l3_program(300), engine, tmp_path)
    assert output_of(ours, 42) == output_of(scheme, 42) != output_of(scheme, 43)
