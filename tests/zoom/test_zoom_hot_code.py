"""Code that runs long enough for the JIT to trace it, and then leaves the path that was traced."""

import pytest
import toolchain

ROUNDS = 200_000

zoom_engines = pytest.mark.parametrize("engine", ["zoom", "zoom-O0"])


def run(text, engine, folder):
    return toolchain.run_text(text, engine, folder, input=f"{ROUNDS}\n")


@zoom_engines
@pytest.mark.parametrize(
    ("operation", "good", "bad", "message"),
    [
        ("(@+ i x)", "i", "#t", "@+: expected an integer, got #t"),
        ("(@/ i x)", "(@+ i 1)", "(@- i n)", "@/: division by zero"),
        ("(@block-get v x)", "(@and i 1)", "(@- i 1)", f"index {ROUNDS - 1} is out of range"),
        ("(@block-get v x)", "(@and i 1)", "(@- (@- n i) 1)", "index -1 is out of range"),
        ("(@block-length x)", "v", "(@+ i 7)", f"expected a block, got {ROUNDS + 7}"),
        ("(x i)", "(fun (y) (@+ y n))", "(@+ i 7)", str(ROUNDS + 7)),
    ],
)
def test_a_late_fault_shows_the_value_of_that_round(
    operation, good, bad, message, engine, tmp_path
):
    text = f"""(def n (int-read))
(def v (vector-make 2 0))
(rec loop ((i 0))
  (let ((x (if (@< i n) {good} {bad})))
    {operation}
    (loop (@+ i 1))))"""
    result = run(text, engine, tmp_path)
    assert result.status == 70
    first_line = result.stderr.splitlines()[0]
    assert first_line.startswith("program.l3:5:5: error: ")
    assert message in first_line


@zoom_engines
@pytest.mark.parametrize("count", [3, 9, 26, 70])
def test_blocks_in_many_registers_survive_collections(count, engine, tmp_path):
    names = [f"p{index}" for index in range(count)]
    bindings = " ".join(f"({name} (pair-make {index} 0))" for index, name in enumerate(names))
    printing = " ".join(f"(int-print (pair-fst {name})) (newline-print)" for name in names)
    text = f"""(def n (int-read))
(rec loop ((i 0) {bindings})
  (if (< i n)
      (loop (+ i 1) {" ".join(names[1:])}
            (pair-make (% (+ (pair-fst p0) (pair-fst p2) i) 9973) (vector-make 30)))
      (begin {printing})))"""
    values = list(range(count))
    for i in range(ROUNDS):
        values = [*values[1:], (values[0] + values[2] + i) % 9973]
    assert run(text, engine, tmp_path).stdout.split() == [str(value) for value in values]


@zoom_engines
def test_calls_along_unpredictable_branches(engine, tmp_path):
    text = """(def n (int-read))
(defrec walk
  (fun (bits total)
    (cond ((= bits 0) total)
          ((= (% bits 3) 0) (+ 1 (walk (/ bits 2) total)))
          ((= (% bits 5) 1) (walk (/ bits 4) (walk (/ bits 64) total)))
          (#t (- (walk (/ bits 3) (+ total 2)) (% bits 7))))))
(rec loop ((i 0) (total 0))
  (if (< i n)
      (loop (+ i 1) (% (+ 9973 (walk (% (* i 4093) 65521) total)) 9973))
      (int-print total)))"""

    def walk(bits, total):
        if bits == 0:
            return total
        if bits % 3 == 0:
            return 1 + walk(bits // 2, total)
        if bits % 5 == 1:
            return walk(bits // 4, walk(bits // 64, total))
        return walk(bits // 3, total + 2) - bits % 7

    total = 0
    for i in range(ROUNDS):
        total = (9973 + walk(i * 4093 % 65521, total)) % 9973
    assert run(text, engine, tmp_path).stdout == str(total)
