"""Change an input so that one comparison of its run gets a chosen value, and the run still gets there.

The unknowns are the changes of the variables. Each condition is a linear equation in integers:

    the comparison changes by as much as is needed
    each earlier test that found 0 still does
    each division leaves the same remainder

A condition that contradicts those above it is dropped. What freedom is left then goes to the earlier
tests that found something else. The result is only likely to work, so the caller runs it.
"""

from collections.abc import Iterator, Sequence

from ..hunt import Hunt
from .tracing import Comparison, Slopes, Trace, Traced, combined

BEYOND = 2
_MOST_CONDITIONS = 24
_MOST_QUOTIENTS = 24
_MOST_SINGLE_CHANGES = 3
_ROUNDS_OF_REPAIR = 3


def _along(slopes: Slopes, change: Slopes) -> int:
    """How much a value with these slopes changes."""
    return sum(slopes.get(variable, 0) * amount for variable, amount in change.items())


class _Solutions:
    """All integer solutions so far: `change`, plus any multiples of the `directions`."""

    def __init__(self, variables: Sequence[int], hunt: Hunt) -> None:
        self.change: Slopes = {}
        self.directions: list[Slopes] = [{variable: 1} for variable in variables]
        self._hunt = hunt

    def require(self, slopes: Slopes, amount: int) -> bool:
        """Keep the solutions that change a value by this amount. If there are none, keep all, and say so."""
        self._hunt.spend(3 + len(self.directions))
        missing = amount - _along(slopes, self.change)
        # Euclid's algorithm mixes the directions until only one of them changes the value.
        leading: Slopes = {}
        leading_effect = 0
        neutral: list[Slopes] = []
        for direction in self.directions:
            effect = _along(slopes, direction)
            if leading_effect == 0 and effect != 0:
                leading, leading_effect = direction, effect
                continue
            while effect % (leading_effect or 1) != 0:
                self._hunt.spend(3 + len(direction) / 2)
                times, remainder = divmod(effect, leading_effect)
                leading, direction = combined(direction, 1, leading, -times), leading
                leading_effect, effect = remainder, leading_effect
            if effect != 0:
                self._hunt.spend(3)
                direction = combined(direction, 1, leading, -effect // leading_effect)
            neutral.append(direction)
        if leading_effect == 0:
            return missing == 0
        if missing % leading_effect != 0:
            return False
        self.change = combined(self.change, 1, leading, missing // leading_effect)
        self.directions = neutral
        return True

    def raise_by(self, slopes: Slopes, least: int) -> bool:
        """Move just far enough for a value to change by at least so much. Says whether it moved."""
        self._hunt.spend(2 + len(self.change) / 5)
        missing = least - _along(slopes, self.change)
        if missing <= 0:
            return False
        self._hunt.spend(2 * len(self.directions))
        useful = [direction for direction in self.directions if _along(slopes, direction) != 0]
        if not useful:
            return False
        finest = min(useful, key=lambda direction: abs(_along(slopes, direction)))
        effect = _along(slopes, finest)
        times = (missing + abs(effect) - 1) // abs(effect)
        self.change = combined(self.change, 1, finest, times if effect > 0 else -times)
        self.directions.remove(finest)
        self.directions.append(finest)  # The next move tries the others first.
        return True

    def repair(self, comparison: Comparison) -> bool:
        """Make a comparison come out as it did, unless it found 0. Says whether it moved."""
        before, slopes = comparison.value
        if comparison.is_equality:
            has_become_zero = before != 0 and before + _along(slopes, self.change) == 0
            return has_become_zero and self.raise_by(slopes, 1 - before)
        if before > 0:
            return self.raise_by(slopes, 1 - before)
        return self.raise_by(_negated(slopes), before)


def _negated(slopes: Slopes) -> Slopes:
    return {variable: -slope for variable, slope in slopes.items()}


def inputs_for(trace: Trace, position: int, goal: int, hunt: Hunt) -> Iterator[list[int]]:
    """Inputs on which the comparison at this position may have the value `goal`, the likeliest first.

    The goals BEYOND and -BEYOND are also met by any value further from 0.
    """
    value = trace.comparisons[position].value
    change = _solved(trace, position, goal, hunt)
    if change is not None:
        yield _changed(trace.numbers, change)
    # The conditions may be too strict, since another path can lead to the same comparison.
    places = [variable for variable in value.slopes if variable >= 0]
    for place in places[-_MOST_SINGLE_CHANGES:]:
        amount = (goal - value.number) // value.slopes[place]
        yield _changed(trace.numbers, {place: amount})
    if len(places) > 1:  # A pattern may allow only small numbers, which must then share the change.
        yield _changed(trace.numbers, _spread(value, places, goal))


def _spread(value: Traced, places: list[int], goal: int) -> Slopes:
    missing = goal - value.number
    change: dict[int, int] = {}
    for done, place in enumerate(places):
        change[place] = missing // (len(places) - done) // value.slopes[place]
        missing -= change[place] * value.slopes[place]
    return change


def _changed(numbers: list[int], change: Slopes) -> list[int]:
    return [number + change.get(place, 0) for place, number in enumerate(numbers)]


def _solved(trace: Trace, position: int, goal: int, hunt: Hunt) -> Slopes | None:
    value = trace.comparisons[position].value
    hunt.spend(20 + position / 8)
    earlier = [each for each in trace.comparisons[:position] if each.value.slopes][-_MOST_CONDITIONS:]
    variables = _variables_behind(trace, [value, *(each.value for each in earlier)], hunt)
    solutions = _Solutions(variables, hunt)
    if abs(goal) < BEYOND and not solutions.require(value.slopes, goal - value.number):
        return None
    for comparison in earlier:
        if comparison.is_equality and comparison.value.number == 0:
            solutions.require(comparison.value.slopes, 0)
    if goal == BEYOND:
        solutions.raise_by(value.slopes, goal - value.number)
    elif goal == -BEYOND:
        solutions.raise_by(_negated(value.slopes), value.number - goal)
    # The divisions must not undo that.
    solutions.require(value.slopes, _along(value.slopes, solutions.change))
    for variable in variables:
        if variable < 0:
            dividend, divisor = trace.quotients[~variable]
            solutions.require(combined(dividend.slopes, 1, {variable: divisor}, -1), 0)
            # A remainder changes its sign with the dividend, so that must keep its own.
            not_negative = Traced(dividend.number + 1, dividend.slopes)
            earlier.append(Comparison("", 0, not_negative, is_equality=False))
    for _ in range(_ROUNDS_OF_REPAIR):
        moved = [solutions.repair(comparison) for comparison in earlier]
        if not any(moved):
            break
    return solutions.change


def _variables_behind(trace: Trace, values: list[Traced], hunt: Hunt) -> list[int]:
    """Those of the values, and of the dividends of their quotients. The latest numbers come first."""
    pending = [variable for value in values for variable in value.slopes]
    places: set[int] = set()
    quotients: set[int] = set()
    for variable in pending:
        if variable >= 0:
            places.add(variable)
        elif variable not in quotients and len(quotients) < _MOST_QUOTIENTS:
            quotients.add(variable)
            pending += trace.quotients[~variable].dividend.slopes
    hunt.spend(len(pending) / 4)
    return [*sorted(places, reverse=True), *sorted(quotients)]
