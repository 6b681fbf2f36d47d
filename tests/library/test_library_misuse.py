"""A misuse of the library is a run-time error, reported at the program's own call."""

import pytest
import toolchain

SAMPLES = """\
(def l (list-make 1 2 3))
(def v (vector-make 3 0))
(def b (buffer-make))
(def one (let ((one (buffer-make))) (buffer-add! one 1) one))
"""
NO_HEAD = "list-head: index 0 is out of range for the empty list"
BAD_KEY = "a table's key must be an integer, a character or a string"

MISUSES = {
    '(assert #f "it broke")': "it broke",
    "(+ 1 #t)": "+: expected an integer, got #t",
    "(+ 1 2 'c')": "+: expected an integer, got 'c'",
    "(/f 1 0)": "/f: division by zero",
    "(%f 1 0)": "%f: division by zero",
    '(int-abs "1")': 'int-abs: expected an integer, got "1"',
    "(int-gcd 0 #t)": "int-gcd: expected an integer, got #t",
    "(int-gcd -1073741824 0)": "int-gcd: 1073741824 does not fit in an integer",
    "(int-pow 2 -1)": "int-pow: the exponent is negative",
    "(int-shift-left 1 -1)": "int-shift-left: expected a shift count from 0 to 31, got -1",
    "(int-shift-right #f 40)": "int-shift-right: expected an integer, got #f",
    "(int-mask -1)": "int-mask: expected a shift count from 0 to 31, got -1",
    "(char-digit->int 'a')": "char-digit->int: expected a character from '0' to '9'",
    "(int->char-digit 10)": "int->char-digit: expected an integer from 0 to 9",
    "(char-print 65)": "char-print: expected a character, got 65",
    "(int-print 'A')": "int-print: expected an integer, got 'A'",
    "(string-print 5)": "string-print: expected a block, got 5",
    '(string-get "ab" 2)': "string-get: index 2 is out of range for a string of length 2",
    "(string-make 2 0)": "string-make: expected a character, got 0",
    '(string-map char->int "a")': "string-map: expected a character, got 97",
    "(string-concat \"a\" 'b')": "string-concat: expected a block, got 'b'",
    '(string-concat "a" l)': "only strings can be joined into a string",
    '(string-slice "abc" 2 1)': "string-slice: 2 to 1 is not a range within length 3",
    '(string-slice "abc" 4 4)': "string-slice: 4 to 4 is not a range within length 3",
    '(string-index "abc" "b")': 'string-index: expected a character, got "b"',
    "(string-index \"abc\" 'b' 4)": "string-index: index 4 is out of range for length 3",
    '(string-search "abc" "" -1)': "string-search: index -1 is out of range for length 3",
    '(string-split "a b" " ")': 'string-index: expected a character, got " "',
    "(list->string l)": "list->string: expected a character, got 1",
    "(list-head list-empty)": NO_HEAD,
    "(list-length (list-prepend 1 2))": "list-length: expected a block, got 2",
    "(list-last list-empty)": "list-last: the list is empty",
    "(list-nth l 3)": "list-nth: index 3 is out of range for length 3",
    "(list-nth l -1)": "list-nth: index -1 is out of range for length 3",
    "(list-take l -1)": "list-take: expected a count of 0 or more, got -1",
    "(list-drop l -2)": "list-drop: expected a count of 0 or more, got -2",
    "(list-tabulate -1 int-abs)": "list-tabulate: expected a count of 0 or more, got -1",
    "(list-map l int-abs)": "list-head: expected a block, got a function",
    "(list-fold-right 0 0 l)": "expected a function to call, got 0",
    "(list-any? + l)": "+ takes 2 arguments, but was given 1",
    "(vector-make -1)": "vector-make: expected a length from 0 to 16777215, got -1",
    "(vector-set! v 3 0)": "vector-set!: index 3 is out of range for a vector of length 3",
    "(vector-slice v -1 2)": "vector-slice: -1 to 2 is not a range within length 3",
    "(vector-copy! v 0 v 1 4)": "vector-copy!: 1 to 4 is not a range within length 3",
    "(vector-copy! v 2 v 0 2)": "vector-copy!: 2 to 4 is not a range within length 3",
    "(buffer-get one 1)": "buffer-get: index 1 is out of range for length 1",
    "(buffer-set! one -1 0)": "buffer-set!: index -1 is out of range for length 1",
    "(buffer-add-all! b 1)": "buffer-add-all!: expected a list, a vector, a string or a buffer",
    "(buffer-last b)": "buffer-last: the buffer is empty",
    "(buffer-pop! b)": "buffer-pop!: the buffer is empty",
    "(buffer-truncate! one 2)": "buffer-truncate!: 0 to 2 is not a range within length 1",
    '(builder-add-char! (builder-make) "a")': 'builder-add-char!: expected a character, got "a"',
    "(builder-add-string! (builder-make) v)": "builder-add-string!: expected a string",
    "(table-get (table-make) l)": BAD_KEY,
    "(table-set! (table-make) #u 1)": BAD_KEY,
    "(utf8->string (vector-make 1 256))": "utf8->string: a byte is not from 0 to 255",
    "(terminal? #t)": "terminal?: expected an integer, got #t",
    "(file-read 5)": "string->utf8: expected a block, got 5",
    "(system-error-message 2)": "system-error-message: expected a system error",
    "(rng-next-below (rng-make 1) -3)": "rng-next-below: the bound is not positive",
    "(diset-same? (diset-make) v)": "expected an element made by diset-make",
} | dict.fromkeys(
    [
        "(vector-fill! l 0)",
        "(vector-for-each int? l)",
        "(vector-map int? l)",
        "(vector-fold-left pair-make 0 l)",
        "(vector-slice l 0 1)",
        "(vector-copy! l 0 v 0 1)",
        "(vector-copy! v 0 l 0 1)",
        "(vector->list list-empty)",
        "(vector-sort! l !=)",
        "(vector-partition! l int?)",
        "(vector-binary-search l 1 <)",
        "(vector-shuffle! l 1)",
    ],
    "expected a vector, got a list",
)


@pytest.fixture(scope="module", params=["zoom", "native"])
def misuse(request, tmp_path_factory):
    """One program for all: it commits the misuse on the line whose number it reads."""
    first = SAMPLES.count("\n") + 2
    lines = [f"(if (= line {first + i:3}) {call})" for i, call in enumerate(MISUSES)]
    text = SAMPLES + "(def line (int-read))\n" + "\n".join(lines)
    command = toolchain.build(text, request.param, tmp_path_factory.mktemp("misuse"))

    def commit(call):
        line = first + list(MISUSES).index(call)
        return toolchain.run(command, input=str(line)), f"program.l3:{line}:18"

    return commit


@pytest.mark.parametrize("call", MISUSES)
def test_misuse(misuse, call):
    result, position = misuse(call)
    assert result.status == 70
    assert result.stderr.splitlines()[0] == f"{position}: error: {MISUSES[call]}"
