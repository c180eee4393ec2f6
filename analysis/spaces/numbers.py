"""Lists of integers, as the inputs of a RAM."""

import re
from collections.abc import Iterator, Sequence
from itertools import count

from ...models.errors import MachinesError
from ...models.ram.notation import NumberNotation, Numbers, show_number
from .mutation import Mutator
from .space import LANDMARK_LENGTHS, Choose, InputSpace, replaced, without_stretches
from .words import WordSpace

_WORD_EDGES = (2**31, 2**32, 2**63, 2**64)
_MOST_HALVINGS = 100
_FEWEST_DROPPED_BITS = 4
_FEW = 4
_ANY_NUMBERS = NumberNotation(model="ram")


class NumberSpace(InputSpace):
    """All lists. A number n counts as 1 + |n|, since a program's time often grows with the value."""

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

    def allows(self, text: str) -> bool:
        return _parsed(text) is not None

    def mutated(self, text: str, other: str, mutator: Mutator) -> str | None:
        return self._notation.show(_mutated(self._numbers(text), self._numbers(other), mutator))

    def smaller(self, text: str) -> Iterator[str]:
        return map(self._notation.show, _smaller(self._numbers(text)))

    def _numbers(self, text: str) -> Numbers:
        numbers = _parsed(text)
        if numbers is None:
            return [0] * len(text)  # This is an example of the other machine, in another notation.
        return numbers


class PatternedNumbers(WordSpace):
    """The lists whose text matches a pattern. They are words, but are also changed number by number."""

    def mutated(self, text: str, other: str, mutator: Mutator) -> str | None:
        numbers, other_numbers = _parsed(text), _parsed(other)
        if numbers is None or other_numbers is None or mutator.chance.one_in(5):
            return super().mutated(text, other, mutator)
        return self._written_like(text, _mutated(numbers, other_numbers, mutator))

    def continued(self, text: str, accepted: Sequence[str]) -> Iterator[str]:
        return iter(())  # More digits would only make the last number another.

    def smaller(self, text: str) -> Iterator[str]:
        for numbers in _smaller(_parsed(text) or ()):
            candidate = self._written_like(text, numbers)
            if candidate is not None:
                yield candidate
        yield from super().smaller(text)

    def _written_like(self, text: str, numbers: Numbers) -> str | None:
        """The numbers with a separator that the pattern allows. That of the text is tried first."""
        for separator in (*re.findall("[ ,]+", text)[:1], " ", ","):
            written = separator.join(map(show_number, numbers))
            if self.holds(written):
                return written
        return None


def _parsed(text: str) -> Numbers | None:
    try:
        return _ANY_NUMBERS.parse(text)
    except MachinesError:
        return None


def _mutated(numbers: Numbers, other: Numbers, mutator: Mutator) -> list[int]:
    """Programs often read a count first, or read up to a 0. So some lists are mended to suit them."""
    chance = mutator.chance
    if numbers and chance.one_in(2):
        index = chance.below(len(numbers))
        return replaced(numbers, index, mutator.number(numbers[index]))
    changed = mutator.sequence(numbers, other, mutator.new_number)
    match chance.below(6):
        case 0:
            return [len(changed), *changed]
        case 1 if changed:
            return replaced(changed, 0, len(changed) - 1)
        case 2:
            return [*(number for number in changed if number != 0), 0]
        case _:
            return changed


def _smaller(numbers: Numbers) -> Iterator[list[int]]:
    if len(numbers) > _FEW:  # Making them small one by one would take long.
        for largest in (0, 1):
            if any(abs(number) > largest for number in numbers):
                yield [max(-largest, min(number, largest)) for number in numbers]
    for fewer in without_stretches(numbers):
        yield fewer
        if fewer and numbers[0] == len(numbers) - 1:  # The first number may be the count of the others.
            yield replaced(fewer, 0, len(fewer) - 1)
    for index, number in enumerate(numbers):
        for nearer in _nearer_to_zero(number):
            yield replaced(numbers, index, nearer)


def _of_size(size: int) -> Iterator[tuple[int, ...]]:
    if size == 0:
        yield ()
    for magnitude in range(size):
        for first in dict.fromkeys((magnitude, -magnitude)):
            for rest in _of_size(size - 1 - magnitude):
                yield first, *rest


def _nearer_to_zero(number: int) -> Iterator[int]:
    """The number less all of it, less half of it, less a quarter, and so on.

    Halving would take many rounds to shrink a vast number, so that first loses many digits at once.
    """
    dropped_bits = number.bit_length() // 2
    while dropped_bits >= _FEWEST_DROPPED_BITS:
        yield number >> dropped_bits
        dropped_bits //= 2
    for halvings in range(min(number.bit_length(), _MOST_HALVINGS)):
        distance = abs(number) >> halvings
        yield number - distance if number > 0 else number + distance
