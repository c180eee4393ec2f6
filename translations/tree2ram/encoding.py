"""How the input, the output and the registers of the RAM stand for trees."""

from collections.abc import Callable
from typing import Literal

from ...models.ram.notation import Numbers
from ...models.ram.semantics import Store
from ...models.recursion import Recursion, unwind
from ...models.tree.trees import UNIT, Tree, from_polish, to_polish
from ..declaration import Stage
from ..parts import undecodable
from .invariant import HeapInvariant
from .layout import LAYOUTS, TREE

_NUMBERS = {"u": 0, "p": 1}
_LETTERS = {0: "u", 1: "p"}


class Tree2Ram(Stage):
    """The tree is its Polish word, with 1 for p and 0 for u."""

    layout: Literal[1, 2] | None = None  # How cells lie in the registers. A file that does not say has 1.

    def layout_number(self) -> int:
        return self.layout or 1

    def encode(self, tree: Tree) -> Numbers:
        return tuple(_NUMBERS[letter] for letter in to_polish(tree))

    def decode(self, numbers: Numbers) -> Tree:
        tree = from_polish([_LETTERS.get(number, "?") for number in numbers])
        if tree is None:
            raise undecodable("the Polish word of a tree, with 1 for p and 0 for u")
        return tree

    def invariant(self) -> Callable[[Store], None]:
        return HeapInvariant(LAYOUTS[self.layout_number()])

    def decode_data(self, store: Store) -> Tree:
        layout = LAYOUTS[self.layout_number()]
        trees: dict[int, Tree] = {}
        entered: set[int] = set()

        def tree_at(address: int) -> Recursion[Tree]:
            if address == layout.unit or store.contents(address + layout.tag) == 0:
                return UNIT
            if address not in trees:
                if address in entered:
                    raise undecodable("a heap without a cycle")
                entered.add(address)
                left = yield tree_at(store.contents(address + layout.left))
                right = yield tree_at(store.contents(address + layout.right))
                trees[address] = (left, right)
            return trees[address]

        return unwind(tree_at(store.contents(TREE)))
