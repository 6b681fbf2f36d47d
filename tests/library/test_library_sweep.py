"""Gives each parameter of each library function each kind of value, and reads the messages."""

import re

import pytest
import toolchain

# A right argument for each name that the library gives to a parameter.
ARGUMENTS = {
    "(list-make 1 2)": "list other front back items",
    "(list-make (list-make 1))": "lists",
    '(list-make "a")': "strings",
    "(vector-make 2 65)": "vector target source bytes",
    '"ab"': "string part prefix suffix name message old new",
    '"absent/file"': "path",
    "'1'": "char",
    "(pair-make 1 2)": "pair",
    "(cell-make 1)": "cell",
    "(let ((b (buffer-make))) (buffer-add! b 1) (buffer-add! b 2) b)": "buffer",
    "(builder-make)": "builder",
    "(table-make)": "table",
    "(let ((q (priority-queue-make <))) (priority-queue-add! q 1) q)": "queue",
    "(rng-make 1)": "rng",
    "(fun (x) x)": "f g accept?",
    "<": "less?",
}
RIGHT = {name: value for value, names in ARGUMENTS.items() for name in names.split()}
RIGHT_IN = {
    "string": {"a": '"a"', "b": '"b"'} | dict.fromkeys("cdefgh", '"c"'),
    "string-for-each": {"f": "char->int"},
    "string-map": {"f": "char-upcase"},
    "string-split": {"separator": "' '"},
    "string-join": {"separator": '" "'},
    "char": {"a": "'a'", "b": "'b'"},
    "diset": {"a": "(diset-make)", "b": "(diset-make)"},
}
VALUES = [
    "42",
    "-1",
    "#t",
    "'c'",
    '"text"',
    "list-empty",
    "(list-make 7 8 9)",
    "(vector-make 3 7)",
    "(pair-make 7 8)",
    "(buffer-make)",
    "(table-make)",
    "(fun () 7)",
]
# The first say what they are told to; the others accept anything.
LEFT_OUT = re.compile(r"error$|assert|block-make|record-make|list-make|print$")


def right_argument(function, parameter):
    special = {}
    for prefix, arguments in RIGHT_IN.items():
        special |= arguments if function.startswith(prefix) else {}
    return special.get(parameter, RIGHT.get(parameter, "1"))


def calls():
    """Yields a function's name, and a call of it in which one argument is `value`."""
    text = "".join(path.read_text() for path in sorted(toolchain.ROOT.glob("stdlib/*.l3")))
    found = re.findall(r"^\(def(?:rec)? (?!%\w\w)([^\s@]+)\S*\s+\(fun \(([^)]*)\)", text, re.M)
    for name, parameters in dict.fromkeys(found):
        right = [right_argument(name, parameter) for parameter in parameters.split()]
        for index in range(0 if LEFT_OUT.match(name) else len(right)):
            yield name, f"({' '.join([name, *right[:index], 'value', *right[index + 1 :]])})"


def sweep(engine, folder):
    """The first line of each error, by function, call and value."""
    cases = list(calls())
    lines = ["(def choice (int-read))"]
    lines += [f"(def value (list-nth (list-make {' '.join(VALUES)}) (int-read)))"]
    lines += [f"(if (= choice {i})\n{call})" for i, (_, call) in enumerate(cases)]
    command = toolchain.build("\n".join(lines), engine, folder)
    errors = {}
    for i, (name, call) in enumerate(cases):
        for j, value in enumerate(VALUES):
            result = toolchain.run(command, input=f"{i} {j}", cwd=folder)
            if result.status != 0:
                first_line = result.stderr.splitlines()[0]
                errors[name, call, value] = first_line.removeprefix(f"program.l3:{2 * i + 4}:1: ")
    return errors


@pytest.fixture(scope="module")
def native_errors(tmp_path_factory):
    return sweep("native", tmp_path_factory.mktemp("sweep"))


def test_an_error_names_the_function_that_was_called(native_errors):
    assert len(native_errors) > 2000
    assert {
        case: error
        for case, error in native_errors.items()
        if not error.startswith(f"error: {case[0]}: ") or "a block" in error
    } == {}


def test_stage_0_gives_the_same_words(native_errors, tmp_path):
    assert sweep("stage0", tmp_path) == native_errors
