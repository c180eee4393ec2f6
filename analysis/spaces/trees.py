"""The trees of a shape, by their number of pairs. λ-terms and Scheme's data have sizes of their own."""

from collections.abc import Iterator
from functools import cache
from itertools import islice

from ...models.errors import MachinesError
from ...models.tree.notations.notation import TreeNotation
from ...models.tree.notations.shapes import ListOf, PairOf, Shape
from ...models.tree.trees import UNIT, Tree, items, nest, numeral, numeral_value, size
from .lambda_terms import ClosedTerms
from .mutation import Mutator
from .scheme_data import SchemeData
from .space import LANDMARK_LENGTHS, Choose, InputSpace, replaced, without_stretches
from .tree_mutation import TreeMutation

_LARGEST = 250
_DEEPEST_SHRINK = 200
_MOST_PAIRS_FOR_AN_ITEM = 12
_STEADY_CHOICES: list[Choose] = [lambda _: 0, lambda options: options - 1, lambda options: options // 2]


class TreeSpace(InputSpace):
    def __init__(self, notation: TreeNotation) -> None:
        self._notation = notation
        self._shape: Shape = notation.input_shape
        self._symbols = [numeral(code) for code in notation.table.spellings]
        self._terms = ClosedTerms(notation.table)
        self._scheme_data = SchemeData(notation.table)
        self._has = cache(self._has_uncached)

    def _language(self, shape: Shape) -> ClosedTerms | SchemeData | None:
        if shape == "lambda":
            return self._terms
        if shape == "scheme":
            return self._scheme_data
        return None

    def size(self, text: str) -> int:
        try:
            if self._shape == "scheme":
                return self._scheme_data.size_of_text(text)
            if self._shape == "lambda":
                return self._terms.size(self._notation.parse(text))
            return size(self._notation.parse(text))
        except MachinesError:
            return len(text)  # This is an example of the other machine, in another notation.

    def allows(self, text: str) -> bool:
        try:
            return self._has_shape(self._shape, self._notation.parse(text))
        except MachinesError:
            return False

    def _has_shape(self, shape: Shape, tree: Tree) -> bool:
        match shape:
            case PairOf(left, right):
                return bool(tree) and self._has_shape(left, tree[0]) and self._has_shape(right, tree[1])
            case ListOf(item_shape):
                return all(self._has_shape(item_shape, item) for item in items(tree))
            case "nat":
                return numeral_value(tree) is not None
            case "symbol":
                return numeral_value(tree) in self._notation.table.spellings
            case "lambda":
                return self._terms.is_term(tree)
            case _:  # A language's own reader has checked its value.
                return True

    # Listing

    def in_order(self) -> Iterator[str]:
        for pairs in range(_LARGEST):
            for tree in self._of_size(self._shape, pairs):
                yield self._notation.show_input(tree)

    def _has_uncached(self, shape: Shape, pairs: int) -> bool:
        """Whether some tree of the shape has so many pairs."""
        if language := self._language(shape):
            return language.has(pairs)
        if shape == "symbol":
            return any(size(symbol) == pairs for symbol in self._symbols)
        if shape in ("tree", "nat"):
            return True
        if pairs == 0:
            return isinstance(shape, ListOf)
        left, right = _halves(shape)
        return any(
            self._has(left, on_the_left) and self._has(right, pairs - 1 - on_the_left)
            for on_the_left in range(pairs)
        )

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
            yield from self._pairs_of_size(shape, pairs)

    def _pairs_of_size(self, shape: Shape, pairs: int) -> Iterator[Tree]:
        left, right = _halves(shape)
        most_on_the_left = pairs - 1
        if shape == "nat":  # A digit has at most one pair.
            most_on_the_left = min(most_on_the_left, 1)
        for on_the_left in range(most_on_the_left + 1):
            on_the_right = pairs - 1 - on_the_left
            if self._has(right, on_the_right):
                for first in self._of_size(left, on_the_left):
                    for rest in self._of_size(right, on_the_right):
                        yield first, rest

    # Landmarks

    def landmarks(self) -> Iterator[str]:
        """Lists of equal items. Then the spines and extreme numerals that come of always choosing alike."""
        for length in LANDMARK_LENGTHS:
            for tree in self._runs(self._shape, length):
                yield self._notation.show_input(tree)
        for pairs in (9, 17, 33):
            for choose in _STEADY_CHOICES:
                text = self.draw(pairs, choose)
                if text is not None:
                    yield text

    def _runs(self, shape: Shape, length: int) -> Iterator[Tree]:
        """Lists of one small item, over and over. A shape that is no list gives its smallest trees."""
        if isinstance(shape, PairOf):
            return zip(self._runs(shape.left, length), self._runs(shape.right, length), strict=False)
        if shape in ("symbol", "lambda"):
            return self._smallest(shape)
        if shape == "nat":
            small_items = [numeral(0), numeral(1)]
        elif shape == "scheme":  # Each item of a Scheme list is tagged.
            small_items = [(item, UNIT) for item in self._smallest(shape)]
        else:
            small_items = self._smallest(_item(shape))
        return (nest([item] * length) for item in small_items)

    def _smallest(self, shape: Shape) -> Iterator[Tree]:
        small_trees = (tree for pairs in range(12) for tree in self._of_size(shape, pairs))
        return islice(small_trees, 5)

    # Drawing

    def draw(self, size: int, choose: Choose) -> str | None:
        try:
            return self._notation.show_input(self._draw(self._shape, size, choose))
        except IndexError:
            return None  # The shape asks for a symbol, and there is none.

    def _draw(self, shape: Shape, pairs: int, choose: Choose) -> Tree:
        if language := self._language(shape):
            return language.draw(pairs, choose)
        match shape:
            case "symbol":
                return self._symbols[choose(max(1, len(self._symbols)))]
            case "nat":  # A digit takes one and a half pairs on average.
                return nest([numeral(choose(2)) for _ in range(pairs * 2 // 3)])
            case ListOf(item):
                return self._draw_list(item, pairs, choose)
            case "tree" if self._symbols and pairs < 4 and choose(2) == 1:
                return self._draw("symbol", pairs, choose)
            case "tree" if pairs == 0:
                return UNIT
            case _:
                left, right = _halves(shape)
                on_the_left = choose(max(1, pairs))
                on_the_right = max(0, pairs - 1 - on_the_left)
                return self._draw(left, on_the_left, choose), self._draw(right, on_the_right, choose)

    def _draw_list(self, item: Shape, pairs: int, choose: Choose) -> Tree:
        length = 1 + choose(pairs // 2) if pairs > 1 else pairs
        drawn: list[Tree] = []
        for _ in range(length):
            item_pairs = choose(2 * pairs // length - 1)
            drawn.append(self._draw(item, item_pairs, choose))
        return nest(drawn)

    # Mutating

    def mutated(self, text: str, other: str, mutator: Mutator) -> str | None:
        def draw(shape: Shape, pairs: int) -> Tree:
            return self._draw(shape, pairs, mutator.chance.below)

        def in_language(shape: Shape, tree: Tree, other_tree: Tree) -> Tree:
            language = self._language(shape)
            assert language is not None
            return language.mutated(tree, other_tree, mutator)

        try:
            trees = self._notation.parse(text), self._notation.parse(other)
            changed = TreeMutation(mutator, draw, in_language).changed(self._shape, *trees)
        except (MachinesError, IndexError):  # An example is in another notation, or there is no symbol.
            return None
        if size(changed) > _MOST_PAIRS_FOR_AN_ITEM * mutator.longest:
            return None
        return self._notation.show_input(changed) if self._has_shape(self._shape, changed) else None

    # Shrinking

    def smaller(self, text: str) -> Iterator[str]:
        try:
            tree = self._notation.parse(text)
        except MachinesError:
            return
        own_size = self.size(text)
        for simpler in self._smaller(self._shape, tree, _DEEPEST_SHRINK):
            candidate = self._notation.show_input(simpler)
            if self.size(candidate) < own_size:
                yield candidate

    def _smaller(self, shape: Shape, tree: Tree, depth: int) -> Iterator[Tree]:
        if not tree or depth == 0:
            return
        if language := self._language(shape):
            yield from language.smaller(tree)
        elif shape == "symbol":
            yield from self._symbols[:4]
        elif shape == "nat":
            yield from _smaller_numerals(tree)
        elif isinstance(shape, ListOf):
            yield from self._smaller_lists(shape.item, list(items(tree)), depth)
        else:
            yield from self._smaller_pairs(shape, tree, depth)

    def _smaller_lists(self, item_shape: Shape, listed: list[Tree], depth: int) -> Iterator[Tree]:
        for fewer in without_stretches(listed):
            yield nest(fewer)
        for index, item in enumerate(listed):
            for simpler in self._smaller(item_shape, item, depth - 1):
                yield nest(replaced(listed, index, simpler))

    def _smaller_pairs(self, shape: Shape, tree: Tree, depth: int) -> Iterator[Tree]:
        left_shape, right_shape = _halves(shape)
        left, right = tree
        if shape == "tree":
            yield from (UNIT, left, right)
        for simpler in self._smaller(left_shape, left, depth - 1):
            yield simpler, right
        for simpler in self._smaller(right_shape, right, depth - 1):
            yield left, simpler


def _smaller_numerals(tree: Tree) -> Iterator[Tree]:
    for fewer_digits in without_stretches(list(items(tree))):
        yield nest(fewer_digits)
    number = numeral_value(tree) or 0
    yield numeral(max(0, number - 1))
    yield numeral(max(0, number - 2))


def _halves(shape: Shape) -> tuple[Shape, Shape]:
    """The shapes of the two halves of a pair. Whatever is not a `PairOf` is a kind of list."""
    if isinstance(shape, PairOf):
        return shape.left, shape.right
    return _item(shape), shape


def _item(shape: Shape) -> Shape:
    return shape.item if isinstance(shape, ListOf) else "tree"
