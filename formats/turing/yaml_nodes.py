"""YAML as a tree of the texts that were typed, with their lines, and what the site would make of them."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Literal, cast

import yaml

from ...models.errors import MachinesError, caret, quote
from ...models.invisible import SEPARATOR

MAX_DEPTH = 100
MAX_ALIASED = 10**6
_NULLS = ("", "~", "null", "Null", "NULL")
_QUOTED = r"""(?<![^\s\[{,:])('[^'\n]*'|"[^"\n]*")"""
_QUOTED_OR_TAB = re.compile(rf"{_QUOTED}|\t")
_QUOTED_OR_COMMENT = re.compile(rf"{_QUOTED}|(?<!\S)#.*")
# What js-yaml 3.6 takes for a number or a date.
_INTEGER = re.compile(r"[-+]?(0b[01_]+|0x[0-9a-fA-F_]+|0[0-7_]*|[1-9][0-9_]*(:[0-5]?[0-9])*)")
_OTHER_TYPE = re.compile(
    r"[-+]?[0-9][0-9_]*(:[0-5]?[0-9])*\.[0-9_]*([eE][-+][0-9]+)?|\.[0-9_]+([eE][-+][0-9]+)?"
    r"|[-+]?\.(inf|Inf|INF)|\.(nan|NaN|NAN)|[0-9]{4}-[0-9]{2}-[0-9]{2}"
)


@dataclass
class Node:
    """A mapping's `items` are its keys and values in turn."""

    kind: Literal["text", "list", "mapping"]
    line: int
    text: str = ""
    style: str | None = None  # A quote, or | or >. None for plain text.
    items: list["Node"] = field(default_factory=list["Node"])
    size: int = 1  # With its aliases expanded, like the depth.
    depth: int = 1

    @property
    def is_null(self) -> bool:
        return self.kind == "text" and self.style is None and self.text in _NULLS

    def members(self) -> dict[str, tuple["Node", "Node"]]:
        """A mapping's keys and values, by the key's text. A list is its items joined by commas."""
        own: dict[str, tuple[Node, Node]] = {}
        merged: dict[str, tuple[Node, Node]] = {}
        for key, value in zip(self.items[::2], self.items[1::2], strict=True):
            if (key.text, key.style) == ("<<", None):
                for other in reversed(value.items if value.kind == "list" else [value]):
                    merged |= other.mapping("what << merges")
                continue
            parts = key.items if key.kind == "list" else [key]
            if any(part.kind != "text" for part in parts):
                raise MachinesError(
                    "this key is nested", "Write a symbol, or a list of symbols.", line=key.line
                )
            text = ",".join(part.text for part in parts)
            if text in own:
                cause = f"the key {quote(text)} is already on line {own[text][0].line}"
                raise MachinesError(cause, "Keep one of them.", line=key.line)
            own[text] = key, value
        return merged | own

    def mapping(self, what: str) -> dict[str, tuple["Node", "Node"]]:
        if self.kind != "mapping":
            remedy = "Write it as key: value, with a space after each colon."
            raise MachinesError(f"{what} is not a mapping", remedy, line=self.line)
        return self.members()

    def site_reading(self) -> str | None:
        """What the site reads, if that is not the text."""
        text = self.text
        if self.kind != "text" or self.style is not None:
            return None
        if text in _NULLS:
            return "nothing"
        if text in ("True", "TRUE", "False", "FALSE"):
            return text.lower()
        if not _INTEGER.fullmatch(text):
            exact = re.fullmatch(r"-?(0|[1-9][0-9]{0,6})\.[0-9]{0,5}[1-9]", text)
            return "a number or a date" if _OTHER_TYPE.fullmatch(text) and not exact else None
        if len(text) > 400 or abs(value := _integer(text)) > 2**53:
            return "a rounded number"
        return None if str(value) == text else str(value)


def _integer(text: str) -> int:
    digits, value = text.lstrip("+-").replace("_", ""), 0
    base = {"0b": 2, "0x": 16}.get(digits[:2], 8 if digits[0] == "0" else 10)
    for part in digits.removeprefix("0b").removeprefix("0x").split(":"):
        value = value * 60 + int(part or "0", base)
    return -value if text[0] == "-" else value


def parse(text: str, first_line: int = 1) -> Node:
    root = Node("list", first_line)
    stack: list[tuple[Node, str | None]] = [(root, None)]
    anchors: dict[str | None, Node] = {}
    aliased = 0
    # The site lets a name such as even? stand in braces, and this parser would end it at the mark.
    stand_in = next((each for each in "\U000f0000\U000f0001" if each not in text), "?")
    text = re.sub(r"(?<=[^\s\[{,])\?", stand_in, _without_tabs(_with_whole_comments(text)))
    # The parser's own count of lines goes up at U+2028 too.
    line_ends = [match.start() for match in re.finditer("\n", text)]
    for event in _events(text, first_line):
        line = bisect_left(line_ends, event.start_mark.index) + first_line
        if isinstance(event, yaml.CollectionStartEvent):
            kind = "mapping" if isinstance(event, yaml.MappingStartEvent) else "list"
            stack.append((Node(kind, line), event.anchor))
            _check_depth(len(stack), line)
            continue
        if isinstance(event, yaml.CollectionEndEvent):
            node, anchor = stack.pop()
        elif isinstance(event, yaml.ScalarEvent):
            style = event.style or ("'" if event.tag else None)
            node, anchor = Node("text", line, event.value.replace(stand_in, "?"), style), event.anchor
        elif isinstance(event, yaml.AliasEvent):
            if event.anchor not in anchors:
                cause = f"the alias *{event.anchor} names nothing that ends before it"
                raise MachinesError(cause, "If * is a symbol, put it in quotes.", line=line)
            node, anchor = anchors[event.anchor], None
            if (aliased := aliased + node.size) > MAX_ALIASED:
                cause = f"aliases expand to more than the limit of {MAX_ALIASED:,} values"
                raise MachinesError(cause, "Use synonyms, or write the table out.", line=line)
        else:
            continue
        anchors[anchor] = node
        parent = stack[-1][0]
        parent.items.append(node)
        parent.size, parent.depth = parent.size + node.size, max(parent.depth, node.depth + 1)
        _check_depth(parent.depth, line)
    documents = [node for node in root.items if not node.is_null]
    if len(documents) != 1:
        line = documents[1].line if documents else first_line
        raise MachinesError(f"there are {len(documents)} YAML documents", "Give one machine.", line=line)
    return documents[0]


def _check_depth(depth: int, line: int) -> None:
    if depth > MAX_DEPTH:
        raise MachinesError(
            f"the YAML is nested more than {MAX_DEPTH} levels deep", "A machine needs four.", line=line
        )


def _with_whole_comments(text: str) -> str:
    """On the site only a line end ends a comment. This parser would also end it at U+2028 and its like."""
    if not SEPARATOR.search(text):
        return text
    return _QUOTED_OR_COMMENT.sub(lambda match: match[1] or SEPARATOR.sub(" ", match[0]), text)


def _without_tabs(text: str) -> str:
    """The site allows tabs in more places than this parser does."""
    text = re.sub(r"(?m)^[ \t]+", lambda indent: indent[0].expandtabs(), text)
    return _QUOTED_OR_TAB.sub(lambda match: match[1] or " ", text) if "\t" in text else text


def _events(text: str, first_line: int) -> Iterator[Any]:
    remedy = "Check the indentation, and put symbols such as # * & ! % , : [ { in quotes."
    try:
        for event in cast("Any", yaml).parse(text, yaml.SafeLoader):
            getattr(event, "value", "").encode()
            yield event
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark or error.context_mark
        line = text.count("\n", 0, mark.index) + first_line if mark else None
        excerpt = caret(text, mark.index) if mark else ""
        raise MachinesError(f"broken YAML: {error.problem}", remedy, excerpt=excerpt, line=line) from None
    except yaml.YAMLError as error:
        line = text.count("\n", 0, getattr(error, "position", 0)) + first_line
        raise MachinesError("YAML cannot hold a control character", "Remove it.", line=line) from None
    except (ValueError, OverflowError):
        raise MachinesError("an escape in quotes names no character", "Write the character itself.") from None
