"""Random changes to a tree that keep its shape."""

from collections.abc import Callable

from ...models.tree.notations.shapes import ListOf, PairOf, Shape
from ...models.tree.trees import UNIT, Tree, items, nest, numeral, numeral_value
from .mutation import Mutator
from .space import replaced

_LARGEST_NEW_PART = 8


class TreeMutation:
    def __init__(
        self,
        mutator: Mutator,
        draw: Callable[[Shape, int], Tree],
        in_language: Callable[[Shape, Tree, Tree], Tree],
    ) -> None:
        """`draw` makes a tree of a shape and a size. `in_language` changes a λ-term or a Scheme value."""
        self._mutator = mutator
        self._chance = mutator.chance
        self._draw = draw
        self._in_language = in_language

    def changed(self, shape: Shape, tree: Tree, other: Tree) -> Tree:
        """Parts of the other tree, which has the same shape, may be spliced in."""
        match shape:
            case PairOf():
                return self._pair(shape, tree, other)
            case ListOf(item):
                return self._list(item, tree, other)
            case "nat":
                return self._numeral(tree, other)
            case "symbol":
                return self._new(shape)
            case "tree":
                return self._any_tree(tree, other)
            case _:
                return self._in_language(shape, tree, other)

    def _new(self, shape: Shape) -> Tree:
        if shape == "nat":
            return numeral(abs(self._mutator.new_number()))
        return self._draw(shape, self._chance.up_to(_LARGEST_NEW_PART) - 1)

    def _pair(self, shape: PairOf, tree: Tree, other: Tree) -> Tree:
        if not tree or not other:  # An example need not have the shape.
            return self._new(shape)
        left, right = tree
        if shape.left == shape.right and self._chance.one_in(6):
            return self._chance.pick([(right, left), (left, left), (right, right)])
        if self._chance.one_in(2):
            return self.changed(shape.left, left, other[0]), right
        return left, self.changed(shape.right, right, other[1])

    def _list(self, item_shape: Shape, tree: Tree, other: Tree) -> Tree:
        listed = list(items(tree))
        if listed and self._chance.one_in(3):
            index = self._chance.below(len(listed))
            item = self.changed(item_shape, listed[index], self._chance.pick(listed))
            return nest(replaced(listed, index, item))
        return nest(self._mutator.sequence(listed, list(items(other)), lambda: self._new(item_shape)))

    def _numeral(self, tree: Tree, other: Tree) -> Tree:
        if self._chance.one_in(2):
            return numeral(abs(self._mutator.number(numeral_value(tree) or 0)))
        digits, other_digits = list(items(tree)), list(items(other))
        return nest(self._mutator.sequence(digits, other_digits, lambda: numeral(self._chance.below(2))))

    def _any_tree(self, tree: Tree, other: Tree) -> Tree:
        path, part = self._walk(tree)
        return _filled(path, self._in_place_of(part, other))

    def _in_place_of(self, part: Tree, other: Tree) -> Tree:
        chance = self._chance
        _, spliced = self._walk(other)
        match chance.below(9):
            case 0:
                return chance.pick([(part, self._new("tree")), (self._new("tree"), part), (part, part)])
            case 1 if part:
                return chance.pick([UNIT, part[0], part[1], (part[1], part[0])])
            case 2:
                return chance.pick([spliced, other])
            case 3:  # The other tree goes around this part.
                path, _ = self._walk(other)
                return _filled(path, part)
            case 4 if part:
                return self._pumped(part)
            case 5:
                return nest(self._mutator.sequence(list(items(part)), list(items(other)), self._small_tree))
            case 6:
                return self._new("nat")
            case _:
                return self._new("tree")

    def _small_tree(self) -> Tree:
        return self._new("tree")

    def _pumped(self, tree: Tree) -> Tree:
        """What surrounds some part of the tree is put around it again and again."""
        path, _ = self._walk(tree)
        for _ in range(self._chance.up_to(self._mutator.longest // (1 + len(path)))):
            tree = _filled(path, tree)
        return tree

    def _walk(self, tree: Tree) -> tuple[list[tuple[Tree, int]], Tree]:
        """Some way down: each pair that is passed with the side taken, and the part that is reached."""
        path: list[tuple[Tree, int]] = []
        while tree and not self._chance.one_in(5):
            side = self._chance.below(2)
            path.append((tree, side))
            tree = tree[side]
        return path, tree


def _filled(path: list[tuple[Tree, int]], part: Tree) -> Tree:
    """The tree that a path went through, with this part at the path's end."""
    for (left, right), side in reversed(path):
        part = (part, right) if side == 0 else (left, part)
    return part
