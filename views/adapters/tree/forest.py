"""The pairs of a run's trees, each once, and which of them to show as a numeral, a symbol or a list.

Every tree is a list and many are numerals, so looks do not decide. A part of the input keeps the shape that
it had there, and a new pair goes by its parts. A fold never changes which tree it is.
"""

from collections.abc import Iterator

from ....models.errors import clip
from ....models.tree.notations.notation import TreeNotation
from ....models.tree.notations.shapes import ListOf, PairOf, Shape
from ....models.tree.trees import Tree
from ...tables import visible

UNIT = 0  # The node of the unit.

# A fold says how to show a node. Any fold but these two is the index of a label: a numeral or a symbol.
PAIR = 0
LIST = 1

_MOST_BITS = 200
_LONGEST_LABEL = 24


class Forest:
    """A node is a number. Subtrees that a run shares are one node."""

    def __init__(self, notation: TreeNotation) -> None:
        shapes = (notation.input + notation.output).replace(" ", "")
        self.has_numerals = "nat" in shapes
        self._has_lists_of_numerals = "[nat]" in shapes
        self._symbols = {code: f":{visible(name)}" for name, code in notation.table.codes.items()}
        self.labels = {"": PAIR, "[]": LIST}  # Each with its fold.

        # These three have an entry for each node.
        self.children = [(UNIT, UNIT)]
        self.folds = [PAIR]
        self._numbers: list[int | None] = [0]  # What it stands for, if it is a numeral.

        self._node_by_id: dict[int, int] = {}
        self._pairs: list[Tree] = []  # This keeps them alive, and so their ids distinct.

    def add(self, tree: Tree, shape: Shape = "tree") -> int:
        """The node of a tree. The shape decides the folds of those of its pairs that are new."""
        first_new = len(self.children)
        self._add_pairs(tree)
        root = self._node_of(tree)
        for node, fold in self.folds_by_shape(root, shape):
            if node >= first_new:
                self.folds[node] = fold
        return root

    def folds_by_shape(self, root: int, root_shape: Shape) -> Iterator[tuple[int, int]]:
        """The nodes of a tree that is known to have a shape, each with its fold."""
        pending: list[tuple[int, Shape]] = [(root, root_shape)]
        seen = {UNIT}
        while pending:
            node, shape = pending.pop()
            if node in seen:
                continue
            seen.add(node)
            left, right = self.children[node]
            if isinstance(shape, PairOf):
                yield node, PAIR
                pending.append((left, shape.left))
                pending.append((right, shape.right))
            elif isinstance(shape, ListOf):
                yield node, LIST if shape.item in ("nat", "symbol") else PAIR
                pending.append((left, shape.item))
                pending.append((right, shape))
            elif shape in ("nat", "symbol"):
                yield node, self._fold_as(shape, self._numbers[node])

    def _node_of(self, tree: Tree) -> int:
        return self._node_by_id[id(tree)] if tree else UNIT

    def _add_pairs(self, tree: Tree) -> None:
        """Each new pair is added after its children."""
        known = self._node_by_id
        pending = [tree]
        while pending:
            subtree = pending[-1]
            if not subtree or id(subtree) in known:
                pending.pop()
            elif new_children := [child for child in subtree if child and id(child) not in known]:
                pending += new_children
            else:
                self._add_pair(pending.pop())

    def _add_pair(self, pair: Tree) -> None:
        left, right = map(self._node_of, pair)
        number = self._number_of_pair(left, right)
        self._node_by_id[id(pair)] = len(self.children)
        self._pairs.append(pair)
        self.children.append((left, right))
        self._numbers.append(number)
        self.folds.append(self._guess_fold(left, right, number))

    def _number_of_pair(self, left: int, right: int) -> int | None:
        """A numeral is a list of digits, the lowest first. The trees for 0 and 1 are the digits 1 and 2."""
        first = self._numbers[left]
        rest = self._numbers[right]
        if first not in (0, 1) or rest is None or rest.bit_length() > _MOST_BITS:
            return None
        digit = first + 1
        return digit + 2 * rest

    def _guess_fold(self, left: int, right: int, number: int | None) -> int:
        """The first that fits: a list that goes on, a symbol, a numeral, a list of one item, a pair."""
        left_is_item = self.folds[left] not in (PAIR, LIST) or (left == UNIT and self.has_numerals)
        right_is_list = self.folds[right] == LIST or (right == UNIT and self._has_lists_of_numerals)
        if left_is_item and right_is_list:
            return LIST
        if number in self._symbols:
            return self._fold_as("symbol", number)
        if number is not None and self.has_numerals:
            return self._fold_as("nat", number)
        if left_is_item and right == UNIT:
            return LIST
        return PAIR

    def _fold_as(self, shape: Shape, number: int | None) -> int:
        """The fold that shows a number as a numeral or as a symbol. PAIR if it is no such thing."""
        if number is None:
            return PAIR
        label = str(number) if shape == "nat" else self._symbols.get(number)
        if label is None:
            return PAIR
        return self.labels.setdefault(clip(label, _LONGEST_LABEL), len(self.labels))
