"""l3_wasm.py MODULE ARG...: the command l3-wasm of a checkout."""

import sys

from l3_portable.commands import l3_wasm

sys.exit(l3_wasm())
