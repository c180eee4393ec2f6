"""What this layer knows of finite and pushdown automata alike."""

from abc import abstractmethod
from collections.abc import Hashable, Iterator
from typing import TypeVar

from ...models.automata.machine import AutomatonMachine
from ...models.automata.notation import WordNotation
from ...models.eilenberg import Data
from ...models.errors import listing
from ...models.tree.trees import Numbering
from ..aiming.automata import AutomatonAiming
from ..aiming.automata.grammar import Grammar
from ..aiming.automata.steps import Graph, Program
from ..aiming.hunt import Hunt, OutOfEffort, connected
from ..aiming.protocol import Aiming
from .automaton_inputs import WordInputs
from .protocol import ModelAdapter

OwnMachine = TypeVar("OwnMachine", bound=AutomatonMachine)

_EFFORT_FOR_WARNINGS = 200_000


class AutomatonAdapter(ModelAdapter[OwnMachine, WordNotation]):
    counting_slowdown = 1
    has_output = False

    @abstractmethod
    def program(self, machine: OwnMachine) -> Program: ...

    def warnings(self, machine: OwnMachine) -> Iterator[str]:
        """Nothing is said if the automaton is too large to tell at once."""
        try:
            grammar = Grammar(Graph(self.program(machine), None), Hunt((), [], _EFFORT_FOR_WARNINGS, None))
        except OutOfEffort:
            return
        if grammar.is_empty and (machine.final or not self.uses_final_states(machine)):
            yield "it accepts no word"
        # A transition from an unreachable state has a warning already.
        blocked = connected(machine, range(len(machine.transitions))) - grammar.possible_transitions()
        if blocked:
            labels = listing(machine.label(index) for index in sorted(blocked))
            yield f"the stack never lets a run take these transitions: {labels}"

    def facts(self, machine: OwnMachine) -> dict[str, object]:
        return {"reject": None, "alphabet": machine.alphabet}

    def data_key(self, machine: OwnMachine, state: str, data: Data, numbering: Numbering) -> Hashable:
        return data

    def data_size(self, data: Data) -> int:
        return 1

    def aiming(self) -> Aiming[OwnMachine, WordNotation]:
        return AutomatonAiming(self.program)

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
