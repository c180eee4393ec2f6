"""What the engines know of finite automata."""

from ...models.eilenberg import Data
from .backend import Backend


class FiniteBackend(Backend):
    def charge(self, costs: object, transition: int, before: Data, after: Data) -> None:
        """A step takes no space."""
