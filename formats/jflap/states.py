"""Up to JFLAP 7 a state has an id, by which transitions name it."""

from collections.abc import Container, Mapping
from typing import TypeVar

from ...models.errors import quote
from ..positions import Position, position_of
from ..xml_elements import Element

State = TypeVar("State")


def new_identity(state: Element, taken: Container[str]) -> str:
    identity = _without_leading_zeros(state.attributes.get("id", ""))
    if not identity or identity in taken:
        cause = f"two states have the id {identity}" if identity else "this state has no id"
        raise state.error(cause, "Give each state a number of its own.")
    return identity


def name_of(state: Element, identity: str) -> str:
    return state.text_of("name") or state.attributes.get("name") or f"q{identity}"


def position_in(element: Element) -> Position | None:
    return position_of(element.text_of("x"), element.text_of("y"))


def end_of(transition: Element, tag: str, by_id: Mapping[str, State]) -> State:
    text = transition.text_of(tag)
    identity = _without_leading_zeros(text)
    if identity not in by_id:
        cause = f"no state has the id {quote(text)}, as in this <{tag}>"
        raise transition.error(cause, "Add the state, or remove the transition.")
    return by_id[identity]


def _without_leading_zeros(text: str) -> str:
    text = text.strip()
    return text.lstrip("0") or text[:1]
