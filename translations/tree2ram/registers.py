"""The registers in which a step keeps the addresses that it works on."""

from ...models.tree.normal_form.positions import ROOT, Position
from ..cells.positions import parent
from ..cells.updates import Source
from .heap import Heap
from .layout import LEFT, RIGHT, TREE


class Registers:
    """Each position of the tree has a register, and so has each new cell. All steps share them."""

    def __init__(self, heap: Heap) -> None:
        self._heap = heap
        self._registers: dict[Position | Source, int] = {ROOT: TREE}

    def of(self, key: Position | Source) -> int:
        if key not in self._registers:
            self._registers[key] = self._heap.reserve(2)  # The second is for POINT.
        return self._registers[key]

    def field(self, position: Position) -> str:
        """The operand for the field that holds a subtree. Its parent's address must be in its register."""
        return self._heap.field(self.of(parent(position)), LEFT if position % 2 == 0 else RIGHT)

    def fetch(self, position: Position) -> None:
        """Read a subtree's address into its register. The root's is always there."""
        if position != ROOT:
            self._heap.emit(f"LOAD {self.field(position)}", f"STORE {self.of(position)}")

    def put_back(self, position: Position) -> None:
        """Write the address in a subtree's register into its parent's cell."""
        if position != ROOT:
            field = self.field(position)
            self._heap.emit(f"LOAD {self.of(position)}", f"STORE {field}")
