"""Find how two machines can read the same input, and how their outputs can be compared."""

from collections.abc import Hashable

from ..models.errors import MachinesError, quote
from ..models.notation import Notation, Value
from ..models.tree.trees import Numbering
from .adapters import ADAPTERS
from .adapters.protocol import SharedNotation
from .inputs import inputs_in, is_an_automatons


class Unprintable(Exception):
    """An output that must be compared as text is too large to print."""


def shared_notation(left: Notation, right: Notation, guide: Notation) -> SharedNotation:
    if is_an_automatons(left) or is_an_automatons(right):
        return _SharedWord(left, right, guide)
    if left.model == right.model:
        shared = ADAPTERS[left.model].shared_notation(left, right, guide)
        if shared is not None:
            return shared
    return _SharedText(left, right)


class _SharedText(SharedNotation):
    """Each machine reads the text in its own way, and what they print is compared."""

    def __init__(self, left: Notation, right: Notation) -> None:
        self._notations = (left, right)

    def parse(self, side: int, text: str) -> Value:
        return self._notations[side].parse(text)

    def output_key(self, side: int, output: Value, numbering: Numbering) -> Hashable:
        notation = self._notations[side]
        printed = notation.show(output)
        if ADAPTERS[notation.model].is_summary(printed):
            raise Unprintable
        return printed


class _SharedWord(SharedNotation):
    """One side is an automaton. Both are given the same symbols, and there is no output to compare."""

    def __init__(self, left: Notation, right: Notation, guide: Notation) -> None:
        self._notations = (left, right)
        self._inputs = (inputs_in(left), inputs_in(right))
        self._guide = inputs_in(guide)

    def parse(self, side: int, text: str) -> Value:
        word = self._guide.as_word(text)
        if word is None:
            raise MachinesError("an automaton cannot read it", "Give a word of one-character symbols.")
        notation = self._notations[side]
        if is_an_automatons(notation):  # It has no need to parse: even a line end may be the other's symbol.
            return word
        if (symbol := self._first_non_letter(word)) is not None:
            raise MachinesError(
                f"{quote(symbol)} is a symbol to the automaton, and a blank or a separator to the other",
                "Leave this input out, or give that machine another blank.",
            )
        return notation.parse(self._inputs[side].from_word(word))

    def _first_non_letter(self, word: str) -> str | None:
        for symbol in dict.fromkeys(word):
            if not all(inputs.is_letter(symbol) for inputs in self._inputs):
                return symbol
        return None

    def output_key(self, side: int, output: Value, numbering: Numbering) -> Hashable:
        return None

    def is_meant(self, text: str, is_example: bool) -> bool:
        word = self._guide.as_word(text)
        return word is not None and self._first_non_letter(word) is None
