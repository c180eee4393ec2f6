"""Write a clause in Φ (section 3.1), for `tree2phi` and `phi2psi`.

The paper's recipe copies the tree for each pair of the action and tests the guard in each copy.
This one tests once, leaves alone what stays in place, and projects before it copies.
"""

from collections import Counter
from dataclasses import dataclass
from typing import Any

from ...models.recursion import Recursion, unwind
from ...models.tree.expressions import DELTA, EPS, IS_UNIT, ONE, PI1, PI2, Both, Expression, compose
from ...models.tree.normal_form.clauses import (
    ROOT,
    Action,
    Clause,
    Facts,
    Position,
    common_ancestor,
    contains,
    position_numbers,
    under,
)
from ...models.tree.trees import Numbering, fold
from ..size import SMALLER_STEPS, too_large

_MAX_PROJECTIONS = 10**6


def test(facts: Facts) -> Expression:
    """The identity, on the trees where the facts hold."""
    built: dict[Position, Expression] = {}
    for position, is_pair in reversed(list(facts.items())):
        children = built.get(2 * position, ONE), built.get(2 * position + 1, ONE)
        built[position] = Both(*children) if is_pair else IS_UNIT
    return built.get(ROOT, ONE)


def perform(clause: Clause) -> Expression:
    """An instruction that does the clause's action, given that its guard holds."""
    shared = _shared_pairs(clause.action)
    if not shared:
        return _Builder(clause.facts).build(clause.action)
    # Build each shared pair once and stack it on the input: (latest, (earlier, … input)).
    stacked: dict[int, int] = {}
    steps: list[Expression] = []
    for pair in shared:
        steps += DELTA, Both(_Builder({}).build(unwind(_from_stack(pair, stacked))), ONE)
        stacked[id(pair)] = len(stacked)
    return compose([*steps, _Builder({}).build(unwind(_from_stack(clause.action, stacked)))])


def _shared_pairs(action: Action) -> list[Action]:
    """The pairs with more than one parent, inner ones first. Both halves of one parent count once."""
    parents: Counter[int] = Counter()
    order: list[Action] = []

    def visit(node: Action) -> Recursion[None]:
        if node and not isinstance(node, int):
            parents[id(node)] += 1
            if parents[id(node)] == 1:
                for child in node[:1] if node[0] is node[1] else node:
                    yield visit(child)
                order.append(node)

    unwind(visit(action))
    return [pair for pair in order if parents[id(pair)] > 1]


def _from_stack(node: Action, stacked: dict[int, int]) -> Recursion[Action]:
    if isinstance(node, int):
        return under((2 << len(stacked)) - 1, node)
    if id(node) in stacked:
        return (2 << len(stacked) - stacked[id(node)]) - 2
    if not node:
        return node
    left = yield _from_stack(node[0], stacked)
    return (left, left if node[0] is node[1] else (yield _from_stack(node[1], stacked)))


@dataclass(frozen=True, eq=False, repr=False)
class _Part:
    """A part of an action. `anchor` is the deepest position that holds all that it uses of the input."""

    anchor: Position | None
    number: int
    halves: "tuple[_Part, _Part] | None" = None


class _Builder:
    def __init__(self, facts: Facts) -> None:
        self._facts = facts
        self._projections = 0
        self._numbering = Numbering()
        self._numbers = position_numbers(facts, self._numbering)

    def build(self, action: Action) -> Expression:
        return unwind(self._from(ROOT, fold(action, self._leaf, self._pair)))

    def _leaf(self, leaf: Any) -> _Part:
        return _Part(leaf, self._numbers(leaf)) if leaf else _Part(None, 0)

    def _pair(self, left: _Part, right: _Part) -> _Part:
        both = left.anchor and right.anchor and common_ancestor(left.anchor, right.anchor)
        number = self._numbering.pair(left.number, right.number)
        return _Part(both or left.anchor or right.anchor, number, (left, right))

    def _from(self, at: Position | None, part: _Part) -> Recursion[Expression]:
        """Make the part from the subtree at a position, or from the unit if `at` is None."""
        if part.number == (self._numbers(at) if at else 0):
            return ONE
        if part.halves is None:
            return self._projection(at, part.anchor) if at and part.anchor else EPS
        left, right = part.halves
        if at and left is not right and self._splits(at, part, left, right):
            return Both((yield self._from(2 * at, left)), (yield self._from(2 * at + 1, right)))
        if at and part.anchor != at:
            narrow = self._projection(at, part.anchor) if part.anchor else EPS
            return compose((narrow, (yield self._from(part.anchor, part))))
        first = yield self._from(at, left)
        if left.number == right.number:
            return compose((first, DELTA))
        return compose((DELTA, Both(first, (yield self._from(at, right)))))

    def _splits(self, at: Position, part: _Part, left: _Part, right: _Part) -> bool:
        """Whether each half can be made from its own side of the pair at this position."""
        sides = ((2 * at, left.anchor), (2 * at + 1, right.anchor))
        is_pair = self._facts.get(at) or part.anchor is not None
        return is_pair and all(anchor is None or contains(side, anchor) for side, anchor in sides)

    def _projection(self, ancestor: Position, position: Position) -> Expression:
        path = bin(position)[len(bin(ancestor)) :]
        self._projections += len(path)
        if self._projections > _MAX_PROJECTIONS:
            raise too_large(_MAX_PROJECTIONS, "parts for one action", SMALLER_STEPS)
        return compose(PI2 if bit == "1" else PI1 for bit in path)
