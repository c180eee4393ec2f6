"""What this layer knows of finite and pushdown automata alike."""

from collections.abc import Hashable
from typing import TypeVar

from ...models.automata.machine import AutomatonMachine
from ...models.automata.notation import WordNotation
from ...models.eilenberg import Data
from ...models.tree.trees import Numbering
from ..aiming.protocol import Aiming
from .automaton_inputs import WordInputs
from .protocol import ModelAdapter

OwnMachine = TypeVar("OwnMachine", bound=AutomatonMachine)


class AutomatonAdapter(ModelAdapter[OwnMachine, WordNotation]):
    counting_slowdown = 1
    has_output = False

    def facts(self, machine: OwnMachine) -> dict[str, object]:
        return {"reject": None, "alphabet": machine.alphabet}

    def data_key(self, machine: OwnMachine, state: str, data: Data, numbering: Numbering) -> Hashable:
        return data

    def data_size(self, data: Data) -> int:
        return 1

    def aiming(self) -> Aiming[OwnMachine, WordNotation]:
        from ..aiming.automata import AutomatonAiming

        return AutomatonAiming()

    def inputs(self, notation: WordNotation) -> WordInputs:
        return WordInputs(notation)

    def shared_notation(self, left: WordNotation, right: WordNotation, guide: WordNotation) -> None:
        """Every automaton reads every word as it is written."""
        return None

    def is_summary(self, printed: str) -> bool:
        return False

    def notation_key(self, notation: WordNotation) -> object:
        """Neither the order of the symbols nor `input` changes how a word is read."""
        return notation.model_dump() | {"alphabet": set(notation.alphabet), "input": None}
