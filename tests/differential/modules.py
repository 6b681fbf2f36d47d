"""Cuts a program into modules, which must not change what it does."""

from random import Random

from .generator import RECORDS
from .syntax import flat


def _tokens(form):
    return {form} if isinstance(form, str) else set().union(*map(_tokens, form))


def _defined(forms):
    keywords = ("def", "defrec", "defrecord")
    return {form[1] for form in forms if len(form) > 1 and form[0] in keywords}


def _used(forms):
    """A record's name stands for its functions too."""
    tokens = _tokens(forms)
    return tokens | {token.rstrip("?").partition("-")[0] for token in tokens} & set(RECORDS)


def _pieces(forms, random):
    """No cut comes between a function and one that it calls ahead."""
    later, awaited, piece = _defined(forms), set(), []
    for form in forms:
        piece.append(form)
        later -= _defined([form])
        awaited = (awaited | _tokens(form)) & later
        if not awaited and random.random() < 0.4:
            yield piece
            piece = []
    yield piece


def _renamed(form, names):
    return names.get(form, form) if isinstance(form, str) else [_renamed(f, names) for f in form]


def split(forms):
    """The text of the main file, and that of each module by its name."""
    random = Random(0)
    pieces = {f"m{i}.l3": piece for i, piece in enumerate(_pieces(forms, random))}
    uses = {file: _used(piece) - _defined(piece) for file, piece in pieces.items()}
    public = set().union(*uses.values(), RECORDS)
    exports, texts = {}, {}
    for file, piece in pieces.items():
        head = [
            ["import", f'"{other}"', *random.choice([[], sorted(names & uses[file])])]
            for other, names in exports.items()
            if names & uses[file]
        ]
        exports[file] = _defined(piece) & public
        # Every module has the same private names.
        private = {name: f"own{i}" for i, name in enumerate(sorted(_defined(piece) - public))}
        body = [*head, ["export", *sorted(exports[file])], *_renamed(piece, private)]
        texts[file] = "".join(flat(form) + "\n" for form in body)
    return "".join(f'(import "{file}")\n' for file in pieces) + "0\n", texts
