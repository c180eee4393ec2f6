"""Aim at the transitions of an automaton."""

from ....models.automata.machine import AutomatonMachine
from ....models.automata.notation import WordNotation
from ..hunt import Hunt
from ..pattern import Pattern
from ..protocol import Aiming


class AutomatonAiming(Aiming[AutomatonMachine, WordNotation]):
    def search(self, machine: AutomatonMachine, notation: WordNotation, hunt: Hunt) -> None:
        """It finds nothing beyond what the mutation of inputs does."""

    def allows(self, notation: WordNotation, word: str) -> bool:
        return notation.input is None or Pattern(notation.input).matches(word)
