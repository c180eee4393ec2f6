"""The one grammar of expressions and patterns. Which of the two a phrase is gets decided afterwards.

    union      sequence, or several joined by + or |
    sequence   star, or several joined by .
    star       arrow, followed by any number of *
    arrow      atom, or atom => atom
    atom       a name, a number, a symbol, or unions between commas in ( ) or [ ]

Every tree run starts here, and a parser generator takes five times as long, besides its own start-up.
"""

import re
from typing import NamedTuple

from ...errors import MachinesError, caret, quote
from ...invisible import ZERO_WIDTH
from ...recursion import Recursion, unwind
from ..notations.symbols import SYMBOL_PATTERN

NAME_PATTERN = r"[^\W\d][\w']*(?:-[\w']+)*"
# Any other character is a sign, and the parser refuses one that it does not know.
_TOKEN = re.compile(
    rf"(?P<name>{NAME_PATTERN})|(?P<number>[0-9]+)|(?P<symbol>{SYMBOL_PATTERN})|(?P<sign>=>|\S)|(?P<end>\Z)"
)
_WORDS = ("name", "number", "symbol")
_BRACKETS = {"(": ("tuple", ")"), "[": ("list", "]")}


class Phrase(NamedTuple):
    """A node of the syntax tree, with its extent in the text. A union's `text` holds its operators."""

    kind: str
    parts: "list[Phrase]"
    text: str
    start: int
    end: int


def error_at(phrase: Phrase, text: str, cause: str, remedy: str) -> MachinesError:
    """An error that points at a phrase of the text."""
    return MachinesError(cause, remedy, excerpt=caret(text, phrase.start))


def parse(text: str) -> Phrase:
    return _Parser(text).whole()


class _Parser:
    """Recursive descent. Each method reads one rule, and stops at the first token that is not part of it."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._tokens = _TOKEN.finditer(text)
        self._token = next(self._tokens)

    def whole(self) -> Phrase:
        phrase = unwind(self._union())
        if self._token.lastgroup != "end":
            raise self._unexpected()
        return phrase

    def _take(self) -> re.Match[str]:
        taken, self._token = self._token, next(self._tokens)
        return taken

    def _union(self) -> Recursion[Phrase]:
        arms = [(yield from self._sequence())]
        operators: list[str] = []
        while self._token[0] in ("+", "|"):
            operators.append(self._take()[0])
            arms.append((yield from self._sequence()))
        return _joined("union", arms, "".join(operators))

    def _sequence(self) -> Recursion[Phrase]:
        parts = [(yield from self._star())]
        while self._token[0] in (".", "·"):
            self._take()
            parts.append((yield from self._star()))
        return _joined("sequence", parts)

    def _star(self) -> Recursion[Phrase]:
        """It reads the arrow too."""
        phrase = yield from self._atom()
        if self._token[0] in ("=>", "⇒"):
            self._take()
            phrase = _joined("arrow", [phrase, (yield from self._atom())])
        while self._token[0] == "*":
            phrase = Phrase("star", [phrase], "*", phrase.start, self._take().end())
        return phrase

    def _atom(self) -> Recursion[Phrase]:
        first = self._token
        if first.lastgroup in _WORDS:
            self._take()
            return Phrase(first.lastgroup, [], first[0], first.start(), first.end())
        if first[0] not in _BRACKETS:
            raise self._unexpected()
        kind, closer = _BRACKETS[self._take()[0]]
        parts: list[Phrase] = []
        # Only brackets nest without bound, so only these calls are left to `unwind`.
        if self._token[0] != closer:
            parts.append((yield self._union()))
        while self._token[0] == ",":
            self._take()
            parts.append((yield self._union()))
        if self._token[0] != closer:
            raise self._unexpected()
        return Phrase(kind, parts, first[0] + closer, first.start(), self._take().end())

    def _unexpected(self) -> MachinesError:
        found = "end of the expression" if self._token.lastgroup == "end" else quote(self._token[0])
        offset = self._token.start()
        remedy = _remedy(self._text, offset)
        return MachinesError(f"syntax error: unexpected {found}", remedy, excerpt=caret(self._text, offset))


def _joined(kind: str, parts: list[Phrase], operators: str = "") -> Phrase:
    if len(parts) == 1:
        return parts[0]
    return Phrase(kind, parts, operators, parts[0].start, parts[-1].end)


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
