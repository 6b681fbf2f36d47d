"""Feeds damaged programs to the front end, which must accept each or refuse it with a message.

`make fuzz-source` runs it long, as source_fuzz.py COUNT [FIRST_SEED].
"""

import random
import re
import shutil
import sys
import tempfile
from collections import Counter
from pathlib import Path

import toolchain

LANGUAGE = toolchain.ROOT / "tests" / "language"
SAMPLES = [path.read_text(encoding="utf-8") for path in sorted(LANGUAGE.glob("*/*.l3"))]
MODULE = "(export f r) (defrecord r x y) (defrec f (fun () (g))) (defrec g (fun () 0))\n"

KEYWORDS = "def defrec fun let let* letrec rec begin if cond and or not halt include @ define"
KEYWORDS += " defrecord match when unless import export"
OPERATORS = "@+ @id @!= @embed @block-alloc @block-alloc- @block-alloc-9 @block-alloc-300 @x"
NAMES = "f f@0 f@1 f@2 x y + list-make block-make else lambda include@1 größe"
NAMES += " r r-make r? r-x r-x! list list-prepend pair _ ... :x :y :"
LITERALS = (
    """0 -1 255 1073741823 #x7FFFFFFF #x-1 #t #u 'a' "" "a.l3" "b.l3" "." "m.l3m" #_a #__string"""
)
HEADS = f"{KEYWORDS} {OPERATORS} {NAMES}".split()
ATOMS = f"{NAMES} {LITERALS}".split()
DEBRIS = [*"()'\"#@;\\[,`\t\r\n\0\x1b\xa0\ufeff“😀", "#\\", "#x", "#b", "#_", "#!", "1e", "9" * 12]
TOKEN = re.compile(r"""'.'|"[^"\n]*"|;.*|[()]|[^\s()]+|\s+""")


def invented(dice, depth):
    """Balanced and made of good tokens, so that it reaches the analysis."""
    if depth == 0 or dice.random() < 0.3:
        return dice.choice(ATOMS if dice.random() < 0.9 else HEADS)
    head = [dice.choice(HEADS)] if dice.random() < 0.7 else []
    return f"({' '.join(head + [invented(dice, depth - 1) for _ in range(dice.randrange(4))])})"


def pattern(dice, depth):
    """Close to a good one, but its counts, labels and names are left to chance."""
    if depth == 0 or dice.random() < 0.4:
        return dice.choice(["_", "_", "x", "y", "0", '""', "#_a", dice.choice(ATOMS)])
    parts = [pattern(dice, depth - 1) for _ in range(dice.choice([2, 2, 2, 0, 1, 3]))]
    if dice.random() < 0.3:
        parts.insert(dice.randint(0, len(parts)), dice.choice(["...", "...", ":x", ":y", ":z"]))
    return f"({' '.join([dice.choice(['r', 'r', 'list', 'list-prepend', 'pair']), *parts])})"


def matching(dice):
    guards = ["", "", "", "(when #t)", "(when x)", "(when)"]
    clauses = [f"({pattern(dice, 2)} {dice.choice(guards)} 0)" for _ in range(dice.randint(1, 3))]
    return f"(match 0 {' '.join(clauses)})"


def top_level(dice):
    """Imports, exports, records and calls ahead, over so few names that they meet and clash."""

    def name():
        return dice.choice(["f", "f", "g", "g", "f@0", "r", "r-x"])

    def form():
        path = dice.choice(['"b.l3"'] * 6 + ['"a.l3"', '"parts/all.l3"', '"../support.l3"'])
        forms = [f"(import {path})", f"(import {path} {name()})", f"(export {path})"]
        forms += [f"(export {name()})", f"(defrecord {name()} x {dice.choice('xyyy')})"]
        forms += [f"(defrec {name()} (fun () ({name()})))"] * 3
        return dice.choice([*forms, f"(def {name()} {dice.choice([name(), '0'])})"])

    return "".join(f"{form()}\n" for _ in range(dice.randint(1, 4))) + "0\n"


def reworded(dice, text):
    """A good program with some of its tokens dropped, doubled or replaced."""
    tokens = TOKEN.findall(text)
    atoms = [i for i, token in enumerate(tokens) if token[0] not in "(); \n"]
    for i in dice.choices(atoms, k=dice.randint(1, 3)):
        others = ["", f"{tokens[i]} {tokens[i]}", tokens[dice.choice(atoms)], invented(dice, 2)]
        tokens[i] = dice.choice([*others, dice.choice(HEADS)])
    return "".join(tokens)


def littered(dice, text):
    for _ in range(dice.randint(1, 4)):
        at = dice.randint(0, len(text))
        text = text[:at] + dice.choice(DEBRIS) + dice.choice([text[at:], text[at + 1 :], ""])
    return text


def damaged(dice, text):
    data = bytearray(text.encode(dice.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])))
    for _ in range(dice.randrange(3)):
        data[dice.randrange(len(data))] = dice.choice([0, 0xD8, 0xDC, dice.randrange(256)])
    return bytes(data[: dice.choice([None, dice.randrange(len(data)), dice.randrange(6)])])


def program(dice):
    match dice.randrange(7):
        case 0:
            return "\n".join(invented(dice, 4) for _ in range(dice.randint(1, 6))).encode()
        case 1 | 2:
            return reworded(dice, dice.choice(SAMPLES)).encode()
        case 3:
            return littered(dice, dice.choice([dice.choice(SAMPLES), invented(dice, 2)])).encode()
        case 4:
            text = f"(defrecord r x y)\n{matching(dice)}"
            return dice.choice([text, text, reworded(dice, text)]).encode()
        case 5:
            return top_level(dice).encode()
        case _:
            return damaged(dice, dice.choice(SAMPLES))


def try_one(seed, folder):
    dice = random.Random(seed)
    data = program(dice)
    (folder / "a.l3").write_bytes(data)
    imported = dice.choice([MODULE, MODULE, reworded(dice, MODULE), MODULE + top_level(dice)])
    (folder / "b.l3").write_bytes(imported.encode())
    module = littered(dice, "; files\n../support.l3\nm.l3m\na.l3\n") if seed % 2 else "a.l3"
    (folder / "m.l3m").write_bytes(module.encode())
    result = toolchain.l3("--emit", "cl3", "m.l3m" if seed % 10 < 2 else "a.l3", cwd=folder)
    located = re.search(r"^\S.*:\d+:\d+: error: ", result.stderr, re.MULTILINE)
    sound = result.status == int(bool(located)) and bool(result.stdout) != bool(located)
    assert sound, f"seed {seed}: status {result.status}\n{data!r}\n{imported!r}\n{result.stderr}"
    return result.status


def fuzz(seeds, scratch):
    """Gives how many programs ended with each status."""
    folder = scratch / "programs"
    shutil.copy(LANGUAGE / "support.l3", scratch)
    shutil.copytree(LANGUAGE / "modules" / "parts", folder / "parts")
    return Counter(try_one(seed, folder) for seed in seeds)


if __name__ == "__main__":
    count, first = int(sys.argv[1]), int(sys.argv[2]) if sys.argv[2:] else 0
    with tempfile.TemporaryDirectory() as scratch:
        statuses = fuzz(range(first, first + count), Path(scratch))
    print(f"{statuses[0]} programs accepted, {statuses[1]} refused, and no crash")
