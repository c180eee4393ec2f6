"""Ranges of integers, and what arithmetic does to them. A result may be too wide, but never too narrow."""

from math import inf
from typing import NamedTuple

from ....models.integers import divide

_FAR = 2**200  # A bound beyond this is given up, so that the bounds of growing products stay short.


class Range(NamedTuple):
    """The integers from `low` to `high`. A bound is an integer or an infinity, and no other float."""

    low: float
    high: float

    def holds(self, number: int) -> bool:
        return self.low <= number <= self.high

    def includes(self, other: "Range") -> bool:
        return self.low <= other.low and other.high <= self.high

    def hull(self, other: "Range") -> "Range":
        return Range(min(self.low, other.low), max(self.high, other.high))

    def common(self, other: "Range") -> "Range | None":
        low, high = max(self.low, other.low), min(self.high, other.high)
        return Range(low, high) if low <= high else None

    def only_number(self) -> int | None:
        return int(self.low) if self.low == self.high else None


def between(low: float, high: float) -> Range:
    if low < -_FAR:
        low = -inf
    if high > _FAR:
        high = inf
    return Range(min(low, _FAR), max(high, -_FAR))


def exactly(number: int) -> Range:
    return between(number, number)


ZERO = Range(0, 0)
POSITIVE = Range(1, inf)
NEGATIVE = Range(-inf, -1)
NOT_POSITIVE = Range(-inf, 0)


def calculate(mnemonic: str, left: Range, right: Range) -> Range:
    """A divisor must not hold 0. Then a product or a quotient is least and greatest at two of the corners."""
    if mnemonic == "ADD":
        return between(left.low + right.low, left.high + right.high)
    if mnemonic == "SUB":
        return between(left.low - right.high, left.high - right.low)
    operation = _product if mnemonic == "MULT" else _quotient
    corners = [operation(one, other) for one in left for other in right]
    return between(min(corners), max(corners))


def _product(left: float, right: float) -> float:
    return left * right if left and right else 0


def _quotient(dividend: float, divisor: float) -> float:
    if abs(divisor) == inf:
        return 0
    if abs(dividend) == inf:
        return dividend * divisor
    return divide(int(dividend), int(divisor))
