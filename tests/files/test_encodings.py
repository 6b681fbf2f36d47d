"""Files as people save them mean what clean ones do, or get a message that names the cause."""

import codecs

import pytest
import toolchain

PROGRAM = """\
; Größe 😀
(def größe
  (fun (text) (string-length text))) ; a comment
(int-print (größe "é€😀"))
(char-print 'é')
"""
MODULE = "; The parts.\n\nmes données/été.l3\n"
FAULTY = '; é\n\n(string-print "😀") nowhere\n'

SAVINGS = {
    "clean": str.encode,
    "utf-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "utf-16 little-endian": lambda text: codecs.BOM_UTF16_LE + text.encode("utf-16-le"),
    "utf-16 big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "lone cr": lambda text: text.replace("\n", "\r").encode(),
    "mixed line ends": lambda text: text.replace("\n", "\r", 1).replace("\n", "\r\n", 2).encode(),
    "utf-16 and crlf": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "no final newline": lambda text: text.rstrip("\n").encode(),
    "trailing blanks": lambda text: text.replace("\n", " \t\n").encode(),
}
every_saving = pytest.mark.parametrize("save", SAVINGS.values(), ids=SAVINGS)


def l3(command, data, folder):
    (folder / "a.l3").write_bytes(data)
    return toolchain.l3(command, "a.l3", cwd=folder)


@every_saving
def test_source_and_module(save, tmp_path):
    (tmp_path / "mes données").mkdir()
    (tmp_path / "mes données" / "été.l3").write_bytes(save(PROGRAM))
    (tmp_path / "all.l3m").write_bytes(save(MODULE))
    assert toolchain.l3("run", "all.l3m", cwd=tmp_path) == toolchain.Result(0, "3é", "")


@every_saving
def test_lines_and_columns(save, tmp_path):
    assert l3("check", save(FAULTY), tmp_path).stderr.startswith("a.l3:3:20: error: unknown name")


@every_saving
def test_script_line(save, tmp_path):
    assert l3("run", save("#!/usr/bin/env -S l3 run\n" + PROGRAM), tmp_path).stdout == "3é"


def test_tabs_and_a_final_comment(tmp_path):
    assert l3("run", b"(int-print\t(+\t1\t2))\t; no line end", tmp_path).stdout == "3"


def test_a_return_between_quotes_is_a_character(tmp_path):
    assert l3("run", b"(int-print (char->int '\r'))\n", tmp_path).stdout == "13"


def test_odd_characters_are_at_home_in_strings_and_comments(tmp_path):
    text = "“a”\u00a0\x1b"
    assert l3("run", f'; {text}\n(string-print "{text}")'.encode(), tmp_path).stdout == text


def not_utf8(byte):
    return f"this file is not UTF-8: the byte 0x{byte} cannot stand here"


UNMARKED = "this file seems to be in UTF-16, but has no byte-order mark"
HALF = "this file is not valid UTF-16: half of a character is missing"


@pytest.mark.parametrize(
    ("data", "place", "message"),
    [
        ('#u\n"café"'.encode("latin-1"), "2:5", not_utf8("E9")),
        ("#u ; “so”".encode("cp1252"), "1:6", not_utf8("93")),
        ('"é€'.encode()[:-1], "1:3", not_utf8("E2")),
        (b'"\xc0\x80"', "1:2", not_utf8("C0")),
        (b'"\xed\xa0\x80"', "1:2", not_utf8("ED")),
        ("(halt 0)".encode("utf-16-le"), "1:1", UNMARKED),
        ("(halt 0)".encode("utf-16-be"), "1:1", UNMARKED),
        ("(halt 0)".encode("utf-16")[:-1], "1:8", HALF),
        ('"\ud83d"'.encode("utf-16", "surrogatepass"), "1:2", HALF),
        ("(halt 0)".encode("utf-32"), "1:1", "this file is in UTF-32"),
        (b"\x7fELF\x02\x01\x01\0\0\0\xb8", "1:1", "this is a binary file, not source text"),
        (b"#u\n\xef\xbb\xbf#u", "2:1", "a byte-order mark inside the file (U+FEFF) cannot"),
        (b"#u\0", "1:3", "a control character (U+0000) cannot stand here"),
        (b"", "1:1", "the program is empty"),
        (codecs.BOM_UTF8, "1:1", "the program is empty"),
        (b"#!/bin/l3", "1:1", "the program is empty"),
    ],
)
def test_refusal(data, place, message, tmp_path):
    result = l3("check", data, tmp_path)
    assert result.status == 1
    assert result.stderr.startswith(f"a.l3:{place}: error: {message}")
