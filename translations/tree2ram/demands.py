"""Reorder a decision diagram, so that what both branches of a test demand is asked once, before that test.

A demand is a test with an answer for which no rule applies. Most of the tests for a symbol are demands.
"""

from functools import cache

from ...models.recursion import Recursion, unwind
from ...models.tree.normal_form.decisions import Decision, Test
from ...models.tree.normal_form.positions import Position


def with_demands_first(diagram: Decision) -> Decision:
    shared_test = cache(Test)  # Equal parts of the diagram stay one object.
    reordered: dict[Test, Decision] = {}

    def reorder(decision: Decision) -> Recursion[Decision]:
        if not isinstance(decision, Test):
            return decision
        if decision not in reordered:
            if_unit = yield reorder(decision.if_unit)
            if_pair = yield reorder(decision.if_pair)
            reordered[decision] = yield test(decision.position, if_unit, if_pair)
        return reordered[decision]

    def test(position: Position, one: Decision, other: Decision) -> Recursion[Decision]:
        if isinstance(one, Test) and isinstance(other, Test) and one.position == other.position:
            if one.if_unit is None and other.if_unit is None:
                return shared_test(one.position, None, (yield test(position, one.if_pair, other.if_pair)))
            if one.if_pair is None and other.if_pair is None:
                return shared_test(one.position, (yield test(position, one.if_unit, other.if_unit)), None)
        return shared_test(position, one, other)

    return unwind(reorder(diagram))
