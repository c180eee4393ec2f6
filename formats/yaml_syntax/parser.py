"""Parse YAML into nodes, for turingmachine.io's files and for specs."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from typing import Any, NamedTuple, cast

import yaml

from ...models.errors import MachinesError, caret
from ...models.invisible import SEPARATOR
from .nodes import Node
from .slips import QUOTED, QUOTED_OR_COMMENT, slip_behind

MAX_DEPTH = 100
MAX_ALIASED = 10**6
_QUOTED_OR_TAB = re.compile(rf"{QUOTED}|\t")
_QUESTION_MARK_IN_NAME = re.compile(r"(?<=[^\s\[{,])\?")
_PRIVATE_CHARACTERS = "\U000f0000\U000f0001"
_YAML_LINE_END = re.compile(r"\r\n|[\r\n\x85\u2028\u2029]")
_CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f\ud800-\udfff\ufffe\uffff]")
_TEXT_TAG = "tag:yaml.org,2002:str"
# A translated spec may be long. Not every build of PyYAML has the parser in C.
_FAST_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


def parse(text: str, first_line: int = 1) -> Node:
    """As far as possible as turingmachine.io does."""
    return _parse(_without_tabs(text), first_line, is_standard=False)


def parse_standard(text: str) -> Node:
    """A tab within a text is kept, and a tab that indents is refused, as is a tag."""
    return _parse(text, 1, is_standard=True)


def _parse(text: str, first_line: int, is_standard: bool) -> Node:
    # YAML lets a name such as even? stand in braces, and this parser would end it at the mark.
    # So the parser gets a character that the text does not have in its place, not even as an escape.
    unused = (
        each for each in _PRIVATE_CHARACTERS if each not in text and f"{ord(each):X}" not in text.upper()
    )
    stand_in = next(unused, "?")
    text = _QUESTION_MARK_IN_NAME.sub(stand_in, _with_whole_comments(text))
    positions = _Positions(text, first_line)
    builder = _Builder(first_line)
    for event in _events(text, positions, _FAST_LOADER if is_standard else yaml.SafeLoader):
        line, column = positions.line_and_column(positions.offset(event.start_mark))
        if isinstance(event, yaml.ScalarEvent):
            style = event.style or None
            if style is None and event.tag:  # A tag such as !!str has the effect of quotes.
                style = "'"
            node = Node("text", line, event.value.replace(stand_in, "?"), style, column=column)
            if is_standard and event.tag not in (None, _TEXT_TAG):
                raise node.error("a ! starts a tag in YAML, and a spec has none", "Put the text in quotes.")
            builder.add(node, event.anchor, line)
        elif isinstance(event, yaml.CollectionStartEvent):
            kind = "mapping" if isinstance(event, yaml.MappingStartEvent) else "list"
            builder.open(Node(kind, line, column=column, in_brackets=bool(event.flow_style)), event.anchor)
        elif isinstance(event, yaml.CollectionEndEvent):
            builder.close(line)
        elif isinstance(event, yaml.AliasEvent):
            builder.add_alias(event.anchor, line)
    documents = [node for node in builder.documents.items if not node.is_null]
    if len(documents) != 1:
        line = documents[1].line if documents else first_line
        raise MachinesError(f"there are {len(documents)} YAML documents", "Give one machine.", line=line)
    return documents[0]


class _Positions:
    """Turns the parser's marks into ours. Its own count of lines goes up at U+2028 and its like too."""

    def __init__(self, text: str, first_line: int) -> None:
        self.first_line = first_line
        self._length = len(text)
        self._parser_starts = [0, *(match.end() for match in _YAML_LINE_END.finditer(text)), len(text)]
        self._starts = [0, *(match.end() for match in re.finditer("\n", text))]

    def offset(self, mark: Any) -> int:
        line: int = mark.line
        column: int = mark.column
        return min(self._parser_starts[line] + column, self._length)

    def line_and_column(self, offset: int) -> tuple[int, int]:
        index = bisect_right(self._starts, offset) - 1
        return self.first_line + index, offset - self._starts[index] + 1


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
            raise MachinesError(cause, "Use fewer aliases, and write the values out.", line=line)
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
    return QUOTED_OR_COMMENT.sub(lambda match: match[1] or SEPARATOR.sub(" ", match[0]), text)


def _without_tabs(text: str) -> str:
    """The site allows tabs in more places than this parser does."""
    text = re.sub(r"(?m)^[ \t]+", lambda indent: indent[0].expandtabs(), text)
    return _QUOTED_OR_TAB.sub(lambda match: match[1] or " ", text) if "\t" in text else text


def _events(text: str, positions: _Positions, loader: object) -> Iterator[Any]:
    """PyYAML gives no types for its parser or its events."""
    if control := _CONTROL_CHARACTER.search(text):
        line, _ = positions.line_and_column(control.start())
        raise MachinesError("YAML cannot hold a control character", "Remove it.", line=line)
    try:
        for event in cast("Any", yaml).parse(text, loader):
            getattr(event, "value", "").encode()  # This refuses half of a surrogate pair.
            yield event
    except yaml.MarkedYAMLError as error:
        offset = positions.offset(error.problem_mark or error.context_mark)
        raise _broken(text, offset, str(error.problem), positions) from None
    except (ValueError, OverflowError):
        raise MachinesError("an escape in quotes names no character", "Write the character itself.") from None


def _broken(text: str, offset: int, problem: str, positions: _Positions) -> MachinesError:
    line, column = positions.line_and_column(offset)
    if slip := slip_behind(text, line - positions.first_line + 1, positions.first_line):
        return slip
    remedy = "Check the indentation, and use quotes for text with symbols such as # * & ! % , : [ {."
    error = MachinesError(f"broken YAML: {problem}", remedy, excerpt=caret(text, offset), line=line)
    error.column = column
    return error
