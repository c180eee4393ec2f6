"""Which of a few orders of growth fits some measurements best. It is a fit, and proves nothing."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import exp, fsum, log, log2, sqrt

_Term = Callable[[float], float]


def _term(power: int, logarithms: int = 0) -> _Term:
    return lambda n: n**power * log2(n) ** logarithms


# Each order with the lower terms that a cost of that order tends to have.
_ORDERS: dict[str, list[_Term]] = {
    "1": [_term(0), _term(-1)],
    "log n": [_term(0, 1), _term(0)],
    "n": [_term(1), _term(0)],
    "n log n": [_term(1, 1), _term(1), _term(0)],
    "n^2": [_term(2), _term(1), _term(0)],
    "n^2 log n": [_term(2, 1), _term(2), _term(1)],
    "n^3": [_term(3), _term(2), _term(0)],
}
EXPONENTIAL = "2^n"
UNCLEAR = "unclear"
_FEWEST_SIZES = 5
_NARROWEST = 4  # The least ratio of the largest size to the smallest, for an order that is no exponential.
_WIDEST = 64
# The leading term must make up this much of the cost at the largest size, or the lower ones do the fitting.
_SHARE_OF_A_POWER, _SHARE_OF_A_LOGARITHM = 0.4, 0.2
_EXACT, _SHARE_IF_EXACT = 1e-6, 0.01
_WORST_ERROR = 0.05
_CLEAR_LEAD = 1.5


@dataclass(frozen=True)
class Fit:
    """Errors are root-mean-square, and relative to the measurements."""

    growth: str
    best: str | None = None
    error: float | None = None
    runner_up: str | None = None
    runner_up_error: float | None = None
    sizes: tuple[int, int] | None = None


def fit(measurements: Sequence[tuple[int, float]]) -> Fit:
    """Small sizes are left out while enough remain, since they show constants more than growth."""
    points = sorted((size, cost) for size, cost in measurements if 1 < size < 1e90)
    large = [point for point in points if point[0] * _WIDEST >= points[-1][0] and point[0] >= 4]
    points = large if len(large) > _FEWEST_SIZES else points[-_FEWEST_SIZES - 1 :]
    if len(points) < _FEWEST_SIZES:
        return Fit(UNCLEAR)
    sizes, costs = [float(size) for size, _ in points], [cost or 1 for _, cost in points]
    errors = {
        name: _error(terms, _SHARE_OF_A_LOGARITHM if "log" in name else _SHARE_OF_A_POWER, sizes, costs)
        for name, terms in _ORDERS.items()
    }
    errors[EXPONENTIAL] = _exponential_error(sizes, costs)
    best, second = sorted(errors, key=errors.__getitem__)[:2]
    wide = best == EXPONENTIAL or sizes[-1] >= _NARROWEST * sizes[0]
    clear = wide and errors[best] <= _WORST_ERROR and errors[second] >= _CLEAR_LEAD * errors[best]
    span = points[0][0], points[-1][0]
    return Fit(
        best if clear else UNCLEAR, best, round(errors[best], 5), second, round(errors[second], 5), span
    )


def _error(terms: list[_Term], least_share: float, sizes: list[float], costs: list[float]) -> float:
    columns = [[term(size) / cost for size, cost in zip(sizes, costs, strict=True)] for term in terms]
    factors, error = _least_squares(columns, [1.0] * len(sizes))
    leading, *lower = (factor * column[-1] for factor, column in zip(factors, columns, strict=True))
    if error < _EXACT and leading >= _SHARE_IF_EXACT:
        return error
    if leading >= least_share and all(share > -leading / 2 for share in lower):
        return error
    return _least_squares(columns[:1], [1.0] * len(sizes))[1]


def _least_squares(columns: list[list[float]], wanted: list[float]) -> tuple[list[float], float]:
    """The factors of the sum of columns that comes nearest to what is wanted, and the error that is left."""
    if not columns:
        return [], sqrt(_dot(wanted, wanted) / len(wanted))
    axis, *others = columns

    def along(vector: list[float]) -> float:
        return _dot(vector, axis) / (_dot(axis, axis) or 1)

    def across(vector: list[float]) -> list[float]:
        factor = along(vector)
        return [a - factor * b for a, b in zip(vector, axis, strict=True)]

    factors, error = _least_squares(list(map(across, others)), across(wanted))
    return [along(wanted) - _dot(factors, list(map(along, others))), *factors], error


def _dot(one: list[float], other: list[float]) -> float:
    return fsum(a * b for a, b in zip(one, other, strict=True))


def _exponential_error(sizes: list[float], costs: list[float]) -> float:
    """For any base, and with a power of n beside it. The exponential must grow sixteenfold by itself."""
    sizes, logarithms = sizes[-2 * _FEWEST_SIZES :], [log(cost) for cost in costs[-2 * _FEWEST_SIZES :]]
    ones, least = [1.0] * len(sizes), log(16) / (sizes[-1] - sizes[0])
    (slope, *_), error = _least_squares([sizes, list(map(log, sizes)), ones], logarithms)
    if slope < least:
        error = _least_squares([ones], [y - least * x for x, y in zip(sizes, logarithms, strict=True)])[1]
    return exp(min(error, 100)) - 1
