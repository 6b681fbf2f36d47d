"""Each limit of the front end from both sides, and inputs whose size must be no trouble."""

import pytest
import toolchain
from toolchain import both_engines
from transcripts import check

NESTING = 10_000
ARGUMENTS = 255
SOURCE_SIZE = 16_000_000
OUTPUT_SIZE = 16_000_000
NAMED_TAGS = 200


def refusal(program, folder):
    """The first line of the only error."""
    result = check(program, folder)
    assert result.status == 1
    assert result.stderr.count("error: ") == 1, result.stderr[:2000]
    return result.stderr.splitlines()[0]


def nested(depth):
    return "(int-print " + "(@+ 1 " * (depth - 1) + "0" + ")" * depth


@both_engines
def test_deepest_nesting(engine, tmp_path):
    assert toolchain.run_text(nested(NESTING), engine, tmp_path).stdout == str(NESTING - 1)


def test_nesting_too_deep(tmp_path):
    program = nested(NESTING + 1)
    column = program.rindex("(") + 1
    message = f"a.l3:1:{column}: error: lists are nested more than 10000 deep"
    assert refusal(program, tmp_path) == message


def test_three_million_open_brackets(tmp_path):
    assert refusal("(" * 3_000_000, tmp_path).startswith("a.l3:1:10001: error: lists are nested")


def words(pattern, count):
    return " ".join(pattern.format(i) for i in range(count))


@both_engines
def test_most_arguments(engine, tmp_path):
    program = f"""(def f@{ARGUMENTS} (fun ({words("x{}", ARGUMENTS)}) (- x254 x1)))
                  (int-print (f {words("{}", ARGUMENTS)}))"""
    assert toolchain.run_text(program, engine, tmp_path).stdout == "253"


@pytest.mark.parametrize(
    ("form", "pattern", "what"),
    [
        ("(fun ({}) 1)", "x{}", "parameters"),
        ("(fun (f) (f {}))", "{}", "arguments"),
        ("(rec loop ({}) 1)", "(x{} 0)", "parameters"),
    ],
)
def test_too_many_arguments(form, pattern, what, tmp_path):
    assert check(form.format(words(pattern, ARGUMENTS)), tmp_path).status == 0
    message = refusal(form.format(words(pattern, ARGUMENTS + 1)), tmp_path)
    assert message.endswith(f"error: too many {what}: the limit is 255")


def padded(text, size):
    return text + ";" * (size - len(text))


def test_largest_source(tmp_path):
    assert check(padded("#u", SOURCE_SIZE), tmp_path).status == 0


@pytest.mark.parametrize("size", [SOURCE_SIZE + 1, 2 * SOURCE_SIZE])
def test_source_too_large(size, tmp_path):
    message = "error: cannot read `a.l3`: the program is too large"
    assert refusal(padded("#u", size), tmp_path) == message


def test_the_size_of_all_files_counts(tmp_path):
    (tmp_path / "b.l3").write_text(padded("#u", SOURCE_SIZE // 2 + 1))
    message = "a.l3:1:10: error: cannot read `b.l3`: the program is too large"
    assert refusal(padded('(include "b.l3")', SOURCE_SIZE // 2), tmp_path) == message


def test_size_of_a_bytecode_file(tmp_path):
    """A call takes three bytes of source, and more of code."""
    program = "(def f (vector-get (vector-make 1 int-read) (int-read)))"
    program += f'(string-print "{"x" * 15_900_000}")'
    source, output = tmp_path / "a.l3", tmp_path / "out"
    source.write_text(program)
    assert toolchain.compile_to(output, source, "zoom").status == 0
    size = output.stat().st_size
    assert 15_900_000 < size <= OUTPUT_SIZE

    source.write_text(program + "(f)" * 20_000)
    result = toolchain.compile_to(output, source, "zoom")
    assert (result.status, output.stat().st_size) == (1, size)
    assert "would be larger than 16,000,000 bytes" in result.stderr


@both_engines
def test_most_tags(engine, tmp_path):
    program = words("(int-print #_t{})(newline-print)", NAMED_TAGS) + "(int-print (list-length"
    program += " (list-make (list? (@block-alloc-t199 0)))))"
    *tags, length = toolchain.run_text(program, engine, tmp_path).stdout.split()
    assert (sorted(map(int, tags)), length) == (list(range(NAMED_TAGS)), "1")


@pytest.mark.parametrize(("named", "rest"), [(201, ""), (200, "(@block-alloc-7 0)")])
def test_too_many_tags(named, rest, tmp_path):
    message = refusal(words("#_t{}", named) + rest, tmp_path)
    assert message.endswith(f"too many distinct tags: no number is left for #_t{named - 1}")


@pytest.mark.parametrize("separator", ["\n", " "])
def test_every_unknown_name_of_a_huge_program_is_reported(separator, tmp_path):
    count = 20_000
    forms = [f"(def value-{i} (fun () valeu-{i}))" for i in range(count)]
    result = check(separator.join(forms), tmp_path)
    assert (result.status, result.stderr.count("error: unknown name")) == (1, count)
    assert result.stderr.count("did you mean `value-") > 100


def test_a_bracket_missing_from_a_huge_program(tmp_path):
    assert refusal("(begin " + "(f x) " * 200_000, tmp_path).startswith("a.l3:1:1: error: this `(`")
