"""The checker for an exact cycle. Equal trees are the same term, so it compares two numbers."""

from typing import Literal

from pydantic import NonNegativeInt, PositiveInt

from ....models.notation import Value
from ....models.tree.machine import TreeMachine
from ..protocol import Budget, Certificate, Invalid, Repetition, every
from .running import PaidTerms, run_for, start_of


class Cycle(Certificate):
    """The configurations at the steps `after` and `after + period` are the same."""

    method: Literal["cycle"] = "cycle"
    after: NonNegativeInt
    period: PositiveInt

    def check(self, machine: TreeMachine, value: Value, budget: Budget) -> None:
        if not machine.deterministic:
            raise Invalid("a search of this nondeterministic machine may run out of configurations")
        terms = PaidTerms(budget)
        first = run_for(self.after, machine, start_of(machine, value, terms), terms)
        if run_for(self.period, machine, [first], terms) != first:
            raise Invalid("the configuration does not come back")

    def repetition(self) -> Repetition:
        return Repetition(self.after, self.period)

    def reason(self) -> str:
        return f"from step {self.after:,} it repeats {every(self.period)}"
