"""The second generator, whose programs may go wrong: every engine must stop at the same error."""

from .brinks import brink
from .generator import BOOL, CHAR, INT, Generator

# Each is new or cannot change, so none can tie a knot that would keep the program from ending.
STRANGERS = ["0", "-1", "'x'", "#t", "#f", "#u", '"text"', ["@block-alloc-29", "0"]]
STRANGERS += [["@block-alloc-29", "2"], ["fun", [], "1"], ["fun", ["x"], "'y'"]]
STRANGERS += [["none-make"], ["one-make", "#u"], ["twin-make", "1", "2"], ["pair-make", "1", "2"]]


class FaultyGenerator(Generator):
    """Here and there it leaves out a precaution, or puts a value of the wrong type."""

    def __init__(self, random, stem, subset):
        super().__init__(random, stem, subset)
        self._carelessness = self.pick([0, 10, 30, 60])
        self._confusion = self.pick([0, 0, 3, 6, 10])

    def faulty(self):
        return self.chance(self._carelessness)

    def ending(self):
        """A program that has come so far still gets its error."""
        return [brink(self)]

    def expression(self, scope, type, size):
        right = super().expression(scope, type, size)
        if not self.chance(self._confusion):
            return right
        wrong = self._stranger(scope)
        if self.chance(50):
            return wrong
        # It goes wrong on one path only, or in a late round of a loop.
        return ["if", super().expression(scope, BOOL, 0), *self.shuffled([right, wrong])]

    def _stranger(self, scope):
        match self.below(12):
            case 0 | 1 | 2 | 3 | 4:
                return self.pick(STRANGERS)
            case 5 | 6 | 7 | 8:
                return ["hide", self.pick(STRANGERS)]
            case 9 | 10:
                return super().expression(scope, self.pick([INT, CHAR, BOOL]), 0)
        status = self.pick(["3", ["hide", "0"], "#t"])
        return self.pick([["halt", status], ["@fail", self.pick(STRANGERS)]])
