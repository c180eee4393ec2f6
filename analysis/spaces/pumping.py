"""Ways to make a long input that is built like a short one.

Nobody knows which parts of a slow input make it slow. So there are many ways, and runs decide among them.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import combinations, groupby, islice
from random import Random
from typing import NamedTuple, TypeAlias, TypeVar

from ...models.tree.trees import Tree, size
from .scale import ORDERS, Order, spread

Item = TypeVar("Item")
# It gives a sequence of at most a length, and as near to it as it can. It never shortens its seed.
Way: TypeAlias = Callable[[int], list[Item]]
_Parts: TypeAlias = tuple[tuple[int, int], ...]  # The start and the end of each, from left to right.
_Path: TypeAlias = list[tuple[Tree, int]]  # Each pair that is passed, with the side that is taken.

_LONGEST_PART = 3
_MOST_COMBINATIONS = 15
_DEEPEST_CONTEXT = 6


def pumpings(items: Sequence[Item]) -> list[Way[Item]]:
    """Each way repeats one or several parts, all equally often. The likeliest come first."""
    choices = dict.fromkeys(_choices_of_parts(items))
    return [partial(_pumped, items, parts) for parts in choices if any(start < end for start, end in parts)]


def _pumped(items: Sequence[Item], parts: _Parts, length: int) -> list[Item]:
    copies = max(0, length - len(items)) // sum(end - start for start, end in parts)
    longer: list[Item] = []
    done = 0
    for start, end in parts:
        longer += items[done:end]
        longer += list(items[start:end]) * copies
        done = end
    return [*longer, *items[done:]]


def _choices_of_parts(items: Sequence[Item]) -> Iterator[_Parts]:
    length = len(items)
    if length == 0:
        return
    yield ((length - 1, length),)
    yield ((0, length),)
    yield ((0, length // 2), (length - length // 2, length))  # As in a palindrome, or a word written twice.
    lone = [place for place, item in enumerate(items) if items.count(item) == 1]
    yield tuple((place, place + 1) for place in range(length))
    yield tuple((place, place + 1) for place in range(length) if place not in lone)
    for place in lone[:_LONGEST_PART]:
        yield ((0, place), (place + 1, length))
    for separator in islice(dict.fromkeys(items), _MOST_COMBINATIONS):
        yield _fields(items, separator)
        yield tuple((place, place + 1) for place, item in enumerate(items) if item == separator)
    run_starts = [
        (place, place + 1) for place in range(length) if place == 0 or items[place] != items[place - 1]
    ]
    for how_many in (1, 2, 3):
        yield from islice(combinations(run_starts, how_many), _MOST_COMBINATIONS)
    for width in range(2, _LONGEST_PART + 1):
        for start in reversed(range(length - width + 1)):
            yield ((start, start + width),)
    for start in range(length):  # An item, and the last one like it.
        later = [place for place in range(start + 2, length) if items[place] == items[start]]
        if later:
            yield ((start, start + 1), (later[-1], later[-1] + 1))


def _fields(items: Sequence[Item], separator: Item) -> _Parts:
    """What lies between the separators."""
    parts: list[tuple[int, int]] = []
    for is_separator, group in groupby(range(len(items)), key=lambda place: items[place] == separator):
        places = list(group)
        if not is_separator:
            parts.append((places[0], places[-1] + 1))
    return tuple(parts)


def number_ways(numbers: Sequence[int], values: Callable[[int], range]) -> list[Way[int]]:
    """Besides the pumpings, those that bring new numbers. `values` are those for a list of some length."""
    if not numbers:
        return []
    ways: list[Way[int]] = []
    for order in ORDERS:
        ways.append(partial(_continued, numbers, values, order))
        ways.append(partial(_inflated, numbers, values, order))
    return [*ways, *pumpings(numbers)]


def _continued(
    numbers: Sequence[int], values: Callable[[int], range], order: Order, length: int
) -> list[int]:
    """The numbers, which may be a key, and then an ordinary list."""
    return [*numbers, *spread(max(0, length - len(numbers)), values(length), order, Random(length))]


def _inflated(numbers: Sequence[int], values: Callable[[int], range], order: Order, length: int) -> list[int]:
    """Each number becomes a block of numbers, and the blocks compare as the numbers did."""
    different = sorted(set(numbers))
    allowed = values(max(length, len(different)))
    width = len(allowed) // len(different)
    longer: list[int] = []
    for number in numbers:
        lowest = different.index(number) * width
        block = allowed[lowest : lowest + width]
        longer += spread(max(1, length // len(numbers)), block, order, Random(length))
    return longer


def tree_ways(tree: Tree) -> list[Callable[[int], Tree]]:
    """Each way takes what surrounds a part of some subtree, and puts it around that subtree many times."""
    return [
        partial(_with_context_pumped, tree, path, start)
        for path in islice(_paths(tree), 4 * _MOST_COMBINATIONS)
        for start in range(max(0, len(path) - _LONGEST_PART), len(path))
    ]


def _paths(tree: Tree) -> Iterator[_Path]:
    """Shorter ones first."""
    level: list[tuple[_Path, Tree]] = [([], tree)]
    for _ in range(_DEEPEST_CONTEXT):
        level = [([*path, (node, side)], node[side]) for path, node in level if node for side in (0, 1)]
        yield from (path for path, _ in level)


def _with_context_pumped(tree: Tree, path: _Path, start: int, pairs: int) -> Tree:
    context = path[start:]
    pairs_of_context = sum(1 + size(node[1 - side]) for node, side in context)
    copies = max(0, pairs - size(tree)) // pairs_of_context
    part = path[start][0]
    for (left, right), side in reversed(path[:start] + context * copies):
        part = (part, right) if side == 0 else (left, part)
    return part


class Pump(NamedTuple):
    """A word of a language, which stays one however often `left` and `right` are both repeated."""

    start: str
    left: str
    middle: str
    right: str
    end: str

    def up_to(self, length: int) -> str:
        """The longest such word within the length, or else the shortest of all."""
        room = length - len(self.start + self.middle + self.end)
        times = max(0, room // len(self.left + self.right))
        return self.start + self.left * times + self.middle + self.right * times + self.end
