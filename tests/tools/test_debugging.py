"""l3 -g, with the real gdb, addr2line, readelf, callgrind and perf; and docs/debugging.md."""

import re
import shutil

import pytest
import toolchain

pytestmark = toolchain.native_host_only
PAGE = toolchain.ROOT / "docs" / "debugging.md"

PROGRAM = """\
(defrecord point x y)
(def limit (int-read))
(def square (fun (n) (* n n)))
(defrec sum
  (fun (points depth)
    (if (list-empty? points)
        (/ limit depth)
        (let ((x (point-x (list-head points))))
          (+ (sum (list-tail points) (- depth 1))
             (square x)
             depth)))))
(print (sum (list-make (point-make limit "two") (point-make 3 'c')) limit))
"""


def tool(*words, **options):
    if not shutil.which(words[0]):
        pytest.skip(f"needs {words[0]}")
    return toolchain.run(words, **options)


@pytest.fixture
def build(tmp_path):
    def build(text, *options, name="p.l3"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        result = toolchain.l3(*options, name, "-o", "p", cwd=tmp_path)
        assert result.status == 0, result.stderr
        return tmp_path / "p"

    return build


def gdb(program, *commands, input="5"):
    """From another folder, since the source must be found from anywhere."""
    (program.parent / "input").write_text(input)
    commands = [re.sub("^run$", f"run < {program.parent}/input", command) for command in commands]
    words = [word for command in commands for word in ("-ex", command)]
    trust = f"add-auto-load-safe-path {program}"
    result = tool("gdb", "-nx", "-batch", "-iex", trust, *words, program, cwd="/")
    return re.sub(r"0x[0-9a-f]+ in ", "", result.stdout) + result.stderr


@pytest.fixture(autouse=True)
def working_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("PWD", str(tmp_path))


@pytest.mark.parametrize("options", [[], ["-O0"]])
def test_it_changes_no_code_and_its_sections_are_sound(build, options, tmp_path):
    def code(*options):
        tool("objcopy", "-O", "binary", "-j", ".text", build(PROGRAM, *options), tmp_path / "text")
        return (tmp_path / "text").read_bytes()

    assert len(code(*options)) > 1000
    assert code(*options) == code("-g", *options)
    dump = tool("readelf", "--debug-dump=info,decodedline,frames,loc,aranges", tmp_path / "p")
    assert (dump.status, dump.stderr) == (0, "")
    assert "DW_TAG_subprogram" in dump.stdout
    assert tool("eu-elflint", tmp_path / "p").stdout == "No errors\n"
    assert tool("strip", tmp_path / "p").stderr == ""
    assert toolchain.run([tmp_path / "p"], input="5").stdout == "44\n"


def test_break_step_finish_and_variables(build):
    commands = ["break p.l3:9", "run", "info locals", "print limit", "delete", "step", "step"]
    shown = gdb(build(PROGRAM, "-g", "-O0"), *commands, "backtrace", "finish", "next")
    assert """sum (points=(#<point 5 "two"> #<point 3 'c'>), depth=5) at p.l3:9\n""" in shown
    assert "\nx = 5\n$1 = 5\n" in shown
    assert "#0  sum (points=(#<point 3 'c'>), depth=4) at p.l3:6\n" in shown
    assert "#1  sum (points=<optimized out>, depth=5) at p.l3:9\n#2  program () at p.l3:12" in shown
    assert "\nsum (points=<optimized out>, depth=5) at p.l3:9\n" in shown
    assert shown.endswith("10\t             (square x)\n")


def test_an_inlined_function_has_a_breakpoint_and_a_frame(build):
    shown = gdb(build(PROGRAM, "-g"), "break square", "run", "backtrace", "info frame")
    assert "#0  square () at p.l3:3\n#1  sum () at p.l3:10\n" in shown
    assert "inlined into frame 1" in shown


def test_a_failure_stops_with_its_stack(build):
    shown = gdb(build(PROGRAM, "-g", "-O0"), "run", "up", input="2")
    assert "7\t        (/ limit depth)\n" in shown
    assert "sum (points=<optimized out>, depth=1) at p.l3:9\n" in shown
    assert "error: /: division by zero" in shown


def test_a_backtrace_sees_through_collections(build):
    text = """(defrec down (fun (n)
                (if (= n 0) (halt 70) (+ (vector-length (vector-make 500 0)) (down (- n 1)) n))))
              (down 10000)"""
    marks = "print *(int *) 0x260001C > 0x2680000"
    shown = gdb(build(text, "-g", "-O0"), "run", marks, "backtrace")
    assert "$1 = 1\n" in shown
    assert re.findall(r"^#\d+ +down \(n=(\d+)\)", shown, re.MULTILINE) == [
        str(n) for n in range(1, 10001)
    ]
    assert re.search(r"program \(\) at p.l3:3\n#\d+ +_start \(\)\n$", shown)


VALUES = [
    "-1073741824",
    "(list-make #t #f #u 'é' newline (int->char 7))",
    '(pair-make "" (string-concat "a" (char->string newline) "b"))',
    "(list-make list-empty (vector-make 2 0) (cell-make 1))",
    "(list-make int-print (fun () 0) (@block-alloc 9 1))",
    '(let ((t (table-make))) (table-set! t 1 2) (table-set! t "k" #u) (table-remove! t 1) t)',
    "(let ((b (buffer-make))) (buffer-add! b 1) b)",
]


def test_values_print_as_the_program_shows_them(build):
    text = "(def look (fun (v) (line-print (show v))))" + "".join(f"(look {v})" for v in VALUES)
    program = build(text, "-g", "-O0")
    shown = gdb(program, "break look", "run", *["continue"] * (len(VALUES) - 1))
    assert re.findall(r"look \(v=(.*)\) at", shown) == toolchain.run([program]).stdout.splitlines()


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("p.slang", "let f (n : int) : int =\n  n * n\nin f 3"),
        ("p.l98", "let fun f(val n : int) : int =\n  return n * n\nin printint(f(3)) end"),
        ("p.scm", "(define f (lambda (n)\n  (* n n)))\n(print-int (f 3))"),
        ("p.hm", 'let f = \\n .\n  prim "primMulInt" n n\nin f 3 ni'),
    ],
)
def test_the_other_languages_have_lines(build, name, text):
    shown = gdb(build(text, "-g", "-O0", name=name), f"break {name}:2", "run")
    assert f"at {name}:2\n2\t{text.splitlines()[1]}\n" in shown


