"""The library's algorithms against Python's, on seeded random input."""

import itertools
import math
import random
from pathlib import Path

import toolchain
from toolchain import every_target

SMALLEST, LARGEST = -(2**30), 2**30 - 1

# Each program reads cases from its input and prints a line for each.
PRELUDE = """
(def put (fun (n) (int-print n) (char-print ' ')))
(def each-case (fun (run) (int-for-each 0 (int-read) (fun (i) (run) (newline-print)))))
(def vector-read (fun () (vector-tabulate (int-read) (fun (i) (int-read)))))
"""


def answers(program, cases, engine, folder):
    """Each case and each answer is a list of integers."""
    words = [len(cases), *itertools.chain.from_iterable(cases)]
    result = toolchain.run_text(PRELUDE + program, engine, folder, input=" ".join(map(str, words)))
    assert (result.status, result.stderr) == (0, "")
    return [[int(word) for word in line.split()] for line in result.stdout.splitlines()]


def counted(items):
    return [len(items), *items]


def wrap(n):
    return (n - SMALLEST) % 2**31 + SMALLEST


def random_bytes(seed):
    state = seed % 2**16
    while True:
        bits = format((((state >> 5) ^ state) >> 5) % 256, "08b")
        kept = 8 - (state >> 13)
        yield int(bits[kept:] + bits[:kept], 2)
        state = (12829 * state + 47989) % 2**16


def random_int(source):
    return wrap(int.from_bytes(bytes(itertools.islice(source, 4)), "big"))


@every_target
def test_random_numbers(engine, tmp_path):
    program = """
    (each-case (fun ()
      (let* ((seed (int-read)) (rng (rng-make seed)) (v (list->vector (list-range 0 30))))
        (int-for-each 0 20 (fun (i) (put (rng-next-int8 rng)) (put (rng-next-int rng))))
        (vector-shuffle! v seed)
        (vector-for-each put v))))"""

    def model(seed):
        source, numbers = random_bytes(seed), []
        for _ in range(20):
            numbers += [next(source), random_int(source)]
        source, items = random_bytes(seed), list(range(30))
        for i in range(29):
            j = i + abs(random_int(source)) % (30 - i)
            items[i], items[j] = items[j], items[i]
        return numbers + items

    seeds = [0, 1, -1, 65535, 65536, SMALLEST, LARGEST, *range(2, 65536, 331)]
    assert answers(program, [[seed] for seed in seeds], engine, tmp_path) == list(map(model, seeds))


