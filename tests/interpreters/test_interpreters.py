"""What the interpreters must do beyond the test programs, which run on them too."""

import pytest
import toolchain

WAYS = {
    "cl3": ["--engine", "cl3"],
    "cps": ["--engine", "cps"],
    "cps-O0": ["--engine", "cps", "-O0"],
}


@pytest.fixture(params=WAYS)
def interpret(request, tmp_path):
    def run(text, *arguments):
        (tmp_path / "p.l3").write_text(text)
        return toolchain.l3("run", *WAYS[request.param], "p.l3", "--", *arguments, cwd=tmp_path)

    return run


def test_endless_recursion_overflows_the_stack(interpret):
    result = interpret("(defrec f (fun (n) (@+ 1 (f n))))\n(int-print 7)\n(f 0)")
    lines = result.stderr.splitlines()
    assert (result.status, result.stdout) == (70, "7")
    assert lines[0] == "p.l3:1:26: error: stack overflow"
    assert lines[1:] == ["  in f at p.l3:1:26"] * 10 + ["  ..."]


def test_tail_calls_outnumber_the_calls_that_the_stack_holds(interpret):
    text = """(def bounce (fun (f n) (if (@= n 0) n (f f (@- n 1)))))
              (int-print (bounce bounce 2500000))"""
    assert interpret(text) == toolchain.Result(0, "0", "")


def test_closures_keep_the_variables_of_their_own_round(interpret):
    text = """(list-for-each (fun (f) (int-print (f)))
                             (rec loop ((i 0) (all list-empty))
                               (if (< i 4) (loop (+ i 1) (list-prepend (fun () i) all)) all)))"""
    assert interpret(text).stdout == "3210"


def test_the_program_sees_its_own_command_line(interpret):
    text = "(list-for-each line-print (program-arguments))"
    assert interpret(text, "--engine", "é").stdout == "--engine\né\n"
