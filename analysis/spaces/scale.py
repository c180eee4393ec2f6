"""Inputs of a given size, of the kinds that tend to take a machine longest, for measuring its cost."""

from collections.abc import Callable
from dataclasses import dataclass
from random import Random
from typing import Literal, TypeAlias

Order: TypeAlias = Literal["random", "rising", "falling", "equal"]
ORDERS: tuple[Order, ...] = ("random", "rising", "falling", "equal")


@dataclass(frozen=True)
class Scale:
    """What the size of an input counts, how to find it, and inputs of about a size."""

    unit: str
    size: Callable[[str], int]
    inputs: Callable[[int, Random], list[str]] = lambda _size, _random: []


def spread(length: int, values: range, order: Order, random: Random) -> list[int]:
    """So many of the values. They are evenly spaced, so that chance makes no size cost more than the next."""
    if order == "equal":
        return [values[-1]] * length
    # Cut the values into equal stretches, and take the middle of each.
    rising = [values[(2 * index + 1) * len(values) // (2 * length)] for index in range(length)]
    if order == "random":
        return random.sample(rising, length)
    if order == "falling":
        return rising[::-1]
    return rising
