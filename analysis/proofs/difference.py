"""Find a smallest tree on which two star-free instructions differ.

Once a case leaves no test open, each instruction gives a set of terms. Distinct terms differ on some tree,
and all at once, so the two agree on the whole case exactly if the sets are equal. Cases are taken in order
of their smallest tree, so the first witness is a smallest one.
"""

from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from ...models.tree.expressions import Expression
from .symbolic import UNIT, Case, Term, Terms, Undecided

_FACTS_FOR_AN_OPERATION = 8  # To copy so many facts of a case counts as one operation.


class Difference(NamedTuple):
    """A tree, and the results of each instruction on it."""

    witness: Term
    left: set[Term]
    right: set[Term]


class _Waiting(NamedTuple):
    """These sort by the pairs of the case's smallest tree, and then in the order that they were made."""

    pairs: int
    number: int
    case: Case


def smallest_difference(terms: Terms, left: Expression, right: Expression) -> Difference | None:
    """None if the two are the same relation. Raises OutOfWork if there are too many cases."""
    root = terms.unknown()
    numbers = count()
    waiting = [_Waiting(0, next(numbers), {})]
    while waiting:
        pairs, _, case = heappop(waiting)
        terms.case = case
        terms.spend(len(case) // _FACTS_FOR_AN_OPERATION)
        try:
            difference = _difference_in_the_case(terms, root, left, right)
        except Undecided as question:
            pair = terms.pair(terms.unknown(), terms.unknown())
            heappush(waiting, _Waiting(pairs, next(numbers), {**case, question.unknown: UNIT}))
            heappush(waiting, _Waiting(pairs + 1, next(numbers), {**case, question.unknown: pair}))
            continue
        if difference is not None:
            return difference
    return None


def _difference_in_the_case(
    terms: Terms, root: Term, left: Expression, right: Expression
) -> Difference | None:
    """None if the two agree on all of the present case. Raises Undecided if it has to be split."""
    left_results = {terms.settled(result) for result in terms.apply(left, root)}
    right_results = {terms.settled(result) for result in terms.apply(right, root)}
    if left_results == right_results:
        return None
    # In the case's smallest tree, each unknown is the unit.
    smallest = Difference(
        terms.settled(root, rest=UNIT),
        {terms.settled(result, rest=UNIT) for result in left_results},
        {terms.settled(result, rest=UNIT) for result in right_results},
    )
    if smallest.left == smallest.right:  # They differ only on some larger tree of the case.
        raise Undecided(terms.unknowns_in(*left_results, *right_results)[0])
    return smallest
