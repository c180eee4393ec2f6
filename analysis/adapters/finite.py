"""What this layer knows of finite automata."""

from collections.abc import Hashable

from ...engines.watch import Progress
from ...models.finite.machine import FiniteMachine
from ...models.finite.semantics import Place
from ...models.pushdown.semantics import Move
from ...models.tree.trees import Numbering
from ..aiming.automata.steps import Program
from .automaton import AutomatonAdapter
from .protocol import Exact


class FiniteAdapter(AutomatonAdapter[FiniteMachine]):
    is_compared_exactly = True

    def program(self, machine: FiniteMachine) -> Program:
        return Program(machine, [Move(each.instruction, pop="", push="") for each in machine.transitions])

    def unread(self, data: Place) -> str:
        return data.word[data.read :]

    def data_key(self, machine: FiniteMachine, state: str, data: Place, numbering: Numbering) -> Hashable:
        return len(self.unread(data))

    def compare_exactly(
        self, left: FiniteMachine, right: FiniteMachine, pattern: str | None, progress: Progress | None
    ) -> Exact:
        from .finite_comparison import FiniteComparison

        return FiniteComparison(pattern, progress).compare(left, right)
