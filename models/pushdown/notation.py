"""How a pushdown automaton's inputs are written."""

from typing import Literal

from ..automata.notation import WordNotation


class PushdownNotation(WordNotation):
    model: Literal["pushdown"]
