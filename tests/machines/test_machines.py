"""The courses' machines: listings, traces, assembly text, limits and usage."""

import json
import re

import pytest
import toolchain

SLANG = "let k : int = 5 in (fun (x : int) -> (x, k) end) 2 end"
L98 = "let var g : int := 7 fun f(var a : int) : int = (a := a - 2; return a) in printint(f(g)) end"
COUNTDOWN = """\
; Prints the digits from 3 down.
      LINT R1 3
      LINT R2 48
      LINT R3 1
      LINT R4 again
again: ADD R5 R1 R2
      PCHR R5
      SUB R1 R1 R3
      JGT R4 R1 R0
_end:
      HALT
"""


@pytest.fixture
def l3(tmp_path):
    def l3(name, text, *words, **options):
        (tmp_path / name).write_text(text)
        return toolchain.l3(*words, name, cwd=tmp_path, **options)

    return l3


def flat(listing):
    return "; ".join(line.strip() for line in listing.splitlines() if line.strip())


def test_jargon_listing(l3):
    assert l3("p.slang", SLANG, "--emit", "jargon").stdout == (
        "\n\tPUSH STACK_INT 5\n\tMK_CLOSURE(L0, 0)\n\tAPPLY\n\tHALT"
        "\nL0 :\n\tPUSH STACK_INT 2\n\tLOOKUP STACK_LOCATION -2\n\tMK_CLOSURE(L1, 1)\n\tAPPLY"
        "\n\tRETURN"
        "\nL1 :\n\tLOOKUP STACK_LOCATION -2\n\tLOOKUP HEAP_LOCATION 1\n\tMK_PAIR\n\tRETURN\n"
    )


def test_jargon_orders_labels_and_free_names(l3):
    text = """let a : int = 3 in let b : int = 4 in
              let f(n : int) : int = if n < a then b else f(n - 1) in f 9"""
    listing = flat(l3("p.slang", text, "--emit", "jargon").stdout)
    assert (
        "L1 :; LOOKUP HEAP_LOCATION 1; LOOKUP STACK_LOCATION -2; MK_CLOSURE(L3, 2); "
        "MK_CLOSURE(L2, 0); APPLY; RETURN; L2 :"
    ) in listing
    assert (
        "L3 :; LOOKUP STACK_LOCATION -2; LOOKUP HEAP_LOCATION 2; OPER LT; TEST L4; "
        "LOOKUP HEAP_LOCATION 1; GOTO L5; L4 :"
    ) in listing


def test_jargon_trace(l3):
    trace = l3("p.slang", SLANG, "run", "--engine", "jargon", "--trace").stdout
    start, *states = re.split(r"========== state \d+ ==========\n", trace)
    assert start.startswith("\nCompiled Code = \n\n\tPUSH STACK_INT 5\n")
    assert "\n\nInstalled Code = \n0: PUSH STACK_INT 5\n1: MK_CLOSURE(L0 = 4, 0)\n" in start
    assert len(states) == 16
    assert states[3] == (
        "cp = 4 -> LABEL L0\nfp = 4\nStack = \n5: STACK_RA 3\n4: STACK_FP 0\n3: STACK_HI 0\n"
        "2: STACK_INT 5\n1: STACK_RA 0\n0: STACK_FP 0\n\n"
        "Heap = \n0 -> HEAP_HEADER(2, HT_CLOSURE)\n1 -> HEAP_CI 4\n\n"
    )
    assert states[11].startswith("cp = 13 -> MK_PAIR\nfp = 8\n")
    assert states[15] == states[14] + "\nJargon VM \noutput> (2, 5)\n"


