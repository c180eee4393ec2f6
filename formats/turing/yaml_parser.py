"""Parse YAML into nodes, as far as possible as turingmachine.io does."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from typing import Any, NamedTuple, cast

import yaml

from ...models.errors import MachinesError, caret
from ...models.invisible import SEPARATOR
from .yaml_nodes import Node

MAX_DEPTH = 100
MAX_ALIASED = 10**6
_QUOTED = r"""(?<![^\s\[{,:])('[^'\n]*'|"[^"\n]*")"""
_QUOTED_OR_TAB = re.compile(rf"{_QUOTED}|\t")
_QUOTED_OR_COMMENT = re.compile(rf"{_QUOTED}|(?<!\S)#.*")
_QUESTION_MARK_IN_NAME = re.compile(r"(?<=[^\s\[{,])\?")
_PRIVATE_CHARACTERS = "\U000f0000\U000f0001"


def parse(text: str, first_line: int = 1) -> Node:
    # The site lets a name such as even? stand in braces, and this parser would end it at the mark.
    # So the parser gets a character that the text does not have in its place.
    stand_in = next((each for each in _PRIVATE_CHARACTERS if each not in text), "?")
    text = _QUESTION_MARK_IN_NAME.sub(stand_in, _without_tabs(_with_whole_comments(text)))
    # The parser's own count of lines goes up at U+2028 too.
    line_ends = [match.start() for match in re.finditer("\n", text)]
    builder = _Builder(first_line)
    for event in _events(text, first_line):
        line = first_line + bisect_left(line_ends, event.start_mark.index)
        if isinstance(event, yaml.MappingStartEvent):
            builder.open(Node("mapping", line), event.anchor)
        elif isinstance(event, yaml.SequenceStartEvent):
            builder.open(Node("list", line), event.anchor)
        elif isinstance(event, yaml.CollectionEndEvent):
            builder.close(line)
        elif isinstance(event, yaml.ScalarEvent):
            style = event.style or None
            if style is None and event.tag:  # A tag such as !!str has the effect of quotes.
                style = "'"
            builder.add(Node("text", line, event.value.replace(stand_in, "?"), style), event.anchor, line)
        elif isinstance(event, yaml.AliasEvent):
            builder.add_alias(event.anchor, line)
    documents = [node for node in builder.documents.items if not node.is_null]
    if len(documents) != 1:
        line = documents[1].line if documents else first_line
        raise MachinesError(f"there are {len(documents)} YAML documents", "Give one machine.", line=line)
    return documents[0]


class _Open(NamedTuple):
    """A list or a mapping whose end has not come yet."""

    node: Node
    anchor: str | None


class _Builder:
    """Puts the nodes together, and refuses a tree that is too deep or that aliases make too large."""

    def __init__(self, first_line: int) -> None:
        self.documents = Node("list", first_line)
        self._stack = [_Open(self.documents, None)]
        self._anchors: dict[str, Node] = {}
        self._aliased_values = 0

    def open(self, node: Node, anchor: str | None) -> None:
        self._stack.append(_Open(node, anchor))
        _check_depth(len(self._stack), node.line)

    def close(self, line: int) -> None:
        node, anchor = self._stack.pop()
        self.add(node, anchor, line)

    def add(self, node: Node, anchor: str | None, line: int) -> None:
        if anchor is not None:
            self._anchors[anchor] = node
        parent = self._stack[-1].node
        parent.items.append(node)
        parent.size += node.size
        parent.depth = max(parent.depth, node.depth + 1)
        _check_depth(parent.depth, line)

    def add_alias(self, anchor: str | None, line: int) -> None:
        if anchor not in self._anchors:
            cause = f"the alias *{anchor} names nothing that ends before it"
            raise MachinesError(cause, "If * is a symbol, put it in quotes.", line=line)
        node = self._anchors[anchor]
        self._aliased_values += node.size
        if self._aliased_values > MAX_ALIASED:
            cause = f"aliases expand to more than the limit of {MAX_ALIASED:,} values"
            raise MachinesError(cause, "Use synonyms, or write the table out.", line=line)
        self.add(node, None, line)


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
    """PyYAML gives no types for its parser or its events."""
    remedy = "Check the indentation, and put symbols such as # * & ! % , : [ { in quotes."
    try:
        for event in cast("Any", yaml).parse(text, yaml.SafeLoader):
            getattr(event, "value", "").encode()  # This refuses half of a surrogate pair.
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
