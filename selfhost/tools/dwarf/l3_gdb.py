"""What gdb runs when it loads an executable made with l3 -g.

It prints values as `show` does, gives conditions $int, $char, $bool, $show and $slot, adds the
command l3-watch, and stops a failing program before it exits. 7-lower/words.l3 and image/ describe
the memory that it reads, and values.l3 how gdb sees a value.
"""

import re
from collections.abc import Callable, Iterator
from itertools import count

import gdb

BLOCK_NAMES = 0x400170
STRING, FUNCTION = 200, 202
FALSE, TRUE = 14, 30
CONSTANTS = {0: "<not yet defined>", 6: "#u", FALSE: "#f", TRUE: "#t"}
MOST_VALUES = 100
EXIT_GROUP, STATUS_OF_FAILURE = 231, 70


def load(address: int, size: int = 4) -> int:
    return int.from_bytes(bytes(gdb.selected_inferior().read_memory(address, size)), "little")


def numbers(address: int) -> Iterator[int]:
    number = shift = 0
    for at in count(address):
        byte = load(at, 1)
        number, shift = number | (byte & 127) << shift, shift + 7
        if byte < 128:
            yield number
            number = shift = 0


def text(offset: int) -> str:
    codes = numbers(0x400000 + offset)
    return "".join(chr(next(codes)) for _ in range(next(codes)))


def type_name(block: int) -> str:
    header, entry = load(block), BLOCK_NAMES
    while load(entry) != FUNCTION:
        if load(entry) in (header, 0xFFFFFF00 | header & 255):
            return text(load(entry + 4)).split(" ", 1)[1]
        entry += 8
    return f"block-{header & 255}"


def slots(block: int, most: int = 3 * MOST_VALUES) -> list[int]:
    return [load(block + 4 + 4 * i) for i in range(min(load(block) >> 8, most))]


def integer(word: int) -> int:
    return (word ^ 1 << 31) - (1 << 31) >> 1


def character(word: int) -> str:
    char = chr(word >> 3)
    return (
        f"'{char}'" if char.isprintable() else "newline" if char == "\n" else f"#<char {ord(char)}>"
    )


def string(block: int) -> str:
    parts: list[str] = []
    run = ""
    for word in slots(block):
        if chr(word >> 3).isprintable() and chr(word >> 3) != '"':
            run += chr(word >> 3)
        else:
            parts, run = [*parts, *([f'"{run}"'] if run else []), character(word)], ""
    more = "..." if load(block) >> 8 > len(slots(block)) else ""
    if not parts:
        return f'"{run}"{more}'
    return "#<string " + " ".join([*parts, *([f'"{run}"'] if run else [])]) + f"{more}>"


class Printer:
    """Past so many values it writes `...`, which also ends a cycle."""

    def __init__(self, value: gdb.Value) -> None:
        self._word, self._left = word_of(value), MOST_VALUES
        self._is_slang = value.type.code == gdb.TYPE_CODE_STRUCT

    def to_string(self) -> str:
        """Heeds a format, as in print/x. Before version 13, gdb does not tell of one."""
        letter = gdb.print_options().get("format") if hasattr(gdb, "print_options") else None
        if not letter:
            return self.text()
        if self._word & 1 or self._word & 7 == 2:
            number = integer(self._word) if self._word & 1 else self._word >> 3
            return gdb.Value(number).cast(gdb.lookup_type("int")).format_string(format=letter)
        return f"{self.text()} (/{letter} is only for an integer or a character)"

    def text(self) -> str:
        try:
            return self._show(self._word)
        except (gdb.MemoryError, ValueError, IndexError):
            return f"#<not a value: {self._word:#x}>"

    def _show(self, word: int) -> str:
        self._left -= 1
        if word & 1:
            return str(integer(word))
        if word & 3 or word in CONSTANTS:
            return CONSTANTS.get(word) or character(word)
        if load(word) & 255 == STRING:
            return string(word)
        if load(word) & 255 == FUNCTION:
            name = text(load(load(word + 4) + 16))
            return "#<function>" if name == "fun" else f"#<function {name}>"
        return self._block(word, type_name(word), slots(word))

    def _block(self, block: int, name: str, parts: list[int]) -> str:
        if name == "list":
            return "(" + " ".join(self._each(self._elements(block))) + ")"
        if name == "box" and self._is_slang:
            return f"#<ref {self._show(parts[0])}>"
        if name == "vector":
            return "#(" + " ".join(self._each(iter(parts))) + ")"
        if name in ("buffer", "builder"):
            parts = slots(parts[0])[: integer(parts[1])]
        if name == "table":
            return "#<" + " ".join(["table", self._entries(parts)]).strip() + ">"
        return "#<" + " ".join([name, *self._each(iter(parts))]) + ">"

    def _entries(self, table: list[int]) -> str:
        """An entry is a key, a value and a hash. A removed one has no hash."""
        words = slots(table[2])[: integer(table[3])]
        entries = [words[i : i + 3] for i in range(0, len(words), 3)]
        shown = [": ".join(self._each(iter(entry[:2]))) for entry in entries if entry[2] & 1]
        return ", ".join(shown[: shown.index("...") + 1] if "..." in shown else shown)

    def _elements(self, link: int) -> Iterator[int]:
        while load(link) >> 8 == 2:
            head, link = slots(link)
            yield head

    def _each(self, words: Iterator[int]) -> Iterator[str]:
        for word in words:
            if self._left <= 0:
                yield "..."
                return
            yield self._show(word)


