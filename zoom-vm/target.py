"""What RPython translates. Run by Python 2.7 itself, this is zoom untranslated, and very slow."""

import gc
import sys

from zoom.host import WITH_JIT
from zoom.main import main


def target(driver, arguments):
    # type: (object, list[str]) -> object
    if hasattr(gc, "set_threshold"):  # PyPy has another collector
        gc.set_threshold(1000000)  # the translator frees little, and collecting slows it by a third
    import threaded_dispatch

    threaded_dispatch.install("dispatch_loop")
    if WITH_JIT:
        import separate_guards

        separate_guards.install()
    return main


if __name__ == "__main__":
    sys.exit(main(sys.argv))
