"""What gdb runs when it loads an executable made with l3 -g.

It prints values as `show` does, and stops a failing program before it exits. 7-image/words.l3 and
image.l3 describe the memory that it reads.
"""

from collections.abc import Iterator
from itertools import count

import gdb

BLOCK_NAMES = 0x400170
STRING, FUNCTION = 200, 202
CONSTANTS = {6: "#u", 14: "#f", 30: "#t"}
MOST_VALUES = 100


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

    def __init__(self, word: int) -> None:
        self._word, self._left = word, MOST_VALUES

    def to_string(self) -> str:
        try:
            return self._show(self._word)
        except (gdb.MemoryError, ValueError, IndexError):
            return f"#<not a value: {self._word:#x}>"

    def _show(self, word: int) -> str:
        self._left -= 1
        if word & 1:
            return str(integer(word))
        if word & 3:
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


def printer_for(value: gdb.Value) -> Printer | None:
    is_ours = value.type.name == "l3-value" and not value.is_optimized_out
    return Printer(int(value)) if is_ours else None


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
gdb.execute("catch syscall exit_group", to_string=True)
gdb.execute("condition $bpnum $rdi == 70")
