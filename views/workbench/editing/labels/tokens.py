"""The words and the punctuation of a label. Any word can be typed in double quotes."""

import re
from collections.abc import Container
from typing import NamedTuple

from .....models.errors import MachinesError, quote
from ....tables import printable

ARROW = "→"
_QUOTED = re.compile(r'"((?:[^"\\]|\\.)*)"', re.DOTALL)
_ESCAPE = re.compile(r"\\(x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}|.)", re.DOTALL)
_ESCAPED = {"n": "\n", "r": "\r", "t": "\t", "\\": "\\", '"': '"'}
_SURROGATES = range(0xD800, 0xE000)


class Token(NamedTuple):
    text: str
    is_quoted: bool = False


def tokens_of(label: str, punctuation: str) -> list[Token]:
    tokens: list[Token] = []
    bare_word = re.compile(rf'(?:(?!->)[^\s"{re.escape(punctuation)}])+')
    rest = label.strip()
    while rest:
        if quoted := _QUOTED.match(rest):
            token, length = Token(_ESCAPE.sub(_unescaped, quoted[1]), is_quoted=True), quoted.end()
        elif rest.startswith('"'):
            raise MachinesError("a quote is not closed", r'Close it. The quote as a symbol is "\"".')
        elif rest.startswith("->"):
            token, length = Token(ARROW), 2
        else:
            word = bare_word.match(rest)
            length = word.end() if word else 1
            token = Token(rest[:length])
        tokens.append(token)
        rest = rest[length:].lstrip()
    return tokens


def _unescaped(escape: re.Match[str]) -> str:
    text = escape[1]
    if text in _ESCAPED:
        return _ESCAPED[text]
    if len(text) > 1 and (code := int(text[1:], 16)) <= 0x10FFFF and code not in _SURROGATES:
        return chr(code)
    raise MachinesError(f"{escape[0]} names no character", r"In quotes, write a backslash as \\.")


def split(tokens: list[Token], signs: str) -> list[list[Token]]:
    """The parts between any of these signs."""
    separators = [Token(sign) for sign in signs]
    parts: list[list[Token]] = [[]]
    for token in tokens:
        if token in separators:
            parts.append([])
        else:
            parts[-1].append(token)
    return parts


def only_word(part: list[Token], punctuation: str) -> Token | None:
    """The one word between two signs, if there is any."""
    for token in part:
        if not token.is_quoted and token.text in punctuation:
            raise MachinesError(
                f"{quote(token.text)} is out of place", "If it is a symbol, put it in quotes."
            )
    if len(part) > 1:
        cause = f"nothing separates {quote(part[0].text)} from {quote(part[1].text)}"
        raise MachinesError(cause, "Put a comma between symbols, and quotes around text with a space.")
    return part[0] if part else None


def spelled(word: str, punctuation: str, keywords: Container[str]) -> str:
    """In quotes if it could be taken for anything else."""
    has_signs = "->" in word or not set(word).isdisjoint(f'" {punctuation}')
    if word.isprintable() and not has_signs and word not in keywords:
        return word
    escaped = word.replace("\\", "\\\\").replace('"', '\\"')
    return f'"{printable(escaped)}"'
