"""Families of ordinary keys spread over a table, and equal keys are found whatever their shape."""

import pytest
import toolchain
from toolchain import ROOT, Result

# The slots of a table are private, so the program takes in the library as its own source.
PRELUDE = f"""
(include "{ROOT}/stdlib/all.l3")
;; How many places are passed over in finding each key once.
(def detours
  (fun (table)
    (let* ((index (@block-get table %table-index))
           (mask (- (vector-length index) 1))
           (home (fun (entry) (@shift-right (@block-get (@block-get table %table-entries)
                                                        (+ entry 2))
                                            (@block-get table %table-shift)))))
      (list-fold-left (fun (sum place)
                        (let ((entry (vector-get index place)))
                          (if (int? entry) (+ sum (@and (- place (home entry)) mask)) sum)))
                      0
                      (list-range 0 (+ mask 1))))))
(def try
  (fun (count key)
    (let ((table (table-make)))
      (int-for-each 0 count (fun (i) (table-set! table (key i) i)))
      (print count (table-count table) (detours table)))))
(def bit? (fun (i at) (= (@and (@shift-right i at) 1) 1)))
(def bits (fun (i one zero) (vector-tabulate 11 (fun (at) (if (bit? i at) one zero)))))
(def with (fun (size at x) (let ((v (vector-make size))) (vector-set! v at x) v)))
(def text (fun (i one zero) (list->string (vector->list (bits i one zero)))))
(defrec permutation
  (fun (i items)
    (if (list-empty? items)
        items
        (let* ((count (list-length items)) (first (list-nth items (% i count))))
          (list-prepend first
                        (permutation (/ i count) (list-filter (fun (x) (!= x first)) items)))))))
(defrec tree
  (fun (i) (if (= i 0) #u (if (bit? i 0) (pair-make (tree (/ i 2)) #u)
                                         (pair-make #u (tree (/ i 2)))))))
(defrec doubled (fun (n x) (if (= n 0) x (doubled (- n 1) (pair-make x x)))))
(defrec ring (fun (size x)
  (let ((first (vector-make 2 x)))
    (vector-set! first 0 (rec add ((size size) (last first))
                           (if (= size 1) last (add (- size 1) (list->vector (list-make last x))))))
    first)))
(def long-list (list-range 0 6000))
(def long-text (string-make 12000 'a'))
(defrecord point x y)
(defrecord other x y)
"""

ATOMS = ["#t", "#f", "#u", "0", "1", "-1", "-2", "97", "'a'", "(int->char 0)", "list-empty", '""']
ATOMS += ["(vector-make 0)", "list-map", "some-table", "some-buffer"]

SMALL = [
    *(f"(bits i {one} {zero})" for n, one in enumerate(ATOMS) for zero in ATOMS[:n]),
    "(vector->list (bits i #t #u))",
    "(vector-map (fun (x) (cell-make x)) (bits i #t #u))",
    "(bits i (point-make 0 0) (other-make 0 0))",
    "(with 2048 i #t)",
    "(tree i)",
    "(permutation i (list-range 0 7))",
    "(list->string (permutation i (string->list \"abcdefg\")))",
    "(text i 'a' 'b')",
    "(text i 'a' 'A')",
    "(text i (int->char #x10061) 'a')",
    "(string-make i 'a')",
    "(vector-make i 0)",
    "(int->string i)",
    "(int->char i)",
    "(point-make (/ i 64) (% i 64))",
    "(point-make i i)",
    "(point-make i (- i))",
    "(point-make (@shift-left (/ i 64) 25) (@shift-left (% i 64) 25))",
    *(f"(+ (* (/ i 64) {width}) (% i 64))" for width in (100, 1000, 1024, 65536, 1000000)),
    "(@shift-left i 20)",
    "(* i i)",
]
LARGE = [
    "(with 12000 (- 11999 i) #t)",
    "(with 12000 11999 i)",
    "(list-append long-list (list-make i))",
    "(pair-make long-list i)",
    "(pair-make long-text i)",
    "(string-concat long-text (int->string i))",
    "(list-make (string-concat long-text (int->string i)))",
    "(pair-make (doubled 100 0) i)",
    "(doubled 100 i)",
    "(ring 3 i)",
    "(pair-make (ring 3 0) i)",
]


def test_no_family_of_keys_crowds_together(tmp_path):
    """In a table that is half full, random hashes make half a detour for each key."""
    families = [(2048, key) for key in SMALL] + [(128, key) for key in LARGE]
    program = PRELUDE + "(def some-table (table-make)) (def some-buffer (buffer-make))"
    program += "".join(f"(try {count} (fun (i) {key}))" for count, key in families)
    result = toolchain.run_text(program, "native" if toolchain.NATIVE_HOST else "wasm", tmp_path)
    assert (result.status, result.stderr) == (0, "")
    crowded = {}
    for (_, key), line in zip(families, result.stdout.splitlines(), strict=True):
        count, distinct, detours = map(int, line.split())
        assert distinct == count, key
        if detours > 2 * count:
            crowded[key] = detours
    assert crowded == {}


@pytest.mark.parametrize("engine", ["zoom", "native", "wasm"])
def test_equal_keys_are_found_however_they_share_their_parts(engine, tmp_path):
    """The sizes lie on both sides of the number of slots at which the way of hashing changes."""
    program = f"""{PRELUDE}
    (defrec unshared
      (fun (n x) (if (= n 0) x (pair-make (unshared (- n 1) x) (unshared (- n 1) x)))))
    (def table (table-make))
    (def same (fun (key twin)
      (table-set! table key (table-count table))
      (assert (= (table-get table twin) (- (table-count table) 1)) "not found")
      (assert (equal? key twin) "changed")))
    (int-for-each 10 16 (fun (n) (same (doubled n "x") (unshared n "x"))))
    (int-for-each 4997 5003 (fun (n) (same (list-range 0 n) (list-range 0 n))))
    (int-for-each 1 5 (fun (n) (same (ring 1 n) (ring (* n 3000) n))))
    (same (pair-make (doubled 14 0) (ring 2 0)) (pair-make (unshared 14 0) (ring 3 0)))
    (same (list-range 0 100000) (list-range 0 100000))
    (print (equal? (table-values table) (list-range 0 18)))"""
    result = toolchain.run_text(program, engine, tmp_path, env={"L3_STACK": "1M"})
    assert result == Result(0, "#t\n", "")
