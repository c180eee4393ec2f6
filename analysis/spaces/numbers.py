"""Lists of integers, for a RAM that does not say which inputs it is meant for.

A number n counts as 1 + |n|, since a program's time often grows with the value.
"""

from collections.abc import Iterator
from itertools import count

from ...models.errors import MachinesError
from ...models.ram.notation import NumberNotation, Numbers
from .space import LANDMARK_LENGTHS, Choose, InputSpace, replaced, without_stretches

_WORD_EDGES = (2**31, 2**32, 2**63, 2**64)
_MOST_HALVINGS = 100


class NumberSpace(InputSpace):
    def __init__(self, notation: NumberNotation) -> None:
        self._notation = notation

    def in_order(self) -> Iterator[str]:
        for size in count():
            for numbers in _of_size(size):
                yield self._notation.show(numbers)

    def landmarks(self) -> Iterator[str]:
        """Runs of equal numbers, closed by a 0, and numbers at the edges of machine words."""
        for length in LANDMARK_LENGTHS:
            for number in (0, 1, -1):
                yield self._notation.show([number] * length + [0])
        for edge in _WORD_EDGES:
            yield f"{edge} 3 0"
            yield f"{-edge} 3 0"

    def draw(self, size: int, choose: Choose) -> str | None:
        """Programs often read a count first, or read up to a 0. So half of the lists get each of those."""
        length = 1 + choose(max(1, size // 2))
        has_negatives = choose(2) == 1
        numbers: list[int] = []
        for _ in range(length):
            number = choose(max(1, 2 * size // length))
            if has_negatives and choose(2) == 1:
                number = -number
            numbers.append(number)
        if choose(2) == 1:
            numbers.insert(0, length)
        if choose(2) == 1:
            numbers.append(0)
        return self._notation.show(numbers)

    def size(self, text: str) -> int:
        return sum(1 + abs(number) for number in self._numbers(text))

    def smaller(self, text: str) -> Iterator[str]:
        numbers = self._numbers(text)
        for fewer in without_stretches(numbers):
            yield self._notation.show(fewer)
        for index, number in enumerate(numbers):
            for nearer in _nearer_to_zero(number):
                yield self._notation.show(replaced(numbers, index, nearer))

    def _numbers(self, text: str) -> Numbers:
        try:
            return self._notation.parse(text)
        except MachinesError:
            return [0] * len(text)  # This is an example of the other machine, in another notation.


def _of_size(size: int) -> Iterator[tuple[int, ...]]:
    if size == 0:
        yield ()
    for magnitude in range(size):
        for first in dict.fromkeys((magnitude, -magnitude)):
            for rest in _of_size(size - 1 - magnitude):
                yield first, *rest


def _nearer_to_zero(number: int) -> Iterator[int]:
    """The number less all of it, less half of it, less a quarter, and so on."""
    for halvings in range(min(number.bit_length(), _MOST_HALVINGS)):
        distance = abs(number) >> halvings
        yield number - distance if number > 0 else number + distance
