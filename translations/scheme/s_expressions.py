"""Read Scheme's data, for programs and for their inputs."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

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
    """`(a b . tail)`. The tail is no list."""

    items: "Sequence[Datum]"
    tail: "Datum | None" = None
    line: int = 0


Datum: TypeAlias = bool | int | Symbol | String | List

_TOKEN = re.compile(
    r"""\s+|;[^\n]*|(?P<string>"(?:[^"\\]|\\.)*")|(?P<mark>\#[|;]|\#(?:u8)?\(|,@|[][()'`,"])"""
    r"""|(?P<atom>\#\\.|[^][\s()'`,";]+)""",
    re.DOTALL,
)
_QUOTES = {"'": "quote", "`": "quasiquote", ",": "unquote", ",@": "unquote-splicing"}
_CLOSERS = {"(": ")", "[": "]"}
_BOOLEANS = {"#t": True, "#true": True, "#f": False, "#false": False}
_RADIXES = {"x": 16, "o": 8, "b": 2, "d": 10}
_INEXACT = re.compile(
    r"(?>[-+](?:inf|nan)\.0|[-+]\d*i|[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?(?:/\d+)?)+", re.IGNORECASE
)
ONLY_THESE = "The data are integers, booleans, symbols, pairs and lists."


@dataclass
class _Open:
    """A list, or a prefix that waits for one datum."""

    token: str
    offset: int
    line: int
    items: list[Datum] = field(default_factory=list[Datum])
    dot: int | None = None


def read_data(text: str) -> list[Datum]:
    stack = [_Open("", 0, 1)]
    offset = 0
    try:
        for kind, token, offset, line in _tokens(text):
            top = stack[-1]
            if token in _CLOSERS or token in _QUOTES or token == "#;":
                stack.append(_Open(token, offset, line))
            elif token == "." and top.token in _CLOSERS and top.items and top.dot is None:
                top.dot = len(top.items)
            elif token in _CLOSERS.values():
                if _CLOSERS.get(top.token) != token:
                    cause = (
                        f"unbalanced parenthesis: this {token} closes nothing"
                        if len(stack) == 1
                        else f"unexpected {token}"
                    )
                    raise MachinesError(cause, "Remove it, or add what is missing before it.")
                _add(stack, _closed(stack.pop()))
            else:
                _add(stack, String(token[1:-1], line) if kind == "string" else _atom(token, line))
        if len(stack) > 1:
            offset, token = stack[1].offset, stack[1].token
            if token in _CLOSERS:
                raise MachinesError(
                    f"unbalanced parenthesis: this {token} is never closed",
                    f"Add the missing {_CLOSERS[token]}.",
                )
            raise MachinesError(f"what follows this {token} is not complete", "Finish it.")
    except MachinesError as error:
        error.line, error.excerpt = text.count("\n", 0, offset) + 1, caret(text, offset)
        raise
    return stack[0].items


def _tokens(text: str) -> Iterator[tuple[str, str, int, int]]:
    offset, line = 0, 1
    while match := _TOKEN.match(text, offset):
        end = match.end()
        if match.group() == "#|" and (closed := _comment_end(text, offset)):
            end = closed
        elif match.lastgroup:
            yield match.lastgroup, match.group(), offset, line
        offset, line = end, line + text.count("\n", offset, end)


def _comment_end(text: str, start: int) -> int | None:
    depth = 0
    for mark in re.compile(r"#\||\|#").finditer(text, start):
        depth += 1 if mark.group() == "#|" else -1
        if not depth:
            return mark.end()
    return None


def _add(stack: list[_Open], datum: Datum) -> None:
    while stack[-1].token in _QUOTES:
        prefix = stack.pop()
        datum = List([Symbol(_QUOTES[prefix.token], prefix.line), datum], None, prefix.line)
    stack.pop() if stack[-1].token == "#;" else stack[-1].items.append(datum)


def _closed(opened: _Open) -> List:
    if opened.dot is None:
        return List(opened.items, None, opened.line)
    *items, tail = opened.items
    if len(items) != opened.dot:
        raise MachinesError("one datum must follow the dot in this list", "Write a pair as (a . b).")
    return (
        List([*items, *tail.items], tail.tail, opened.line)
        if isinstance(tail, List)
        else List(items, tail, opened.line)
    )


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
    if (
        token.startswith("#")
        or "|" in token
        or (len(token) < 40 and _INEXACT.fullmatch(token))
        or re.fullmatch(r"[-+]?\d+[./]\d+", token)
    ):
        what = (
            "vectors"
            if token.endswith("(")
            else "characters"
            if token.startswith("#\\")
            else "such notations"
            if "#" in token or "|" in token
            else "floats and fractions"
        )
        raise MachinesError(f"{what} are not supported: {quote(token)}", ONLY_THESE)
    return Symbol(token, line)


def no_strings(string: String) -> MachinesError:
    return MachinesError(
        "strings are not supported, except as the message of `error`", ONLY_THESE, line=string.line
    )
