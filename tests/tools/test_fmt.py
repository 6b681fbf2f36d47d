"""l3 fmt."""

import os
import re
import signal
import textwrap

import pytest
from faults import injecting, traced
from toolchain import L3, l3, run

# As GNU Emacs's scheme-mode indents it, once told which of L3's forms are special.
LAYOUTS = """\
(def f
  (fun (x)
    (let ((a 1)
          (b 2))
      (let* ((c 3))
        (letrec ((g (fun ()
                      a)))
          (g)
          b)))))
(defrec
  f
  (fun
      (x)
    x))
(rec loop ((i 0))
  (loop i))
(rec loop
    ((i 0))
  (loop i))
(begin
  1
  2)
(begin 1
       2)
(if a
    b
    c)
(cond ((f x) 1
       2)
      (#t
       3
       4))
(cond
 (a b))
(and a
     (or b
         c))
(f
 a b
 c)
(f a
   b c
   d
   )
(@block-set! a
             0 1)
("text" a
 b)
(f (g a)
   ;; a comment
   b)
(f "(;" a ; )"
   b)
(f "日本" (g a
             b))
"""

# What Emacs does not know: L3's own tokens, and comments that stay where a reader put them.
L3_LAYOUTS = """\
(@ + 1
     2)
(f '(' ')' '"' ';' ''' ' ' (g a
                              b))
(f "\\" a
   ; a line of its own
   b)
(f a    ; a remark
        ; that goes on
   b)
"""


def format_bytes(content, folder):
    (folder / "a.l3").write_bytes(content)
    result = l3("fmt", "a.l3", cwd=folder)
    assert (result.status, result.stdout, result.stderr) == (0, "", "")
    assert os.listdir(folder) == ["a.l3"]
    return (folder / "a.l3").read_bytes()


def format_text(text, folder):
    return format_bytes(text.encode(), folder).decode()


@pytest.mark.parametrize("blanks", ["", " ", "\t", " \t     \t "])
def test_layouts_whatever_the_indentation_was(blanks, tmp_path):
    text = LAYOUTS + L3_LAYOUTS[: L3_LAYOUTS.index("(f a    ;")]
    assert format_text(re.sub(r"(?m)^ *(?=\S)", blanks, text), tmp_path) == text


def test_formatted_text_is_a_fixed_point_and_is_not_rewritten(tmp_path):
    (tmp_path / "a.l3").write_text(LAYOUTS + L3_LAYOUTS)
    os.utime(tmp_path / "a.l3", (0, 0))
    assert l3("fmt", "--check", tmp_path / "a.l3").status == 0
    assert l3("fmt", tmp_path / "a.l3").status == 0
    assert (tmp_path / "a.l3").stat().st_mtime == 0


def test_a_remark_that_goes_on_moves_with_its_line(tmp_path):
    assert format_text(textwrap.indent(L3_LAYOUTS, "   "), tmp_path) == L3_LAYOUTS


@pytest.mark.parametrize(
    ("text", "formatted"),
    [
        ("", ""),
        ("  1", "1"),
        ("(f a  b  \n \t\n\nc) ; x  \n", "(f a  b  \n\n\n   c) ; x  \n"),
        ("(f\n     ;;; heading\na)", "(f\n     ;;; heading\n a)"),
        ("(f\ta\nb)", "(f\ta\n        b)"),
        ("#!/bin/l3 run (\n 1\n", "#!/bin/l3 run (\n1\n"),
        ("(f '\n' a\nb)", "(f '\n' a\n   b)"),
        ("(f '\r' a\r\nb\nc)", "(f '\r' a\r\n   b\n   c)"),
        ("(unknown names\n(if))", "(unknown names\n         (if))"),
    ],
)
def test_only_indentation_changes(text, formatted, tmp_path):
    assert format_text(text, tmp_path) == formatted


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [("", "utf-8"), ("\ufeff", "utf-8"), ("\ufeff", "utf-16-le"), ("\ufeff", "utf-16-be")],
)
def test_encoding_and_line_ends_are_kept(mark, encoding, line_end, tmp_path):
    def saved(text):
        return (mark + text.replace("\n", line_end)).encode(encoding)

    # In UTF-16, the bytes of these letters include those of a space and of both line ends.
    before, after = ' (f "é𝄞ĠĊč" ; c\n\t\ta\n\nb)\n', '(f "é𝄞ĠĊč" ; c\n   a\n\n   b)\n'
    assert format_bytes(saved(before), tmp_path) == saved(after)


def test_mode_and_links_are_kept(tmp_path):
    real = tmp_path / "real.l3"
    real.write_text(" 1\n")
    real.chmod(0o750)
    (tmp_path / "soft.l3").symlink_to("real.l3")
    (tmp_path / "soft.l3~").write_text("an editor's backup")
    os.link(real, tmp_path / "hard.l3")
    assert l3("fmt", "soft.l3", cwd=tmp_path).status == 0
    assert (tmp_path / "soft.l3").is_symlink()
    assert (real.stat().st_mode & 0o777, (tmp_path / "hard.l3").read_text()) == (0o750, "1\n")
    assert (tmp_path / "soft.l3~").read_text() == "an editor's backup"
    assert len(os.listdir(tmp_path)) == 4


