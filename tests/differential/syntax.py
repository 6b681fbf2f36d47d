"""L3 programs as trees: a form is a token, or a list of forms."""

import re

TOKEN = re.compile(r"""'.'|"[^"]*"|;.*|[()]|[^\s()]+""")
WIDTH = 100

# How many forms stay on the first line, after the keyword, when the rest is a body.
HEADS = {"def": 1, "defrec": 1, "fun": 1, "let": 1, "let*": 1, "letrec": 1, "rec": 2, "begin": 0}
HEADS |= {"match": 1, "when": 1, "unless": 1}


def parse(text):
    stack = [[]]
    for token in TOKEN.findall(text):
        if token == "(":
            stack.append([])
        elif token == ")":
            stack[-2].append(stack.pop())
        elif not token.startswith(";"):
            stack[-1].append(token)
    return stack[0]


def flat(form):
    return form if isinstance(form, str) else f"({' '.join(map(flat, form))})"


def pretty(form, column=0):
    text = flat(form)
    if isinstance(form, str) or column + len(text) <= WIDTH - 10 or not form:
        return text
    if not isinstance(form[0], str):
        return f"({_lines(form, column + 1)})"
    opening = f"({form[0]} "
    if form[0] not in HEADS:
        return f"{opening}{_lines(form[1:], column + len(opening))})"
    *names, head = form[: HEADS[form[0]] + 1]
    opening = "(" + "".join(f"{flat(name)} " for name in names)
    body = _lines(form[len(names) + 1 :], column + 2)
    return f"{opening}{pretty(head, column + len(opening))}\n{' ' * (column + 2)}{body})"


def _lines(forms, column):
    return ("\n" + " " * column).join(pretty(form, column) for form in forms)
