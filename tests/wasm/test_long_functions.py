"""Long functions are split into parts: see selfhost/9-wasm/parts.l3."""

import random
import re
import shutil

import pytest
import toolchain
from toolchain import NODE, WASMTIME, Result, l3, needs_node, run

from bench import shapes

needs_wabt = pytest.mark.skipif(not shutil.which("wasm-validate"), reason="needs wabt")

# selfhost/9-wasm/parts.l3 allows so many pieces, each of which has at most one point.
LONGEST_PART = 2500


def module(text, folder, engine="wasm"):
    return toolchain.build(text, engine, folder)[-1]


def body_sizes(path):
    """Those of the module's functions, in bytes."""
    content, at = path.read_bytes(), 8

    def number():
        nonlocal at
        value = shift = 0
        while True:
            value, shift, at = value | (content[at] & 127) << shift, shift + 7, at + 1
            if content[at - 1] < 128:
                return value

    def skip():
        nonlocal at
        size = number()
        at += size
        return size

    while number() != 10:
        skip()
    number()
    return [skip() for _ in range(number())]


@needs_node
def test_more_calls_than_a_br_table_has_targets(tmp_path):
    """Node checks the whole module, but compiles only the parts that the program gets to."""
    program = "(defrec f (fun (n) (if (= n 0) 0 (+ 1 (f (- n 1))))))"
    program += f"(when (< (int-read) 0) {'(f 9)' * 66_000}) (int-print (f 100000))"
    path = module(program, tmp_path)
    assert len(body_sizes(path)) > 66_000 // LONGEST_PART
    assert run([*NODE, path], input="1") == Result(0, "100000", "")


@pytest.mark.parametrize("title", shapes.HOSTED_SHAPES)
def test_no_function_grows_with_the_program(tmp_path, title):
    shape = shapes.HOSTED_SHAPES[title][0]
    large = body_sizes(module(shape(6000).text, tmp_path))
    source = shape(2000)
    path = module(source.text, tmp_path)
    assert max(large) < 1.5 * max(body_sizes(path))
    assert run([*(NODE or WASMTIME), path], input=str(shapes.INPUT)) == Result(0, source.output, "")


def test_a_short_loop_stays_in_one_part(tmp_path):
    """A loop that was cut in two would be no `loop`, but tail calls."""
    loop = "(rec go ((i 0)) (when (@< i n) " + "(@byte-write i)" * 90 + "(go (@+ i 1))))"
    (tmp_path / "p.l3").write_text("(def n (@byte-read))" + loop * 60)
    listing = l3("--target", "wasm", "--emit", "asm", "p.l3", cwd=tmp_path).stdout
    parts = [text for text in listing.split("\n(func ") if ":part-" in text.split()[0]]
    assert len(parts) > 5
    assert sum(len(re.findall(r"^loop ", text, re.M)) for text in parts) == 60


def test_a_long_function_may_have_just_one_part(tmp_path):
    """Its last step ends a loop that starts early, and is too short to be cut."""
    write = "(@byte-write n)"
    loop = f"(rec go ((i 2)) (@byte-write (@/ n i)) {write * 1900} (go (@- i 1)))"
    command = toolchain.build(f"(def n (@byte-read)) {write * 300} {loop}", "wasm", tmp_path)
    assert b":part-1" in command[-1].read_bytes() and b":part-2" not in command[-1].read_bytes()
    result = run(command, input="b")
    assert (result.status, result.stdout) == (70, f"{'b' * 300}1{'b' * 1900}{'b' * 1901}")


@pytest.mark.parametrize("host", [WASMTIME, pytest.param(NODE, marks=needs_node)], ids=["w", "n"])
def test_large_frames_do_not_exhaust_the_hosts_stack(tmp_path, host):
    """Each function recurs deeply. It has few values in its own frame, but many in the host's."""
    program = "(def box (vector-make 1 0)) (def depth (int-read))"

    def add(parameters, before, after):
        nonlocal program
        names = " ".join(f"a{i}" for i in range(parameters))
        program += f"""
        (def f (fun (n {names})
          {before}
          (if (= n 0) 0 (let ((r ((vector-get box 0) (- n 1) {names}))) {after} (+ r 1)))))
        (vector-set! box 0 f)
        (print (f depth {"1 " * parameters}))"""

    for count in range(18):
        add(count, "", "")
        values = " ".join(f"(v{i} (* n {i + 2}))" for i in range(count))
        uses = " ".join(f"(if (= v{i} 1) (@byte-write v{i}))" for i in range(count))
        add(0, f"(let ({values}) (vector-make (% n 3) 0) {uses})", "")
    add(0, "", "(@block-set! box 0 (@block-get box (@- r r)))" * 1500)
    vectorised = "(rec go ((i 0) (s 0)) (if (< i (% n 20)) (go (+ i 1) (+ s i)) s))"
    add(0, f"(when (< {vectorised} 0) (@byte-write 0))", "")
    result = run([*host, module(program, tmp_path)], input="20000")
    assert result == Result(0, "20000\n" * 38, "")


