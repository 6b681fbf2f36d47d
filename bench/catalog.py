"""The benchmark programs: the kind of each, and the size that it reads from standard input."""

from dataclasses import dataclass

CALLS = "calls"
ARRAY_LOOPS = "array loops"
DISPATCH = "dispatch"
TEXT = "text"
# The kinds that have versions in C.
LIKE_C = (CALLS, DISPATCH, ARRAY_LOOPS)

# At this size a program does next to nothing, so its time is its start-up.
IDLE_SIZE = 1


@dataclass(frozen=True)
class Program:
    name: str
    kind: str
    size: int  # Takes about a tenth of a second in native code.

    def input(self, size: int) -> str:
        """The size, and for a program on text that many lines."""
        lines = (_line(number) for number in range(size if self.kind == TEXT else 0))
        return f"{size}\n" + "".join(lines)


def _line(number: int) -> str:
    return ",".join(f"field{number * step % 9973}" for step in (1, 7, 31, 127, 911, 4093)) + "\n"


PROGRAMS = [
    Program("fib", CALLS, 38),
    Program("tak", CALLS, 30),
    Program("ackermann", CALLS, 11),
    Program("queens", CALLS, 14),
    Program("digits", CALLS, 400_000),
    Program("machine", DISPATCH, 25_000),
    Program("tokens", DISPATCH, 5_000),
    Program("stencil", ARRAY_LOOPS, 1_000),
    Program("knapsack", ARRAY_LOOPS, 6_000),
    Program("balls", ARRAY_LOOPS, 2_000),
    Program("flood", ARRAY_LOOPS, 600),
    Program("sieve", ARRAY_LOOPS, 600),
    Program("matrix", ARRAY_LOOPS, 350),
    Program("fannkuch", ARRAY_LOOPS, 10),
    Program("distance", ARRAY_LOOPS, 6_500),
    Program("trees", "short-lived allocation", 15_000),
    Program("lists", "short-lived allocation", 25_000),
    Program("bst", "long-lived allocation", 220_000),
    Program("closures", "closures", 5_000),
    Program("backtrack", "continuations", 600),
    Program("mergesort", "sorting", 1_200_000),
    Program("quicksort", "sorting", 1_200_000),
    Program("buckets", "hash tables", 2_500_000),
    Program("words", "hash tables", 1_200_000),
    Program("derive", "tree rewriting", 5_000),
    Program("fields", TEXT, 200_000),
    Program("fizzbuzz", "byte output", 5_000_000),
]

# It has no size, and no version for the peers.
COMPILER = Program("compiler", "compiling itself", 0)
