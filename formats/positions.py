"""Where a file draws its states. A place that makes no sense is left out, since it changes no run."""

from collections.abc import Container, Mapping
from typing import TypeAlias

from ..models.spec import FARTHEST

Position: TypeAlias = list[float]  # x to the right and y downwards, as a spec has them.
Positions: TypeAlias = dict[str, Position | None]


def position_of(x: object, y: object) -> Position | None:
    """From numbers, or from their texts. A whole number is written without a point."""
    try:
        numbers = [float(str(x)), float(str(y))]
    except ValueError:
        return None
    if not all(abs(number) <= FARTHEST for number in numbers):
        return None
    return [int(number) if number.is_integer() else number for number in numbers]


def worth_keeping(positions: Mapping[str, Position | None], connected: Container[str]) -> Positions:
    """A state without a place is listed only if nothing else in the spec names it."""
    return {state: place for state, place in positions.items() if place is not None or state not in connected}
