"""The inputs of a RAM."""

import re
from collections.abc import Collection, Sequence
from functools import partial
from itertools import product
from random import Random

from ...models.eilenberg import Machine
from ...models.ram.notation import NumberNotation
from ..spaces.numbers import NumberSpace, PatternedNumbers
from ..spaces.scale import ORDERS, Scale, spread
from ..spaces.space import InputSpace
from ..spaces.words import WordSpace
from .protocol import Inputs

_LONGEST_TUPLE = 4
_TUPLES_OF_A_SIZE = 10
_SHORTEST_LIST = 9  # A pattern that allows so many numbers is taken to mean a list.
_GOLDEN_RATIO = 0.618  # Euclid's algorithm is slowest on numbers in this ratio.


class NumberInputs(Inputs[NumberNotation]):
    def __init__(self, notation: NumberNotation) -> None:
        self._notation = notation

    def is_restricted(self) -> bool:
        return self._notation.input is not None

    def space(self, alike: Sequence[NumberNotation], symbols: Collection[str]) -> InputSpace:
        if self._notation.input is None:
            return NumberSpace(self._notation)
        return PatternedNumbers.matching(self._notation.input, "0123456789 -")

    def is_fair(self, text: str) -> bool:
        """A right program may well take as many steps as a number is large."""
        return not re.search("[0-9]{5}", text)

    def scale(self, machine: Machine, space: InputSpace, examples: list[str], own: list[str] | None) -> Scale:
        if own is not None:
            if len({self._count(text) for text in own}) > 1:
                return Scale("numbers", self._count)
            return Scale("the largest number", self._largest)
        if not isinstance(space, WordSpace):
            return Scale("n, in the input n, then n numbers up to n, then 0", self._largest, self._lists)
        takes_tuples = any(self._tuples(space, largest, Random(0)) for largest in (2, 7, 12))
        if takes_tuples and not _takes_lists(space):
            return Scale("the largest number", self._largest, partial(self._tuples, space))
        return Scale("characters", len, space.of_length)

    def _count(self, text: str) -> int:
        return len(self._notation.parse(text))

    def _largest(self, text: str) -> int:
        return max((abs(number) for number in self._notation.parse(text)), default=0)

    def _lists(self, n: int, random: Random) -> list[str]:
        """These suit a program that reads n, or n and then n numbers, or numbers up to a 0."""
        return [self._notation.show([n, *spread(n, range(1, n + 1), order, random), 0]) for order in ORDERS]

    def _tuples(self, space: WordSpace, n: int, random: Random) -> list[str]:
        """Some inputs of a few numbers each, of which the largest is n."""
        numbers = dict.fromkeys([n, n - 1, round(n * _GOLDEN_RATIO), 1, random.randint(1, n)])
        allowed: list[str] = []
        for length in range(1, _LONGEST_TUPLE + 1):
            for chosen in product(numbers, repeat=length):
                text = self._notation.show(chosen)
                if n in chosen and space.holds(text):
                    allowed.append(text)
        return random.sample(allowed, min(_TUPLES_OF_A_SIZE, len(allowed)))


def _takes_lists(space: WordSpace) -> bool:
    long_inputs = space.of_length(100, Random(0))
    return any(len(re.split("[ ,]+", text)) >= _SHORTEST_LIST for text in long_inputs)