def test_lvm_listing_and_trace(l3):
    listing = l3("p.l98", L98, "--emit", "lvm").stdout
    assert listing.startswith("\n" + " " * 20 + "GLOBALS 1\nP_START:\n")
    assert "L1:\n; start of function  f\n\n" in listing
    assert flat(listing).endswith(
        "STOREIND; LOADVAR 0, -1; LOADIND; STOREVAR 0, -2; RET; ; end of function f; "
        "L0:; ALLOC 1; LOADGLOBALA 1; CALL -1, L1; ALLOC -1; CSP 0; HALT"
    )
    trace = l3("p.l98", L98, "run", "--engine", "lvm", "--trace").stdout
    assert "\n6: SUB  FP=4  [7]  [0 1 0 0 16 7 2]\n" in trace


def test_lvm_gives_a_value_for_a_var_parameter_the_last_slot(l3):
    text = "let proc p(var a : int) = printint(a) in p(4); let var x : int := 1 in p(x) end end"
    listing = flat(l3("p.l98", text, "--emit", "lvm").stdout)
    assert listing.startswith("GLOBALS 2")
    assert "LOAD 4; STOREGLOBAL 2; LOADGLOBALA 2; CALL -1, L1; ALLOC -1" in listing


def test_minivm_text_and_trace(l3):
    assert l3("p.minivm", COUNTDOWN, "run").stdout == "321"
    trace = l3("p.minivm", COUNTDOWN, "run", "--trace").stdout.splitlines()
    assert trace[:2] == ["0: LINT R1 3", "4: LINT R2 48  R1=3"]
    assert trace[6] == "324: SUB R1 R1 R3  R1=3  R2=48  R3=1  R4=16  R5=51"
    assert "\nagain:\n      ADD R5 R1 R2\n" in l3("p.minivm", COUNTDOWN, "--emit", "minivm").stdout


@pytest.mark.parametrize(
    ("name", "text", "machine"),
    [("p.l98", L98, "lvm"), ("p.scm", "(print-int (fold + 0 (list2 2 3)))", "minivm")],
)
def test_a_listing_runs_as_assembly(l3, name, text, machine):
    listing = l3(name, text, "--emit", machine).stdout
    assert l3(f"p.{machine}", listing, "run").stdout == "5"
    assert l3(f"p.{machine}", listing, "check").status == 0


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("p.minivm", "halt", "1:1: error: `halt` is not an opcode"),
        ("p.minivm", "ADD R1 R2", "1:1: error: `ADD` takes 3 operands, but was given 2"),
        ("p.minivm", "PCHR R32", "1:6: error: `R32` is not a register"),
        ("p.minivm", "LINT R1, 2", "1:8: error: `,` is not expected"),
        ("p.minivm", "LINT R1 9999999999", "1:9: error: `9999999999` is not an integer"),
        ("p.minivm", "LINT R1 nowhere", "1:1: error: unknown label `nowhere`"),
        ("p.minivm", "a: HALT\na: HALT", "2:1: error: the label `a` is defined twice"),
        ("p.minivm", "1a: HALT", "1:1: error: `1a` is not a label"),
        ("p.lvm", "P_START: JPC 0 P_START", "1:16: error: `P_START` is not expected"),
        ("p.lvm", "P_START: CSP 5", "1:14: error: expected a built-in routine from 0 to 4"),
        ("p.lvm", "P_START: LOADVAR 0, 0", "1:21: error: expected a slot other than 0"),
        ("p.lvm", "P_START: HALT\nGLOBALS 1", "2:1: error: `GLOBALS` must come first"),
        ("p.lvm", "HALT", "error: the program has no label `P_START`"),
    ],
)
def test_wrong_assembly(l3, name, text, message):
    result = l3(name, text, "run")
    assert (result.status, message in result.stderr) == (1, True), result.stderr


