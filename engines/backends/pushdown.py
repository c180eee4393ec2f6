"""What the engines know of pushdown automata."""

from ...models.pushdown.costs import PushdownCosts
from ...models.pushdown.semantics import Store
from .backend import Backend


class PushdownBackend(Backend):
    def charge(self, costs: object, transition: int, before: Store, after: Store) -> None:
        assert isinstance(costs, PushdownCosts)
        costs.count(len(after.stack))
