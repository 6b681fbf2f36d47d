"""A program pays only for the part of the library that it uses."""

import re

import pytest
import toolchain

# Each program allocates, so that each native executable holds the collector.
NO_LIBRARY = '(@byte-write (@char->int (@block-get "Hello" (@+ (@byte-read) 1))))'
ONE_NAME = NO_LIBRARY.replace("@+", "+")
# Native code carries the collector only if it allocates, so HELLO is weighed against this.
OWN_STRING = '(let ((s "Hello")) (@block-set! s (@byte-read) 1) (@byte-write (@block-get s 0)))'
HELLO = '(string-print "Hello")'
TABLE = "(let ((t (table-make))) (table-set! t (line-read) 1) (int-print (table-count t)))"


def size(text, engine, folder):
    return toolchain.build(text, engine, folder)[-1].stat().st_size


def names_in_listing(text, options, folder):
    (folder / "program.l3").write_text(text)
    result = toolchain.l3(*options, "program.l3", cwd=folder)
    assert result.status == 0, result.stderr
    return " ".join(sorted(set(re.findall(r"[%a-z][-%a-z0-9>!?]+", result.stdout))))


@pytest.mark.parametrize("engine", ["zoom", "zoom-O0", "native", "native-O0"])
def test_size_follows_use(engine, tmp_path):
    base = size(NO_LIBRARY, engine, tmp_path)
    assert size(ONE_NAME, engine, tmp_path) - base < 500
    assert size(HELLO, engine, tmp_path) - size(OWN_STRING, engine, tmp_path) < 5000
    assert size(TABLE, engine, tmp_path) > size(HELLO, engine, tmp_path)


@pytest.mark.parametrize("stage", ["cl3", "cps"])
def test_unused_names_are_not_in_the_listing(stage, tmp_path):
    hello = names_in_listing(HELLO, ["--emit", stage], tmp_path)
    table = names_in_listing(TABLE, ["--emit", stage], tmp_path)
    assert "char-print" in hello
    # Values as well as functions: an unused value would cost time when the program starts.
    for name in ["int-print", "table-set!", "list-empty", "%table-no-index", "%input-unread"]:
        assert name in table
        assert name not in hello
    for name in ["table-remove!", "list-sort", "file-read", "string-print"]:
        assert name not in table
