"""l3 -g, with the real gdb, addr2line, readelf, callgrind and perf; and docs/debugging.md."""

import os
import re
import shutil

import pytest
import toolchain

pytestmark = toolchain.native_host_only
PAGE = toolchain.ROOT / "docs" / "debugging.md"
MODULE = toolchain.BUILD / "l3.wasm"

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


def gdb(program, *commands, input="5", script=True):
    """From another folder, since the source must be found from anywhere."""
    (program.parent / "input").write_text(input)
    commands = [re.sub("^run$", f"run < {program.parent}/input", command) for command in commands]
    words = [word for command in commands for word in ("-ex", command)]
    trust = f"add-auto-load-safe-path {program}" if script else "set auto-load off"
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
    commands = ["break p.l3:9", "run", "info locals", "print limit", "delete", "step"]
    shown = gdb(build(PROGRAM, "-g", "-O0"), *commands, "backtrace", "finish", "next")
    assert """sum (points=(#<point 5 "two"> #<point 3 'c'>), depth=5) at p.l3:9\n""" in shown
    assert "\nx = 5\n$1 = 5\n" in shown
    assert "#0  sum (points=(#<point 3 'c'>), depth=4) at p.l3:6\n" in shown
    assert "#1  sum (points=<optimized out>, depth=5) at p.l3:9\n#2  program () at p.l3:12" in shown
    assert "\nsum (points=<optimized out>, depth=5) at p.l3:10\n" in shown
    assert shown.endswith("11\t             depth)))))\n")


COUNTING = """\
(def limit (int-read))
(defrec count (fun (i even? letter items)
  (print i even? letter items limit)
  (when (< i limit) (count (+ i 1) (not even?) (int->char (+ 98 i)) (list-prepend i items)))))
(count 0 #t 'a' list-empty)
"""


@pytest.mark.parametrize("script", [True, False])
def test_gdb_never_computes_with_a_tagged_word(build, script):
    operators = "== != < >= + - * / % & | ^ << >> += ="
    expressions = "1==i i<limit -i ~i i++ (int)i (long)i *i i[0] &i"
    refused = [
        *(f"print i {operator} 1" for operator in operators.split()),
        *(f"print {e}" for e in expressions.split()),
        *("set var i = limit", "set var limit = 1", "set var i.tagged_word = 3", "x i"),
        *('printf "%d", i', "call count(i, i, i, i)", "watch -l i", "watch i + 1"),
    ]
    commands = ["break p.l3:3 if i == 5", "run", *refused, "info watchpoints", "print i"]
    shown = gdb(build(COUNTING, "-g", "-O0"), *commands, input="7", script=script)
    assert "Error in testing" in shown
    assert ("write $int(i)" in shown) == script
    assert "\nNo watchpoints.\n" in shown
    assert re.findall(r"^\$.*", shown, re.MULTILINE) == [
        "$1 = 0" if script else "$1 = {tagged_word = 1}"
    ]


@pytest.mark.parametrize(
    ("condition", "script", "stops"),
    [
        ("$int(i) == 5", True, [5]),
        ("$int(limit) - $int(i) * 2 < -3", True, [6, 7]),
        ("$char(letter) == 'c'", True, [2]),
        ('$_streq($show(items), "(1 0)")', True, [2]),
        ("$int(i) > 0 && $int($slot(items, 0)) == 3", True, [4]),
        ("i.tagged_word == 2 * 5 + 1", False, [5]),
        ("i == limit", False, [7]),
        ("'even?'", False, [0, 2, 4, 6]),
        ("i && !'even?'", False, [1, 3, 5, 7]),
    ],
)
def test_conditions(build, condition, script, stops):
    commands = [f"break p.l3:3 if {condition}", "run", *["print i.tagged_word / 2", "continue"] * 8]
    shown = gdb(build(COUNTING, "-g", "-O0"), *commands, input="7", script=script)
    assert re.findall(r"^\$\d+ = (.*)", shown, re.MULTILINE) == [str(i) for i in stops]
    assert "Error" not in shown


def test_a_value_of_another_kind_is_refused(build):
    commands = ["$int(letter)", "$char(i)", "$slot(i, 0)", "$slot(items, 0)", "$int(1)"]
    program = build(COUNTING, "-g", "-O0")
    shown = gdb(program, "break count", "run", *(f"print {command}" for command in commands))
    assert shown.splitlines()[-5:] == [
        "'a' is not an integer",
        "0 is not a character",
        "0 is not a block with a slot 0",
        "() is not a block with a slot 0",
        "1 is not a value of the program",
    ]


def changes(shown):
    return re.findall(r"^New value = (.*)", shown, re.MULTILINE)


def test_watching_a_slot(build):
    text = "(def c (cell-make 0)) (def set (fun (n) (cell-set! c n)))\n(set 2) (set #f) (set 3)"
    commands = ["break p.l3:2", "run", "watch $slot(c, 0)", *["continue"] * 3]
    assert changes(gdb(build(text, "-g", "-O0"), *commands)) == ["2", "#f", "3"]


