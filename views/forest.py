"""The pairs of a run's trees, each once, and which of them to show as a numeral, a symbol or a list.

Every tree is a list and many are numerals, so looks do not decide. A part of the input keeps the shape that
it had there, and a new pair goes by its parts. A fold never changes which tree it is.
"""

from collections.abc import Iterator

from ..models.errors import clip
from ..models.tree.notations.notation import TreeNotation
from ..models.tree.notations.shapes import ListOf, PairOf, Shape
from ..models.tree.trees import Tree
from .graphs import visible

PAIR, LIST = 0, 1  # Any other fold is the index of a label.
_MOST_BITS = 200


class Forest:
    """Node 0 is the unit. Subtrees that a run shares are one node."""

    def __init__(self, notation: TreeNotation) -> None:
        self.children: list[tuple[int, int]] = [(0, 0)]
        self.folds = [PAIR]
        self.labels = {"": PAIR, "[]": LIST}
        self.has_numerals = "nat" in notation.input + notation.output
        self._has_lists = "[nat]" in (notation.input + notation.output).replace(" ", "")
        self._symbols = {code: f":{visible(name)}" for name, code in notation.table.codes.items()}
        self._values: list[int | None] = [0]
        self._nodes: dict[int, int] = {}
        self._alive: list[Tree] = []  # So that no two have the same id.

    def add(self, tree: Tree, shape: Shape = "tree") -> int:
        first, nodes, stack = len(self.children), self._nodes, [tree]
        while stack:
            pair = stack[-1]
            missing = [each for each in pair if each and id(each) not in nodes]
            if not pair or id(pair) in nodes:
                stack.pop()
            elif missing:
                stack += missing
            else:
                self._add_pair(stack.pop())
        root = nodes.get(id(tree), 0)
        for node, fold in self.by_shape(root, shape):
            self.folds[node] = fold if node >= first else self.folds[node]
        return root

    def _add_pair(self, pair: Tree) -> None:
        left, right = (self._nodes.get(id(each), 0) for each in pair)
        digit, rest = self._values[left], self._values[right]
        value = (
            2 * rest + 1 + digit if digit in (0, 1) and rest is not None and not rest >> _MOST_BITS else None
        )
        self._nodes[id(pair)] = len(self.children)
        self._alive.append(pair)
        self.children.append((left, right))
        self._values.append(value)
        is_item = self.folds[left] > LIST or (not left and self.has_numerals)
        if is_item and (self.folds[right] == LIST or (not right and self._has_lists)):
            self.folds.append(LIST)
        elif fold := self._atom(value, "symbol") or (self.has_numerals and self._atom(value, "nat")):
            self.folds.append(fold)
        else:
            self.folds.append(LIST if is_item and not right else PAIR)

    def _atom(self, value: int | None, shape: Shape) -> int:
        label = None if value is None else str(value) if shape == "nat" else self._symbols.get(value)
        return PAIR if label is None else self.labels.setdefault(clip(label, 24), len(self.labels))

    def by_shape(self, root: int, shape: Shape) -> Iterator[tuple[int, int]]:
        """The folds of a tree that is known to have a shape."""
        stack, seen = list[tuple[int, Shape]]([(root, shape)]), {0}
        while stack:
            node, own = stack.pop()
            if node in seen:
                continue
            seen.add(node)
            left, right = self.children[node]
            if isinstance(own, PairOf):
                yield node, PAIR
                stack.extend(((left, own.left), (right, own.right)))
            elif isinstance(own, ListOf):
                yield node, LIST if own.item in ("nat", "symbol") else PAIR
                stack.extend(((left, own.item), (right, own)))
            elif own in ("nat", "symbol"):
                yield node, self._atom(self._values[node], own)
