"""The trees of a shape, by their number of pairs."""

from collections.abc import Iterator
from functools import cache
from itertools import islice

from ...models.errors import MachinesError
from ...models.tree.notations.notation import TreeNotation
from ...models.tree.notations.shapes import ListOf, PairOf, Shape
from ...models.tree.trees import UNIT, Tree, items, nest, numeral, numeral_value, size
from .languages import ClosedTerms, SchemeData
from .space import Choose, without_stretches

_LARGEST = 250
_DEEPEST_SHRINK = 200


class TreeSpace:
    def __init__(self, notation: TreeNotation) -> None:
        self._notation = notation
        self._shape: Shape = notation.input_shape
        self._symbols = [numeral(code) for code in notation.table.spellings]
        self._terms, self._data = ClosedTerms(notation.table), SchemeData(notation.table)
        self._has = cache(self._has_uncached)

    def in_order(self) -> Iterator[str]:
        for pairs in range(_LARGEST):
            yield from map(self._notation.show_input, self._of_size(self._shape, pairs))

    def landmarks(self) -> Iterator[str]:
        """What each way of always choosing alike draws: lists of equal items, spines, extreme numerals."""
        for length in (6, 9, 17):
            yield from map(self._notation.show_input, self._runs(self._shape, length))
        ways: list[Choose] = [lambda _: 0, lambda options: options - 1, lambda options: options // 2]
        for pairs in (9, 17, 33):
            for choose in ways:
                if (text := self.draw(pairs, choose)) is not None:
                    yield text

    def _runs(self, shape: Shape, length: int) -> Iterator[Tree]:
        """Lists of one small item, over and over."""
        if isinstance(shape, PairOf):
            yield from zip(self._runs(shape.left, length), self._runs(shape.right, length), strict=False)
        elif shape in ("symbol", "lambda"):
            yield from self._smallest(shape)
        else:
            small = (
                map(numeral, (0, 1))
                if shape == "nat"
                else self._smallest(shape if shape == "scheme" else _item(shape))
            )
            yield from (nest([(item, UNIT) if shape == "scheme" else item] * length) for item in small)

    def _smallest(self, shape: Shape) -> Iterator[Tree]:
        return islice((tree for pairs in range(12) for tree in self._of_size(shape, pairs)), 5)

    def draw(self, size: int, choose: Choose) -> str | None:
        try:
            return self._notation.show_input(self._draw(self._shape, size, choose))
        except IndexError:
            return None  # The shape asks for a symbol, and there is none.

    def size(self, text: str) -> int:
        try:
            if self._shape == "scheme":
                return self._data.size_of_text(text)
            return (self._terms.size if self._shape == "lambda" else size)(self._notation.parse(text))
        except MachinesError:
            return len(text)  # An example of the other machine, in another notation.

    def smaller(self, text: str) -> Iterator[str]:
        try:
            tree = self._notation.parse(text)
        except MachinesError:
            return
        candidates = map(self._notation.show_input, self._smaller(self._shape, tree, _DEEPEST_SHRINK))
        own = self.size(text)
        yield from (candidate for candidate in candidates if self.size(candidate) < own)

    def _language(self, shape: Shape) -> ClosedTerms | SchemeData | None:
        return self._terms if shape == "lambda" else self._data if shape == "scheme" else None

    def _halves(self, shape: Shape) -> tuple[Shape, Shape]:
        return (shape.left, shape.right) if isinstance(shape, PairOf) else (_item(shape), shape)

    def _has_uncached(self, shape: Shape, pairs: int) -> bool:
        if language := self._language(shape):
            return language.has(pairs)
        if shape == "symbol":
            return any(size(symbol) == pairs for symbol in self._symbols)
        if isinstance(shape, str) or pairs == 0:
            return not isinstance(shape, PairOf)
        left, right = self._halves(shape)
        return any(self._has(left, some) and self._has(right, pairs - 1 - some) for some in range(pairs))

    def _of_size(self, shape: Shape, pairs: int) -> Iterator[Tree]:
        if not self._has(shape, pairs):
            return
        if language := self._language(shape):
            yield from language.of_size(pairs)
        elif shape == "symbol":
            yield from (symbol for symbol in self._symbols if size(symbol) == pairs)
        elif pairs == 0:
            yield UNIT
        else:
            left, right = self._halves(shape)
            for some in range(min(pairs, 2) if shape == "nat" else pairs):  # A digit has at most one pair.
                if self._has(right, pairs - 1 - some):
                    for first in self._of_size(left, some):
                        yield from ((first, rest) for rest in self._of_size(right, pairs - 1 - some))

    def _draw(self, shape: Shape, pairs: int, choose: Choose) -> Tree:
        if language := self._language(shape):
            return language.draw(pairs, choose)
        match shape:
            case "symbol":
                return self._symbols[choose(max(1, len(self._symbols)))]
            case "nat":
                return nest([numeral(choose(2)) for _ in range(pairs * 2 // 3)])
            case ListOf(item):
                length = 1 + choose(pairs // 2) if pairs > 1 else pairs
                return nest(
                    [self._draw(item, choose(2 * pairs // length - 1), choose) for _ in range(length)]
                )
            case "tree" if self._symbols and pairs < 4 and choose(2):
                return self._draw("symbol", pairs, choose)
            case "tree" if not pairs:
                return UNIT
            case _:
                left, right = self._halves(shape)
                some = choose(max(1, pairs))
                return (self._draw(left, some, choose), self._draw(right, max(0, pairs - 1 - some), choose))

    def _smaller(self, shape: Shape, tree: Tree, depth: int) -> Iterator[Tree]:
        if not tree or not depth:
            return
        if language := self._language(shape):
            yield from language.smaller(tree)
        elif shape == "symbol":
            yield from self._symbols[:4]
        elif shape == "nat":
            yield from map(nest, without_stretches(list(items(tree))))
            yield from (numeral(max(0, (numeral_value(tree) or 0) - less)) for less in (1, 2))
        elif isinstance(shape, ListOf):
            listed = list(items(tree))
            yield from map(nest, without_stretches(listed))
            for index, item in enumerate(listed):
                for simpler in self._smaller(shape.item, item, depth - 1):
                    yield nest([*listed[:index], simpler, *listed[index + 1 :]])
        else:
            left, right = self._halves(shape)
            if shape == "tree":
                yield from (UNIT, *tree)
            yield from ((simpler, tree[1]) for simpler in self._smaller(left, tree[0], depth - 1))
            yield from ((tree[0], simpler) for simpler in self._smaller(right, tree[1], depth - 1))


def _item(shape: Shape) -> Shape:
    return shape.item if isinstance(shape, ListOf) else "tree"
