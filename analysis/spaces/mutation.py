"""Random changes to the two things that all inputs are made of: sequences and numbers.

Each space takes its own inputs apart into those, and puts the changed parts together again.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from .chance import Chance

Item = TypeVar("Item")
_LONGEST_PUMPED = 4
_MOST_BITS = 70  # Just beyond a machine word.


@dataclass(frozen=True)
class Mutator:
    chance: Chance
    longest: int  # No sequence is made longer than this.
    constants: Sequence[int] = ()  # The numbers that the machines themselves name.

    def sequence(
        self, items: Sequence[Item], other: Sequence[Item], new_item: Callable[[], Item]
    ) -> list[Item]:
        """The items with one change. Parts of the other sequence may be spliced in."""
        edits = _Edits(self, list(items), list(other), new_item)
        return edits.any_edit()[: self.longest]

    def number(self, number: int) -> int:
        """A number that is near this one, or has some other claim to be tried."""
        chance = self.chance
        match chance.below(10):
            case 0 | 1:
                return number + chance.pick((-1, 1))
            case 2:
                return number + chance.pick((-1, 1)) * chance.up_to(40)
            case 3:
                return -number
            case 4:
                return chance.pick((2 * number, 2 * number + 1, number // 2, 10 * number))
            case 5 if self.constants:
                return number + chance.pick((-1, 1)) * chance.pick(self.constants)
            case _:
                return self.new_number()

    def new_number(self) -> int:
        chance = self.chance
        match chance.below(10):
            case 0 | 1 if self.constants:
                return chance.pick(self.constants) + chance.pick((-1, 0, 0, 1))
            case 2:  # Carries and borrows go furthest beside a power of two.
                return 2 ** chance.up_to(_MOST_BITS) + chance.pick((-2, -1, 0, 1))
            case 3:
                return chance.below(2 ** chance.up_to(_MOST_BITS))
            case 4 | 5:
                return chance.below(100)
            case _:
                return chance.below(10)


class _Edits(Generic[Item]):
    """The ways to change one sequence. Each gives a new list."""

    def __init__(
        self, mutator: Mutator, items: list[Item], other: list[Item], new_item: Callable[[], Item]
    ) -> None:
        self._chance = mutator.chance
        self._room = max(1, mutator.longest - len(items))
        self._items = items
        self._other = other
        self._new_item = new_item

    def any_edit(self) -> list[Item]:
        if not self._items:
            return self._insert_many()
        common = [self._insert, self._append, self._delete, self._replace, self._splice, self._pump]
        rare = [self._insert_many, self._swap, self._insert_twice, self._pump_runs, self._repeat]
        return self._chance.pick([*common, *common, *rare])()

    def _gap(self) -> int:
        """A place between two items, or at an end."""
        return self._chance.below(len(self._items) + 1)

    def _index(self) -> int:
        return self._chance.below(len(self._items))

    def _with(self, gap: int, new: list[Item]) -> list[Item]:
        return self._items[:gap] + new + self._items[gap:]

    def _insert(self) -> list[Item]:
        return self._with(self._gap(), [self._new_item()])

    def _append(self) -> list[Item]:
        return [*self._items, self._new_item()]

    def _insert_many(self) -> list[Item]:
        return self._with(self._gap(), [self._new_item() for _ in range(self._chance.up_to(self._room))])

    def _insert_twice(self) -> list[Item]:
        """One item in two places that correspond, as in a palindrome or in a word that is written twice."""
        length = len(self._items)
        first = self._chance.below(length // 2 + 1)
        second = self._chance.pick((length - first, first + (length + 1) // 2))
        item = self._new_item()
        return [*self._items[:first], item, *self._items[first:second], item, *self._items[second:]]

    def _delete(self) -> list[Item]:
        start = self._index()
        end = start + self._chance.up_to(len(self._items) - start)
        return self._items[:start] + self._items[end:]

    def _replace(self) -> list[Item]:
        changed = list(self._items)
        changed[self._index()] = self._new_item()
        return changed

    def _swap(self) -> list[Item]:
        changed = list(self._items)
        one, other = self._index(), self._index()
        changed[one], changed[other] = changed[other], changed[one]
        return changed

    def _splice(self) -> list[Item]:
        """A beginning of this sequence, often all of it, and an end of the other."""
        end = self._chance.pick((self._gap(), len(self._items)))
        start = self._chance.below(len(self._other) + 1)
        return self._items[:end] + self._other[start:]

    def _pump(self) -> list[Item]:
        """A short stretch, many times over."""
        start = self._index()
        stretch = self._items[start : start + self._chance.up_to(_LONGEST_PUMPED)]
        return self._with(start, stretch * self._chance.up_to(self._room // len(stretch)))

    def _pump_runs(self) -> list[Item]:
        """Each item as many times as every other, so that counts which were equal stay so."""
        times = 1 + self._chance.up_to(self._room // len(self._items))
        return [item for item in self._items for _ in range(times)]

    def _repeat(self) -> list[Item]:
        """The sequence and then a copy, forwards or backwards, with or without an item in between."""
        copy = self._chance.pick((self._items, self._items[::-1]))
        middle = self._chance.pick(([], [self._new_item()]))
        return self._items + middle + copy
