"""The steps of a tree machine, by the definition, on trees that may have unknown parts."""

from typing import NamedTuple

from ....models.tree.expressions import Expression, arms
from ....models.tree.machine import TreeMachine
from ....models.tree.trees import Tree
from ...proofs.symbolic import Term, Terms
from ..protocol import Budget, Invalid

_EFFORT_OF_WORK = 4
_EFFORT_OF_A_PAIR = 1.5


class PaidTerms(Terms):
    """Terms whose work is paid for from a budget."""

    def __init__(self, budget: Budget) -> None:
        super().__init__(most_work=0)
        self.budget = budget

    def spend(self, work: int = 1) -> None:
        self.budget.spend(_EFFORT_OF_WORK * work)

    def pair(self, left: int, right: int) -> int:
        self.budget.spend(_EFFORT_OF_A_PAIR)
        return super().pair(left, right)


class Configuration(NamedTuple):
    state: str
    term: Term


class Arm(NamedTuple):
    """One arm of a transition's union. Arms tell more of the way that a run takes than transitions do."""

    expression: Expression
    target: str


def arms_from(machine: TreeMachine, state: str) -> list[Arm]:
    leaving = [machine.transitions[index] for index in machine.outgoing[state]]
    return [Arm(arm, each.target) for each in leaving for arm in arms(each.instruction.expression)]


def start_of(machine: TreeMachine, value: Tree, terms: Terms) -> list[Configuration]:
    return [Configuration(state, terms.number(value)) for state in machine.initial]


def step(machine: TreeMachine, present: list[Configuration], terms: Terms) -> list[Configuration]:
    """Where all paths are one step later. Raises Invalid if one has a result, or if none goes on."""
    following: dict[Configuration, None] = {}
    for state, term in present:
        if state in machine.final:
            raise Invalid("the run may come to a final state")
        for index in machine.outgoing[state]:
            transition = machine.transitions[index]
            for after in terms.apply(transition.instruction.expression, term):
                following[Configuration(transition.target, after)] = None
            if following and machine.deterministic:
                break
    if not following:
        raise Invalid("the run may be stuck")
    return list(following)


def run_for(steps: int, machine: TreeMachine, present: list[Configuration], terms: Terms) -> Configuration:
    """All paths of this length must lead to the same configuration."""
    for _ in range(steps):
        present = step(machine, present, terms)
    if len(present) > 1:
        raise Invalid("the run is on several paths")
    return present[0]
