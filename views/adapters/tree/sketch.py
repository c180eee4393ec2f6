"""A tree on one short line.

Every tree is a list and many are numerals, so the looks of a subtree do not say how to print it. A part of
the input keeps the shape that it had there. Whatever is chosen, the text reads back as the same tree.
"""

from itertools import islice

from ....models.tree.machine import TreeMachine
from ....models.tree.notations.languages import LANGUAGES
from ....models.tree.notations.printing import show_if_fits
from ....models.tree.notations.shapes import ListOf, PairOf, Shape
from ....models.tree.trees import Tree, has_more_items, items

_WIDTH = 160
_MOST_REMEMBERED = 10_000
_MOST_FOLDS_KEPT = 20_000


class TreeSketcher:
    """For the trees of a run that starts with `start`."""

    def __init__(self, machine: TreeMachine, start: Tree) -> None:
        notation = machine.trees
        self._notation = notation
        self._final = machine.final
        self._start = start  # This keeps the parts of the input alive, and so their ids distinct.
        self._input_shapes: dict[int, Shape] = {}  # By the id of a part of the input.
        self._remember_shapes(start, notation.input_shape)
        has_numerals = "nat" in notation.input or "nat" in notation.output
        self._prefers_numerals = has_numerals and "[" not in notation.input
        # A step changes few pairs, so most of a line was folded for an earlier one. The key is the id of
        # a subtree and whether it is on the spine. The subtree is kept so that its id stays its own.
        self._folds: dict[tuple[int, bool], tuple[Tree, str | None]] = {}

    def _remember_shapes(self, tree: Tree, shape: Shape) -> None:
        """Only left children are visited by recursion, since a list may be very deep to the right."""
        while tree and shape != "tree" and len(self._input_shapes) < _MOST_REMEMBERED:
            self._input_shapes[id(tree)] = shape
            if shape in ("symbol", "lambda", *LANGUAGES):
                return
            left, right = tree
            if isinstance(shape, PairOf):
                self._remember_shapes(left, shape.left)
                shape = shape.right
            elif isinstance(shape, ListOf):
                self._remember_shapes(left, shape.item)
            tree = right

    def sketch(self, state: str, tree: Tree) -> str:
        return self._as_output(state, tree) or self._as_known(tree) or self._as_pairs(tree)

    def _as_output(self, state: str, tree: Tree) -> str | None:
        shape = self._notation.output_shape
        if state in self._final and shape != "tree":
            return self._in_shape(tree, shape)
        return None

    def _as_known(self, tree: Tree) -> str | None:
        """The unit, or a part of the input in the shape that it had there."""
        if not tree:
            return "()"
        if id(tree) in self._input_shapes:
            return self._in_shape(tree, self._input_shapes[id(tree)])
        return None

    def _as_pairs(self, tree: Tree) -> str:
        """The root as a pair, with each subtree folded if it can be, until the line is full."""
        text = "("
        left, right = tree
        pending: list[Tree | str] = [")", right, ",", left]
        spine = right  # The next subtree on the way from the root that always goes right.
        while pending and len(text) < _WIDTH:
            part = pending.pop()
            if isinstance(part, str):
                text += part
            elif folded := self._folded(part, on_spine=part is spine):
                text += folded
            else:
                left, right = part
                text += "("
                pending += (")", right, ",", left)
                if part is spine:
                    spine = right
        if pending:
            text += "…"
        return text

    def _folded(self, tree: Tree, on_spine: bool) -> str | None:
        key = (id(tree), on_spine)
        if key not in self._folds:
            if len(self._folds) >= _MOST_FOLDS_KEPT:
                self._folds.clear()
            self._folds[key] = (tree, self._fold(tree, on_spine))
        _, text = self._folds[key]
        return text

    def _fold(self, tree: Tree, on_spine: bool) -> str | None:
        """A subtree as a list, a symbol or a numeral. For a new one, that is a guess."""
        if not tree or id(tree) in self._input_shapes:
            return self._as_known(tree)
        if not self._prefers_numerals and has_more_items(tree, _WIDTH // len("0,")):
            return None  # It is too long for a line as a list, and no symbol has so many bits.
        if not self._prefers_numerals and (item_shape := self._shape_of_all_items(tree)):
            return self._in_shape(tree, ListOf(item_shape))
        if symbol := self._in_shape(tree, "symbol"):
            return symbol
        if self._prefers_numerals and not on_spine:  # The end of a tuple often looks like a numeral.
            return self._in_shape(tree, "nat")
        return None

    def _shape_of_all_items(self, tree: Tree) -> Shape | None:
        """If the items of a list are parts of the input that all had one simple shape, that shape."""
        shapes: set[Shape | None] = {self._input_shapes.get(id(item)) for item in islice(items(tree), _WIDTH)}
        if len(shapes) != 1:
            return None
        shape = shapes.pop()
        return shape if isinstance(shape, str) else None

    def _in_shape(self, tree: Tree, shape: Shape) -> str | None:
        return show_if_fits(tree, shape, self._notation.table, _WIDTH)
