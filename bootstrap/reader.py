"""Reader: text -> Lark parse trees, one for each top-level form."""

import re
from functools import cache
from pathlib import Path
from typing import Any

from lark import Lark, Token, UnexpectedCharacters, UnexpectedToken

from .source import CompileError, Position, Source, error

NESTING_LIMIT = 10_000

# A lark.Tree or a lark.Token. The grammar, not the type checker, guarantees each one's shape.
Form = Any

SHAPES = {
    "def": "(def name expression), at the top level",
    "defrec": "(defrec name (fun ...)), at the top level",
    "include": '(include "path"), at the top level',
    "fun": "(fun (name ...) body)",
    "let": "(let ((name expression) ...) body)",
    "let*": "(let* ((name expression) ...) body)",
    "letrec": "(letrec ((name (fun ...)) ...) body)",
    "rec": "(rec name ((name expression) ...) body)",
    "begin": "(begin body)",
    "if": "(if test then) or (if test then else)",
    "cond": "(cond (test body) ...)",
    "and": "(and expression expression ...)",
    "or": "(or expression expression ...)",
    "not": "(not expression)",
    "halt": "(halt expression)",
    "@": "(@ primitive expression ...)",
}


@cache
def _parser() -> Lark:
    grammar = Path(__file__).with_name("grammar.lark").read_text(encoding="ascii")
    return Lark(grammar, parser="lalr", lexer="basic", maybe_placeholders=False)


def kind_of(form: Form) -> str:
    """The name of the grammar's rule or terminal."""
    return form.type if isinstance(form, Token) else str(form.data)


def items_of(form: Form) -> list[Form]:
    """The items of a list that starts with no reserved word. Any other form has none."""
    return list(form.children[1:]) if kind_of(form) == "call" else []


def position_of(form: Form, source: Source) -> Position:
    token: Any = form if isinstance(form, Token) else form.children[0]
    return Position(source, token.line, token.column)


def read(text: str, source: Source) -> list[Form]:
    _refuse_non_ascii(text, source)
    parser = _parser().parse_interactive("")
    open_lists: list[list[Token]] = []  # The bracket of each, and its first token once seen.
    try:
        for token in _parser().lex(text):
            if open_lists and len(open_lists[-1]) == 1:
                open_lists[-1].append(token)
            parser.feed_token(token)
            if token.type == "OPEN":
                if len(open_lists) == NESTING_LIMIT:
                    message = f"lists are nested more than {NESTING_LIMIT} deep"
                    raise error(position_of(token, source), message)
                open_lists.append([token])
            elif token.type == "RPAR":
                open_lists.pop()
    except UnexpectedCharacters as failure:
        position = Position(source, failure.line, failure.column)
        raise error(position, _describe_bad_token(text, failure.pos_in_stream or 0)) from None
    except UnexpectedToken as failure:
        raise _syntax_error(failure.token, open_lists, source) from None
    if open_lists:
        raise error(position_of(open_lists[-1][0], source), "this list is never closed")
    return list(parser.feed_token(Token("$END", "")).children)


def _refuse_non_ascii(text: str, source: Source) -> None:
    if found := re.search(r"[^\x00-\x7f]", text):
        before = text[: found.start()]
        position = Position(source, before.count("\n") + 1, len(before) - before.rfind("\n"))
        raise error(position, "text that is not ASCII is outside subset S")


def _describe_bad_token(text: str, start: int) -> str:
    if text[start] == '"':
        return "this string is never closed"
    word = text[start] + re.split(r"[\s()]", text[start + 1 : start + 40])[0]
    if re.match(r"#[bB]|#[xX]-", word):
        return f"the spelling {word} is outside subset S"
    return f"{word!r} is not a token"


def _syntax_error(token: Token, open_lists: list[list[Token]], source: Source) -> CompileError:
    message = f"unexpected {token}"
    if token in SHAPES and token != "@":
        message += ", which is a reserved word in subset S"
    keywords = [tokens[1] for tokens in open_lists if tokens[1] in SHAPES]
    if keywords:
        message += f"; the form is {SHAPES[keywords[-1]]}"
    return error(position_of(token, source), message)
