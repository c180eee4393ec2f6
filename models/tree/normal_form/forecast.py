"""Foresee that a composition of unions has too many cases, without multiplying them out.

Thirty times `up` has 2^30 cases, and to spend the whole budget on finding that out takes seconds.
To count the ways through the unions is not enough: the ways through `(1 + 1) . (1 + 1)` all give one case.
So cases are drawn at random. If there are at most n, the chance that m draws all differ is below
exp(-m(m-1) / 2n), as with birthdays. Enough different draws thus show more cases than the budget pays for.
"""

from collections.abc import Iterator
from random import Random

from ...errors import MachinesError
from ..expressions import MANY_WAYS, Composition, Expression, arms, components, without_names
from ..trees import Numbering
from .budget import too_many_cases
from .clauses import IDENTITY, Clause, count_pairs
from .finding import WORK_PER_CLAUSE, NormalForms, result_number

_FEWEST_WAYS = 10**6  # With fewer, some draws would be alike.
_CONFIDENCE = 20  # The chance to refuse a composition that the budget pays for is below exp(-20).
_MOST_WAYS_IN_A_STEP = 256
_MOST_WORK = 2 * 10**6


class Forecast:
    """It has a budget of its own. When that is spent, it foresees nothing more."""

    def __init__(self, forms: NormalForms) -> None:
        self._budget = forms.budget
        self._own_forms = NormalForms(_MOST_WORK)
        self._random = Random(0)
        self._checked: set[Expression] = set()

    def check(self, expression: Expression) -> None:
        """Raise the error that finding this expression's rules would end in, if it can be foreseen."""
        if expression.ways < _FEWEST_WAYS:
            return
        for arm in arms(expression):
            for component in components(arm):
                if self._is_too_large(component):
                    raise too_many_cases()

    def _is_too_large(self, expression: Expression) -> bool:
        if expression.ways < _FEWEST_WAYS or expression in self._checked:
            return False
        self._checked.add(expression)
        try:
            steps = [self._own_forms.clauses(step) for step in _first_steps(expression)]
            return self._draws_all_differ(steps)
        except MachinesError:
            return False

    def _draws_all_differ(self, steps: list[list[Clause]]) -> bool:
        numbering = Numbering()
        drawn: set[tuple[int, int]] = set()
        least_work = _MOST_WORK
        while not self._are_enough(len(drawn), least_work):
            case = self._draw(steps)
            if case is None:
                return False
            # Cases that share a hash by chance count as alike, which errs on the side of accepting.
            key = (hash(frozenset(case.facts.items())), result_number(case.action, case.facts, numbering))
            if key in drawn:
                return False
            drawn.add(key)
            # `NormalForms` spends this much to make a case and to tell it from the others.
            work = WORK_PER_CLAUSE + len(case.facts) + count_pairs(case.action)
            least_work = min(least_work, work)
        return True

    def _are_enough(self, draws: int, work_per_case: int) -> bool:
        """Whether m(m-1) / 2n passes the confidence, for m draws and the n cases that the budget pays for."""
        return draws * (draws - 1) * work_per_case > 2 * _CONFIDENCE * self._budget.limit

    def _draw(self, steps: list[list[Clause]]) -> Clause | None:
        """Take a random clause of each step. The result is None if that way applies to no tree."""
        case = IDENTITY
        for clauses in steps:
            if not clauses:
                return None
            options = self._own_forms.then([case], [self._random.choice(clauses)])
            if not options:  # That clause does not apply here, so choose among those that do.
                options = self._own_forms.then([case], clauses)
                self._random.shuffle(options)
            if not options:
                return None
            case = options[0]
        return case


def _first_steps(expression: Expression) -> Iterator[Expression]:
    """The steps of a composition, as far as is needed to give plenty of ways."""
    composition = without_names(expression)
    if not isinstance(composition, Composition):
        return
    ways = 1
    for part in composition.parts:
        yield from _small_steps(part)
        ways *= part.ways
        if ways >= MANY_WAYS:
            return


def _small_steps(expression: Expression) -> Iterator[Expression]:
    """A composition with many ways is taken apart, so that the clauses of each step are quick to find."""
    stack = [expression]
    while stack:
        step = without_names(stack.pop())
        if isinstance(step, Composition) and step.ways > _MOST_WAYS_IN_A_STEP:
            stack += reversed(step.parts)
        else:
            yield step
