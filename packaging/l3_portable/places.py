"""How the host's files look from inside a module, which knows slashes and no current folder."""

import ntpath
import os
import string
from types import ModuleType


def with_slashes(words: list[str], paths: ModuleType = os.path) -> list[str]:
    """The compiler's own words, that is those before `--`, with one kind of separator."""
    own = words.index("--") if "--" in words and "run" in words else len(words)
    return [word.replace(paths.sep, "/") for word in words[:own]] + words[own:]


def folders_to_open(words: list[str], paths: ModuleType = os.path) -> list[str]:
    """Each is opened under its own name, and a path starts from the longest name that fits.

    wasmtime follows no link to an absolute path, so a folder that the words name by a link is
    opened too. No other is, since `..` cannot lead out of one.
    """
    roots = ["/"]
    if paths is ntpath:
        roots = [f"{letter}:{slash}" for letter in string.ascii_letters for slash in "/\\"]
    named = {paths.dirname(paths.abspath(word)) for word in words if "\0" not in word}
    linked = sorted(folder for folder in named if paths.realpath(folder) != folder)
    shares = [paths.splitdrive(folder)[0] for folder in sorted({paths.abspath("."), *named})]
    others = [*linked, *(share for share in shares if share.startswith("\\\\"))]
    return roots + [folder.replace(paths.sep, "/") for folder in dict.fromkeys(others)]
