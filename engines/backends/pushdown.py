"""What the engines know of pushdown automata."""

from ...models.pushdown.costs import PushdownCosts
from ...models.pushdown.machine import PushdownMachine
from ...models.pushdown.semantics import Store
from ..deciding.pushdown import PushdownDecider
from .backend import Backend

_SYMBOLS_COPIED_IN_A_MICROSECOND = 500


class PushdownBackend(Backend):
    def decider(self) -> PushdownDecider:
        assert isinstance(self.machine, PushdownMachine)
        return PushdownDecider(self.machine)

    def definition_microseconds(self, state: str, data: Store) -> float:
        return len(data.stack) / _SYMBOLS_COPIED_IN_A_MICROSECOND

    def charge(self, costs: object, transition: int, before: Store, after: Store) -> None:
        assert isinstance(costs, PushdownCosts)
        costs.count(len(after.stack))
