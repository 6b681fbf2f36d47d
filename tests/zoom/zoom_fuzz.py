"""Feeds zoom wrong programs with right checksums, and fails if one of them crashes it.

`make fuzz-zoom` runs it long, as zoom_fuzz.py COUNT [SEED].
"""

import random
import resource
import runpy
import signal
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

import toolchain
import zoom_assembler as assembler
import zoom_sample

SIGNATURES = dict(runpy.run_path(toolchain.ROOT / "zoom-vm/zoom/file/opcodes.py")["INSTRUCTIONS"])
EDGES = [0, 1, 2, 7, 31, 32, 127, 128, 200, 202, 255, 256, 2**20 - 1, 2**24, 2**30, 2**31 - 1]
SECONDS_BEFORE_ENDLESS = 0.05
NAMES = assembler.block_names((0, None, "list"), (1, 4, "u"), (2, None, ""))


def mutated_numbers(rng):
    numbers = zoom_sample.NUMBERS + NAMES
    for _ in range(rng.randint(1, 3)):
        index = rng.randrange(len(numbers))
        nearby = max(numbers[index] + rng.randint(-2, 2), 0)
        numbers[index] = rng.choice([nearby, nearby, rng.randrange(51), rng.choice(EDGES)])
    return assembler.encode(numbers)


def mutated_bytes(rng):
    body = bytearray(assembler.encode(zoom_sample.NUMBERS + NAMES))
    for _ in range(rng.randint(1, 3)):
        index = rng.randrange(len(body))
        body[index : index + rng.randint(0, 2)] = rng.randbytes(rng.randint(0, 2))
    return bytes(body)


class Generator:
    """Makes programs that pass the verifier but keep no convention: they read registers that were
    never written or that a call has destroyed, return addresses among them."""

    # Those that seldom fail are favoured, so that a program gets somewhere.
    COMMON = ["move", "global-set!", "block-make", "closure-make", "string", "call-direct"]
    CHOICES = [name for name in SIGNATURES if name != "system"] + COMMON * 25
    GUARDS = {"block": 16, "record": 16, "type": 16, "closure": 32, "call": 32}

    def __init__(self, rng):
        self.rng = rng
        self.shapes = [(0, 0)] + [(rng.randrange(9), rng.randrange(6)) for _ in range(3)]

    def register(self):
        return self.rng.choice([self.rng.randrange(5)] * 6 + [self.rng.randrange(70), 3000])

    def value(self):
        constants = [assembler.integer(self.rng.choice(EDGES[:3] * 5 + EDGES)), assembler.FALSE]
        constants += [assembler.global_value(self.rng.randrange(2)), assembler.static_closure(0)]
        return self.rng.choice([assembler.register(self.register())] * 8 + constants)

    def operand(self, letter, name, callee, size):
        arity, captures = self.shapes[callee]
        if letter == "l":
            count = captures if name == "closure-make" else arity
            return assembler.counted([self.value() for _ in range(count)])
        if letter == "v":
            return self.value()
        if letter in "dw":
            return self.register()
        if letter == "h":
            return assembler.header(self.rng.randrange(4), self.rng.randint(4, 5))
        if letter == "f":
            return callee
        return self.rng.randrange({"t": size, "n": 4, "g": 2, "s": 2, "p": 1}[letter])

    def function(self, arity, captures):
        size = 2 * self.rng.randint(2, 12)
        code = []
        while len(code) < size:
            name = self.rng.choice(self.CHOICES)
            callee = self.rng.randrange(len(self.shapes))
            operands = [self.operand(letter, name, callee, size) for letter in SIGNATURES[name]]
            if "v" in SIGNATURES[name] and name not in self.COMMON:
                wanted = self.GUARDS.get(name.split("-")[0], 1)
                first = operands[SIGNATURES[name].index("v")]
                code.append(["jump-if-kind", first, 63 - wanted, len(code) + 2])
            code.append([name, *operands])
        return assembler.function(*code, ["return", self.value()], arity=arity, captures=captures)

    def body(self):
        functions = [self.function(*shape) for shape in self.shapes]
        numbers = assembler.program(*functions, strings=["", "ab"], global_count=2)
        return assembler.encode(numbers + NAMES)


def confine():
    """A mutant may loop for ever, and has no business writing files."""
    signal.setitimer(signal.ITIMER_VIRTUAL, SECONDS_BEFORE_ENDLESS)
    resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0))


def outcome(path, rng):
    settings = {"L3_HEAP": "256K", "L3_STACK": "32K", "L3_NURSERY": rng.choice(["64", "1K"])}
    settings["L3_GC_STRESS"] = rng.choice("01")
    options = ["--disassemble"] if rng.randrange(10) == 0 else []
    done = subprocess.run(
        [toolchain.ZOOM, *options, path],
        cwd=path.parent,
        env=toolchain.environment(settings),
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        preexec_fn=confine,
    )
    if done.returncode == -signal.SIGVTALRM:
        return "endless"
    if done.returncode < 0 or b"RPython" in done.stderr or b"corrupt" in done.stderr:
        return "crashed"
    if not done.stderr:
        return "ended"
    return "refused" if done.returncode == 1 else "run-time error"


def fuzz(count, seed, folder):
    """Counts the outcomes. A file that crashes zoom stays in the folder."""
    rng = random.Random(seed)
    makers = [mutated_numbers, mutated_bytes, lambda rng: Generator(rng).body()]
    outcomes = Counter()
    for index in range(count):
        path = folder / f"{seed}-{index}.mbc"
        path.write_bytes(assembler.seal(makers[index % len(makers)](rng), version=2))
        result = outcome(path, rng)
        outcomes[result] += 1
        if result != "crashed":
            path.unlink()
    return outcomes


if __name__ == "__main__":
    workplace = Path(tempfile.mkdtemp(prefix="zoom-fuzz-"))
    first_seed = int(sys.argv[2]) if len(sys.argv) > 2 else random.randrange(2**32)
    totals = fuzz(int(sys.argv[1]), first_seed, workplace)
    print(f"zoom's loader, seed {first_seed}: {dict(totals)}")
    if totals["crashed"]:
        sys.exit(f"the files that crashed it are in {workplace}")
    workplace.rmdir()
