"""Find the first rule that applies, or that none does, with guards that do not overlap.

A tree machine has no "otherwise". So each path through the rules' decision diagram becomes a guard. A test
that several paths lead to starts a new fork, or else there could be exponentially many.
"""

from collections import Counter
from collections.abc import Container, Sequence
from typing import TypeAlias

from ...models.tree.expressions import Expression, Union
from ...models.tree.normal_form.clauses import Facts, Rule
from ...models.tree.normal_form.decisions import Decision, Test, decide
from ...models.tree.normal_form.positions import ROOT, Position
from ..assemblers import phi
from ..size import SizeLimit

# Where one step leads: to the number of a rule, to None if no rule applies, or to the test that starts
# another fork. Each has the instruction that is the identity on just the trees that go there.
Fork: TypeAlias = dict[Decision, Expression]


def forks(rules: Sequence[Rule], known_pairs: Container[Position], limit: SizeLimit) -> dict[Decision, Fork]:
    """Each fork, by the decision at which it starts. The first is that of the whole diagram."""
    root = decide(rules)
    starts = [root, *_shared_tests(root)]
    stops = set(starts)
    return {start: _fork(start, stops, known_pairs, limit) for start in starts}


def _shared_tests(root: Decision) -> list[Test]:
    parents: Counter[Test] = Counter()
    stack = [root]
    while stack:
        decision = stack.pop()
        if isinstance(decision, Test):
            parents[decision] += 1
            if parents[decision] == 1:
                stack += decision.if_pair, decision.if_unit
    return [test for test, count in parents.items() if count > 1]


def _fork(start: Decision, stops: set[Decision], known_pairs: Container[Position], limit: SizeLimit) -> Fork:
    checks: dict[Decision, list[Expression]] = {}
    stack: list[tuple[Decision, Facts]] = [(start, {})]
    while stack:
        decision, facts = stack.pop()
        limit.add(len(facts))
        if isinstance(decision, Test) and (decision is start or decision not in stops):
            stack.append((decision.if_pair, _with_fact(facts, decision.position, is_pair=True)))
            if decision.position not in known_pairs:
                stack.append((decision.if_unit, _with_fact(facts, decision.position, is_pair=False)))
        else:
            checks.setdefault(decision, []).append(phi.check(facts))
    return {end: arms[0] if len(arms) == 1 else Union(tuple(arms)) for end, arms in checks.items()}


def _with_fact(facts: Facts, position: Position, *, is_pair: bool) -> Facts:
    """A guard has to spell out the pairs above the position, even if an earlier fork has tested them."""
    above: list[Position] = []
    ancestor = position // 2
    while ancestor >= ROOT and ancestor not in facts:
        above.append(ancestor)
        ancestor //= 2
    return {**facts, **dict.fromkeys(reversed(above), True), position: is_pair}
