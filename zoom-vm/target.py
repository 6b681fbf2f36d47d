"""What RPython translates. Run by Python 2.7 itself, this is zoom untranslated, and very slow."""

import sys

from zoom.host import WITH_JIT
from zoom.main import main


def target(driver, arguments):
    # type: (object, list[str]) -> object
    if not WITH_JIT:
        import threaded_dispatch

        threaded_dispatch.install("dispatch_loop")
    return main


if __name__ == "__main__":
    sys.exit(main(sys.argv))
