"""A run of a tree machine as the searches see it: every configuration so far, and the way to it."""

from ....models.tree.machine import TreeMachine
from ....models.tree.trees import Tree
from ..protocol import Budget
from .running import Arm, Configuration, PaidTerms, arms_from, start_of

_EFFORT_OF_A_STEP = 5


class History:
    def __init__(self, machine: TreeMachine, value: Tree, budget: Budget) -> None:
        self.machine = machine
        self.terms = PaidTerms(budget)
        # For each number of steps, where the paths are. A deterministic machine has only one.
        self.levels = [start_of(machine, value, self.terms)]
        self.taken: list[tuple[Arm, ...]] = []
        self._arms: dict[str, list[Arm]] = {}

    @property
    def steps(self) -> int:
        return len(self.taken)

    def arms_from(self, state: str) -> list[Arm]:
        if state not in self._arms:
            self._arms[state] = arms_from(self.machine, state)
        return self._arms[state]

    def step(self) -> bool:
        """Whether the run goes on, and has no result so far."""
        following: dict[Configuration, Arm] = {}
        for state, term in self.levels[-1]:
            self.terms.budget.spend(_EFFORT_OF_A_STEP)
            if state in self.machine.final:
                return False
            for arm in self.arms_from(state):
                for after in self.terms.apply(arm.expression, term):
                    following[Configuration(arm.target, after)] = arm
                if following and self.machine.deterministic:
                    break
        self.levels.append(list(following))
        self.taken.append(tuple(following.values()))
        return bool(following)
