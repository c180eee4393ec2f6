"""Test the guards of several rules together, one position at a time.

A row stands for a guard that may still hold, and lists the tests that it has yet to pass. Looking at one
position splits the rows into those that are left if it holds the unit, and those left if it holds a pair.
For the guards 0: `((),_)`, 1: `(_,())` and 2: `()`:

    at the start       0: ((),_) at 1      1: (_,()) at 1      2: () at 1
    if 1 is the unit                                           2: holds
    if 1 is a pair     0: () at 2          1: () at 3
      and 2 the unit   0: holds            1: () at 3
      and 2 a pair                         1: () at 3
"""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias
from weakref import WeakKeyDictionary

from ...errors import MachinesError
from .clauses import Clause, Product, Rule
from .positions import ROOT, Position

_MAX_ROWS = 10**7


class _Unit:
    """Accepts the unit."""

    has_options = False


@dataclass(frozen=True, eq=False, repr=False)
class _Pair:
    """Accepts a pair whose halves are accepted."""

    left: "Guard"
    right: "Guard"
    has_options: bool = False  # Whether there is an `Either` inside.


@dataclass(frozen=True, eq=False, repr=False)
class Either:
    """Accepts what any of its options accepts."""

    options: "tuple[Guard, ...]"
    has_options = True


Guard: TypeAlias = _Unit | _Pair | Either | None  # None accepts anything.
_UNIT = _Unit()
_guards: WeakKeyDictionary[Rule, Guard] = WeakKeyDictionary()


def guard_of(rule: Rule) -> Guard:
    """A rule always gets the same object, so that equal rows can be recognised by identity."""
    if rule not in _guards:
        _guards[rule] = _guard_of_clause(rule) if isinstance(rule, Clause) else _guard_of_product(rule)
    return _guards[rule]


def _guard_of_clause(clause: Clause) -> Guard:
    guards: dict[Position, Guard] = {}
    for position, is_pair in reversed(list(clause.facts.items())):
        if is_pair:
            guards[position] = _Pair(guards.get(2 * position), guards.get(2 * position + 1))
        else:
            guards[position] = _UNIT
    return guards.get(ROOT)


def _guard_of_product(product: Product) -> Guard:
    parts = [Either(tuple(map(guard_of, part))) for part in product.parts]
    whole = parts[-1]
    for part in reversed(parts[:-1]):
        whole = _Pair(part, whole, has_options=True)
    return whole


def _options(guard: Guard) -> tuple[Guard, ...]:
    return guard.options if isinstance(guard, Either) else (guard,)


# Positions, from left to right, each with the guard that its subtree must pass.
_Pending: TypeAlias = tuple[tuple[Position, _Unit | _Pair | Either], ...]


class Row(NamedTuple):
    number: int  # The index of its guard. A guard with options may have several rows.
    pending: _Pending  # The guard holds when this is empty.


Rows: TypeAlias = tuple[Row, ...]


class Split(NamedTuple):
    position: Position
    if_unit: Rows
    if_pair: Rows


def first_rows(guards: Iterable[Guard]) -> Rows:
    """The rows before any position has been looked at."""
    rows: list[Row] = []
    for number, guard in enumerate(guards):
        for option in _options(guard):
            rows.append(Row(number, _pending_at(ROOT, option)))
    return tuple(rows)


def _pending_at(position: Position, guard: Guard) -> _Pending:
    return () if guard is None else ((position, guard),)


class Splitter:
    """Splits rows, and gives up when it has handled too many."""

    def __init__(self) -> None:
        self._rows_left = _MAX_ROWS

    def split(self, rows: Rows) -> Split:
        """Look at the best position to test next. The rows keep their order, and lose their repeats."""
        self._rows_left -= len(rows)
        if self._rows_left < 0:
            raise MachinesError(
                "the guards of one state are too tangled to tell apart", "Spread them over several states."
            )
        position = _next_position(rows)
        if_unit: list[Row] = []
        if_pair: list[Row] = []
        for row in rows:
            index = _index_of(position, row.pending)
            if index is None:  # This row does not care.
                if_unit.append(row)
                if_pair.append(row)
                continue
            before, after = row.pending[:index], row.pending[index + 1 :]
            _, guard = row.pending[index]
            for option in _options(guard):
                if isinstance(option, _Pair):
                    left = _pending_at(2 * position, option.left)
                    right = _pending_at(2 * position + 1, option.right)
                    if_pair.append(Row(row.number, before + left + right + after))
                else:
                    passed = Row(row.number, before + after)
                    if_unit.append(passed)
                    if option is None:
                        if_pair.append(passed)
        return Split(position, tuple(dict.fromkeys(if_unit)), tuple(dict.fromkeys(if_pair)))


def _index_of(position: Position, pending: _Pending) -> int | None:
    for index, (tested, _) in enumerate(pending):
        if tested == position:
            return index
    return None


def _next_position(rows: Rows) -> Position:
    """The position that most rows test, and of several the leftmost.

    Sorting positions by their binary spelling puts them in prefix order, and so from left to right.
    """
    tests = [test for row in rows for test in row.pending]
    if any(guard.has_options for _, guard in tests):
        # Finish one part of a product before starting the next, or their options would multiply.
        first_tests = [row.pending[0] for row in rows if row.pending]
        return min((position for position, _ in first_tests), key=bin)
    rows_testing = Counter(position for position, _ in tests)
    most = max(rows_testing.values())
    return min((position for position, count in rows_testing.items() if count == most), key=bin)
