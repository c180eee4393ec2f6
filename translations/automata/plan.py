"""An automaton as plain rules, for a model in which a path ends as soon as it is in a final state.

A final state of an automaton is no result while input is left. So each state q that can accept gets a rule
into a new final state `q.accept`, which applies at the end of the input. A finite automaton is taken as a
pushdown automaton that never uses its stack.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter

from ...models.build import build
from ...models.finite.machine import FiniteMachine
from ...models.names import Names
from ...models.pushdown.machine import PushdownMachine
from ..parts import name_or_list
from .loops import without_endless_moves
from .rules import Rule


@dataclass(frozen=True)
class Plan:
    machine: FiniteMachine | PushdownMachine
    moves: list[Rule]
    accepting: dict[str, Rule]  # For each state that can accept, the rule by which it does.

    @property
    def final(self) -> list[str]:
        return [rule.target for rule in self.accepting.values()]

    @property
    def states(self) -> dict[str, str]:
        """The `states` of the Target."""
        own = {state: state for state in self.machine.states}
        return own | {rule.target: state for state, rule in self.accepting.items()}

    def keys(
        self, model: str, initial: list[str], names: Names, others: dict[str, object]
    ) -> dict[str, object]:
        """All the keys of the result, from those that depend on its model."""
        keys = {"initial": name_or_list(initial), "final": name_or_list(self.final), **others}
        # A search notices that it has come round a loop, and a deterministic run does not. An automaton can
        # be nondeterministic by its empty moves alone, so then its result needs a choice to stay so.
        may_go_round = not self.machine.deterministic and _has_a_loop_of_empty_moves(self.moves)
        if may_go_round and build({"model": model, **keys}).deterministic:
            keys["initial"] = [*initial, names.fresh("give-up")]
        return keys


def plan_of_finite(machine: FiniteMachine) -> Plan:
    moves = [
        Rule(each.source, word, "", "", each.target, each.name)
        for each in machine.transitions
        for word in each.instruction
    ]
    return Plan(machine, _distinct(moves), _accepting(machine, machine.final, by_empty_stack=False))


def plan_of_pushdown(machine: PushdownMachine) -> Plan:
    moves = _distinct(
        Rule(each.source, word, each.instruction.pop, each.instruction.push, each.target, each.name)
        for each in machine.transitions
        for word in each.instruction.words
    )
    if machine.deterministic:
        moves = without_endless_moves(moves, machine)
    by_empty_stack = machine.accept == "empty-stack"
    states = machine.states if by_empty_stack else machine.final
    return Plan(machine, moves, _accepting(machine, states, by_empty_stack))


def _distinct(moves: Iterable[Rule]) -> list[Rule]:
    """A move that is listed twice is no choice, whatever its names."""
    by_effect: dict[Rule, Rule] = {}
    for move in moves:
        by_effect.setdefault(move._replace(name=None), move)
    return list(by_effect.values())


def _accepting(
    machine: FiniteMachine | PushdownMachine, states: Iterable[str], by_empty_stack: bool
) -> dict[str, Rule]:
    names = Names(machine.states)
    return {
        state: Rule(state, "", "", "", names.fresh(f"{state}.accept"), at_end=True, at_bottom=by_empty_stack)
        for state in states
    }


def _has_a_loop_of_empty_moves(moves: list[Rule]) -> bool:
    order = TopologicalSorter[str]()
    for move in moves:
        if not move.read:
            order.add(move.target, move.source)
    try:
        order.prepare()
    except CycleError:
        return True
    return False