def test_check_points_at_the_first_wrong_line_and_changes_nothing(tmp_path):
    (tmp_path / "a.l3").write_text("(f a\nb\nc)")
    result = l3("fmt", "--check", "a.l3", cwd=tmp_path)
    assert (result.status, (tmp_path / "a.l3").read_text()) == (1, "(f a\nb\nc)")
    assert result.stderr.startswith("a.l3:2:1: error: this line should be indented by 3 spaces")


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.l3", b" (f\na"),
        ("a.l3", b" (f\na))"),
        ("a.l3", b' (f "a\nb")'),
        ("a.l3", b" (f #q\n1)"),
        ("a.l3", b' (f "\xe9"\n1)'),
        ("a.l3m", b" b.l3\n"),
        ("a.scm", b" (f\na)"),
    ],
)
def test_what_is_not_l3_is_untouched_and_the_other_files_are_formatted(name, content, tmp_path):
    (tmp_path / name).write_bytes(content)
    (tmp_path / "good.l3").write_text(" 1")
    result = l3("fmt", name, "good.l3", cwd=tmp_path)
    assert (result.status, (tmp_path / name).read_bytes()) == (1, content)
    assert name in result.stderr
    assert (tmp_path / "good.l3").read_text() == "1"


@pytest.mark.parametrize(("path", "reason"), [("no.l3", "no such file"), (".", "is a directory")])
def test_a_file_that_cannot_be_read(path, reason, tmp_path):
    result = l3("fmt", path, cwd=tmp_path)
    assert result.status == 1
    assert reason in result.stderr


def test_a_failed_write_leaves_the_file_whole(tmp_path):
    text = " (f a)\n" * 1000
    (tmp_path / "a.l3").write_text(text)
    limited = ["sh", "-c", 'trap "" XFSZ; ulimit -f 1; exec "$@"', "sh"]
    result = run([*limited, L3, "fmt", "a.l3"], cwd=tmp_path)
    assert (result.status, (tmp_path / "a.l3").read_text()) == (70, text)
    assert os.listdir(tmp_path) == ["a.l3"]


@pytest.mark.parametrize("name", ["n" * 252 + ".l3", "\udcff.l3", ".l3-0.tmp"], ids=ascii)
def test_any_name_will_do(name, tmp_path):
    (tmp_path / name).write_text(" 1")
    assert l3("fmt", name, cwd=tmp_path).status == 0
    assert (os.listdir(tmp_path), (tmp_path / name).read_text()) == ([name], "1")


def test_a_private_copy_is_on_the_disk_for_as_long_as_the_file_is_not(tmp_path):
    (tmp_path / "a.l3").write_text(" 1")
    assert run([*traced("log"), L3, "fmt", "a.l3"], cwd=tmp_path).status == 0
    steps = re.findall(r"O_EXCL, \d+|O_TRUNC|^fsync|^unlink", (tmp_path / "log").read_text(), re.M)
    assert steps == ["O_EXCL, 0600", "fsync", "fsync", "O_TRUNC", "fsync", "unlink"]


# The first write and the first two syncs are the copy's.
@pytest.mark.parametrize(
    ("fault", "status", "text"),
    [
        ("fsync:error=EIO:when=1", 70, " 1"),
        ("write:error=ENOSPC:when=2", 70, " 1"),
        ("fsync:error=EIO:when=3", 70, " 1"),
        ("fsync:error=EINVAL", 0, "1"),
        ("fsync:signal=INT", -signal.SIGINT, "1"),
    ],
)
def test_a_fault_leaves_the_file_whole_and_no_copy(fault, status, text, tmp_path):
    (tmp_path / "a.l3").write_text(" 1")
    result = run([*injecting(fault), L3, "fmt", "a.l3"], cwd=tmp_path)
    assert (result.status, (tmp_path / "a.l3").read_text()) == (status, text)
    assert os.listdir(tmp_path) == ["a.l3"]


def test_the_copy_stays_if_the_file_cannot_be_put_back(tmp_path):
    (tmp_path / "a.l3").write_text(" 1")
    result = run([*injecting("write:error=EIO:when=2..3"), L3, "fmt", "a.l3"], cwd=tmp_path)
    assert result.status == 70
    [spare] = re.findall("its text is safe in `(.*)`", result.stderr)
    assert (tmp_path / spare).read_text() == "1"


def test_a_file_that_would_grow_past_the_source_limit_is_refused(tmp_path):
    text = "(function (f\n" * 4000 + "))" * 4000
    (tmp_path / "a.l3").write_text(text)
    result = l3("fmt", "a.l3", cwd=tmp_path)
    assert (result.status, (tmp_path / "a.l3").read_text()) == (1, text)
    assert "too large" in result.stderr


@pytest.mark.parametrize(
    ("text", "options", "status", "output"),
    [
        ("(def f\r\n(fun (x)\r\nx))", [], 0, "(def f\r\n  (fun (x)\r\n    x))"),
        ("", [], 0, ""),
        ("(def f\n(fun", [], 1, "(def f\n(fun"),
        ("(f\n1)", ["--check"], 1, ""),
        ("(f\n 1)", ["--check"], 0, ""),
    ],
)
def test_a_dash_is_a_filter_that_loses_nothing(text, options, status, output):
    result = l3("fmt", *options, "-", input=text)
    assert (result.status, result.stdout, "<stdin>:" in result.stderr) == (status, output, status)
