"""Numbers that depend on an unknown head or cell, and the cases in which they are compared with 0."""

from collections.abc import Mapping
from math import inf
from typing import NamedTuple, TypeAlias

from ....translations.tm2array.encoding import BLANK, Tm2Array
from ..symbolic import Gap


class Head(NamedTuple):
    """The number of the cell on which a head stands before the step."""

    tape: int


class Cell(NamedTuple):
    """The code that a cell holds before the step. It lies `offset` cells to the right of the head."""

    tape: int
    offset: int = 0


Unknown: TypeAlias = Head | Cell
Bounds: TypeAlias = tuple[float, float]  # Each is an integer or infinite, and is included.


class Number(NamedTuple):
    """constant + factor · unknown."""

    constant: int
    factor: int = 0
    unknown: Unknown | None = None

    def plus(self, other: "Number") -> "Number":
        if self.unknown and other.unknown and self.unknown != other.unknown:
            raise Gap("it adds two unknown numbers")
        factor = self.factor + other.factor
        unknown = self.unknown or other.unknown
        return Number(self.constant + other.constant, factor, unknown if factor else None)

    def times(self, multiplier: int) -> "Number":
        if multiplier == 0:
            return Number(0)
        return Number(self.constant * multiplier, self.factor * multiplier, self.unknown)


def lowest_code(stage: Tm2Array, tape: int) -> int:
    return BLANK if stage.marks_blanks(tape) else 0


class Undecided(Exception):
    """The answer depends on the unknown. These cases together are the present one."""

    def __init__(self, *cases: "Case") -> None:
        self.cases = cases


class Case:
    """All the configurations in which each unknown lies within its bounds."""

    def __init__(self, stage: Tm2Array, narrowed: Mapping[Unknown, Bounds]) -> None:
        self._stage = stage
        self._narrowed = narrowed

    def bounds(self, unknown: Unknown) -> Bounds:
        if unknown in self._narrowed:
            return self._narrowed[unknown]
        if isinstance(unknown, Head):
            return (0 if self._stage.left_end else -inf), inf
        return lowest_code(self._stage, unknown.tape), len(self._stage.alphabet) - 1

    def is_above(self, unknown: Unknown, limit: int) -> bool:
        lowest, highest = self.bounds(unknown)
        if lowest <= limit < highest:
            halves = ((lowest, limit), (limit + 1, highest))
            raise Undecided(*(Case(self._stage, {**self._narrowed, unknown: half}) for half in halves))
        return lowest > limit

    def is_positive(self, number: Number) -> bool:
        constant, factor, unknown = number
        if unknown is None:
            return constant > 0
        if factor > 0:
            return self.is_above(unknown, -constant // factor)
        return not self.is_above(unknown, (constant - 1) // -factor)

    def is_zero(self, number: Number) -> bool:
        return not self.is_positive(number) and not self.is_positive(number.times(-1))

    def absolute(self, number: Number) -> Number:
        return number if self.is_positive(number) else number.times(-1)

    def simplest(self, number: Number) -> Number:
        """Two numbers are equal throughout the case if this gives the same for both."""
        if number.unknown is not None:
            lowest, highest = self.bounds(number.unknown)
            if lowest == highest:
                return Number(number.constant + number.factor * int(lowest))
        return number
