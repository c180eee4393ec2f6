"""A tree machine as steps of plain clauses, with the tuple at the top of the tree kept out of the heap.

Most machines keep their variables in a tuple, which each step takes apart and builds again. A pair that
is new on every way into a step is *unboxed* there: it has no cell, and its subtrees are in registers.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from ...models.tree.machine import TreeMachine
from ...models.tree.normal_form.clauses import ROOT, Action, Clause, Position, Product, Rule, under
from ...models.tree.trees import Numbering, fold
from ...translations.cells import updates
from ...translations.cells.sole_owners import changing_parts
from ...translations.cells.updates import Unboxed

_MOST_UNBOXED = 12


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


def steps_of(machine: TreeMachine, constants: Numbering | None) -> list[Step]:
    """Step i is state i. The last is the initial state at the start, when nothing is known of the tree."""
    numbers = {state: number for number, state in enumerate(machine.states)}
    steps = [Step(state) for state in machine.states]
    parts: dict[tuple[Sequence[Clause], Position, int], int] = {}
    lifted, rebuilt = cache(_lifted), cache(_rebuilt)
    for step in steps[:]:
        for index, rule in machine.rules_of(step.state or ""):
            target = numbers[machine.transitions[index].target]
            for part, position in reversed(changing_parts(rule)) if isinstance(rule, Product) else ():
                if (key := (part, position, target)) not in parts:
                    parts[key] = len(steps)
                    clauses = [lifted(clause, position) for clause in part]
                    steps.append(Step(None, [Case(clause, clause, target, None) for clause in clauses]))
                target = parts[key]
            step.cases.append(Case(rule, rebuilt(rule) if isinstance(rule, Product) else rule, target, index))
    steps.append(Step(machine.initial[0], steps[numbers[machine.initial[0]]].cases))
    if constants:
        _unbox(steps, constants)
    return steps


def _lifted(clause: Clause, base: Position) -> Clause:
    """The clause, applied to the subtree at `base`."""

    def moved(leaf: Position) -> Action:
        return under(base, leaf) if leaf else ()

    action = fold(clause.action, moved, lambda left, right: (left, right))
    above = [base >> up for up in reversed(range(1, base.bit_length()))]
    for position in reversed([*above, base][1:]):
        action = (position - 1, action) if position % 2 else (action, position + 1)
    facts = {under(base, position): is_pair for position, is_pair in clause.facts.items()}
    return Clause(dict.fromkeys(above, True) | facts, action)


def _rebuilt(rule: Product) -> Clause:
    """A product writes its tuple anew, even where no part changes."""
    return _lifted(Clause({}, ROOT), rule.positions()[-1])


def _unbox(steps: list[Step], constants: Numbering) -> None:
    @cache
    def after(clause: Clause, before: Unboxed) -> Unboxed:
        return updates.unboxable(clause, constants, before)

    reached = {len(steps) - 1}
    pending = dict.fromkeys(reached)
    while pending:
        step = steps[pending.popitem()[0]]
        for case in step.cases:
            target, possible = steps[case.target], after(case.clause, step.unboxed)
            if case.target not in reached:
                reached.add(case.target)
                target.unboxed = frozenset(sorted(possible)[:_MOST_UNBOXED])
            elif target.unboxed <= possible:
                continue
            target.unboxed &= possible
            pending[case.target] = None
    for number, step in enumerate(steps):
        if number not in reached:
            step.cases = []
