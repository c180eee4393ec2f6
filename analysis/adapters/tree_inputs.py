"""The inputs of a tree machine."""

import re
from collections.abc import Collection, Sequence
from random import Random

from ...models.eilenberg import Machine
from ...models.errors import MachinesError
from ...models.tree.notations.notation import TreeNotation
from ...models.tree.notations.shapes import ListOf, PairOf, Shape
from ...models.tree.trees import UNIT, Tree, items, nest, numeral, size
from ..spaces.lambda_terms import ClosedTerms
from ..spaces.scale import ORDERS, Order, Scale, spread
from ..spaces.space import InputSpace
from ..spaces.trees import TreeSpace
from .protocol import Inputs

_ITEM_VALUES = range(256)  # They are bounded so that an item costs the same in a list of any length.
_ITEM_SIZE = 2
_LARGEST_TERM = 200
_UNITS = {"nat": "binary digits", "tree": "pairs", "lambda": "parts of the term", "symbol": "symbols"}


class TreeInputs(Inputs[TreeNotation]):
    def __init__(self, notation: TreeNotation) -> None:
        self._notation = notation

    def is_restricted(self) -> bool:
        return self._notation.input != "tree"

    def space(self, alike: Sequence[TreeNotation], symbols: Collection[str]) -> TreeSpace:
        return TreeSpace(self._notation)

    def scale(self, machine: Machine, space: InputSpace, examples: list[str], own: list[str] | None) -> Scale:
        shape = self._notation.input_shape
        if shape == "scheme":
            return _scheme_scale(own or examples)
        trees = _SizedTrees(self._notation)
        return Scale(_unit(shape), trees.size, trees.inputs)


def _scheme_scale(samples: list[str]) -> Scale:
    """A Scheme program says nothing of its input, so its examples must."""
    if samples and all(re.fullmatch(r"\s*[0-9]{1,18}\s*", text) for text in samples):
        return Scale("the number", int, lambda number, _random: [str(number)])
    return Scale("atoms", _count_atoms, _scheme_lists)


def _count_atoms(text: str) -> int:
    return len(re.findall(r"[^\s()']+", text))


def _scheme_lists(length: int, random: Random) -> list[str]:
    lists = (spread(length, _ITEM_VALUES, order, random) for order in ORDERS)
    return ["(" + " ".join(map(str, numbers)) + ")" for numbers in lists]


def _unit(shape: Shape) -> str:
    if isinstance(shape, ListOf):
        return "items"
    if isinstance(shape, PairOf):
        return "the larger part"
    return _UNITS[shape]


class _SizedTrees:
    """Trees of the input's shape, with sizes in that shape's own unit."""

    def __init__(self, notation: TreeNotation) -> None:
        self._notation = notation
        self._terms = ClosedTerms(notation.table)
        self._symbols = [numeral(code) for code in notation.table.spellings] or [UNIT]

    def size(self, text: str) -> int:
        return self._size(self._notation.input_shape, self._notation.parse(text))

    def inputs(self, n: int, random: Random) -> list[str]:
        orders: list[Order] = [*ORDERS, "random"]
        trees = (self._make(self._notation.input_shape, n, order, random) for order in orders)
        return [self._notation.show_input(tree) for tree in trees]

    def _size(self, shape: Shape, tree: Tree) -> int:
        match shape:
            case PairOf(left, right):
                if not tree:
                    return 0
                return max(self._size(left, tree[0]), self._size(right, tree[1]))
            case "lambda":
                try:
                    return self._terms.size(tree)
                except MachinesError:  # The tree is no term.
                    return size(tree)
            case "tree":
                return size(tree)
            case "symbol":
                return 1
            case _:  # A list has items, and a numeral is a list of digits.
                return len(list(items(tree)))

    def _make(self, shape: Shape, n: int, order: Order, random: Random) -> Tree:
        match shape:
            case "nat":
                return nest([numeral(digit) for digit in spread(n, range(2), order, random)])
            case "symbol":
                return random.choice(self._symbols)
            case "lambda":
                return self._terms.draw(max(2, min(n, _LARGEST_TERM)), random.randrange)
            case ListOf("nat"):
                return nest([numeral(number) for number in spread(n, _ITEM_VALUES, order, random)])
            case ListOf(item):
                return nest([self._make(item, _ITEM_SIZE, order, random) for _ in range(n)])
            case PairOf(left, right):
                return self._make(left, n, order, random), self._make(right, n, order, random)
            case _:
                return _any_tree(n, order, random)


def _any_tree(pairs: int, order: Order, random: Random) -> Tree:
    """A spine to either side, a balanced tree, or one of random splits."""
    if order in ("rising", "falling"):
        tree = UNIT
        for _ in range(pairs):
            tree = (UNIT, tree) if order == "rising" else (tree, UNIT)
        return tree
    if pairs == 0:
        return UNIT
    on_the_left = pairs // 2 if order == "equal" else random.randrange(pairs)
    return _any_tree(on_the_left, order, random), _any_tree(pairs - 1 - on_the_left, order, random)
