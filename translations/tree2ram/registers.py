"""The registers in which a step keeps the addresses that it works on."""

from ...models.tree.normal_form.positions import ROOT, Position
from ..cells.positions import parent
from ..cells.updates import Source
from .heap import LEFT, RIGHT, TREE, Heap


class Registers:
    """Each position of the tree has a register, and so has each new cell. All steps share them."""

    def __init__(self, heap: Heap) -> None:
        self._heap = heap
        self._registers: dict[Position | Source, int] = {ROOT: TREE}

    def of(self, key: Position | Source) -> int:
        if key not in self._registers:
            self._registers[key] = self._heap.reserve()
        return self._registers[key]

    def load(self, position: Position) -> None:
        """Read a subtree's address into the accumulator. Its parent's must be in its register."""
        self._heap.load_field(self.of(parent(position)), _field(position))

    def fetch(self, position: Position) -> None:
        """Read a subtree's address into its register. The root's is always there."""
        if position != ROOT:
            self.load(position)
            self._heap.emit(f"STORE {self.of(position)}")

    def put_back(self, position: Position) -> None:
        """Write the address in a subtree's register into its parent's cell."""
        if position != ROOT:
            self._heap.store_field(self.of(parent(position)), _field(position), self.of(position))


def _field(position: Position) -> int:
    return LEFT if position % 2 == 0 else RIGHT
