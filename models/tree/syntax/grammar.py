"""The one grammar of expressions and patterns. Which of the two a phrase is gets decided afterwards."""

from functools import cache, partial
from types import SimpleNamespace
from typing import Any, NamedTuple

from lark import Lark, Token, UnexpectedInput

from ...errors import MachinesError, caret, quote
from ...invisible import ZERO_WIDTH
from ..notations.symbols import SYMBOL_PATTERN

NAME_PATTERN = r"[^\W\d][\w']*(?:-[\w']+)*"
_GRAMMAR = rf"""
?union: sequence (PLUS sequence)*
?sequence: star (_DOT star)*
?star: arrow | star STAR
?arrow: atom (_ARROW atom)?
?atom: NAME -> name
     | NUMBER -> number
     | SYMBOL -> symbol
     | LPAR (union (_COMMA union)*)? RPAR -> tuple
     | LSQB (union (_COMMA union)*)? RSQB -> list

PLUS: "+" | "|"
_DOT: "." | "·"
_ARROW: "=>" | "⇒"
_COMMA: ","
STAR: "*"
LPAR: "("
RPAR: ")"
LSQB: "["
RSQB: "]"
NAME: /{NAME_PATTERN}/
NUMBER: /[0-9]+/
SYMBOL: /{SYMBOL_PATTERN}/
%ignore /\s+/
"""


class Phrase(NamedTuple):
    """A node of the syntax tree, with its extent in the text. A union's `text` holds its operators."""

    kind: str
    parts: "list[Phrase]"
    text: str
    start: int
    end: int


def _phrase(kind: str, children: list[Token | Phrase]) -> Phrase:
    parts = [child for child in children if isinstance(child, Phrase)]
    text = "".join(child for child in children if isinstance(child, Token))
    first, last = children[0], children[-1]
    start = first.start if isinstance(first, Phrase) else first.start_pos
    end = last.end if isinstance(last, Phrase) else last.end_pos
    return Phrase(kind, parts, text, start or 0, end or 0)


def error_at(phrase: Phrase, text: str, cause: str, remedy: str) -> MachinesError:
    """An error that points at a phrase of the text."""
    return MachinesError(cause, remedy, excerpt=caret(text, phrase.start))


@cache
def _parser() -> Any:
    """Lark's types do not know that this parser gives phrases."""
    kinds = ("union", "sequence", "star", "arrow", "name", "number", "symbol", "tuple", "list")
    # Lark calls the function of a rule's name as soon as it has read one, so deep nesting needs no recursion.
    builders = SimpleNamespace(**{kind: partial(_phrase, kind) for kind in kinds})
    return Lark(_GRAMMAR, start="union", parser="lalr", lexer="basic", transformer=builders)


def parse(text: str) -> Phrase:
    try:
        return _parser().parse(text)
    except UnexpectedInput as error:
        raise _syntax_error(error, text) from None


def _syntax_error(error: UnexpectedInput, text: str) -> MachinesError:
    offset = error.pos_in_stream or 0
    token: Token | None = getattr(error, "token", None)
    if token is None:  # No token starts with this character.
        found = quote(text[offset])
    elif token.type == "$END":
        found = "end of the expression"
        offset = len(text)
    else:
        found = quote(str(token))
    cause = f"syntax error: unexpected {found}"
    return MachinesError(cause, _remedy(text, offset), excerpt=caret(text, offset))


def _remedy(text: str, offset: int) -> str:
    if ZERO_WIDTH.match(text, offset):
        return "Delete that character, or type this part again."
    if text[offset:].startswith(("->", "=", "→")) and not text[offset:].startswith("=>"):
        return "Write a guard and its action as guard => action."
    for opener, closer in ("()", "[]"):
        opened, closed = text.count(opener), text.count(closer)
        if opened != closed:
            return f"Balance the brackets: there are {opened} of {opener!r} and {closed} of {closer!r}."
    return "Join instructions with . (then), + or | (or) and * (repeat), and patterns with =>."
