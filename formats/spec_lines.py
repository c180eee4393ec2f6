"""The line of each key of a spec's file, and of each key or item directly under one."""

import json
import re
from collections.abc import Iterator

from ..models.errors import SpecPath
from .yaml_syntax.nodes import Node

_BETWEEN_VALUES = re.compile(r"[\s,:]*")
_DEPTH = 2


def yaml_lines(root: Node) -> dict[SpecPath, int]:
    lines: dict[SpecPath, int] = {}
    for key, (key_node, value) in root.mapping("a spec").items():
        lines[(key,)] = key_node.line
        if value.kind == "list":
            lines |= {(key, index): item.line for index, item in enumerate(value.items)}
        elif value.kind == "mapping":
            lines |= {(key, name): member.key.line for name, member in value.mapping(key).items()}
        elif value.style == "|":
            lines |= {(key, index): value.line_in_block(index) for index in range(value.text.count("\n") + 1)}
    return lines


def json_lines(text: str) -> dict[SpecPath, int]:
    """The text is a valid JSON object."""
    lines: dict[SpecPath, int] = {}
    line = 1
    counted = 0
    for path, offset in _JsonWalk(text).places_in(()):
        line += text.count("\n", counted, offset)
        counted = offset
        lines[path] = line
    return lines


class _JsonWalk:
    """Python's own parser passes over each inner value, which is far faster than going by tokens."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._offset = text.index("{")
        self._decoder = json.JSONDecoder()

    def places_in(self, path: SpecPath) -> Iterator[tuple[SpecPath, int]]:
        """Pass over the value at this path, and give the offset of each of its keys or items."""
        opening = self._next_character()
        if len(path) == _DEPTH or opening not in "[{":
            self._value()
            return
        self._offset += 1
        index = 0
        while self._next_character() not in "]}":
            start = self._offset
            inner = (*path, str(self._value()) if opening == "{" else index)
            yield inner, start
            yield from self.places_in(inner)
            index += 1
        self._offset += 1

    def _next_character(self) -> str:
        between = _BETWEEN_VALUES.match(self._text, self._offset)
        assert between, "it may be empty"
        self._offset = between.end()
        return self._text[self._offset]

    def _value(self) -> object:
        value, self._offset = self._decoder.raw_decode(self._text, self._offset)
        return value
