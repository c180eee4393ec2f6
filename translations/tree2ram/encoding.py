"""How the input, the output and the registers of the RAM stand for trees."""

from collections.abc import Callable

from ...models.ram.notation import Numbers
from ...models.ram.semantics import Store
from ...models.recursion import Recursion, unwind
from ...models.tree.trees import UNIT, Tree, from_polish, to_polish
from ..declaration import Stage
from ..parts import undecodable
from .heap import LEFT, RIGHT, TREE
from .invariant import HeapInvariant

_NUMBERS = {"u": 0, "p": 1}
_LETTERS = {0: "u", 1: "p"}


class Tree2Ram(Stage):
    """The tree is its Polish word, with 1 for p and 0 for u."""

    def encode(self, tree: Tree) -> Numbers:
        return tuple(_NUMBERS[letter] for letter in to_polish(tree))

    def decode(self, numbers: Numbers) -> Tree:
        tree = from_polish([_LETTERS.get(number, "?") for number in numbers])
        if tree is None:
            raise undecodable("the Polish word of a tree, with 1 for p and 0 for u")
        return tree

    def invariant(self) -> Callable[[Store], None]:
        return HeapInvariant()

    def decode_data(self, store: Store) -> Tree:
        trees: dict[int, Tree] = {}
        entered: set[int] = set()

        def tree_at(address: int) -> Recursion[Tree]:
            if store.contents(address) == 0:
                return UNIT
            if address not in trees:
                if address in entered:
                    raise undecodable("a heap without a cycle")
                entered.add(address)
                left = yield tree_at(store.contents(address + LEFT))
                right = yield tree_at(store.contents(address + RIGHT))
                trees[address] = (left, right)
            return trees[address]

        return unwind(tree_at(store.contents(TREE)))
