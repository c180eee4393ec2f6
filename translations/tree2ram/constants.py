"""The trees without variables that actions write. They are built once, in cells below the heap."""

from collections import Counter

from ...models.tree.trees import Numbering
from .heap import Heap
from .layout import CELL, COUNT, LEFT, PAIR_TAG, RIGHT, TAG, UNIT


class Constants:
    """The program holds one reference to each, so none is ever overwritten or freed."""

    def __init__(self, heap: Heap) -> None:
        self._heap = heap
        self.numbering = Numbering()
        self.addresses = {0: UNIT}  # By their numbers. Only the constants that the code uses are here.

    def address(self, constant: int) -> int:
        """The first time that a constant is asked for, it and its subtrees are given cells."""
        stack = [constant]
        while stack:
            number = stack.pop()
            if number not in self.addresses:
                self.addresses[number] = self._heap.reserve(CELL) - TAG
                stack += self.numbering.children[number]
        return self.addresses[constant]

    def counts(self) -> list[int]:
        """The registers of their counts."""
        return [address + COUNT for address in self.addresses.values() if address != UNIT]

    def write(self) -> None:
        """Write the code that fills their cells."""
        pairs = {number: self.numbering.children[number] for number in self.addresses if number != 0}
        uses = Counter(child for halves in pairs.values() for child in halves)
        contents: dict[int, int] = {}
        for number, (left, right) in pairs.items():
            cell = self.addresses[number]
            contents[cell + TAG] = PAIR_TAG
            contents[cell + LEFT] = self.addresses[left]
            contents[cell + RIGHT] = self.addresses[right]
            contents[cell + COUNT] = uses[number]  # The count leaves out the program's reference.
        # Registers with the same value are filled one after another, so that one LOAD serves them all.
        for value, register in sorted((value, register) for register, value in contents.items()):
            if value != 0:
                self._heap.emit(f"LOAD ={value}", f"STORE {register}")
