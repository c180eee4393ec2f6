"""Put trees of tuples into the cells of the native engine."""

from array import array
from sys import getrefcount

from ...models.tree.trees import UNIT, Tree
from .tree_cells import CELL, IMMORTAL
from .tree_code import TreeCode

_UNIT_ADDRESS = 0


def _references_to_a_lone_pair() -> int:
    """What Python counts for a pair that one other pair and one variable hold."""
    parent = tuple([tuple([UNIT, UNIT]), UNIT])  # noqa: C409, since a literal would be a shared constant.
    pair = parent[0]
    return getrefcount(pair)


_LONE = _references_to_a_lone_pair()


class CellWriter:
    """`words` are those of the constants and the heap. A subtree that equals a constant becomes that one."""

    def __init__(self, code: TreeCode) -> None:
        self.words = array("I")
        self._base = code.layout.end
        self._heap = code.heap
        self._constants: dict[tuple[int, int], int] = {}  # The address of each, by those of its subtrees.
        for number, (left, right) in enumerate(code.constants.children):
            fields = code.address(left), code.address(right)
            self.words.extend((IMMORTAL, *fields))
            if number > 0:
                self._constants[fields] = code.address(number)
        # By the id of a pair. One that nothing else refers to is not met again, and is left out.
        self._shared: dict[int, int] = {}

    def add(self, tree: Tree) -> int:
        """Gives the address of the tree, which must outlive the writer. It counts as one reference."""
        words, heap, constants, shared = self.words, self._heap, self._constants, self._shared
        free = self._base + 4 * len(words)
        above: list[Tree] = []  # The pairs on the way from the root to `tree`.
        lefts: list[int | None] = []  # For each, the address of its left half once that is written.
        while True:
            while tree and id(tree) not in shared:
                above.append(tree)
                lefts.append(None)
                tree = tree[0]
            address = self._refer_again(tree) if tree else _UNIT_ADDRESS
            # As long as that finishes a right half, write the pair above it.
            while lefts and (left := lefts[-1]) is not None:
                lefts.pop()
                pair = above.pop()
                if address < heap and left < heap and (left, address) in constants:
                    address = constants[left, address]
                else:
                    words.fromlist([1, left, address])
                    address = free
                    free += CELL
                if getrefcount(pair) > _LONE:
                    shared[id(pair)] = address
            if not above:
                return address
            lefts[-1] = address
            tree = above[-1][1]

    def _refer_again(self, pair: Tree) -> int:
        address = self._shared[id(pair)]
        if address >= self._heap:
            self.words[(address - self._base) // 4] += 1
        return address
