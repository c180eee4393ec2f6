"""The parts of a file that stand in the same place for every kind of automaton."""

from collections import deque
from typing import NamedTuple

from ...models.errors import quote
from ..xml_elements import Element, parse

_WRAPPERS = ("editor_panel", "transition_graph", "block_tm_graph")


class Document(NamedTuple):
    root: Element
    structure: Element
    kind: str
    line_of_kind: int
    is_version8: bool
    points: dict[str, Element]  # JFLAP 8 keeps the place of each state apart from it, by its id.


def parse_document(text: str) -> Document:
    """JFLAP 8 gives the kind in an attribute, and earlier versions in an element."""
    root = parse(text)
    if root.tag != "structure":
        raise root.error(
            f"this XML starts with <{root.tag}>, and JFLAP's with <structure>", "Give a .jff file."
        )
    is_version8 = "type" in root.attributes
    structure = _without_wrappers(root) if is_version8 else root
    points = _points(root, structure) if is_version8 else {}
    kind = structure.attributes.get("type", root.text_of("type")).strip()
    return Document(root, structure, kind, (root.first("type") or structure).line, is_version8, points)


def _without_wrappers(root: Element) -> Element:
    """The structure under those that only say how it is drawn."""
    structures: list[Element] = []
    queue = deque([root])
    while queue:
        element = queue.popleft()
        if element.attributes.get("type") in _WRAPPERS:
            queue += element.all("structure")
        else:
            structures.append(element)
    for structure in structures:
        if _part(structure, "transition_set"):
            return structure
    return structures[0] if structures else root


def _points(root: Element, structure: Element) -> dict[str, Element]:
    """They stand beside the automaton. Those of a block's own states lie deeper."""
    parent = next((each for each in (root, *root.descendants()) if structure in each.children), root)
    points: dict[str, Element] = {}
    for listed in parent.all("state_point_map"):
        for entry in listed.children:
            points[entry.text_of("state").strip()] = entry.first("point") or entry
    return points


def _part(automaton: Element, kind: str) -> Element | None:
    return next((each for each in automaton.all("structure") if each.attributes.get("type") == kind), None)


def members(automaton: Element, kind: str) -> list[Element]:
    """JFLAP 8 keeps the states, the transitions and so on each in a structure of their own."""
    part = _part(automaton, kind)
    return part.children if part else []


def state_named_in(element: Element, states: dict[str, str], tag: str | None = None) -> str:
    """In JFLAP 8, the state whose <id> stands in the element, or in its child with this tag."""
    holder = element.first(tag) if tag else element
    identity = holder.text_of("id").strip() if holder else ""
    if identity not in states:
        raise element.error(f"no state has the id {quote(identity)}", "Save the file again from JFLAP.")
    return states[identity]
