"""Write the parts that all of JFLAP's files share: the XML around them, and states that lie apart."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import count
from math import dist, isqrt
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ...models.eilenberg import Search
from ..positions import Position

NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
MARGIN = 90
GAP = 170
_XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="no"?>'


class Point(NamedTuple):
    x: float
    y: float


def new_structure(kind: str) -> Element:
    root = Element("structure")
    SubElement(root, "type").text = kind
    return root


def file_text(root: Element) -> str:
    indent(root, "\t")
    xml = tostring(root, "unicode").replace("\r", "&#13;")  # A parser would take it for a line end.
    return f"{_XML_DECLARATION}\n{xml}\n"


def add_point(element: Element, point: Point) -> None:
    SubElement(element, "x").text = str(float(point.x))
    SubElement(element, "y").text = str(float(point.y))


def lay_out(targets: Mapping[str, Sequence[str]], drawn: Mapping[str, Position | None]) -> dict[str, Point]:
    """The states that were drawn keep their places, and the others get free ones.

    `targets` has every state, the initial one first, with those that its transitions lead to.
    """
    loose = [state for state in drawn if state not in targets and not NOT_IN_XML.search(state)]
    states = [*_breadth_first(targets), *loose]
    kept = {state: Point(*place) for state in states if (place := drawn.get(state))}
    free = (point for point in _grid(len(states)) if _is_clear_of(point, kept.values()))
    return {state: kept.get(state) or next(free) for state in states}


def _grid(states: int) -> Iterator[Point]:
    """Rows that wind back and forth. A zigzag keeps edges off the states between."""
    width = max(4, isqrt(2 * states))
    for number in count():
        row, column = divmod(number, width)
        if row % 2 == 1:
            column = width - 1 - column
        zigzag = GAP // 3 if column % 2 == 1 else 0
        yield Point(MARGIN + GAP * column, MARGIN + GAP * row + zigzag)


def _is_clear_of(point: Point, others: Iterable[Point]) -> bool:
    return all(dist(point, other) >= GAP / 2 for other in others)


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
