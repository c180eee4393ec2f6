"""Find how two machines can read the same input, and how their outputs can be compared."""

from collections.abc import Hashable

from ..models.notation import Notation, Value
from ..models.tree.trees import Numbering
from .adapters import ADAPTERS
from .adapters.protocol import SharedNotation


class Unprintable(Exception):
    """An output that must be compared as text is too large to print."""


def shared_notation(left: Notation, right: Notation, guide: Notation) -> SharedNotation:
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
