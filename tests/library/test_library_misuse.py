"""A misuse of the library is a run-time error, reported at the program's own call."""

import pytest
import toolchain

SAMPLES = """\
(def l (list-make 1 2 3))
(def v (vector-make 3 0))
(def b (buffer-make))
(def one (let ((one (buffer-make))) (buffer-add! one 1) one))
"""
NO_HEAD = "list-head: the list is empty"

MISUSES = {
    '(assert #f "it broke")': "it broke",
    "(+ 1 #t)": "+: expected an integer, got #t",
    "(+ 1 2 'c')": "+: expected an integer, got 'c'",
    "(/f 1 0)": "/f: division by zero",
    "(%f 1 0)": "%f: division by zero",
    '(int-abs "1")': 'int-abs: expected an integer, got "1"',
    "(int-gcd 0 #t)": "int-gcd: expected an integer, got #t",
    "(int-gcd -1073741824 0)": "int-gcd: 1073741824 does not fit in an integer",
    "(int-pow 2 -1)": "int-pow: expected an exponent of 0 or more, got -1",
    "(int-shift-left 1 -1)": "int-shift-left: expected a shift count from 0 to 31, got -1",
    "(int-shift-right #f 40)": "int-shift-right: expected an integer, got #f",
    "(int-mask -1)": "int-mask: expected a shift count from 0 to 31, got -1",
    "(char-digit->int 'a')": "char-digit->int: expected a character from '0' to '9', got 'a'",
    "(int->char-digit 10)": "int->char-digit: expected an integer from 0 to 9, got 10",
    "(char-print 65)": "char-print: expected a character, got 65",
    "(int-print 'A')": "int-print: expected an integer, got 'A'",
    "(string-print 5)": "string-print: expected a string, got 5",
    '(string-get "ab" 2)': "string-get: index 2 is out of range for a string of length 2",
    "(string-make 2 0)": "string-make: expected a character, got 0",
    '(string-map char->int "a")': "string-map: expected a character, got 97",
    "(string-concat \"a\" 'b')": "string-concat: expected a string, got 'b'",
    '(string-concat "a" l)': "string-concat: expected a string, got a list",
    '(string-slice "abc" 2 1)': "string-slice: 2 to 1 is not a range within a string of length 3",
    '(string-slice "abc" 4 4)': "string-slice: 4 to 4 is not a range within a string of length 3",
    '(string-index "abc" "b")': 'string-index: expected a character, got "b"',
    "(string-index \"abc\" 'b' 4)": (
        "string-index: index 4 is out of range for a string of length 3"
    ),
    '(string-search "abc" "" -1)': (
        "string-search: index -1 is out of range for a string of length 3"
    ),
    '(string-split "a b" " ")': 'string-split: expected a character, got " "',
    "(list->string l)": "list->string: expected a character, got 1",
    "(list-head list-empty)": NO_HEAD,
    "(list-length (list-prepend 1 2))": "list-length: expected a list, got 2",
    "(list-last list-empty)": "list-last: the list is empty",
    "(list-nth l 3)": "list-nth: index 3 is out of range for a list of length 3",
    "(list-nth l -1)": "list-nth: index -1 is out of range for a list of length 3",
    "(list-take l -1)": "list-take: expected a count of 0 or more, got -1",
    "(list-drop l -2)": "list-drop: expected a count of 0 or more, got -2",
    "(list-tabulate -1 int-abs)": "list-tabulate: expected a count of 0 or more, got -1",
    "(list-map l int-abs)": "list-map: expected a list, got a function",
    "(list-fold-right 0 0 l)": "list-fold-right: expected a function to call, got 0",
    "(list-any? + l)": "list-any?: + takes 2 arguments, but was given 1",
    "(vector-make -1)": "vector-make: expected a length from 0 to 16777215, got -1",
    "(vector-set! v 3 0)": "vector-set!: index 3 is out of range for a vector of length 3",
    "(vector-slice v -1 2)": "vector-slice: -1 to 2 is not a range within a vector of length 3",
    "(vector-copy! v 0 v 1 4)": "vector-copy!: 1 to 4 is not a range within a vector of length 3",
    "(vector-copy! v 2 v 0 2)": "vector-copy!: 2 to 4 is not a range within a vector of length 3",
    "(buffer-get one 1)": "buffer-get: index 1 is out of range for a buffer of length 1",
    "(buffer-set! one -1 0)": "buffer-set!: index -1 is out of range for a buffer of length 1",
    "(buffer-add-all! b 1)": (
        "buffer-add-all!: expected a list, a vector, a string or a buffer, got 1"
    ),
    "(buffer-last b)": "buffer-last: the buffer is empty",
    "(buffer-pop! b)": "buffer-pop!: the buffer is empty",
    "(buffer-truncate! one 2)": (
        "buffer-truncate!: 0 to 2 is not a range within a buffer of length 1"
    ),
    '(builder-add-char! (builder-make) "a")': 'builder-add-char!: expected a character, got "a"',
    "(builder-add-string! (builder-make) v)": (
        "builder-add-string!: expected a string, got a vector"
    ),
    "(int-sqrt -1)": "int-sqrt: expected an integer of 0 or more, got -1",
    '(string-replace "a" "" "b")': 'string-replace: expected a string that is not empty, got ""',
    '(bigint+ 1 "2")': 'bigint+: expected a big integer or an integer, got "2"',
    "(bigint-pow 2 -1)": "bigint-pow: expected an exponent of 0 or more, got -1",
    "(priority-queue-add! b 1)": "priority-queue-add!: expected a priority queue, got a buffer",
    "(priority-queue-first (priority-queue-make <))": "priority-queue-first: the queue is empty",
    "(utf8->string (vector-make 1 256))": "utf8->string: expected a byte from 0 to 255, got 256",
    "(terminal? #t)": "terminal?: expected an integer, got #t",
    "(file-read 5)": "file-read: expected a string, got 5",
    "(system-error-message 2)": "system-error-message: expected a system error",
    "(rng-next-below (rng-make 1) -3)": "rng-next-below: expected a bound of 1 or more, got -3",
    "(diset-same? (diset-make) v)": (
        "diset-same?: expected an element made by diset-make, got a vector"
    ),
    "(line-print 42)": "line-print: expected a string, got 42",
    "(line-print l)": "line-print: expected a string, got a list",
    "(list-head 42)": "list-head: expected a list, got 42",
    "(list-tail (cell-make 1))": "list-tail: expected a list, got a cell",
    "(list-second (list-make 1))": "list-second: the list is too short",
    "(list-reverse v)": "list-reverse: expected a list, got a vector",
    "(list-map list-head l)": "list-map: expected a list, got 1",
    "(list-sort (list-make 1 #t) <)": "list-sort: expected an integer, got #t",
    "((list-head (list-make line-print)) 42)": "line-print: expected a string, got 42",
    "(string-join l \"\")": "string-join: expected a string, got 1",
    "(pair-snd list-empty)": "pair-snd: expected a pair, got the empty list",
    "(vector-get v #f)": "vector-get: expected an integer, got #f",
    "(vector-get int? 0)": "vector-get: expected a vector, got a function",
    "(vector-length l)": "vector-length: expected a vector, got a list",
    "(vector-length b)": "vector-length: expected a vector, got a buffer",
    "(vector-length int?)": "vector-length: expected a vector, got a function",
    "(vector-length (pair-make 1 2))": "vector-length: expected a vector, got a pair",
    "(string-length v)": "string-length: expected a string, got a vector",
    "(list-length (pair-make 1 l))": "list-length: expected a list, got a pair",
    "(buffer-length (builder-make))": "buffer-length: expected a buffer, got a builder",
    '(buffer-length "ab")': 'buffer-length: expected a buffer, got "ab"',
    "(builder-length b)": "builder-length: expected a builder, got a buffer",
    "(table-count (vector-make 9 0))": "table-count: expected a table, got a vector",
} | {
    call: f"{call[1:].split()[0]}: expected a vector, got a list"
    for call in [
        "(vector-fill! l 0)",
        "(vector-for-each int? l)",
        "(vector-map int? l)",
        "(vector-fold-left pair-make 0 l)",
        "(vector-slice l 0 1)",
        "(vector-copy! l 0 v 0 1)",
        "(vector-copy! v 0 l 0 1)",
        "(vector->list l)",
        "(vector-sort! l !=)",
        "(vector-partition! l int?)",
        "(vector-binary-search l 1 <)",
        "(vector-shuffle! l 1)",
    ]
}


@pytest.fixture(scope="module", params=["stage0", "zoom", "native", "native-O0", "cl3", "cps"])
def misuse(request, tmp_path_factory):
    """One program for all: it commits the misuse on the line whose number it reads."""
    first = SAMPLES.count("\n") + 2
    lines = [f"(if (= line {first + i:3}) {call})" for i, call in enumerate(MISUSES)]
    text = SAMPLES + "(def line (int-read))\n" + "\n".join(lines)
    folder = tmp_path_factory.mktemp("misuse")
    if request.param in toolchain.INTERPRETERS:
        (folder / "program.l3").write_text(text)
        command = [toolchain.L3, "run", "--engine", request.param, folder / "program.l3"]
    else:
        command = toolchain.build(text, request.param, folder)

    def commit(call):
        line = first + list(MISUSES).index(call)
        return toolchain.run(command, input=str(line)), f"program.l3:{line}:18"

    return commit


@pytest.mark.parametrize("call", MISUSES)
def test_misuse(misuse, call):
    result, position = misuse(call)
    assert result.status == 70
    assert result.stderr.splitlines()[0] == f"{position}: error: {MISUSES[call]}"
