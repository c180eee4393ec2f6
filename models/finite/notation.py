"""How a finite automaton's inputs are written."""

from typing import Literal

from ..automata.notation import WordNotation


class FiniteNotation(WordNotation):
    model: Literal["finite"]