@every_target
def test_integer_functions(engine, tmp_path):
    program = """
    (each-case (fun ()
      (let ((a (int-read)) (b (int-read)))
        (list-for-each put (list-make (/f a b) (%f a b) (int-gcd a b) (int-pow a (int-abs b))
                                      (int-count-leading-zeros a)
                                      (string->int (int->string a)))))))"""

    def model(a, b):
        zeros = 31 - (a % 2**31).bit_length()
        return [wrap(a // b), a % b, math.gcd(a, b), wrap(pow(a, abs(b), 2**31)), zeros, a]

    rng = random.Random(1)
    numbers = [1, -1, LARGEST, -LARGEST, *(rng.randint(1, 2**k) * (-1) ** k for k in range(30))]
    cases = list(itertools.product([0, SMALLEST, *numbers], numbers))
    assert answers(program, cases, engine, tmp_path) == [model(*case) for case in cases]


@every_target
def test_sorts_are_stable(engine, tmp_path):
    program = """
    (def less? (fun (a b) (< (/ a 100) (/ b 100))))
    (each-case (fun ()
      (let ((v (vector-read)))
        (list-for-each put (list-sort (vector->list v) less?))
        (vector-sort! v less?)
        (vector-for-each put v))))"""
    rng = random.Random(2)
    lists = [[rng.randrange(2000) for _ in range(n)] for n in [*range(70), 1023, 1024, 5000]]
    expected = [sorted(items, key=lambda n: n // 100) * 2 for items in lists]
    assert answers(program, list(map(counted, lists)), engine, tmp_path) == expected


@every_target
def test_tables_behave_as_ordered_dictionaries(engine, tmp_path):
    program = """
    (def key-of (fun (n)
      (cond ((= (% n 3) 0) (* n 65536)) ((= (% n 3) 1) (int->char n)) (#t (int->string n)))))
    (each-case (fun ()
      (let ((table (table-make)))
        (int-for-each 0 (int-read) (fun (step)
          (let ((set? (= (int-read) 1)) (key (key-of (int-read))))
            (put (table-get table key -1))
            (if set? (table-set! table key step) (table-remove! table key)))))
        (put (table-count table))
        (list-for-each put (table-values table))
        (table-for-each (fun (key value) (put (table-get table key))) table))))"""

    def model(steps):
        table, seen = {}, []
        for step, (setting, key) in enumerate(steps):
            seen.append(table.get(key, -1))
            if setting:
                table[key] = step
            else:
                table.pop(key, None)
        return [*seen, len(table), *table.values(), *table.values()]

    rng = random.Random(3)
    runs = [
        [(int(rng.random() < share), rng.randrange(keys)) for _ in range(3000)]
        for keys in (1, 5, 17, 200, 5000)
        for share in (0.3, 0.6, 0.95)
    ]
    cases = [[len(steps), *itertools.chain.from_iterable(steps)] for steps in runs]
    assert answers(program, cases, engine, tmp_path) == list(map(model, runs))


@every_target
def test_string_search(engine, tmp_path):
    program = """
    (each-case (fun ()
      (put (or (string-search (utf8->string (vector-read)) (utf8->string (vector-read))) -1))))"""
    rng = random.Random(4)
    pairs = [
        [bytes(rng.choices(b"aab", k=rng.randrange(most))) for most in (30, 9)] for _ in range(2000)
    ]
    cases = [counted(text) + counted(part) for text, part in pairs]
    assert answers(program, cases, engine, tmp_path) == [[text.find(part)] for text, part in pairs]


def awkward_bytes(rng, length):
    """Drawn from the bytes at which the rules of UTF-8 change."""
    edges = bytes.fromhex("00 7f 80 80 8f 90 9f a0 bf bf c0 c1 c2 df e0 ed ef f0 f4 f5 ff")
    return bytes(rng.choices(edges, k=length))


def code_points(data):
    return [ord(char) for char in data.decode(errors="surrogateescape")]


@every_target
def test_utf8_conversion_loses_nothing(engine, tmp_path):
    program = """
    (each-case (fun ()
      (let ((text (utf8->string (vector-read))))
        (string-for-each (function-compose put char->int) text)
        (vector-for-each put (string->utf8 text)))))"""
    rng = random.Random(5)
    samples = [awkward_bytes(rng, rng.randrange(12)) for _ in range(3000)]
    expected = [code_points(data) + list(data) for data in samples]
    assert answers(program, list(map(counted, samples)), engine, tmp_path) == expected


@every_target
def test_reading_and_printing_characters_loses_nothing(engine, tmp_path):
    program = """
    (def chars (buffer-make))
    (rec loop ((char (char-read)))
      (cond (char (buffer-add! chars char) (loop (char-read)))))
    (buffer-for-each (fun (char) (put (char->int char))) chars)
    (newline-print)
    (buffer-for-each char-print chars)"""
    data = awkward_bytes(random.Random(6), 20000) + b"\xf0\x90\x80"
    result = toolchain.run_text(PRELUDE + program, engine, tmp_path, input=data)
    codes, copy = result.stdout.encode(errors="surrogateescape").split(b"\n")
    assert list(map(int, codes.split())) == code_points(data)
    assert copy == data


@every_target
def test_lines_end_with_lf_or_cr_lf_or_the_input(engine, tmp_path):
    program = """
    (rec loop ((line (line-read)))
      (cond (line (string-print (string-concat "<" line ">")) (loop (line-read)))))"""
    result = toolchain.run_text(program, engine, tmp_path, input="a\r\n\r\n\nb\rc\nlast")
    assert result.stdout == "<a><><><b\rc><last>"


@every_target
def test_arguments_and_environment_arrive_unchanged(engine, tmp_path):
    program = """
    (list-for-each line-print (program-arguments))
    (list-for-each (function-compose line-print environment-get) (list-make "EMPTY" "EQUATION"))
    (string-print (program-name))"""
    command = toolchain.build(program, engine, tmp_path)
    words = ["", "two words", "é", "x" * 5000, "é\udcff"]
    result = toolchain.run([*command, *words], env={"EMPTY": "", "EQUATION": "a=é"})
    assert result.stdout.split("\n") == [*words, "", "a=é", str(command[-1])]


@every_target
def test_list_functions_need_little_stack(engine, tmp_path):
    source, output = Path(__file__).with_name("long-lists.l3"), tmp_path / "program"
    assert toolchain.compile_to(output, source, engine).status == 0
    result = toolchain.run([*toolchain.launcher(engine), output], env={"L3_STACK": "256K"})
    assert (result.status, result.stderr) == (0, "")


def test_evenly_spaced_keys_spread_over_a_table(tmp_path):
    """Random hashes of 1000 keys would fill about 630 of the 1024 places."""
    # The hash is private, so the program takes in the library as its own source.
    program = f"""
    (include "{toolchain.ROOT}/stdlib/all.l3")
    (each-case (fun ()
      (let ((stride (int-read)) (places (table-make)))
        (int-for-each 0 1000 (fun (i)
          (table-set! places (int-shift-right (%table-hash (* i stride)) 21) #t)))
        (put (table-count places)))))"""
    strides = [1, -1, 8, 1000, 4096, 2**20, 987, 4181, 17711, 28657, 832040]
    filled = answers(program, [[stride] for stride in strides], "stage0", tmp_path)
    assert min(count for (count,) in filled) > 400
