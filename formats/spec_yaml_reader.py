"""Read a spec that is spelled in YAML.

YAML would guess from its looks that 01 is a number and no is false. Here the JSON Schema of specs says what
belongs at each place, and where that is text, a value is the text that was typed.
"""

import re

from pydantic import JsonValue

from ..models.eilenberg import Machine
from ..models.errors import MachinesError, quote
from ..translations.origin import build_with_origin
from .reading import Source
from .spec_lines import yaml_lines
from .spec_places import Place
from .yaml_syntax import slips
from .yaml_syntax.nodes import Member, Node
from .yaml_syntax.parser import parse_standard

_WHOLE_NUMBER = re.compile(r"[-+]?[0-9]{1,4000}")  # Python converts no more digits than about these.
_FRACTION = re.compile(r"[-+]?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?")
_TRUTH_VALUES = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


def read(source: Source) -> Machine:
    with slips.naming_curly_quotes(source.text):
        root = parse_standard(source.text)
        if line := slips.line_with_hash_as_item(source.text):
            source.warn(f"this # starts a comment. {slips.QUOTE_THE_HASH}", line)
        try:
            machine = build_with_origin(_Reader(source).object(root, Place.of_spec()))
        except MachinesError as error:
            if error.line is None:
                node = _node_at(error.path, root)
                error.line, error.column = node.line, node.column
            raise
    if source.reading.with_lines:
        source.places.add_spec(machine, yaml_lines(root))
    return machine


class _Reader:
    """Makes plain data from nodes. A value that does not belong in its place is left to the validation."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._lines = source.text.split("\n")

    def object(self, node: Node, place: Place) -> dict[str, JsonValue]:
        _check_indentation(node, place)
        members = node.mapping("a spec")
        place = place.narrowed({key: member.value.text for key, member in members.items()})
        values: dict[str, JsonValue] = {}
        for key, member in members.items():
            try:
                if node.in_brackets and member.value.is_empty:
                    raise member.key.error(
                        f"the key {quote(key)} has no value",
                        "Put a space after each colon. In braces, a text with a comma needs quotes.",
                    )
                values[key] = self._value(member.value, place.of_key(key))
            except MachinesError as error:
                raise error.at(key) from None
        return values

    def _list(self, node: Node, place: Place) -> list[JsonValue]:
        values: list[JsonValue] = []
        item_place = place.of_item()
        for index, item in enumerate(node.items):
            try:
                values.append(self._value(item, item_place))
            except MachinesError as error:
                raise error.at(index) from None
        return values

    def _value(self, node: Node, place: Place) -> JsonValue:
        if node.style == "|" and place.takes("array") and not place.takes("string"):
            lines = node.text.removesuffix("\n").split("\n")  # A program may be typed as a block.
            return list(lines)
        if node.kind == "text":
            return node.text if node.style else self._unquoted(node, place)
        if node.kind == "list" and (place.takes("array") or not place.takes("string")):
            return self._list(node, place)
        if node.kind == "mapping" and (place.takes("object") or not place.takes("string")):
            return self.object(node, place)
        if place.takes_any_text and _is_line_with_colon(node):
            key, value = node.items
            return f"{key.text}: {value.text}".rstrip()
        raise node.error(
            f"text belongs here, and YAML reads this as a {node.kind}",
            "Put it in quotes if it starts with [ or {, or holds a colon.",
        )

    def _unquoted(self, node: Node, place: Place) -> JsonValue:
        text = node.text
        if node.is_empty and place.takes("string") and self._rest_of_line(node).startswith("#"):
            raise node.error("there is no value, since # starts a comment", slips.QUOTE_THE_HASH)
        if node.is_null and place.takes("null"):
            if text != "null" and place.takes("string"):
                typed = quote(text) if text else "a missing value"
                message = f"{typed} is read as null, as if it were left out. Write null, or text in quotes"
                self._source.warn(message, node.line)
            return None
        if place.takes("string"):
            self._check_quotes(node, place)
        elif place.takes("integer") and _WHOLE_NUMBER.fullmatch(text):
            return int(text)
        elif place.takes("number") and _FRACTION.fullmatch(text):
            return float(text)
        elif place.takes("boolean") and text.lower() in _TRUTH_VALUES:
            return _TRUTH_VALUES[text.lower()]
        return text

    def _rest_of_line(self, node: Node) -> str:
        return self._lines[node.line - 1][node.column - 1 :].lstrip()

    def _check_quotes(self, node: Node, place: Place) -> None:
        if not slips.is_in_curly_quotes(node.text):
            return
        cause = f"the quotes of {quote(node.text)} are part of the text"
        if not place.takes_any_text:
            raise node.error(cause, slips.CURLY_QUOTES)
        self._source.warn(f"{cause}. {slips.CURLY_QUOTES}", node.line)


def _is_line_with_colon(node: Node) -> bool:
    """Whether it is one line such as `loop: READ 0`, which YAML takes for a key and its value."""
    if node.kind != "mapping" or node.in_brackets or len(node.items) != 2:
        return False
    return all(part.kind == "text" and not part.style and part.line == node.line for part in node.items)


def _check_indentation(node: Node, place: Place) -> None:
    """Refuse a key that is unknown in its place, but would belong under the key before it."""
    if node.in_brackets:
        return
    before: Member | None = None
    for member in node.pairs():
        key = member.key.text
        if before is not None and not place.of_key(key).exists and key != "<<":
            inner = place.of_key(before.key.text)
            if before.value.is_empty and inner.of_key(key).exists:
                raise slips.lost_indentation(key, f"{before.key.text}:", member.key.line)
            if before.value.kind == "list" and inner.of_item().of_key(key).exists:
                raise slips.lost_indentation(key, "the - of its item", member.key.line)
        before = member


def _node_at(path: tuple[str | int, ...], root: Node) -> Node:
    """The key or the item at the longest start of the path that the document has."""
    found = value = root
    for step in path:
        if value.kind == "list" and isinstance(step, int) and step < len(value.items):
            found = value = value.items[step]
        elif value.kind == "mapping" and str(step) in value.mapping("this"):
            found, value = value.mapping("this")[str(step)]
        elif value.style == "|" and isinstance(step, int):
            return Node("text", value.line_in_block(step))
        else:
            break
    return found
