"""A format 1 program that runs every instruction and uses every kind of operand."""

from zoom_assembler import (
    FALSE,
    TRUE,
    UNIT,
    character,
    counted,
    function,
    global_value,
    integer,
    program,
    register,
    static_closure,
)

R0, R1, R2, R3 = (register(number) for number in range(4))
INPUT = "!"
OUTPUT = "KAFGHIJKLMNOPQhiRS!?TUVWXYZ"
STATUS = 70
ERROR = """\
sample.l3:3:4: error: hi
  in inlined at <library>/x.l3:1:2
  in main at sample.l3:3:4
"""


def main_code():
    code = []

    def show(*instructions):
        """The instructions leave the code of the next letter of OUTPUT in register 0."""
        code.extend([*instructions, ["byte-write", R0, 0]])

    def arithmetic(name, left, right):
        show(["move", 1, integer(left)], [name, 0, R1, integer(right), 0])

    def check_jump(name, *operands, taken):
        """Writes a stray byte unless the jump behaves so."""
        here = len(code)
        position = [0] if "<" in name else []
        code.append([name, *operands, here + (3 if taken else 2), *position])
        code.append(["jump", here + (2 if taken else 3)])
        code.append(["byte-write", integer(ord("#")), 0])

    show(["global-set!", 0, character("K")], ["char->int", 0, global_value(0), 0])
    arithmetic("+", 70, -5)
    arithmetic("-", 75, 5)
    arithmetic("*", -71, -1)
    arithmetic("/", -145, -2)
    arithmetic("%", 273, -100)
    arithmetic("and", 0x6A, 0x5F)
    arithmetic("or", 0x49, 0x03)
    arithmetic("xor", 0x4F, 0x03)
    arithmetic("shift-right", 77 * 4, 2)
    arithmetic("shift-left", 39, 1)
    show(["block-alloc", 2, integer(79), integer(80), 0], ["block-tag", 0, R2, 0])
    show(["block-length", 0, R2, 0])
    show(
        ["block-make", 3, 9, counted([TRUE, R2]), 0],
        ["block-set!", R3, integer(0), integer(81), 0],
        ["block-get", 0, R3, integer(0), 0],
    )
    code.append(["string", 2, 1, 0])
    for index in range(2):
        show(["block-get", 0, R2, integer(index), 0], ["char->int", 0, R0, 0])
    show(["int->char", 0, integer(82), 0], ["char->int", 0, R0, 0])
    show(
        ["closure-make", 3, 1, counted([UNIT]), 0],
        ["closure-set!", R3, 0, integer(80)],
        ["call", 0, 4, R3, counted([integer(3)]), 0],
    )
    show(["byte-read", 0])
    show(["system", 1, integer(99), UNIT, UNIT, UNIT, 0], ["+", 0, R1, integer(22 + 63), 0])
    show(["call-direct", 0, 4, 1, counted([integer(4), R3]), 0])
    show(["call-direct", 0, 4, 2, counted([R3, integer(5)]), 0])
    show(["call", 0, 4, static_closure(3), counted([integer(6), R3]), 0])
    for name, less, equal in [("<", True, False), ("<=", True, True), ("=", False, True)]:
        for right, holds in [(2, less), (1, equal), (0, False)]:
            check_jump("jump-if-" + name, integer(1), integer(right), taken=holds)
            check_jump("jump-unless-" + name, integer(1), integer(right), taken=not holds)
    for bit, value in enumerate([integer(0), character("a"), FALSE, UNIT, R2, R3]):
        check_jump("jump-if-kind", value, 1 << bit, taken=True)
        check_jump("jump-if-kind", value, 63 - (1 << bit), taken=False)
    for letter in "WXYZ":
        show(["move", 0, integer(ord(letter))])
    return [*code, ["jump-if-=", R2, R2, len(code) + 2], ["halt", integer(1), 0], ["fail", R2, 2]]


NUMBERS = program(
    function(*main_code()),
    function(["closure-get", 2, R1, 0], ["+", 0, R0, R2, 0], ["return", R0], arity=1, captures=1),
    function(["tail-call", R0, counted([R1]), 0], arity=2),
    function(["tail-call-direct", 2, counted([R1, R0])], arity=2),
    strings=["main", "hi", "sample.l3", "inlined", "<library>/x.l3"],
    frames=[[0, 2, 3, 4, 0, 0], [3, 4, 1, 2, 1, 1]],
    global_count=1,
)