def test_a_part_may_end_within_a_cycle_of_moves(tmp_path):
    """Nearly all of `choose` is moves that rotate the registers, by way of the spare one."""
    names = list("abcdefghijkl")
    clauses = " ".join(f"({i} (show-all {' '.join(names[1:])} a))" for i in range(300))
    program = f"""
    (def show-all (fun ({" ".join(names)}) (print {" ".join(names)})))
    (def choose (fun ({" ".join(names)}) (match a {clauses})))
    (int-for-each 0 300 (fun (a) (choose a 1 2 3 4 5 6 7 8 9 10 11)))"""
    command = toolchain.build(program, "wasm-O0", tmp_path)
    assert b":part-5" in command[-1].read_bytes()
    expected = "".join(f"1 2 3 4 5 6 7 8 9 10 11 {a}\n" for a in range(300))
    assert run(command) == Result(0, expected, "")


NAMES = [f"x{i}" for i in range(20)]


def tangle(seed):
    """A long function of loops, branches and calls, with more variables than registers. Its calls
    allocate, and recur so deep that it has to be resumed. It ends by failing."""
    choose = random.Random(seed)

    def value():
        a, b, c = choose.sample(NAMES, 3)
        return choose.choice(
            [
                f"(+ {a} (* {b} 3))",
                f"(if (< {a} {b}) {c} (- {a} 1))",
                f"(+ {a} (depth (@and {b} {choose.choice([3, 3, 3, 4095])})))",
                f"(list-head (list-reverse (list-make {a} {b})))",
                f"(match (@and {a} 3) (0 {b}) (1 (depth 2)) (_ {c}))",
            ]
        )

    def steps(size, last):
        if size < 60:
            bindings = " ".join(f"({choose.choice(NAMES)} {value()})" for _ in range(size))
            return f"(let* ({bindings}) {last})"
        inner, before = choose.randrange(size), choose.randrange(30)
        if choose.random() < 0.5 or size < 120:
            return steps(before, steps(size - before, last))
        again = f"(go (+ i 1) {' '.join(choose.sample(NAMES, len(NAMES)))})"
        loop = f"""(rec go ((i 0) {" ".join(f"({x} {x})" for x in NAMES)})
                     (if (= i two) (+ x0 x7 x19) {steps(inner // 2, again)}))"""
        return f"(let (({choose.choice(NAMES)} {loop})) {steps(size - inner // 2, last)})"

    return f"""
    (def two (int-read))
    (defrec depth (fun (n) (if (= n 0) 0 (+ 1 (pair-fst (pair-make (depth (- n 1)) n))))))
    (defrec tangle (fun (level {" ".join(NAMES)})
      (when (> level 0) (tangle (- level 1) {" ".join(reversed(NAMES))}))
      {steps(1200, " ".join(f"(print {x})" for x in NAMES) + "(/ 1 (- level 1))")}))
    (tangle 1 {" ".join(f"(* two {i})" for i in range(len(NAMES)))})"""


@toolchain.native_host_only
@pytest.mark.parametrize(("seed", "engine"), [(1, "wasm"), (2, "wasm-O0"), (3, "wasm")])
def test_a_split_function_does_what_native_code_does(tmp_path, seed, engine):
    text, options = tangle(seed), {"input": "2", "env": {"L3_NURSERY": "4K"}}
    expected = toolchain.run_text(text, engine.replace("wasm", "native"), tmp_path, **options)
    assert expected.status == 70 and expected.stdout.count("\n") == 2 * len(NAMES)
    command = toolchain.build(text, engine, tmp_path)
    assert b":part-5" in command[-1].read_bytes()
    assert run(command, **options) == expected


@needs_wabt
def test_the_text_of_a_split_function_assembles_to_it(tmp_path):
    ours, theirs = module(shapes.captures(1200).text, tmp_path), tmp_path / "theirs"
    text = l3("--target", "wasm", "--emit", "asm", "program.l3", cwd=tmp_path).stdout
    assert ":part-2" in text and "stub:fill" in text
    assert run(["wat2wasm", "--enable-tail-call", "-", "-o", theirs], input=text).status == 0
    assert run(["wasm-strip", ours]).status == 0
    assert ours.read_bytes() == theirs.read_bytes()
