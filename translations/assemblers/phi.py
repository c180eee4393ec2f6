"""Write a clause γ ⇒ α in Φ (section 3.1), for `tree2phi` and `phi2psi`.

The paper's recipe copies the tree for each pair of the action and tests the guard in each copy.
This one tests once, leaves alone what stays in place, and projects before it copies.

`check` γ is the identity on the trees that match γ:

    check x        = 1
    check ()       = ()
    check (γ1,γ2)  = (check γ1,check γ2)

`perform` α makes α from a tree that matches γ. It is "α from γ", by the first of these rules that fits:

    1. α from α                = 1
    2. () from γ               = ε
       x from γ                = the projections that lead to x
    3. (α1,α2) from (γ1,γ2)    = (α1 from γ1,α2 from γ2)       if each half needs only its own side
    4. α from γ                = projections to γ' · α from γ'  if α needs only a smaller part γ' of γ
       α from γ                = ε · α from ()                 if α needs nothing of γ
    5. (α1,α1) from γ          = α1 from γ · δ
    6. (α1,α2) from γ          = δ · (α1 from γ,α2 from γ)

So (x,(y,z)) ⇒ (x,(z,y)) is (1,δ · (π2,π1)): rule 3, then rule 1 on the left, and 6 and 2 on the right.
A pair that α uses in several places is made once, beforehand (see `_Stack`).
"""

from collections import Counter
from dataclasses import dataclass

from ...models.recursion import Recursion, unwind
from ...models.tree.expressions import DELTA, EPS, IS_UNIT, ONE, PI1, PI2, Both, Expression, compose
from ...models.tree.normal_form.clauses import Action, Clause, Facts
from ...models.tree.normal_form.finding import position_numbers
from ...models.tree.normal_form.positions import ROOT, Position, common_ancestor, contains, under
from ...models.tree.trees import Numbering, fold
from ..size import SMALLER_STEPS, too_large

_MAX_PROJECTIONS = 10**6
_UNIT_NUMBER = 0  # What a `Numbering` gives the unit.


def check(facts: Facts) -> Expression:
    """The identity, on the trees where the facts hold."""
    checks: dict[Position, Expression] = {}
    for position, is_pair in reversed(list(facts.items())):  # Children come before their parents.
        if is_pair:
            checks[position] = Both(checks.get(2 * position, ONE), checks.get(2 * position + 1, ONE))
        else:
            checks[position] = IS_UNIT
    return checks.get(ROOT, ONE)


def perform(clause: Clause) -> Expression:
    """An instruction that does the clause's action, given that its guard holds."""
    shared = _shared_pairs(clause.action)
    if not shared:
        return _Builder(clause.facts).build(clause.action)
    stack = _Stack()
    steps: list[Expression] = []
    for pair in shared:
        # The tree t becomes (pair,t).
        steps += [DELTA, Both(stack.make(pair), ONE)]
        stack.push(pair)
    steps.append(stack.make(clause.action))
    return compose(steps)


@dataclass(frozen=True, eq=False, repr=False)
class _Part:
    """A part of an action: the unit, a variable or a pair."""

    anchor: Position | None  # The deepest position that holds all that it uses of the input, if it uses any.
    number: int  # Parts, and subtrees of the input, have the same number if they are always the same tree.
    halves: "tuple[_Part, _Part] | None" = None


