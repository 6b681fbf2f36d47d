"""The instruction set of bytecode files, declared once. docs/bytecode.md gives the meanings.

An opcode is its position in INSTRUCTIONS. Stored files depend on that, so only append.
"""

MAGIC = b"ZOOM"
FORMAT_VERSION = 2

# One letter for each operand:
#   d  destination register    v  value       l  list of values    n  number
#   t  jump target             f  function    g  global            s  string
#   w  first register of a call's window      p  source position, as a frame
#   h  header of a block: 256 * length + tag
INSTRUCTIONS = [
    ("move", "dv"),
    ("global-set!", "gv"),
    ("+", "dvvp"),
    ("-", "dvvp"),
    ("*", "dvvp"),
    ("/", "dvvp"),
    ("%", "dvvp"),
    ("and", "dvvp"),
    ("or", "dvvp"),
    ("xor", "dvvp"),
    ("shift-left", "dvvp"),
    ("shift-right", "dvvp"),
    ("char->int", "dvp"),
    ("int->char", "dvp"),
    ("block-alloc", "dvvp"),
    ("block-tag", "dvp"),
    ("block-length", "dvp"),
    ("block-get", "dvvp"),
    ("block-set!", "vvvp"),
    ("block-make", "dnlp"),
    ("string", "dsp"),
    ("closure-make", "dflp"),
    ("closure-get", "dvn"),
    ("closure-set!", "vnv"),
    ("byte-read", "d"),
    ("byte-write", "vp"),
    ("system", "dvvvvp"),
    ("halt", "vp"),
    ("fail", "vp"),
    ("jump", "t"),
    ("jump-if-<", "vvtp"),
    ("jump-unless-<", "vvtp"),
    ("jump-if-<=", "vvtp"),
    ("jump-unless-<=", "vvtp"),
    ("jump-if-=", "vvt"),
    ("jump-unless-=", "vvt"),
    ("jump-if-kind", "vnt"),
    ("call", "dwvlp"),
    ("call-direct", "dwflp"),
    ("tail-call", "vlp"),
    ("tail-call-direct", "fl"),
    ("return", "v"),
    ("jump-if-record?", "vht"),
    ("jump-unless-record?", "vht"),
    ("record-check", "vhp"),
    ("record-get", "dvhnp"),
    ("record-set!", "vhnvp"),
    ("no-match", "vp"),
    ("type-check", "vvvp"),
    ("expected", "vvp"),
    ("bulk", "dvvvvvv"),
]

# A value operand starts with one of these numbers; FIRST_REGISTER + r stands for register r.
VALUE_UNIT = 0
VALUE_FALSE = 1
VALUE_TRUE = 2
VALUE_INTEGER = 3
VALUE_CHARACTER = 4
VALUE_GLOBAL = 5
VALUE_FUNCTION = 6
FIRST_REGISTER = 7
