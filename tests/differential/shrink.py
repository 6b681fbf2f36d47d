"""Makes a program small, by dropping some parts and hoisting others, while it still fails."""

from .syntax import flat


def fewer(items, fails):
    """Drops runs of items: long runs first, and from the end, where nothing depends on them."""
    run = len(items)
    while run > 0:
        for end in range(len(items), 0, -run):
            shorter = items[: max(0, end - run)] + items[end:]
            if fails(shorter):
                items = shorter
        run //= 2
    return items


def _replacements(form):
    if isinstance(form, str):
        return []
    parts = form[1:]
    inner = [item for part in parts if isinstance(part, list) for item in part[1:]]
    # `_` is to a pattern what 0 is to an expression.
    return ["0", "_", *sorted(parts, key=lambda part: len(flat(part))), *inner]


def _smaller(form, fails, droppable):
    """The form with each of its parts made as small as one sweep can."""
    while better := next((other for other in _replacements(form) if fails(other)), None):
        form = better
    if isinstance(form, str):
        return form
    if droppable:
        form = _without_parts(form, fails)
    return _with_smaller_parts(form, fails)


def _without_parts(form, fails):
    for index in reversed(range(len(form))):
        if fails(shorter := form[:index] + form[index + 1 :]):
            form = shorter
    return form


def _with_smaller_parts(form, fails):
    form = list(form)
    for index in reversed(range(len(form))):

        def fails_with(part, index=index):
            return fails([*form[:index], part, *form[index + 1 :]])

        part = form[index]
        is_primitive = part and isinstance(part[0], str) and part[0].startswith("@")
        form[index] = _smaller(part, fails_with, droppable=not is_primitive)
    return form


def shrink(forms, fails):
    """The smallest program found of which `fails` is true, as it is of these forms."""
    verdicts = {}

    def still_fails(forms):
        text = flat(forms)
        if text not in verdicts:
            verdicts[text] = fails(forms)
        return verdicts[text]

    while True:
        smaller = _with_smaller_parts(fewer(forms, still_fails), still_fails)
        if smaller == forms:
            return forms
        forms = smaller