class _Builder:
    """Follows rules 1 to 6, on an input of which these facts are known."""

    def __init__(self, facts: Facts) -> None:
        self._facts = facts
        self._projections = 0
        self._numbering = Numbering()
        self._number_at = position_numbers(facts, self._numbering)

    def build(self, action: Action) -> Expression:
        whole = fold(action, self._leaf_part, self._pair_part)
        return unwind(self._make(whole, ROOT))

    def _leaf_part(self, leaf: object) -> _Part:
        if isinstance(leaf, int):
            return _Part(anchor=leaf, number=self._number_at(leaf))
        return _Part(anchor=None, number=_UNIT_NUMBER)

    def _pair_part(self, left: _Part, right: _Part) -> _Part:
        if left.anchor is None:
            anchor = right.anchor
        elif right.anchor is None:
            anchor = left.anchor
        else:
            anchor = common_ancestor(left.anchor, right.anchor)
        return _Part(anchor, self._numbering.pair(left.number, right.number), (left, right))

    def _make(self, part: _Part, source: Position | None) -> Recursion[Expression]:
        """Make a part from the input's subtree at `source`, or from the unit if that is None."""
        source_number = _UNIT_NUMBER if source is None else self._number_at(source)
        if part.number == source_number:  # Rule 1.
            return ONE
        if part.halves is None:  # Rule 2.
            return self._narrow(source, part.anchor)
        left, right = part.halves
        if source is not None and self._halves_stay_on_their_sides(left, right, source):  # Rule 3.
            make_left = yield self._make(left, 2 * source)
            make_right = yield self._make(right, 2 * source + 1)
            return Both(make_left, make_right)
        if part.anchor != source:  # Rule 4.
            narrow = self._narrow(source, part.anchor)
            make_part = yield self._make(part, part.anchor)
            return compose((narrow, make_part))
        make_left = yield self._make(left, source)
        if left.number == right.number:  # Rule 5.
            return compose((make_left, DELTA))
        make_right = yield self._make(right, source)  # Rule 6.
        return compose((DELTA, Both(make_left, make_right)))

    def _halves_stay_on_their_sides(self, left: _Part, right: _Part, source: Position) -> bool:
        """Whether the source is a pair, and each half can be made from its own side of it."""
        if left is right:
            return False  # Rule 5 makes it once.
        if left.anchor is None and right.anchor is None:
            return self._facts.get(source, False)
        # A variable that lies below the source shows that the source is a pair.
        left_stays = left.anchor is None or contains(2 * source, left.anchor)
        right_stays = right.anchor is None or contains(2 * source + 1, right.anchor)
        return left_stays and right_stays

    def _narrow(self, source: Position | None, wanted: Position | None) -> Expression:
        """The projections from a subtree to one inside it, or ε if none is wanted."""
        if source is None or wanted is None:
            return EPS
        way_down = f"{wanted:b}"[source.bit_length() :]
        self._projections += len(way_down)
        if self._projections > _MAX_PROJECTIONS:
            raise too_large(_MAX_PROJECTIONS, "parts for one action", SMALLER_STEPS)
        return compose(PI2 if digit == "1" else PI1 for digit in way_down)


def _shared_pairs(action: Action) -> list[Action]:
    """The pairs with more than one parent, inner ones first. Both halves of one parent count once."""
    parents: Counter[int] = Counter()  # By the `id` of the pair.
    inner_first: list[Action] = []

    def visit(node: Action) -> Recursion[None]:
        if isinstance(node, int) or not node:
            return
        parents[id(node)] += 1
        if parents[id(node)] == 1:
            left, right = node
            yield visit(left)
            if right is not left:
                yield visit(right)
            inner_first.append(node)

    unwind(visit(action))
    return [pair for pair in inner_first if parents[id(pair)] > 1]


class _Stack:
    """The shared pairs that are already made. They lie on top of the input: (latest,(earlier,… input)).

    Without this, an action that shares pairs which share pairs would have a text of exponential length.
    """

    def __init__(self) -> None:
        self._pushed_before: dict[int, int] = {}  # For the `id` of each pair, how many were there before it.

    def push(self, pair: Action) -> None:
        self._pushed_before[id(pair)] = len(self._pushed_before)

    def make(self, action: Action) -> Expression:
        """An instruction that makes the action's result from the whole stack."""
        return _Builder(facts={}).build(unwind(self._relocated(action)))

    def _relocated(self, action: Action) -> Recursion[Action]:
        """The action, with positions in the stack for its variables and for the pairs that are there."""
        height = len(self._pushed_before)
        if isinstance(action, int):
            return under(_stack_below(height), action)
        if id(action) in self._pushed_before:
            pairs_above = height - 1 - self._pushed_before[id(action)]
            return 2 * _stack_below(pairs_above)
        if not action:
            return action
        left, right = action
        new_left = yield self._relocated(left)
        if right is left:
            return (new_left, new_left)
        new_right = yield self._relocated(right)
        return (new_left, new_right)


def _stack_below(entries: int) -> Position:
    """The position of what lies below so many entries of a stack, which is so many steps to the right."""
    return 2 ** (entries + 1) - 1
