"""Stage 0: compiles subset S of L3 to zoom bytecode. compiler.py lists the passes."""

import sys

if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit("error: stage 0 needs Python 3.11 or later, and this is " + sys.version.split()[0])