def swap_false_and_zero(word: int) -> int:
    return word ^ FALSE if word in (0, FALSE) else word


def word_of(value: gdb.Value) -> int:
    if value.type.tag != "l3_value":
        raise gdb.GdbError(f"{value} is not a value of the program")
    if value.is_optimized_out:
        raise gdb.GdbError("the value has been optimized out")
    return swap_false_and_zero(int(value["tagged_word"]))


def printer_for(value: gdb.Value) -> Printer | None:
    is_ours = value.type.tag == "l3_value" and not value.is_optimized_out
    return Printer(value) if is_ours else None


def require(holds: bool, value: gdb.Value, what: str) -> None:
    if not holds:
        raise gdb.GdbError(f"{value} is not {what}")


def to_int(value: gdb.Value) -> int:
    """$int(x) is the integer x, for gdb to compute with: break 7 if $int(i) == 5"""
    require(word_of(value) & 1 == 1, value, "an integer")
    return integer(word_of(value))


def to_char(value: gdb.Value) -> int:
    """$char(x) is the code point of the character x: break 7 if $char(c) == 'a'"""
    require(word_of(value) & 7 == 2, value, "a character")
    return word_of(value) >> 3


def to_bool(value: gdb.Value) -> int:
    """$bool(x) is 1 if x is true, and 0 if it is false: break 7 if !$bool(done)"""
    require(word_of(value) in (FALSE, TRUE), value, "a boolean")
    return int(word_of(value) == TRUE)


def show(value: gdb.Value) -> str:
    """$show(x) is the text that x prints as: break 7 if $_streq($show(items), "(1 2)")"""
    return Printer(value).text()


def slot(value: gdb.Value, index: gdb.Value) -> gdb.Value:
    """$slot(x, n) is slot n of the block x, counting from 0: print $int($slot(point, 1))"""
    block, n = word_of(value), to_int(index) if index.type.tag == "l3_value" else int(index)
    has_slot = block & 3 == 0 and block != 0 and 0 <= n < load(block) >> 8
    require(has_slot, value, f"a block with a slot {n}")
    word = swap_false_and_zero(load(block + 4 + 4 * n))
    return gdb.Value(word.to_bytes(value.type.sizeof, "little"), value.type)


class Function(gdb.Function):
    def __init__(self, name: str, compute: Callable[..., int | str | gdb.Value]) -> None:
        self.__doc__, self._compute = compute.__doc__, compute
        super().__init__(name)

    def invoke(self, *arguments: gdb.Value) -> int | str | gdb.Value:
        return self._compute(*arguments)


