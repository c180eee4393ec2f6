"""Lists of integers, for a RAM that does not say which inputs it is meant for.

A number n counts as 1 + |n|, since a program's time often grows with the value.
"""

from collections.abc import Iterator
from itertools import count

from ...models.errors import MachinesError
from ...models.ram.notation import NumberNotation, Numbers
from .space import Choose, without_stretches

_WORD_EDGES = (2**31, 2**32, 2**63, 2**64)


class NumberSpace:
    def __init__(self, notation: NumberNotation) -> None:
        self._notation = notation

    def in_order(self) -> Iterator[str]:
        return (self._notation.show(numbers) for size in count() for numbers in _of_size(size))

    def landmarks(self) -> Iterator[str]:
        """Runs of equal numbers, closed by a 0, and numbers at the edges of machine words."""
        for length in (6, 9, 17):
            yield from (self._notation.show([number] * length + [0]) for number in (0, 1, -1))
        yield from (f"{sign * edge} 3 0" for edge in _WORD_EDGES for sign in (1, -1))

    def draw(self, size: int, choose: Choose) -> str | None:
        length = 1 + choose(max(1, size // 2))
        signed = choose(2)
        numbers = [
            choose(max(1, 2 * size // length)) * (-1 if signed and choose(2) else 1) for _ in range(length)
        ]
        return self._notation.show([length] * choose(2) + numbers + [0] * choose(2))

    def size(self, text: str) -> int:
        return sum(1 + abs(number) for number in self._numbers(text))

    def smaller(self, text: str) -> Iterator[str]:
        numbers = self._numbers(text)
        yield from map(self._notation.show, without_stretches(numbers))
        for index, number in enumerate(numbers):
            for shift in range(min(number.bit_length(), 100)):
                nearer = number - (abs(number) >> shift) * (1 if number > 0 else -1)
                yield self._notation.show([*numbers[:index], nearer, *numbers[index + 1 :]])

    def _numbers(self, text: str) -> Numbers:
        try:
            return self._notation.parse(text)
        except MachinesError:
            return [0] * len(text)  # An example of the other machine, in another notation.


def _of_size(size: int) -> Iterator[tuple[int, ...]]:
    if not size:
        yield ()
    for magnitude in range(size):
        for first in dict.fromkeys((magnitude, -magnitude)):
            yield from ((first, *rest) for rest in _of_size(size - 1 - magnitude))
