"""Aim at the transitions of a Turing machine, by running it on a word whose cells are unknown.

words      which symbols may come next in an input
symbols    which symbols can ever be on each tape
choices    what a state does with symbols that are only partly known
explorer   the runs
"""

from ....models.turing.machine import TuringMachine
from ....models.turing.notation import Layout, TapeNotation, Word
from ..hunt import Hunt
from ..pattern import Pattern
from ..protocol import Aiming
from ..search import search
from .explorer import TapeExplorer
from .symbols import possible_transitions
from .words import Words


class TuringAiming(Aiming[TuringMachine, TapeNotation]):
    def search(self, machine: TuringMachine, notation: TapeNotation, hunt: Hunt) -> None:
        words = Words(machine, notation, hunt)
        with hunt.share(0.3):
            hunt.rule_out_all_but(possible_transitions(machine, words, hunt))
        search(machine, TapeExplorer(machine, words, hunt), hunt)

    def allows(self, notation: TapeNotation, word: Word | Layout) -> bool:
        return notation.input is None or Pattern(notation.input).matches(notation.show_input(word))
