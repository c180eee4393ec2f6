"""A set of inputs that can be listed by size, drawn from, mutated and shrunk in. Inputs are text."""

from collections.abc import Callable, Iterator, Sequence
from typing import Protocol, TypeAlias, TypeVar

from .mutation import Mutator

Item = TypeVar("Item")
# It picks a number from 0 up to, but not including, the one given.
Choose: TypeAlias = Callable[[int], int]
LANDMARK_LENGTHS = (6, 9, 17)


class InputSpace(Protocol):
    def in_order(self) -> Iterator[str]:
        """Every input, smaller ones first."""
        ...

    def landmarks(self) -> Iterator[str]:
        """A few larger inputs of the kinds that chance seldom makes."""
        ...

    def similar_to(self, known: Sequence[str]) -> Iterator[str]:
        """Inputs that are built like the known ones, if the space can make any."""
        return iter(())

    def draw(self, size: int, choose: Choose) -> str | None:
        """An input of about this size, if there is one."""
        ...

    def mutated(self, text: str, other: str, mutator: Mutator) -> str | None:
        """The input with a random change, which may use the other. None if that leads out of the space."""
        ...

    def continued(self, text: str, accepted: Sequence[str]) -> Iterator[str]:
        """The input, followed by what has led other inputs to be accepted, if the space can make that."""
        return iter(())

    def allows(self, text: str) -> bool:
        """Whether this is one of the inputs."""
        ...

    def size(self, text: str) -> int: ...

    def smaller(self, text: str) -> Iterator[str]:
        """Simpler inputs like this one. Those that lack the most come first."""
        ...


def without_stretches(items: Sequence[Item]) -> Iterator[list[Item]]:
    """The items less a stretch of them, for stretches of the whole length, half of it, and so on."""
    length = len(items)
    while length:
        for start in range(0, len(items) - length + 1, max(1, length // 2)):
            yield [*items[:start], *items[start + length :]]
        length = length // 2 if length > 4 else length - 1


def replaced(items: Sequence[Item], index: int, *new: Item) -> list[Item]:
    """The items with any number of new ones in place of one."""
    return [*items[:index], *new, *items[index + 1 :]]
