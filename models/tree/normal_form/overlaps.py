"""Find two guards that accept the same tree, and a smallest such tree.

The search splits the rows until two of them hold. For `((),_)` and `(_,())` that is when 1 is a pair, and
2 and 3 are units. So the witness is `((),())`.
"""

from collections import defaultdict, deque
from collections.abc import Sequence
from typing import NamedTuple

from ..trees import UNIT, Tree
from .clauses import Clause, Rule
from .guards import Guard, Rows, Splitter, first_rows
from .positions import ROOT, Position


class Overlap(NamedTuple):
    """The indices of two guards, and a tree that both accept."""

    first: int
    second: int
    witness: Tree


class _Pairs(NamedTuple):
    """The positions that have been found to hold pairs, as a linked list with the latest first."""

    latest: Position
    earlier: "_Pairs | None"


def first_overlap(guards: Sequence[Guard]) -> Overlap | None:
    splitter = Splitter()
    seen: set[Rows] = set()
    queue: deque[tuple[Rows, _Pairs | None]] = deque([(first_rows(guards), None)])
    while queue:
        rows, pairs = queue.popleft()
        # The rows are in the order of their guards, so two guards are left if the ends differ.
        if not rows or rows[0].number == rows[-1].number or rows in seen:
            continue
        seen.add(rows)
        holding = sorted({row.number for row in rows if not row.pending})
        if len(holding) > 1:
            return Overlap(holding[0], holding[1], _smallest_tree_with(pairs))
        split = splitter.split(rows)
        # A unit adds nothing to the witness and a pair adds one. This order tries smaller witnesses first.
        queue.appendleft((split.if_unit, pairs))
        queue.append((split.if_pair, _Pairs(split.position, pairs)))
    return None


def plainly_disjoint(rules: Sequence[Rule]) -> bool:
    """A quick proof that no two rules overlap, as for the cases of a table. False proves nothing.

    Clauses that differ at a position which all of them test cannot overlap. So they are sorted into groups
    by their facts at such positions, and each group again, until each clause is alone.
    """
    clauses = [rule for rule in rules if isinstance(rule, Clause)]
    if len(clauses) < len(rules):
        return False
    waiting = [(clauses, set[Position]())]
    while waiting:
        group, compared = waiting.pop()
        if len(group) < 2:
            continue
        tested_by_all = group[0].facts.keys() - compared
        for clause in group:
            tested_by_all = clause.facts.keys() & tested_by_all
        alike: defaultdict[tuple[bool | None, ...], list[Clause]] = defaultdict(list)
        for clause in group:
            alike[tuple(map(clause.facts.get, tested_by_all))].append(clause)
        if len(alike) == 1:
            return False
        compared = compared | tested_by_all
        waiting += [(smaller, compared) for smaller in alike.values()]
    return True


def _smallest_tree_with(pairs: _Pairs | None) -> Tree:
    """A pair is found after its parent, so the list gives the halves before the whole."""
    subtrees: dict[Position, Tree] = {}
    while pairs is not None:
        position = pairs.latest
        subtrees[position] = (subtrees.get(2 * position, UNIT), subtrees.get(2 * position + 1, UNIT))
        pairs = pairs.earlier
    return subtrees.get(ROOT, UNIT)
