"""Foresee that a row of unions has too many cases, without multiplying them out.

To count the ways through the row is not enough: the ways through `(1 + 1) . (1 + 1)` all give one case.
So cases are drawn at random. If there are at most n, the chance that m draws all differ is below
exp(-m(m-1) / 2n), as with birthdays. Enough different draws thus show more cases than the budget pays for.
"""

from collections.abc import Iterator
from contextlib import suppress
from random import Random

from ...errors import MachinesError
from ..expressions import MANY_WAYS, Composition, Expression, Named
from ..trees import Numbering
from .clauses import (
    IDENTITY,
    Clause,
    NormalForms,
    arms,
    components,
    count_pairs,
    result_number,
    too_many_cases,
)

_FEWEST_WAYS = 10**6  # With fewer, some draws would be alike.
_CONFIDENCE = 20  # The chance to refuse a row that the budget pays for is below exp(-20).
_WAYS_IN_A_STEP = 256
_MOST_WORK = 2 * 10**6


class Forecast:
    """It has a budget of its own. When that is spent, it foresees nothing more."""

    def __init__(self, forms: NormalForms) -> None:
        self._forms = forms
        self._scratch = NormalForms(_MOST_WORK)
        self._random = Random(0)
        self._checked: set[Expression] = set()

    def check(self, expression: Expression) -> None:
        """Raise the error that finding this expression's rules would end in, if it can be foreseen."""
        if expression.ways < _FEWEST_WAYS:
            return
        for arm in arms(expression):
            for row in components(arm):
                if row.ways >= _FEWEST_WAYS and row not in self._checked:
                    self._checked.add(row)
                    if self._is_too_large(row):
                        raise too_many_cases()

    def _is_too_large(self, row: Expression) -> bool:
        with suppress(MachinesError):
            return self._draws_all_differ([self._scratch.clauses(step) for step in _first_steps(row)])
        return False

    def _draws_all_differ(self, steps: list[list[Clause]]) -> bool:
        numbering = Numbering()
        drawn: set[tuple[int, int]] = set()
        least_cost = _MOST_WORK
        while len(drawn) * (len(drawn) - 1) * least_cost <= 2 * _CONFIDENCE * self._forms.budget:
            case = self._draw(steps)
            if case is None:
                return False
            # Cases that share a hash by chance count as alike, which errs on the side of accepting.
            key = (hash(frozenset(case.facts.items())), result_number(case.action, case.facts, numbering))
            if key in drawn:
                return False
            drawn.add(key)
            # `NormalForms` pays this much to make a case and to tell it from the others.
            least_cost = min(least_cost, 4 + len(case.facts) + count_pairs(case.action))
        return True

    def _draw(self, steps: list[list[Clause]]) -> Clause | None:
        """None if the way that was taken applies to no tree."""
        case = IDENTITY
        for clauses in steps:
            options = self._scratch.then([case], [self._random.choice(clauses)] if clauses else [])
            if not options:
                options = self._scratch.then([case], clauses)
                self._random.shuffle(options)
            if not options:
                return None
            case = options[0]
        return case


def _first_steps(row: Expression) -> Iterator[Expression]:
    """The steps of as many of the row's parts as give plenty of ways, with long parts taken apart."""
    while isinstance(row, Named):
        row = row.body
    ways = 1
    for part in row.parts if isinstance(row, Composition) else ():
        waiting = [part]
        while waiting:
            step = waiting.pop()
            if isinstance(step, Named):
                waiting.append(step.body)
            elif isinstance(step, Composition) and step.ways > _WAYS_IN_A_STEP:
                waiting += reversed(step.parts)
            else:
                yield step
        ways *= part.ways
        if ways >= MANY_WAYS:
            return
