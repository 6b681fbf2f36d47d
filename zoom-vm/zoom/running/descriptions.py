"""The words for a value in a message."""

from zoom.file.program import Function, encode_text
from zoom.loading.code import FUNCTION_INDEX, code
from zoom.storage import values
from zoom.storage.heap import closure_entry, header, is_data, is_function, length, slot
from zoom.storage.memory import load

CHARACTERS_SHOWN = 40
_NOUNS = ["list", "vector", "string", "pair", "cell", "table", "buffer", "builder", "diset", "rng"]


def function_of(closure):
    # type: (int) -> Function
    return code.program.functions[load(closure_entry(closure), FUNCTION_INDEX)]


def _tag_name(word):
    # type: (int) -> str
    return code.program.record_names.get(word, code.program.tag_names.get(word & 0xFF, ""))


def name_of(value):
    # type: (int) -> str
    """That of a function or of a block's tag, or the empty string."""
    if is_function(value):
        return function_of(value).name
    return _tag_name(header(value)) if is_data(value) else ""


def _with_article(name):
    # type: (str) -> str
    """An edge and an update, but a user."""
    sounds_like_you = len(name) > 2 and name[2] in "aeiou"
    is_vowel = name[0] in "aeioAEIO" or (name[0] in "uU" and not sounds_like_you)
    return ("an " if is_vowel else "a ") + name


def describe_header(word):
    # type: (int) -> str
    name = _tag_name(word)
    if name == "list" and word >> 8 == 0:
        return "the empty list"
    return _with_article(name) if name else "a block of length %d" % (word >> 8)


def describe_with_length(block):
    # type: (int) -> str
    word = header(block)
    name = "string" if word & 0xFF == values.TAG_STRING else _tag_name(word)
    if name == "" or name == "list":
        return describe_header(word)
    return "%s of length %d" % (_with_article(name), length(block))


def is_string(value):
    # type: (int) -> bool
    if not is_data(value) or header(value) & 0xFF != values.TAG_STRING:
        return False
    for index in range(length(value)):
        if not values.is_character(slot(value, index)):
            return False
    return True


def text_of(string, count):
    # type: (int, int) -> str
    return encode_text([slot(string, index) >> 3 for index in range(count)])


def describe(value):
    # type: (int) -> str
    if values.is_integer(value):
        return "%d" % (value >> 1)
    if values.is_character(value):
        if value >> 3 < 32 or value >> 3 == 127:
            return "the character with code %d" % (value >> 3)
        return "'%s'" % encode_text([value >> 3])
    if not values.is_block(value):
        return "#u" if value == values.UNIT else "#t" if value == values.TRUE else "#f"
    if is_function(value):
        return "a function"
    if not is_string(value):
        return describe_header(header(value))
    if length(value) > CHARACTERS_SHOWN:
        return '"%s..."' % text_of(value, CHARACTERS_SHOWN)
    return '"%s"' % text_of(value, length(value))


def describe_type(tag):
    # type: (int) -> str
    return "a string" if tag == values.TAG_STRING else describe_header(1 << 8 | tag)


def expected_by(function_name):
    # type: (str) -> str
    """What a function of the library takes a block for, going by the start of its name."""
    for noun in _NOUNS:
        if function_name.startswith(noun) or function_name.startswith("%" + noun):
            return "a " + noun
    return "a block"
