"""Show that two instructions are equal because their parts are.

The cases of a row of unions multiply, so even two copies of one long row have too many to go through. But
equal parts make equal wholes:

    i . j = k . l    if i = k and j = l
    (i,j) = (k,l)    if i = k and j = l
    i + j = k + l    if each arm of either side equals some arm of the other

Parts that these rules do not match are compared case by case, as long as that is quick. The rules do not
hold the other way round, so a failure here says nothing about the two instructions.
"""

from collections import deque

from ...models.recursion import Recursion, unwind
from ...models.tree.expressions import Both, Composition, Expression, Named, Primitive, Union, compose
from .difference import smallest_difference
from .symbolic import OutOfWork, Terms, arms

_MOST_WORK = 200_000
_MOST_WORK_ON_CASES = 5000  # For one pair of parts.


def equal_by_parts(left: Expression, right: Expression) -> bool:
    """True only if the two are the same relation."""
    try:
        return unwind(_Matcher().are_equal(left, right))
    except OutOfWork:
        return False


class _Matcher:
    def __init__(self) -> None:
        self._work_left = _MOST_WORK

    def are_equal(self, left: Expression, right: Expression) -> Recursion[bool]:
        self._spend(1)
        left = self._unnamed(left)
        right = self._unnamed(right)
        if left is right:
            return True
        has_union = isinstance(left, Union) or isinstance(right, Union)
        if has_union and (yield self._have_equal_arms(left, right)):
            return True
        if (
            isinstance(left, Both)
            and isinstance(right, Both)
            and (yield self._have_equal_halves(left, right))
        ):
            return True
        if isinstance(left, Composition) or isinstance(right, Composition):
            return (yield self._are_equal_rows(self._steps(left), self._steps(right)))
        return self._agree_in_all_cases(left, right)

    def _are_equal_rows(self, left: deque[Expression], right: deque[Expression]) -> Recursion[bool]:
        """Take equal steps off both ends, and compare what remains case by case."""
        while left and right and (yield self.are_equal(left[0], right[0])):
            left.popleft()
            right.popleft()
        while left and right and (yield self.are_equal(left[-1], right[-1])):
            left.pop()
            right.pop()
        return self._agree_in_all_cases(compose(left), compose(right))

    def _have_equal_halves(self, left: Both, right: Both) -> Recursion[bool]:
        if not (yield self.are_equal(left.left, right.left)):
            return False
        return (yield self.are_equal(left.right, right.right))

    def _have_equal_arms(self, left: Expression, right: Expression) -> Recursion[bool]:
        left_arms = self._arms(left)
        right_arms = self._arms(right)
        if not (yield self._are_among(left_arms, right_arms)):
            return False
        return (yield self._are_among(right_arms, left_arms))

    def _are_among(self, these: list[Expression], those: list[Expression]) -> Recursion[bool]:
        for index, this in enumerate(these):
            # The arm in the same place is the likeliest match, so the search starts there.
            for that in (*those[index:], *those[:index]):
                if (yield self.are_equal(this, that)):
                    break
            else:
                return False
        return True

    def _agree_in_all_cases(self, left: Expression, right: Expression) -> bool:
        terms = Terms(_MOST_WORK_ON_CASES)
        try:
            agree = smallest_difference(terms, left, right) is None
        except OutOfWork:
            agree = False
        self._spend(_MOST_WORK_ON_CASES - terms.work_left)
        return agree

    def _steps(self, row: Expression) -> deque[Expression]:
        """The steps of a row, however they are grouped and named, without those that are `1`."""
        steps = deque[Expression]()
        stack = [row]
        while stack:
            self._spend(1)
            match self._unnamed(stack.pop()):
                case Composition(parts):
                    stack += reversed(parts)
                case Primitive("1"):
                    pass
                case step:
                    steps.append(step)
        return steps

    def _arms(self, union: Expression) -> list[Expression]:
        found: list[Expression] = []
        for arm in arms(union):
            self._spend(1)
            found.append(arm)
        return found

    def _unnamed(self, expression: Expression) -> Expression:
        while isinstance(expression, Named):
            self._spend(1)
            expression = expression.body
        return expression

    def _spend(self, work: int) -> None:
        self._work_left -= work
        if self._work_left < 0:
            raise OutOfWork