def test_watching_a_variable_shows_no_half_made_value(build):
    text = "(def f (fun (i j) (@* i j)))\n(print (f 6 7))"
    shown = gdb(build(text, "-g", "-O0"), "break f", "run", "watch i", "watch j", "continue")
    assert "optimized out" in shown
    assert changes(shown) == []


def test_an_l98_variable_shows_its_value_and_not_its_box(build):
    text = "let var x : int := 0 in\n  while x < 2 do x := x + 1\nend"
    commands = ["tbreak p.l98:2", "run", "print x", "watch x", "continue", "continue"]
    shown = gdb(build(text, "-g", "-O0", name="p.l98"), *commands)
    assert "$1 = 0\n" in shown
    assert changes(shown) == ["1", "2"]


def example(build, name):
    return build((toolchain.ROOT / "examples" / name).read_text(), "-g", "-O0", name=name)


def test_slangs_dereference_is_not_taken_for_negation(build):
    commands = ["break 10 if !n == 4", "run", "print !n", "print !$slot(n, 0)", "delete"]
    commands += ["break 10 if $int($slot(n, 0)) == 4", "continue", "print n", "delete"]
    commands += ["l3-watch $slot(n, 0)"] * 2
    shown = gdb(example(build, "collatz.slang"), *commands, input="10")
    assert "hint: for Slang's !r" in shown
    assert re.findall(r"^\$\d+ = (.*)", shown, re.MULTILINE) == ["#<ref 4>"]
    assert changes(shown) == ["2", "1"]


def test_a_boolean_of_slang(build):
    text = "let b : bool ref = ref true in\n  !b"
    commands = ["break 2", "run", "print !b", "print $bool($slot(b, 0))", "print $bool(b)"]
    shown = gdb(build(text, "-g", "-O0", name="p.slang"), *commands)
    assert re.findall(r"^\$\d+ = (.*)", shown, re.MULTILINE) == ["1"]
    assert "#<ref #t> is not a boolean" in shown


def test_l3_watch_follows_a_variable_round_a_loop(build):
    commands = ["tbreak 10", "run", *["l3-watch rest"] * 3, "watch rest"]
    shown = gdb(example(build, "factors.l98"), *commands, input="84 0")
    assert changes(shown) == ["42", "21"]
    assert "The frame has ended" in shown
    assert "use `l3-watch rest`" in shown


def test_slots_formats_and_the_stop_at_a_failure_after_delete(build):
    text = "(def v (vector-make 2 0)) (def i 1) (def f (fun () (vector-set! v i 6)))\n(f)\n(/ i 0)"
    commands = ["break 2", "run", "delete", "l3-watch v", "print/t $slot(v, i)", "print/x v"]
    shown = gdb(build(text, "-g", "-O0"), *commands, "continue", "backtrace")
    assert changes(shown) == ["#(0 6)"]
    assert "$1 = 110\n$2 = #(0 6) (/x is only for" in shown
    assert "stub:syscall" in shown
    assert "program () at p.l3:3" in shown


def test_a_name_that_is_defined_twice_is_not_guessed(build):
    text = "(def n (int-read)) (def f (fun ()\n n))\n(def n 9)\n(print (f) n)"
    commands = ["break p.l3:4", "break p.l3:2", "run", "print n", "continue", "print n"]
    shown = gdb(build(text, "-g", "-O0"), *commands)
    assert re.findall(r"^\$.*", shown, re.MULTILINE) == ["$1 = 9"]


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
    marks = "print *(int *) 0x2600018 > 0x2680000"  # layout-marks-top > layout-marks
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


@pytest.mark.parametrize(
    ("name", "text"),
    [
        (
            "p.slang",
            "let f (n : int) : int =\n if n < 1 then\n 7 else\n n end\nin f 0 + f 3 + f 4 end",
        ),
        (
            "p.l98",
            "let fun f(val n : int) : int =\n if n < 1 then\n return 7 else\n return n\n"
            "in printint(f(0) + f(3) + f(4)) end",
        ),
        ("p.scm", "(define f (lambda (n)\n (if (< n 1)\n 7\n n)))\n(f 0) (f 3) (f 4)"),
        (
            "p.hm",
            "let f = \\n .\n if n then\n 7 else\n n fi\nin "
            "Cons (f True) (Cons (f False) (Cons (f False) Nil)) ni",
        ),
    ],
)
def test_the_other_languages_stop_on_a_literal_and_on_a_name(build, name, text):
    commands = [f'dprintf {name}:{line},"line {line}\\n"' for line in (2, 3, 4)]
    shown = gdb(build(text, "-g", "-O0", name=name), *commands, "run")
    assert re.findall(r"line (\d)$", shown, re.MULTILINE) == list("232424")


@pytest.mark.parametrize("options", [[], ["-O0"]])
@pytest.mark.parametrize("example", ["queens.l3", "lisp.l3", "collatz.slang", "factors.l98"])
def test_llvm_finds_nothing_amiss(example, options, tmp_path):
    source = toolchain.ROOT / "examples" / example
    assert toolchain.l3("-g", *options, source, "-o", tmp_path / "p").status == 0
    checked = tool("llvm-dwarfdump", "--verify", tmp_path / "p")
    assert (checked.status, checked.stderr) == (0, "")
    assert "warning" not in checked.stdout


