"""The limits on records: their fields, and how many there can be."""

import pytest
import toolchain

ENGINES = ["stage0", "zoom", "native", "native-O0"]


def record(name, length):
    return f"(defrecord {name} {' '.join(f'f{i}' for i in range(length))})\n"


@pytest.mark.parametrize("engine", ENGINES)
def test_the_widest_record(engine, tmp_path):
    values = " ".join(f"(+ n {i})" for i in range(255))
    program = f"(def w (let ((n (@byte-read))) (wide-make {values})))"
    program += "(wide-f200! w 7) (int-print (match w ((wide :f254 :f200) (+ f254 f200))))"
    assert toolchain.run_text(record("wide", 255) + program, engine, tmp_path).stdout == "260"


@pytest.mark.parametrize("engine", ENGINES)
def test_records_of_different_lengths_share_tags(engine, tmp_path):
    names = {f"r{i}-{length}": length for length in (1, 2, 3) for i in range(150)}
    program = "".join(record(name, length) for name, length in names.items())
    clauses = " ".join(f"(({name} ...) {i})" for i, name in enumerate(names))
    program += f"(def which (fun (r) (int-print (match r {clauses})) (newline-print)))"
    program += "".join(f"(which ({name}-make{' 0' * length}))" for name, length in names.items())
    result = toolchain.run_text(program + "(r0-1-f0 (r50-2-make 1 2))", engine, tmp_path)
    assert result.stdout.split() == [str(i) for i in range(450)]
    assert "r0-1-f0: expected a r0-1, got a r50-2" in result.stderr


@pytest.mark.parametrize(
    ("program", "message"),
    [
        (record("wide", 256), "a record has at most 255 fields"),
        (
            "".join(record(f"r{i}", 1) for i in range(201)),
            "no number is left for the record `r200`",
        ),
    ],
    ids=["fields", "records"],
)
def test_past_the_limits(tmp_path, program, message):
    source = tmp_path / "a.l3"
    source.write_text(program + "1")
    assert message in toolchain.l3("check", source).stderr
    assert toolchain.compile_to(tmp_path / "out", source, "stage0").status == 1
