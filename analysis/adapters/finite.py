"""What this layer knows of finite automata."""

from ...engines.watch import Progress
from ...models.finite.machine import FiniteMachine
from ...models.pushdown.semantics import Move
from ..aiming.automata.steps import Program
from .automaton import AutomatonAdapter
from .protocol import Exact


class FiniteAdapter(AutomatonAdapter[FiniteMachine]):
    is_compared_exactly = True

    def program(self, machine: FiniteMachine) -> Program:
        return Program(machine, lambda index: Move(machine.transitions[index].instruction, pop="", push=""))

    def compare_exactly(
        self, left: FiniteMachine, right: FiniteMachine, pattern: str | None, progress: Progress | None
    ) -> Exact:
        from .finite_comparison import FiniteComparison

        return FiniteComparison(pattern, progress).compare(left, right)