class Watch(gdb.Command):
    """l3-watch EXPRESSION runs, line by line, until the expression prints otherwise.

    It is read in the selected frame, so the watch ends when that frame does."""

    # gdb's own watch reads after each instruction, where a variable may be between two homes. And
    # the processor cannot watch an address for us, since the collector moves blocks.

    def __init__(self) -> None:
        super().__init__("l3-watch", gdb.COMMAND_BREAKPOINTS, gdb.COMPLETE_EXPRESSION)

    def invoke(self, expression: str, from_tty: bool) -> None:
        try:
            frame, old = gdb.selected_frame(), str(gdb.parse_and_eval(expression))
        except gdb.error as error:
            raise gdb.GdbError(str(error)) from None
        if "..." in old:
            print("warning: only the part that is printed is watched; watch a $slot for the rest")
        stops: list[gdb.StopEvent] = []
        note = stops.append
        gdb.events.stop.connect(note)
        gdb.execute("set suppress-cli-notifications on")
        try:
            print(self._run(expression, frame, old, stops))
        finally:
            gdb.execute("set suppress-cli-notifications off")
            gdb.events.stop.disconnect(note)
        if gdb.selected_inferior().pid:
            gdb.execute("frame")

    def _run(self, expression: str, frame: gdb.Frame, old: str, stops: list[gdb.StopEvent]) -> str:
        while True:
            gdb.execute("step", to_string=True)
            if not gdb.selected_inferior().pid:
                return "The program has ended."
            new = self._read(expression, frame) if frame.is_valid() else None
            if new not in (None, old):
                return f"Old value = {old}\nNew value = {new}"
            if isinstance(stops.pop(), (gdb.BreakpointEvent, gdb.SignalEvent)):
                return "The program has stopped for another reason, with no change seen."
            if not frame.is_valid():
                return "The frame has ended, with no change seen."

    def _read(self, expression: str, frame: gdb.Frame) -> str | None:
        selected = gdb.selected_frame()
        frame.select()
        try:
            value = gdb.parse_and_eval(expression)
            return None if value.is_optimized_out else str(value)
        except gdb.error:
            return None
        finally:
            selected.select()


def warn_of_watch(point: gdb.Breakpoint) -> None:
    if point.expression:
        print(
            "warning: `watch` can lose a variable, and does not see a block's slots change.\n"
            f"hint: delete it, and use `l3-watch {point.expression}`"
        )


def stop_at_failure() -> None:
    """The breakpoint is internal, so that `delete` leaves it."""
    stub = int(gdb.parse_and_eval("(long) &'stub:syscall'"))
    code = gdb.selected_inferior().architecture().disassemble(stub, count=100)
    call = next(each for each in code if str(each["asm"]).strip() == "syscall")
    offset = int(str(call["addr"])) - stub
    point = gdb.Breakpoint(f"*((long) &'stub:syscall' + {offset})", internal=True)
    point.condition = f"$rax == {EXIT_GROUP} && $rdi == {STATUS_OF_FAILURE}"
    point.silent = True


def explain_refused_condition(event: gdb.StopEvent) -> None:
    """gdb stops where it cannot test a condition, and its message does not tell what to write."""
    for point in getattr(event, "breakpoints", []):
        try:
            gdb.parse_and_eval(point.condition or "1")
        except gdb.error as error:
            if re.search("Invalid type combination|not a number", str(error)):
                print("hint: to compute with a variable i, write $int(i) or $char(i)")
            elif re.search("operator|not located in memory", str(error)):
                print("hint: for Slang's !r, write $int($slot(r, 0)) or $bool($slot(r, 0));")
                print("      to compute with a variable x, write $int(x) or $bool(x)")


def select_own_frame(event: gdb.StopEvent) -> None:
    """After a failure the newest frames are the runtime's, which have no source."""
    frame: gdb.Frame | None = gdb.newest_frame()
    if frame and frame.name() == "stub:syscall":
        while frame and not frame.find_sal().symtab:
            frame = frame.older()
        if frame:
            frame.select()
            gdb.execute("frame")


gdb.pretty_printers.append(printer_for)
gdb.events.stop.connect(select_own_frame)
gdb.events.stop.connect(explain_refused_condition)
Function("int", to_int)
Function("char", to_char)
Function("bool", to_bool)
Function("show", show)
Function("slot", slot)
Watch()
gdb.events.breakpoint_created.connect(warn_of_watch)
gdb.execute("set print frame-arguments all")
stop_at_failure()
