"""A tree machine as steps of plain clauses, with the tuple at the top of the tree kept out of the heap.

Most machines keep their variables in a tuple, which each step takes apart and builds again. A pair that
is new on every way into a step is *unboxed* there: it has no cell, and its subtrees are in registers.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple, TypeAlias

from ...models.tree.machine import TreeMachine
from ...models.tree.normal_form.clauses import Action, Clause, Product, Rule
from ...models.tree.normal_form.positions import ROOT, Position, under
from ...models.tree.trees import Numbering, fold
from ...translations.cells import updates
from ...translations.cells.sole_owners import changing_parts
from ...translations.cells.updates import Unboxed, Update

_MOST_UNBOXED = 12

# It plans a clause, given the pairs that are unboxed before it and after it.
Planner: TypeAlias = Callable[[Clause, Unboxed, Unboxed], Update]


class Case(NamedTuple):
    """If the guard of `rule` holds, do `clause` and go to the step `target`."""

    rule: Rule
    clause: Clause
    target: int
    transition: int | None


@dataclass
class Step:
    """A state, or else one part of a product, which is no step of the machine and cannot fail."""

    state: str | None
    cases: list[Case] = field(default_factory=list[Case])
    unboxed: Unboxed = frozenset()
    borrowed: frozenset[Position] = frozenset()  # The slots that are not counted: see `tree_borrowing`.


def steps_of(machine: TreeMachine, constants: Numbering | None) -> list[Step]:
    """Step i is state i. The last is the initial state at the start, when nothing is known of the tree.

    Without `constants`, nothing is unboxed.
    """
    numbers = {state: number for number, state in enumerate(machine.states)}
    steps = [Step(state) for state in machine.states]
    steps_for_parts: dict[tuple[Sequence[Clause], Position, int], int] = {}
    lifted, rebuilt = cache(_lifted), cache(_rebuilt)

    def step_for_part(part: Sequence[Clause], position: Position, target: int) -> int:
        if (part, position, target) not in steps_for_parts:
            steps_for_parts[part, position, target] = len(steps)
            clauses = [lifted(clause, position) for clause in part]
            steps.append(Step(None, [Case(clause, clause, target, None) for clause in clauses]))
        return steps_for_parts[part, position, target]

    for state, number in numbers.items():
        for index, rule in machine.rules_of(state):
            target = numbers[machine.transitions[index].target]
            if isinstance(rule, Product):
                # The state tests the whole guard. A row of steps then rewrites one part each.
                for part, position in reversed(changing_parts(rule)):
                    target = step_for_part(part, position, target)
                steps[number].cases.append(Case(rule, rebuilt(rule), target, index))
            else:
                steps[number].cases.append(Case(rule, rule, target, index))
    initial = machine.initial[0]
    steps.append(Step(initial, steps[numbers[initial]].cases))
    if constants is not None:
        _unbox(steps, constants)
    return steps


def planner(constants: Numbering | None) -> Planner:
    """A translated machine repeats itself, so each plan is made once."""

    @cache
    def plan(clause: Clause, before: Unboxed, after: Unboxed) -> Update:
        return updates.plan(clause, constants, (before, after))

    return plan


def _lifted(clause: Clause, base: Position) -> Clause:
    """The clause, applied to the subtree at `base`."""

    def moved(leaf: Position) -> Action:
        return under(base, leaf) if leaf else ()

    action = fold(clause.action, moved, lambda left, right: (left, right))
    # On the way up to the root, pair the result with each sibling, which stays as it is.
    ancestors: list[Position] = []
    position = base
    while position != ROOT:
        is_right_child = position % 2 == 1
        action = (position - 1, action) if is_right_child else (action, position + 1)
        position //= 2
        ancestors.append(position)
    facts = dict.fromkeys(reversed(ancestors), True)
    for position, is_pair in clause.facts.items():
        facts[under(base, position)] = is_pair
    return Clause(facts, action)


def _rebuilt(rule: Product) -> Clause:
    """A product writes its tuple anew, even where no part changes."""
    return _lifted(Clause({}, ROOT), rule.positions()[-1])


def _unbox(steps: list[Step], constants: Numbering) -> None:
    """Find the unboxed pairs of each step, and take the cases out of the steps that no run reaches.

    The first way into a step offers its pairs, and each later one can only take some away. A step is looked
    at again whenever it has lost some.
    """

    @cache
    def unboxable(clause: Clause, before: Unboxed) -> Unboxed:
        return updates.unboxable(clause, constants, before)

    start = len(steps) - 1
    reached = {start}
    pending = {start: None}  # It is a set that keeps its order.
    while pending:
        number, _ = pending.popitem()
        step = steps[number]
        for case in step.cases:
            target = steps[case.target]
            offered = unboxable(case.clause, step.unboxed)
            if case.target not in reached:
                reached.add(case.target)
                target.unboxed = frozenset(sorted(offered)[:_MOST_UNBOXED])
                pending[case.target] = None
            elif not target.unboxed <= offered:
                target.unboxed &= offered
                pending[case.target] = None
    for number, step in enumerate(steps):
        if number not in reached:
            step.cases = []
