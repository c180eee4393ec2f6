"""What this layer knows of finite and pushdown automata alike."""

from abc import abstractmethod
from collections.abc import Hashable
from typing import TypeVar

from ...models.automata.machine import AutomatonMachine
from ...models.eilenberg import Data
from ..aiming.automata import AutomatonAiming
from ..aiming.automata.notation import AutomatonNotation
from ..aiming.automata.steps import Program
from ..aiming.protocol import Aiming
from .automaton_inputs import WordInputs
from .protocol import ModelAdapter

OwnMachine = TypeVar("OwnMachine", bound=AutomatonMachine)

_SYMBOLS_FOR_A_REGISTER = 4  # So many take as long to compare as one register does.


class AutomatonAdapter(ModelAdapter[OwnMachine, AutomatonNotation]):
    counting_slowdown = 1
    has_output = False

    @abstractmethod
    def program(self, machine: OwnMachine) -> Program: ...

    def facts(self, machine: OwnMachine) -> dict[str, object]:
        return {"reject": None, "alphabet": machine.alphabet}

    @abstractmethod
    def unread(self, data: Data) -> str:
        """The rest of the input."""

    def position_key(self, machine: OwnMachine, data: Data) -> Hashable:
        """No transition tells apart the symbols that the machine lacks, so a translation may merge them."""
        alphabet = set(machine.alphabet)
        return tuple(symbol if symbol in alphabet else None for symbol in self.unread(data))

    def data_size(self, data: Data) -> int:
        return 1 + len(self.unread(data)) // _SYMBOLS_FOR_A_REGISTER

    def aiming(self) -> Aiming[OwnMachine, AutomatonNotation]:
        return AutomatonAiming(self.program)

    def inputs(self, notation: AutomatonNotation) -> WordInputs:
        return WordInputs(notation)

    def shared_notation(
        self, left: AutomatonNotation, right: AutomatonNotation, guide: AutomatonNotation
    ) -> None:
        """Every automaton reads every word as it is written."""
        return None

    def is_summary(self, printed: str) -> bool:
        return False

    def notation_key(self, notation: AutomatonNotation) -> object:
        """Neither the order of the symbols nor `input` changes how a word is read."""
        return notation.model_dump() | {"alphabet": set(notation.alphabet), "input": None}
