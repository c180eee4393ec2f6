"""What the engines know of finite automata."""

from ...models.eilenberg import Data
from ...models.finite.machine import FiniteMachine
from ..deciding.finite import FiniteDecider
from .backend import Backend


class FiniteBackend(Backend):
    def decider(self) -> FiniteDecider:
        assert isinstance(self.machine, FiniteMachine)
        return FiniteDecider(self.machine)

    def charge(self, costs: object, transition: int, before: Data, after: Data) -> None:
        """A step takes no space."""
