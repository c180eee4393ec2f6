"""A decision diagram finds the first of several rules that applies, and looks at no position twice.

For the guards 0: `((),_)`, 1: `(_,())` and 2: `()` it is

    Test(1, if_unit=2,
            if_pair=Test(2, if_unit=0,
                            if_pair=Test(3, if_unit=1, if_pair=None)))
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from ...recursion import Recursion, unwind
from .clauses import Rule
from .guards import Rows, Splitter, first_rows, guard_of
from .positions import Position


@dataclass(frozen=True, eq=False, repr=False)
class Test:
    """Look at a position, whose parent is known to be a pair."""

    position: Position
    if_unit: "Decision"
    if_pair: "Decision"


Decision: TypeAlias = Test | int | None  # The number of the rule that applies, or None if none does.


def decide(rules: Sequence[Rule]) -> Decision:
    """The diagram for these rules. Equal parts of it are one object."""
    splitter = Splitter()
    decisions: dict[Rows, Decision] = {}
    tests: dict[tuple[Position, Decision, Decision], Test] = {}

    def test(position: Position, if_unit: Decision, if_pair: Decision) -> Decision:
        if if_unit == if_pair:  # The answer would make no difference.
            return if_unit
        return tests.setdefault((position, if_unit, if_pair), Test(position, if_unit, if_pair))

    def decision(rows: Rows) -> Recursion[Decision]:
        if not rows:
            return None
        if not rows[0].pending:
            return rows[0].number
        if rows not in decisions:
            split = splitter.split(rows)
            if_unit: Decision = yield decision(split.if_unit)
            if_pair: Decision = yield decision(split.if_pair)
            decisions[rows] = test(split.position, if_unit, if_pair)
        return decisions[rows]

    return unwind(decision(first_rows(map(guard_of, rules))))
