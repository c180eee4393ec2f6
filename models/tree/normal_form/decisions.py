"""Test several guards together: find which one applies, or a smallest tree on which two do.

A row is a guard's number and the tests that it still needs. Testing one position splits the rows in two.
"""

from collections import Counter, deque
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TypeAlias
from weakref import WeakKeyDictionary

from ...errors import MachinesError
from ...recursion import Recursion, unwind
from ..trees import UNIT, Tree
from .clauses import ROOT, Clause, Position, Rule

_MAX_ROWS = 10**7


@dataclass(frozen=True, eq=False, repr=False)
class _Pair:
    left: "Guard"
    right: "Guard"
    branches: bool = False


@dataclass(frozen=True, eq=False, repr=False)
class Either:
    options: "tuple[Guard, ...]"
    branches = True


class _Unit:
    branches = False


Guard: TypeAlias = _Pair | _Unit | Either | None  # None accepts anything.
_Pending: TypeAlias = tuple[tuple[Position, _Pair | _Unit | Either], ...]
_Rows: TypeAlias = tuple[tuple[int, _Pending], ...]
_UNIT = _Unit()
_guards: WeakKeyDictionary[Rule, Guard] = WeakKeyDictionary()


@dataclass(frozen=True, eq=False, repr=False)
class Test:
    """Look at a position, whose parent is known to be a pair."""

    position: Position
    if_unit: "Decision"
    if_pair: "Decision"


Decision: TypeAlias = Test | int | None  # The number of the rule that applies, or None if none does.


def guard_of(rule: Rule) -> Guard:
    if rule not in _guards:
        if isinstance(rule, Clause):
            built: dict[Position, Guard] = {}
            for position, is_pair in reversed(list(rule.facts.items())):
                built[position] = (
                    _Pair(built.get(2 * position), built.get(2 * position + 1)) if is_pair else _UNIT
                )
            _guards[rule] = built.get(ROOT)
        else:
            *others, whole = [Either(tuple(map(guard_of, part))) for part in rule.parts]
            for other in reversed(others):
                whole = _Pair(other, whole, branches=True)
            _guards[rule] = whole
    return _guards[rule]


def decide(rules: Sequence[Rule]) -> Decision:
    """A diagram that finds the first rule that applies. Equal parts of it are one object."""
    splitter = _Splitter()
    known: dict[_Rows, Decision] = {}
    tests: dict[tuple[Position, Decision, Decision], Test] = {}

    def build(rows: _Rows) -> Recursion[Decision]:
        if not rows or not rows[0][1]:
            return rows[0][0] if rows else None
        if rows not in known:
            position, unit_rows, pair_rows = splitter.split(rows)
            key = (position, (yield build(unit_rows)), (yield build(pair_rows)))
            known[rows] = key[1] if key[1] == key[2] else tests.setdefault(key, Test(*key))
        return known[rows]

    return unwind(build(_rows(map(guard_of, rules))))


_Pairs: TypeAlias = "tuple[Position, _Pairs] | None"


def first_overlap(guards: Sequence[Guard]) -> tuple[int, int, Tree] | None:
    """Two guards that accept the same tree, and a smallest such tree."""
    splitter = _Splitter()
    seen: set[_Rows] = set()
    # Finding a unit costs nothing and finding a pair costs one, so units go to the front.
    queue: deque[tuple[_Rows, _Pairs]] = deque([(_rows(guards), None)])
    while queue:
        rows, pairs = queue.popleft()
        if not rows or rows[0][0] == rows[-1][0] or rows in seen:
            continue
        seen.add(rows)
        met = list(dict.fromkeys(number for number, pending in rows if not pending))
        if len(met) > 1:
            return met[0], met[1], _tree_with(pairs)
        position, unit_rows, pair_rows = splitter.split(rows)
        queue.appendleft((unit_rows, pairs))
        queue.append((pair_rows, (position, pairs)))
    return None


def _tree_with(pairs: _Pairs) -> Tree:
    built: dict[Position, Tree] = {}
    while pairs is not None:
        position, pairs = pairs[0], pairs[1]
        built[position] = (built.get(2 * position, UNIT), built.get(2 * position + 1, UNIT))
    return built.get(ROOT, UNIT)


def _rows(guards: Iterable[Guard]) -> _Rows:
    return tuple(
        (number, ((ROOT, option),) if option else ())
        for number, guard in enumerate(guards)
        for option in (guard.options if isinstance(guard, Either) else (guard,))
    )


class _Splitter:
    def __init__(self) -> None:
        self._rows_left = _MAX_ROWS

    def split(self, rows: _Rows) -> tuple[Position, _Rows, _Rows]:
        """The position to test next, and the rows that are left if it holds a unit, or a pair."""
        self._rows_left -= len(rows)
        if self._rows_left < 0:
            raise MachinesError(
                "the guards of one state are too tangled to tell apart", "Spread them over several states."
            )
        position = _most_needed(rows)
        if_unit: dict[tuple[int, _Pending], None] = {}
        if_pair: dict[tuple[int, _Pending], None] = {}
        for number, pending in rows:
            index = next((index for index, (at, _) in enumerate(pending) if at == position), len(pending))
            before, after = pending[:index], pending[index + 1 :]
            guard = pending[index][1] if index < len(pending) else None
            for option in guard.options if isinstance(guard, Either) else (guard,):
                if isinstance(option, _Pair):
                    children = ((2 * position, option.left), (2 * position + 1, option.right))
                    if_pair[number, (*before, *((at, child) for at, child in children if child), *after)] = (
                        None
                    )
                else:
                    if_unit[number, before + after] = None
                    if option is None:
                        if_pair[number, before + after] = None
        return position, tuple(if_unit), tuple(if_pair)


def _most_needed(rows: _Rows) -> Position:
    """Binary spellings sort in prefix order, which breaks ties."""
    if any(guard.branches for _, pending in rows for _, guard in pending):
        # Finish one part of a product before starting the next, or their options would multiply.
        return min((pending[0][0] for _, pending in rows if pending), key=bin)
    needs = Counter(position for _, pending in rows for position, _ in pending)
    return min(needs, key=lambda position: (-needs[position], bin(position)))
