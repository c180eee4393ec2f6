"""YAML as a tree of the texts that were typed, with their lines, and what the site would make of them."""

import re
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from ...models.errors import MachinesError, quote

_NULLS = ("", "~", "null", "Null", "NULL")
# What js-yaml 3.6 takes for a number or a date.
_INTEGER = re.compile(r"[-+]?(0b[01_]+|0x[0-9a-fA-F_]+|0[0-7_]*|[1-9][0-9_]*(:[0-5]?[0-9])*)")
_OTHER_TYPE = re.compile(
    r"[-+]?[0-9][0-9_]*(:[0-5]?[0-9])*\.[0-9_]*([eE][-+][0-9]+)?|\.[0-9_]+([eE][-+][0-9]+)?"
    r"|[-+]?\.(inf|Inf|INF)|\.(nan|NaN|NAN)|[0-9]{4}-[0-9]{2}-[0-9]{2}"
)
# A decimal fraction that JavaScript prints just as it was typed.
_UNCHANGED_FRACTION = re.compile(r"-?(0|[1-9][0-9]{0,6})\.[0-9]{0,5}[1-9]")
_LARGEST_EXACT_INTEGER = 2**53


class Member(NamedTuple):
    key: "Node"
    value: "Node"


@dataclass
class Node:
    """A mapping's `items` are its keys and values in turn."""

    kind: Literal["text", "list", "mapping"]
    line: int
    text: str = ""
    style: str | None = None  # A quote, or | or >. None for plain text.
    items: list["Node"] = field(default_factory=list["Node"])
    column: int = 1
    in_brackets: bool = False  # A list or a mapping may be laid out by indentation instead.
    # The size and the depth are those of the node with its aliases expanded.
    size: int = 1
    depth: int = 1

    @property
    def is_null(self) -> bool:
        return self.kind == "text" and self.style is None and self.text in _NULLS

    @property
    def is_missing(self) -> bool:
        """Whether no value was given. A ~ is null in YAML, but here it is a symbol."""
        return self.is_null and self.text != "~"

    @property
    def is_empty(self) -> bool:
        """Whether nothing at all was typed."""
        return self.is_null and not self.text

    def line_in_block(self, index: int) -> int:
        """The text of a block starts on the line after its |."""
        return self.line + 1 + index

    def error(self, cause: str, remedy: str) -> MachinesError:
        error = MachinesError(cause, remedy, line=self.line)
        error.column = self.column
        return error

    def pairs(self) -> list[Member]:
        """A mapping's members as they were typed, with any repeated keys. Other nodes have none."""
        if self.kind != "mapping":
            return []
        return list(map(Member, self.items[::2], self.items[1::2]))

    def mapping(self, what: str) -> dict[str, Member]:
        """A mapping's members, by the text of their keys. `what` names the node if it is no mapping."""
        if self.kind != "mapping":
            remedy = "Write it as key: value, with a space after each colon."
            raise MachinesError(f"{what} is not a mapping", remedy, line=self.line)
        own: dict[str, Member] = {}
        merged: dict[str, Member] = {}
        for key, value in self.pairs():
            if key.text == "<<" and key.style is None:
                for other in reversed(value._as_list()):  # Of merged mappings, the first wins.
                    merged |= other.mapping("what << merges")
                continue
            text = key.as_key()
            if text in own:
                cause = f"the key {quote(text)} is already on line {own[text].key.line}"
                raise key.error(cause, "Keep one of them.")
            own[text] = Member(key, value)
        return merged | own

    def site_reading(self) -> str | None:
        """What the site reads, if that is not the text."""
        text = self.text
        if self.kind != "text" or self.style is not None:
            return None
        if text in _NULLS:
            return "nothing"
        if text in ("True", "TRUE", "False", "FALSE"):
            return text.lower()
        if _INTEGER.fullmatch(text):
            if len(text) > 400 or abs(_integer(text)) > _LARGEST_EXACT_INTEGER:
                return "a rounded number"
            printed = str(_integer(text))
            return None if printed == text else printed
        if _OTHER_TYPE.fullmatch(text) and not _UNCHANGED_FRACTION.fullmatch(text):
            return "a number or a date"
        return None

    def _as_list(self) -> list["Node"]:
        return self.items if self.kind == "list" else [self]

    def as_key(self) -> str:
        """As in JavaScript, a key that is a list is its items joined by commas."""
        parts = self._as_list()
        if any(part.kind != "text" for part in parts):
            raise MachinesError("this key is nested", "Write a symbol, or a list of symbols.", line=self.line)
        return ",".join(part.text for part in parts)


def _integer(text: str) -> int:
    """The value of a YAML integer: binary, octal, decimal, hexadecimal, or in base 60 as in 1:30."""
    digits = text.lstrip("+-").replace("_", "")
    if digits.startswith("0b"):
        value = int(digits[2:] or "0", 2)
    elif digits.startswith("0x"):
        value = int(digits[2:] or "0", 16)
    elif digits.startswith("0"):
        value = int(digits, 8)
    else:
        value = 0
        for part in digits.split(":"):
            value = value * 60 + int(part)
    return -value if text.startswith("-") else value
