"""Steer a value that no slope explains, such as a count of loop turns, by experiment.

A stretch changes an input by any amount: it raises one number, or repeats one. Two runs show how the value
follows the amount, and the line through them says which amount to try next. This is the secant method.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import TypeAlias

Stretch: TypeAlias = Callable[[int], list[int] | None]  # None if the amount is out of its range.
Measure: TypeAlias = Callable[[list[int]], int | None]  # None if the run does not show the value.
_MOST_REPEATS = 1500
_MOST_TRIES = 24
_FIRST_AMOUNTS = (1, 2, 10)  # A small change may be lost in a division.


def stretches(numbers: list[int]) -> Iterator[Stretch]:
    """Those at the first and the last places."""
    places = list(range(len(numbers)))
    for place in dict.fromkeys(places[:3] + places[-2:]):
        yield partial(_raised, numbers, place)
        yield partial(_repeated, numbers, place)
    if len(numbers) > 1:
        yield partial(_repeated_and_counted, numbers)


def _raised(numbers: list[int], place: int, amount: int) -> list[int]:
    return [*numbers[:place], numbers[place] + amount, *numbers[place + 1 :]]


def _repeated(numbers: list[int], place: int, amount: int) -> list[int] | None:
    if not 0 <= amount <= _MOST_REPEATS:
        return None
    return numbers[:place] + [numbers[place]] * amount + numbers[place:]


def _repeated_and_counted(numbers: list[int], amount: int) -> list[int] | None:
    """For a list that starts with its length."""
    return _repeated(_raised(numbers, 0, amount), 1, amount)


def steer(stretch: Stretch, measure: Measure, start: int, goal: int) -> None:
    """Measure inputs that bring the value from `start` towards `goal`."""

    def value_at(amount: int) -> int | None:
        numbers = stretch(amount)
        return None if numbers is None else measure(numbers)

    for amount in _FIRST_AMOUNTS:
        value = value_at(amount)
        if value != start:
            break
    else:
        return
    values = {0: start}
    last_amount = 0
    for _ in range(_MOST_TRIES):
        if value is None or value in (goal, values[last_amount]):
            return
        values[amount] = value
        step = (goal - value) * (amount - last_amount) // (value - values[last_amount])
        last_amount = amount
        amount += step or 1
        if amount in values:
            return
        value = value_at(amount)
