"""Where each value stands in a text of JSON or YAML. The text has been read before, so it is well formed."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, cast

from .splices import CannotPatch

_JSON_TOKEN = re.compile(r'"(?:[^"\\]|\\.)*"|[\[\]{}]|[^\s\[\]{},:"]+')
_QUESTION_MARK_IN_NAME = re.compile(r"(?<=[^\s\[{,])\?")
_STAND_IN = "\U000f0000"


class Entry(NamedTuple):
    """An item of a list, or a member of a mapping."""

    key: "Span | None"
    value: "Span"

    @property
    def start(self) -> int:
        return (self.key or self.value).start

    @property
    def end(self) -> int:
        return self.value.end

    @property
    def name(self) -> str:
        return self.key.text if self.key else ""


@dataclass(eq=False)
class Span:
    kind: Literal["scalar", "list", "mapping", "alias"]
    start: int
    end: int
    text: str = ""  # A scalar's value.
    in_brackets: bool = False
    parts: list["Span"] = field(default_factory=list["Span"])  # A mapping has its keys and values in turn.

    def entries(self) -> list[Entry]:
        if self.kind == "mapping":
            return list(map(Entry, self.parts[::2], self.parts[1::2]))
        return [Entry(None, item) for item in self.parts]

    def members(self) -> dict[str, Entry]:
        return {entry.name: entry for entry in self.entries() if entry.key}

    def member(self, key: str) -> Entry:
        if key not in self.members():
            raise CannotPatch
        return self.members()[key]


def json_spans(text: str) -> Span:
    try:
        json.loads(text)
    except ValueError:  # It was read only once a fence or a stray character was taken away.
        raise CannotPatch from None
    open_spans = [Span("list", 0, 0)]
    for token in _JSON_TOKEN.finditer(text):
        if token[0] in ("]", "}"):
            open_spans.pop().end = token.end()
        elif token[0] in ("[", "{"):
            span = Span("list" if token[0] == "[" else "mapping", *token.span(), in_brackets=True)
            open_spans[-1].parts.append(span)
            open_spans.append(span)
        else:
            value = json.loads(token[0]) if token[0].startswith('"') else token[0]
            open_spans[-1].parts.append(Span("scalar", *token.span(), text=value))
    return open_spans[0].parts[0]


def yaml_spans(text: str) -> Span:
    import yaml

    open_spans = [Span("list", 0, 0)]
    for event in _yaml_events(text):
        start: int = event.start_mark.index
        end: int = event.end_mark.index
        if isinstance(event, yaml.ScalarEvent):
            end = start + len(text[start:end].rstrip())  # A block of text takes the line ends after it.
            open_spans[-1].parts.append(Span("scalar", start, end, event.value.replace(_STAND_IN, "?")))
        elif isinstance(event, yaml.AliasEvent):
            open_spans[-1].parts.append(Span("alias", start, end))
        elif isinstance(event, yaml.CollectionStartEvent):
            kind = "mapping" if isinstance(event, yaml.MappingStartEvent) else "list"
            span = Span(kind, start, end, in_brackets=bool(event.flow_style))
            open_spans[-1].parts.append(span)
            open_spans.append(span)
        elif isinstance(event, yaml.CollectionEndEvent):
            span = open_spans.pop()
            # Without brackets it would reach up to the next value, past any comments.
            span.end = end if span.in_brackets else span.parts[-1].end
    if not open_spans[0].parts:
        raise CannotPatch
    return open_spans[0].parts[0]


def _yaml_events(text: str) -> Iterator[Any]:
    """The parser refuses some tabs and a name such as even?, so it gets other characters in their places."""
    import yaml

    try:
        yield from cast("Any", yaml).parse(_QUESTION_MARK_IN_NAME.sub(_STAND_IN, text).replace("\t", " "))
    except yaml.YAMLError:
        raise CannotPatch from None
