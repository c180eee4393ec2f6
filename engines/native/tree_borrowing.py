"""Find the slots that need no counted reference.

A machine that compares two lists, or looks something up, walks through a copy while it keeps the whole.
If on every way into a step one slot points into the tree of another, the first *borrows* from the second.
The lender keeps those cells alive and unchanged, so the walk only reads.

A run that arrives from another engine counts every slot. The spare count is never given up, so it protects
a borrowed tree that is equal to a part of its lender but has cells of its own.
"""

from collections import Counter
from functools import cache
from itertools import permutations
from typing import NamedTuple, TypeAlias

from ...models.tree.normal_form.clauses import Clause
from ...models.tree.normal_form.positions import Position, contains
from ...translations.cells.updates import Source, Unboxed, Update, leaves
from .tree_steps import Planner, Step

# Pairs of slots, by their positions. The first points into the tree of the second.
_Loans: TypeAlias = frozenset[tuple[Position, Position]]


def find_borrowed(steps: list[Step], plan: Planner) -> None:
    """Set `borrowed` in each step."""

    @cache
    def offered(clause: Clause, before: Unboxed, after: Unboxed, loans: _Loans) -> _Loans:
        results = plan(clause, before, after).results
        return _loans_after(dict(zip(leaves(after), results, strict=True)), loans)

    start = len(steps) - 1
    loans: dict[int, _Loans] = {start: frozenset()}

    def narrow(changed: list[int]) -> None:
        """Leave each step the loans that every way into it offers."""
        while changed:
            number = changed.pop()
            step = steps[number]
            for case in step.cases:
                offer = offered(case.clause, step.unboxed, steps[case.target].unboxed, loans[number])
                if case.target not in loans:
                    loans[case.target] = offer
                    changed.append(case.target)
                elif not loans[case.target] <= offer:
                    loans[case.target] &= offer
                    changed.append(case.target)

    narrow([start])
    with_loans = [number for number in loans if loans[number]]
    for number in with_loans:
        loans[number] = _without_chains(loans[number])
    # A loan that is not taken up cannot vouch for later ones.
    narrow(with_loans.copy())
    for number in with_loans:
        steps[number].borrowed = frozenset(borrower for borrower, _ in loans[number])


def _loans_after(results: dict[Position, Source], before: _Loans) -> _Loans:
    def lies_in(inner: Position, outer: Position) -> bool:
        if contains(outer, inner):
            return True
        return any(lender == outer and contains(borrower, inner) for borrower, lender in before)

    kept = {slot: source.number for slot, source in results.items() if source.kind == "kept"}
    return frozenset(pair for pair in permutations(kept, 2) if lies_in(kept[pair[0]], kept[pair[1]]))


def _without_chains(loans: _Loans) -> _Loans:
    """Choose loans so that no lender is a borrower."""
    chosen: list[tuple[Position, Position]] = []
    borrowers: set[Position] = set()
    lenders: set[Position] = set()
    for borrower, lender in sorted(loans):
        if borrower not in lenders and lender not in borrowers:
            chosen.append((borrower, lender))
            borrowers.add(borrower)
            lenders.add(lender)
    return frozenset(chosen)


class Counting(NamedTuple):
    """How a step changes counts, in order. A plan takes all slots to be counted, and this corrects it."""

    taken: list[Position]  # Add a reference to each of these, before a lender's cell is overwritten.
    added: dict[Source, int]  # This and the next are as in the plan.
    dropped: dict[Position, list[Position]]
    returned: list[Position]  # Take a reference from each of these. It is not the last one.


def counting(update: Update, clause: Clause, step: Step, target: Step) -> Counting:
    taken: list[Position] = []
    dropped = dict(update.dropped)
    for position in sorted(step.borrowed):
        if position in dropped:
            taken += dropped.pop(position)
        elif clause.facts.get(position) is not False:  # The unit needs no count.
            taken.append(position)
    added = Counter(update.added)
    returned: list[Position] = []
    for position, source in zip(leaves(target.unboxed), update.results, strict=True):
        if position not in target.borrowed:
            continue
        if added[source] > 0:
            added[source] -= 1
        elif source.number in taken:
            taken.remove(source.number)
        else:
            returned.append(source.number)
    return Counting(taken, {source: times for source, times in added.items() if times}, dropped, returned)
