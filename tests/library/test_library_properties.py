"""Big integers, equality, queues and more against Python's, on input that Hypothesis draws."""

import heapq
import math

import pytest
import toolchain
from hypothesis import example, given, settings
from hypothesis import strategies as st

checked = settings(max_examples=150, deadline=None, derandomize=True, database=None)

# The first line of the input names the part that is to read the rest.
PROGRAM = """
(def big-read (fun () (string->bigint (line-read))))

(def arithmetic (fun (a b)
  (print (bigint+ a b) (bigint- a b) (bigint* a b) (bigint-gcd a b) (bigint-compare a b)
         (bigint-pow a 5) (bigint->int a) (equal? (bigint- (bigint+ a b) b) a))
  (if (not (bigint=? b 0)) (print (bigint/ a b) (bigint% a b) (bigint/f a b) (bigint%f a b)))))

(def graph (fun (count)
  (let* ((nodes (vector-tabulate count (fun (i) (vector-make 3))))
         (node-read (fun () (vector-get nodes (int-read))))
         (table (table-make)))
    (vector-for-each (fun (node)
                       (vector-set! node 0 (node-read))
                       (vector-set! node 1 (node-read))
                       (vector-set! node 2 (int-read)))
                     nodes)
    (let ((before (show nodes 200)))
      (vector-for-each (fun (a) (print (vector-map (fun (b) (equal? a b)) nodes))) nodes)
      (vector-for-each (fun (node) (table-set! table node #t)) nodes)
      (print (table-count table) (equal? before (show nodes 200)))))))

(def queue (fun (count)
  (let ((queue (priority-queue-make (fun (a b) (< (pair-fst a) (pair-fst b))))))
    (int-for-each 0 count (fun (i)
      (let ((n (int-read)))
        (cond ((>= n 0) (priority-queue-add! queue (pair-make n i)))
              ((not (priority-queue-empty? queue))
               (print (pair-snd (priority-queue-pop! queue)))))))))))

(let ((part (line-read)))
  (cond ((equal? part "arithmetic") (arithmetic (big-read) (big-read)))
        ((equal? part "integer") (print (int->bigint (int-read)) (int-sqrt (int-read))))
        ((equal? part "replace") (print (string-replace (line-read) (line-read) (line-read))))
        ((equal? part "graph") (graph (int-read)))
        ((equal? part "queue") (queue (int-read)))))
"""


@pytest.fixture(scope="module", params=["zoom", "native"])
def ask(request, tmp_path_factory):
    command = toolchain.build(PROGRAM, request.param, tmp_path_factory.mktemp("properties"))

    def answer(*lines):
        result = toolchain.run(command, input="".join(f"{line}\n" for line in lines))
        assert (result.status, result.stderr) == (0, "")
        return result.stdout.splitlines()

    return answer


def line(*values):
    return " ".join("#t" if x is True else "#f" if x is False else str(x) for x in values)


# Limbs at the edges make the long carries and the wrong guesses of division.
limbs = st.lists(st.sampled_from([0, 1, 4999, 5000, 9999]) | st.integers(0, 9999), max_size=20)
magnitudes = limbs.map(lambda each: sum(limb * 10000**i for i, limb in enumerate(each)))
integers = st.integers() | magnitudes | magnitudes.map(lambda n: -n)
SMALL = range(-(2**30), 2**30)


@checked
@given(integers, integers)
@example(2**30, -(2**30))
@example(-(2**30), 1)
@example(4999_0000_0000, 5000_9999)
def test_big_integers(ask, a, b):
    order = (a > b) - (a < b)
    expected = [line(a + b, a - b, a * b, math.gcd(a, b), order, a**5, a in SMALL and a, True)]
    if b:
        quotient = abs(a) // abs(b) * (-1 if a * b < 0 else 1)
        expected.append(line(quotient, a - quotient * b, a // b, a % b))
    assert ask("arithmetic", a, b) == expected


@checked
@given(st.integers(SMALL[0], SMALL[-1]), st.integers(1, 2**15 - 1), st.integers(-1, 1))
def test_conversion_and_square_root(ask, n, root, offset):
    square = root * root + offset
    assert ask("integer", n, square) == [line(n, math.isqrt(square))]


@checked
@given(st.text("abé"), st.text("abé", min_size=1, max_size=3), st.text("abé", max_size=3))
def test_replacement(ask, text, old, new):
    assert ask("replace", text, old, new) == [text.replace(old, new)]


@st.composite
def graphs(draw):
    """A node has two successors and a colour."""
    count = draw(st.integers(1, 12))
    index = st.integers(0, count - 1)
    return [draw(st.tuples(index, index, st.sampled_from([0, 0, 0, 1]))) for _ in range(count)]


@checked
@given(graphs())
def test_equality_of_cyclic_values(ask, nodes):
    classes = [colour for _, _, colour in nodes]
    for _ in nodes:
        traits = [(classes[left], classes[right], colour) for left, right, colour in nodes]
        classes = [traits.index(each) for each in traits]
    rows = [f"#({line(*(a == b for b in classes))})" for a in classes]
    words = [word for node in nodes for word in node]
    assert ask("graph", len(nodes), *words) == [*rows, line(len(set(classes)), True)]


@checked
@given(st.lists(st.integers(-2, 6), min_size=20))
def test_priority_queue(ask, steps):
    """A negative step removes an element."""
    steps = steps + [-1] * len(steps)
    heap, expected = [], []
    for arrival, step in enumerate(steps):
        if step >= 0:
            heapq.heappush(heap, (step, arrival))
        elif heap:
            expected.append(str(heapq.heappop(heap)[1]))
    assert ask("queue", len(steps), *steps) == expected