MOVED = """\
(def v (vector-make (int-read) 1))
(def scale (fun (k m)
  (rec loop ((i 0) (sum 0))
    (if (< i m)
        (let ((next (+ i 1))
              (factor (* k m))
              (x (vector-get v i)))
          (vector-set! v i
                       (int-bitwise-xor x factor))
          (loop next
                (+ sum x)))
        sum))))
(def divide (fun (a b)
  (let ((remainder (% a b))
        (quotient (/ a b)))
    (int-bitwise-xor remainder quotient))))
(def choose (fun (n)
  (match (* n n)
    (0 (int-read)) (1 (@byte-read)) (2 5) (3 6) (4 7) (5 8) (_ 9))))
(print (scale (int-read) (int-read)) (divide (int-read) (int-read)) (choose (int-read)))
"""


def lines_of_instructions(listing):
    """The address and text of each instruction of a listing, and the line that it stands under."""
    for line, code in re.findall(r"; \S+:(\d+):.*\n((?:(?!  ;).*\n)*)", listing):
        for address, text in re.findall(r"^  (\w+)  (.*)", code, re.MULTILINE):
            yield address, text, int(line)


def test_moved_code_keeps_its_line(build, tmp_path):
    program = build(MOVED, "-g")
    listing = toolchain.l3("--emit", "asm", "--own", "p.l3", cwd=tmp_path).stdout
    code = list(lines_of_instructions(listing))
    expected = {
        r"add +\w+, 2$": 5,  # delayed
        "imul": 6,  # moved out of the loop
        r"movups xmm": 7,  # vectorised
        r"movups \[": 8,
        "pxor": 9,
        "idiv": 15,  # shared with the remainder
        r"jmp +rax": 19,  # a jump table
    }
    for pattern, line in expected.items():
        found = [address for address, text, at in code if re.match(pattern, text) and at == line]
        assert found, (pattern, listing)
        assert re.match(rf"p.l3:{line}\b", tool("addr2line", "-s", "-e", program, found[0]).stdout)


@toolchain.every_target
def test_listings_keep_a_delayed_step(engine):
    source = toolchain.ROOT / "examples/collatz.slang"
    listing = toolchain.l3(*toolchain.BUILD_OPTIONS[engine], "--emit", "asm", "--own", source)
    assert "collatz.slang:11: count := !count + 1\n" in listing.stdout


# The folder that the compiler starts in, its PWD and the path. app is a link to real/app.
STARTS = [
    ("", "{}", "app/main.l3"),
    ("", "{}", "./real/lib/../app/main.l3"),
    ("app", "{}/app", "main.l3"),
    ("app", "{}/real", "main.l3"),
    ("app", "{}/gone", "../app/main.l3"),
    ("app", "app", "main.l3"),
    ("app", None, "main.l3"),
    ("real/lib", "{}/real/lib", "../../app/main.l3"),
    ("real/lib", None, "{}/app/main.l3"),
    ("", "{}", "link.l3"),
]


@pytest.mark.parametrize(
    ("compiler", "start", "pwd", "path"),
    [("native", *start) for start in STARTS] + [("wasm", *STARTS[i]) for i in (0, 3, 6)],
)
def test_the_source_is_found_however_the_compiler_started(compiler, start, pwd, path, tmp_path):
    for folder in ("real/app", "real/lib"):
        (tmp_path / folder).mkdir(parents=True)
    (tmp_path / "app").symlink_to("real/app")
    (tmp_path / "link.l3").symlink_to("app/main.l3")
    (tmp_path / "real/app/main.l3").write_text('(import "../lib/lib.l3")\n(print (twice 1))\n')
    (tmp_path / "real/lib/lib.l3").write_text("(export twice)\n(def twice (fun (n) (+ n n)))\n")
    setting = [f"PWD={pwd.format(tmp_path)}"] if pwd else ["-u", "PWD"]
    l3 = [toolchain.L3] if compiler == "native" else [*toolchain.WASMTIME, MODULE]
    words = ["-g", "-O0", "--target", "x86-64", path.format(tmp_path), "-o", tmp_path / "p"]
    compiled = toolchain.run(["env", *setting, *l3, *words], cwd=tmp_path / start)
    assert compiled.status == 0, compiled.stderr
    (tmp_path / "p").chmod(0o755)
    shown = gdb(tmp_path / "p", "break lib.l3:2", "run", "up")
    assert "2\t(def twice (fun (n) (+ n n)))\n" in shown
    assert "2\t(print (twice 1))\n" in shown
    # Other tools shorten a path as text.
    dump = tool("llvm-dwarfdump", "--debug-info", tmp_path / "p").stdout
    names = set(re.findall(r'DW_AT_decl_file\s+\("(.*)"\)', dump))
    assert [os.path.isfile(os.path.normpath(name)) for name in names] == [True, True], names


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