def test_minivm_has_registers_for_26_arguments(l3):
    def call(count):
        parameters = " ".join(f"a{i}" for i in range(count))
        text = f"(print-int ((lambda ({parameters}) a25) {' '.join(map(str, range(count)))}))"
        return l3("p.scm", text, "run", "--engine", "minivm")

    assert call(26).stdout == "25"
    assert (call(27).status, "at most 26 arguments" in call(27).stderr) == (1, True)


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("p.minivm", "DIV R1 R1 R0", "p.minivm:1:1: error: division by zero"),
        ("p.minivm", "LOAD R1 R0 R0", "the address 0 is not that of an allocated word"),
        ("p.minivm", "LINT R1 1\nALOC R2 R1\nSTOR R1 R2 R1", "p.minivm:3:1: error: the address"),
        ("p.minivm", "LINT R1 -1\nALOC R1 R1", "a block cannot have the size -1"),
        ("p.minivm", "LINT R1 1073741823\nALOC R1 R1", "the heap is full"),
        ("p.minivm", "LINT R1 2\nJEQ R1 R0 R0", "there is no instruction at the address 2"),
        ("p.minivm", "LINT R1 2", "the program counter has left the code"),
        ("p.minivm", "", "the program counter has left the code"),
        ("p.lvm", "GLOBALS 1\nP_START: NEG", "stack underflow"),
        ("p.lvm", "P_START: ALLOC -1", "stack underflow"),
        ("p.lvm", "P_START: RET", "stack underflow"),
        ("p.lvm", "P_START: LOADGLOBAL 1", "the address 1 is outside the stack"),
        ("p.lvm", "P_START: LOADVAR 3, 1", "the address 0 is outside the stack"),
        ("p.lvm", "P_START: CALL -1, P_START", "the stack is full: it holds 4194304 items"),
        ("p.lvm", "P_START: CSP 1", "expected a number in the input"),
    ],
)
def test_faults(l3, name, text, message):
    result = l3(name, text, "run")
    assert (result.status, message in result.stderr) == (70, True), result.stderr


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("let f(n : int) : int = f n in f 0", "the stack is full: it holds 50 items"),
        ("while true do (ref 1) := 2", "the heap is full: it holds 50 items"),
        ("1 / 0", "p.slang:1:3: error: division by zero"),
    ],
)
def test_jargon_faults(l3, text, message):
    result = l3("p.slang", text, "run", "--engine", "jargon", "--capacity", "50")
    assert (result.status, message in result.stderr) == (70, True), result.stderr


@pytest.mark.parametrize(
    ("name", "words", "message"),
    [
        ("p.slang", "run --engine lvm", "that is jargon"),
        ("p.scm", "--emit jargon", "that is minivm"),
        ("p.lvm", "run --engine minivm", "that is lvm"),
        ("p.l3", "--emit lvm", "lvm runs L98"),
        ("p.hm", "run --engine jargon", "not the machine of HM"),
        ("p.lvm", "-o p", "can only be listed, checked or run"),
        ("p.lvm", "run --engine cps", "can only be listed, checked or run"),
        ("p.slang", "run --trace", "need a machine"),
        ("p.slang", "run --engine jargon --capacity many", "a number of items"),
    ],
)
def test_usage(l3, name, words, message):
    result = l3(name, "1", *words.split())
    assert (result.status, message in result.stderr) == (2, True), result.stderr


@pytest.mark.parametrize(
    ("name", "text", "machine"),
    [("p.slang", SLANG, "jargon"), ("p.l98", L98, "lvm"), ("p.scm", "(car (cons 1 2))", "minivm")],
)
def test_states_are_json_with_pointers(l3, name, text, machine):
    result = l3(name, text, "run", "--engine", machine, "--states")
    code, *states = map(json.loads, result.stderr.splitlines())
    assert code[states[-1]["next"]]["text"] == "HALT"
    assert {instruction["line"] for instruction in code} - {None} == {1}
    pointing = 0
    for state in states:
        places = [place for area in state["areas"] for place in area["places"]]
        keys = [key for key, *_ in places]
        assert len(keys) == len(set(keys))
        pointing += sum(target in keys for *_, target in places)
    assert pointing > len(states) / 2
