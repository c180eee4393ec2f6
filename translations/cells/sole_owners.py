"""Find, for each state, positions where a pair is sure to have one reference, so that no step need ask.

This mostly finds the tuple in which a machine keeps its variables. The run must start with these
positions unshared.
"""

from collections.abc import Callable
from typing import TypeAlias

from ...models.tree.machine import TreeMachine
from ...models.tree.normal_form.clauses import ROOT, Clause, Position, Product, Rule, contains, under
from .updates import Source, Update

Known: TypeAlias = frozenset[Position]
Planner: TypeAlias = Callable[[Clause], Update]
_DEEPEST = 40


def sole_owners(machine: TreeMachine, plan: Planner) -> dict[str, Known]:
    rules = dict.fromkeys(rule for transition in machine.transitions for rule in transition.instruction.rules)
    asked = frozenset(at for rule in rules for at in _owned(rule, plan) if at.bit_length() <= _DEEPEST)
    known = dict.fromkeys(machine.states, asked)
    after: dict[tuple[Rule, Known], Known] = {}
    pending = dict.fromkeys(reversed(machine.states))
    while pending:
        state, _ = pending.popitem()
        for index, rule in machine.rules_of(state):
            key, target = (rule, known[state]), machine.transitions[index].target
            if key not in after:
                after[key] = frozenset(_after(rule, ROOT, known[state], asked, plan))
            if not known[target] <= after[key]:
                known[target] &= after[key]
                pending[target] = None
    return known


def changing_parts(rule: Product) -> list[tuple[tuple[Clause, ...], Position]]:
    """The parts that do more than test, with their positions."""
    parts = zip(rule.parts, rule.positions(), strict=True)
    return [(part, position) for part, position in parts if any(clause.action != ROOT for clause in part)]


def spine(rule: Product) -> list[Position]:
    """The pairs above those parts, from the root."""
    return sorted({at >> up for _, at in changing_parts(rule) for up in range(1, at.bit_length())})


def _owned(rule: Rule, plan: Planner) -> list[Position]:
    if isinstance(rule, Clause):
        return plan(rule).owned
    inside = (under(at, inner) for part, at in changing_parts(rule) for c in part for inner in plan(c).owned)
    return [*spine(rule), *inside]


def _after(rule: Rule, base: Position, before: Known, asked: Known, plan: Planner) -> set[Position]:
    if isinstance(rule, Product):
        found = {*before, *spine(rule)}
        for part, position in changing_parts(rule):
            found = {at for at in found if not contains(position, at)}
            first, *others = (_after(clause, position, before, asked, plan) for clause in part)
            found |= first.intersection(*others)
        return found
    update, found = plan(rule), set[Position]()
    # What is kept from inside a dropped pair may still be referred to by that pair.
    shared = {*update.added, *(Source("kept", at) for inside in update.dropped.values() for at in inside)}
    stack = [(base, update.results[0])]
    while stack:
        position, source = stack.pop()
        if position not in asked or source in shared:
            continue
        if source.kind == "cell":
            children = update.pairs[source.number]
        elif source.kind == "kept" and under(base, source.number) in before:
            children = (Source("kept", 2 * source.number), Source("kept", 2 * source.number + 1))
        else:
            continue
        found.add(position)
        stack += (2 * position, children[0]), (2 * position + 1, children[1])
    return found
