"""Read Scheme's data, for programs and for their inputs."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from ...models.errors import MachinesError, caret, quote
from ...models.integers import parse_integer


@dataclass(frozen=True, slots=True)
class Symbol:
    name: str
    line: int = field(default=0, compare=False)


@dataclass(frozen=True, slots=True)
class String:
    text: str
    line: int


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class List:
    """`(a b . tail)`. The tail is never a List, and is None in a proper list."""

    items: "Sequence[Datum]"
    tail: "Datum | None" = None
    line: int = 0


Datum: TypeAlias = bool | int | Symbol | String | List

_TOKEN = re.compile(
    r"""
      \s+ | ;[^\n]*                                     # White space and comments are in no group.
    | (?P<string> "(?:[^"\\]|\\.)*" )
    | (?P<mark>   \#[|;] | \#(?:u8)?\( | ,@ | [][()'`,"] )
    | (?P<atom>   \#\\. | [^][\s()'`,";]+ )
    """,
    re.DOTALL | re.VERBOSE,
)
_SKIP_DATUM = "#;"
_QUOTES = {"'": "quote", "`": "quasiquote", ",": "unquote", ",@": "unquote-splicing"}
_CLOSERS = {"(": ")", "[": "]"}
_BOOLEANS = {"#t": True, "#true": True, "#f": False, "#false": False}
_RADIXES = {"x": 16, "o": 8, "b": 2, "d": 10}
_INEXACT = re.compile(
    r"(?>[-+](?:inf|nan)\.0|[-+]\d*i|[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?(?:/\d+)?)+", re.IGNORECASE
)
ONLY_THESE = "The data are integers, booleans, symbols, pairs and lists."


class Token(NamedTuple):
    kind: str  # The name of its group in _TOKEN.
    text: str
    offset: int
    line: int


@dataclass
class _Open:
    """A list that is not closed yet, or a prefix such as ' that waits for its datum."""

    opener: Token
    items: list[Datum] = field(default_factory=list[Datum])
    items_before_dot: int | None = None

    def may_take_dot(self) -> bool:
        return self.opener.text in _CLOSERS and bool(self.items) and self.items_before_dot is None


def read_data(text: str) -> list[Datum]:
    """The data in a text. What is open is kept on a stack, so they may be nested to any depth."""
    whole_text = _Open(Token("", "", 0, 1))
    stack = [whole_text]
    for token in tokens(text):
        try:
            _take(token, stack)
        except MachinesError as error:
            raise _pointing_at(token, text, error) from None
    if len(stack) > 1:
        outermost = stack[1].opener
        raise _pointing_at(outermost, text, _unfinished(outermost.text))
    return whole_text.items


def _pointing_at(token: Token, text: str, error: MachinesError) -> MachinesError:
    error.line = token.line
    error.excerpt = caret(text, token.offset)
    return error


def _unfinished(opener: str) -> MachinesError:
    if opener in _CLOSERS:
        cause = f"unbalanced parenthesis: this {opener} is never closed"
        return MachinesError(cause, f"Add the missing {_CLOSERS[opener]}.")
    return MachinesError(f"what follows this {opener} is not complete", "Finish it.")


def tokens(text: str) -> Iterator[Token]:
    offset = 0
    line = 1
    while match := _TOKEN.match(text, offset):
        end = match.end()
        comment_end = _comment_end(text, offset) if match.group() == "#|" else None
        if comment_end is not None:
            end = comment_end
        elif match.lastgroup:
            yield Token(match.lastgroup, match.group(), offset, line)
        line += text.count("\n", offset, end)
        offset = end


def _comment_end(text: str, start: int) -> int | None:
    """Where the comment #| … |# ends, if it does. Such comments nest."""
    depth = 0
    for mark in re.compile(r"#\||\|#").finditer(text, start):
        depth += 1 if mark.group() == "#|" else -1
        if depth == 0:
            return mark.end()
    return None


def _take(token: Token, stack: list[_Open]) -> None:
    innermost = stack[-1]
    if token.text in _CLOSERS or token.text in _QUOTES or token.text == _SKIP_DATUM:
        stack.append(_Open(token))
    elif token.text == "." and innermost.may_take_dot():
        innermost.items_before_dot = len(innermost.items)
    elif token.text in _CLOSERS.values():
        remedy = "Remove it, or add what is missing before it."
        if len(stack) == 1:
            raise MachinesError(f"unbalanced parenthesis: this {token.text} closes nothing", remedy)
        if _CLOSERS.get(innermost.opener.text) != token.text:
            raise MachinesError(f"unexpected {token.text}", remedy)
        _add(stack, _closed(stack.pop()))
    elif token.kind == "string":
        _add(stack, String(token.text[1:-1], token.line))
    else:
        _add(stack, _atom(token.text, token.line))


def _add(stack: list[_Open], datum: Datum) -> None:
    """Give a finished datum to the prefixes that wait for it, and then to the list around them."""
    while stack[-1].opener.text in _QUOTES:
        prefix = stack.pop().opener
        datum = List([Symbol(_QUOTES[prefix.text], prefix.line), datum], None, prefix.line)
    if stack[-1].opener.text == _SKIP_DATUM:
        stack.pop()
    else:
        stack[-1].items.append(datum)


def _closed(opened: _Open) -> List:
    line = opened.opener.line
    if opened.items_before_dot is None:
        return List(opened.items, None, line)
    *items, tail = opened.items
    if len(items) != opened.items_before_dot:
        raise MachinesError("one datum must follow the dot in this list", "Write a pair as (a . b).")
    if isinstance(tail, List):  # (a . (b c)) is (a b c).
        return List([*items, *tail.items], tail.tail, line)
    return List(items, tail, line)


def _atom(token: str, line: int) -> Datum:
    if re.fullmatch(r"[-+]?[0-9]+", token):
        return parse_integer(token)
    if token.lower() in _BOOLEANS:
        return _BOOLEANS[token.lower()]
    if re.fullmatch(r"#(x[-+]?[0-9a-f]+|o[-+]?[0-7]+|b[-+]?[01]+|d[-+]?[0-9]{1,600})", token.lower()):
        return int(token[2:], _RADIXES[token[1].lower()])
    if token in ('"', "#|", "."):
        raise MachinesError(
            "this dot is out of place" if token == "." else f"this {token} is never closed",
            "Remove it, or finish what it starts.",
        )
    if kind := _unsupported_kind(token):
        raise MachinesError(f"{kind} are not supported: {quote(token)}", ONLY_THESE)
    return Symbol(token, line)


def _unsupported_kind(token: str) -> str | None:
    """What Scheme would read this as, if that is not a symbol."""
    if token in ("#(", "#u8("):
        return "vectors"
    if token.startswith("#\\"):
        return "characters"
    if token.startswith("#") or "|" in token:
        return "such notations"
    # The first pattern is slow on long tokens, so those are tried only against the simple one.
    if (len(token) < 40 and _INEXACT.fullmatch(token)) or re.fullmatch(r"[-+]?\d+[./]\d+", token):
        return "floats and fractions"
    return None


def no_strings(string: String) -> MachinesError:
    return MachinesError(
        "strings are not supported, except as the message of `error`", ONLY_THESE, line=string.line
    )
