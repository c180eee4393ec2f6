"""The part of the adapter that is the same for finite and pushdown automata."""

from ....models.eilenberg import Data
from ..protocol import ModelView


class AutomatonView(ModelView):
    def step_text(self, index: int, before: Data) -> str:
        return self.machine.transitions[index].name or self.label(index)

    def has_gadgets(self) -> bool:
        """The states of a translated automaton stand for states of its source."""
        return False
