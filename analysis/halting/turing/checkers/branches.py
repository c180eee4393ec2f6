"""Endless searches of nondeterministic machines.

Two things are needed. No path reaches a final state, which a closed set shows; paths may get stuck. And the
search never runs out of new configurations, which one path shows if it loops and moves a head on each time.
A loop that comes back to the same configuration is not enough, as the search does not follow it again.
"""

from typing import Literal

from pydantic import NonNegativeInt

from .....models.notation import Value
from .....models.turing.machine import TuringMachine
from ...protocol import Budget, Certificate, Invalid
from .closed_sets import Closure
from .loops import Loop
from .steps import Run
from .summaries import Summary


def check_never_final(start: Run, summary: Summary, budget: Budget) -> None:
    machine = start.machine
    final = set(machine.final)
    for state, _ in Closure(machine, summary, budget).explore(start, machine.initial):
        if state in final:
            raise Invalid("the set holds a configuration in a final state")


class Branches(Certificate):
    """The `loop` is on the path that starts in `initial` and takes `preferred` transitions where it can."""

    method: Literal["branches"] = "branches"
    summary: Summary
    initial: str
    preferred: list[NonNegativeInt]
    loop: Loop

    def check(self, machine: TuringMachine, value: Value, budget: Budget) -> None:
        if self.initial not in machine.initial:
            raise Invalid("the path does not start in an initial state")
        if not any(self.loop.shifts):
            raise Invalid("the path has only finitely many configurations")
        path = Run(machine, value, budget, self.preferred)
        path.state = self.initial
        self.loop.check_path(path)
        check_never_final(Run(machine, value, budget), self.summary, budget)

    def reason(self) -> str:
        return f"no path reaches a final state, and on one path, {self.loop.reason()}"
