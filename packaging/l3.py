"""The portable l3 of a checkout, where the Makefile has made build/l3 a script."""

import sys

from l3_portable.commands import l3

sys.exit(l3())
