"""Feeds damaged programs to the front end, which must accept each or refuse it with a message.

python tests/errors/source_fuzz.py COUNT [FIRST_SEED]
"""

import random
import re
import sys
import tempfile
from collections import Counter
from pathlib import Path

import toolchain

SAMPLES = [
    path.read_text(encoding="utf-8")
    for path in sorted((toolchain.ROOT / "tests" / "language").glob("*/*.l3"))
]
SUPPORT = (toolchain.ROOT / "tests" / "language" / "support.l3").read_text()

KEYWORDS = "def defrec fun let let* letrec rec begin if cond and or not halt include @ define"
OPERATORS = "@+ @id @!= @embed @block-alloc @block-alloc- @block-alloc-9 @block-alloc-300 @x"
NAMES = "f f@0 f@1 f@2 x y + list-make block-make else lambda include@1 größe"
LITERALS = """0 -1 255 1073741823 #x7FFFFFFF #x-1 #t #u 'a' "" "a.l3" "." "m.l3m" #_a #__string"""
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


def reworded(dice):
    """A good program with some of its tokens dropped, doubled or replaced."""
    tokens = TOKEN.findall(dice.choice(SAMPLES))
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
    match dice.randrange(5):
        case 0:
            return "\n".join(invented(dice, 4) for _ in range(dice.randint(1, 6))).encode()
        case 1 | 2:
            return reworded(dice).encode()
        case 3:
            return littered(dice, dice.choice([dice.choice(SAMPLES), invented(dice, 2)])).encode()
        case _:
            return damaged(dice, dice.choice(SAMPLES))


def try_one(seed, folder):
    dice = random.Random(seed)
    data = program(dice)
    (folder / "a.l3").write_bytes(data)
    module = littered(dice, "; files\n../support.l3\nm.l3m\na.l3\n") if seed % 2 else "a.l3"
    (folder / "m.l3m").write_bytes(module.encode())
    result = toolchain.l3("--emit", "cl3", "m.l3m" if seed % 10 < 2 else "a.l3", cwd=folder)
    located = re.search(r"^\S.*:\d+:\d+: error: ", result.stderr, re.MULTILINE)
    sound = result.status == int(bool(located)) and bool(result.stdout) != bool(located)
    assert sound, f"seed {seed}: status {result.status}\n{data!r}\n{result.stderr}"
    return result.status


def fuzz(seeds, scratch):
    """Gives how many programs ended with each status."""
    (scratch / "support.l3").write_text(SUPPORT)
    (folder := scratch / "programs").mkdir()
    return Counter(try_one(seed, folder) for seed in seeds)


if __name__ == "__main__":
    count, first = int(sys.argv[1]), int(sys.argv[2]) if sys.argv[2:] else 0
    with tempfile.TemporaryDirectory() as scratch:
        statuses = fuzz(range(first, first + count), Path(scratch))
    print(f"{statuses[0]} programs accepted, {statuses[1]} refused, and no crash")
