"""The benchmark programs: the kind of each, and the size that it reads from standard input."""

from dataclasses import dataclass

CALLS = "calls"
ARRAY_LOOPS = "array loops"

# At this size a program does next to nothing, so its time is its start-up.
IDLE_SIZE = 1


@dataclass(frozen=True)
class Program:
    name: str
    kind: str
    size: int  # Takes about half a second in Chez at level 2.


PROGRAMS = [
    Program("fib", CALLS, 38),
    Program("tak", CALLS, 30),
    Program("ackermann", CALLS, 11),
    Program("queens", CALLS, 14),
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
    Program("fizzbuzz", "byte output", 5_000_000),
]

# It has no size, and no version for the peers.
COMPILER = Program("compiler", "compiling itself", 0)
