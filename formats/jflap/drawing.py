"""Write the parts that all of JFLAP's files share: the XML around them, and states that lie apart."""

import re
from collections.abc import Iterator, Mapping, Sequence
from math import isqrt
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ...models.eilenberg import Search

NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
MARGIN = 90
GAP = 170
_XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="no"?>'


class Point(NamedTuple):
    x: int
    y: int


def new_structure(kind: str) -> Element:
    root = Element("structure")
    SubElement(root, "type").text = kind
    return root


def file_text(root: Element) -> str:
    indent(root, "\t")
    xml = tostring(root, "unicode").replace("\r", "&#13;")  # A parser would take it for a line end.
    return f"{_XML_DECLARATION}\n{xml}\n"


def add_point(element: Element, point: Point) -> None:
    SubElement(element, "x").text = f"{point.x}.0"
    SubElement(element, "y").text = f"{point.y}.0"


def lay_out(targets: Mapping[str, Sequence[str]]) -> dict[str, Point]:
    """The states stand in rows that wind back and forth. A zigzag keeps edges off the states between.

    `targets` has every state, the initial one first, with those that its transitions lead to.
    """
    states = _breadth_first(targets)
    width = max(4, isqrt(2 * len(states)))
    points: dict[str, Point] = {}
    for number, state in enumerate(states):
        row, column = divmod(number, width)
        if row % 2 == 1:
            column = width - 1 - column
        zigzag = GAP // 3 if column % 2 == 1 else 0
        points[state] = Point(MARGIN + GAP * column, MARGIN + GAP * row + zigzag)
    return points


def _breadth_first(targets: Mapping[str, Sequence[str]]) -> list[str]:
    """Every state: those that the initial one leads to, and then the others in the same way."""
    found: dict[str, None] = {}

    def new_targets(state: str) -> Iterator[tuple[int, str]]:
        return enumerate(target for target in targets[state] if target not in found)

    for start in targets:
        if start not in found:
            for state, _ in Search([start], new_targets):
                found[state] = None
    return list(found)
