"""Aim at the transitions of a finite or a pushdown automaton. Which of them a word can take is decidable.

notation    the type of both models' notations
steps       the automaton as a graph of reads, pushes and pops
grammar     the words of that graph's paths
own_words   words of the automaton's own language, and near misses
"""

from collections.abc import Callable, Iterator
from typing import TypeVar

from ....models.automata.machine import AutomatonMachine
from ...spaces.chance import Chance
from ...spaces.pumping import Pump
from ..hunt import Hunt
from ..pattern import Pattern
from ..protocol import Aiming
from .grammar import Grammar
from .notation import AutomatonNotation
from .own_words import find_own_words
from .steps import Graph, Program

OwnMachine = TypeVar("OwnMachine", bound=AutomatonMachine)


class AutomatonAiming(Aiming[OwnMachine, AutomatonNotation]):
    def __init__(self, program_of: Callable[[OwnMachine], Program]) -> None:
        self._program_of = program_of

    def search(self, machine: OwnMachine, notation: AutomatonNotation, hunt: Hunt) -> None:
        if not hunt.wanted:
            return
        grammar = Grammar(Graph(self._program_of(machine), notation.input, ends_anywhere=True), hunt)
        hunt.rule_out_all_but(grammar.possible_transitions())
        for word, taken in grammar.shortest_uses():
            if taken in hunt.wanted and self.allows(notation, word):
                hunt.wanted.remove(taken)
                hunt.found.append(word)

    def find_own_words(
        self, machine: OwnMachine, notation: AutomatonNotation, hunt: Hunt, chance: Chance
    ) -> None:
        find_own_words(self._program_of(machine), notation.input, hunt, chance)

    def pumps(self, machine: OwnMachine, notation: AutomatonNotation, hunt: Hunt) -> Iterator[Pump]:
        return Grammar(Graph(self._program_of(machine), notation.input), hunt).pumps()

    def allows(self, notation: AutomatonNotation, word: str) -> bool:
        return notation.input is None or Pattern(notation.input).matches(word)