def test_addr2line_names_inlined_calls(build, tmp_path):
    program = build(PROGRAM, "-g")
    listing = toolchain.l3("--emit", "asm", "--own", "p.l3", cwd=tmp_path).stdout
    address = re.search(r"; p.l3:3:.*\n  (\w+) ", listing)[1]
    named = tool("addr2line", "-f", "-i", "-s", "-e", program, address).stdout
    assert named.startswith("square\np.l3:3\nsum\np.l3:10\n")


def test_only_native_code_has_it():
    assert toolchain.l3("-g", "--target", "zoom", "p.l3").status == 2


def blocks(language):
    return re.findall(rf"```{language}\n(.*?)```", PAGE.read_text(), re.DOTALL)


@pytest.mark.parametrize("session", blocks("console"), ids=lambda text: text.split()[1])
def test_the_page(session, tmp_path):
    """Each line of output on the page must occur, in order. `...` stands for any text."""
    (tmp_path / "sum.l3").write_text(blocks("scheme")[0])
    (tmp_path / "l3").symlink_to(toolchain.L3)
    lines = session.splitlines()
    commands = [line[2:] for line in lines if line.startswith("$ ")]
    for name in {"gdb", "perf", "valgrind"} & set(session.split()):
        tool(name, "--version")
    if "perf" in session and tool("perf", "record", "-o", "x", "true", cwd=tmp_path).status != 0:
        pytest.skip("needs a kernel that lets perf run")
    typed = "".join(line[6:] + "\n" for line in lines if line.startswith("(gdb) "))
    script = "PATH=$PWD:$PATH; exec 2>&1\n" + "\n".join(commands)
    output = toolchain.run(["sh", "-c", script], input=typed, cwd=tmp_path).stdout
    rest = " ".join(output.split())
    for line in (line for line in lines if not line.startswith(("$ ", "(gdb) "))):
        found = re.search(".*?".join(map(re.escape, " ".join(line.split()).split("..."))), rest)
        assert found, (line, output)
        rest = rest[found.end() :]
