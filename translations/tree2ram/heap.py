"""The gadgets of `tree2ram`: trees in a RAM's registers.

A tree is an address. The register there holds 0 for the unit. For a pair it holds 1, and the next three
hold the left subtree, the right subtree and the number of references. There is one unit, with no count.

A cell whose count falls to 0 goes on the free list, linked through its count. It keeps its subtrees
until it is allocated again. So no gadget holds a loop, and dropping a huge tree costs a constant.

Register 0 is the accumulator, so `LOAD *0` replaces an address by what stands there.
"""

from typing import TypeAlias

from ..assemblers.ram import RamAssembler

PAIR_TAG = 1
LEFT, RIGHT, COUNT = 1, 2, 3  # How far each field is from the tag.
CELL = 4  # The number of registers in a cell.

TREE = 1  # The address of the source machine's tree.
POINTER = 2  # The address of the field that is about to be written.
FREE = 3  # The first cell of the free list, or 0.
TOP = 4  # The first register above the heap.
NEW = 5  # The cell that the allocator gives.
ORIGINAL = 6  # The cell that the allocator is to copy, or 0.
BACK = 7  # The number of the label to which a subroutine returns.
CHILD = 8  # The subtree that the allocator is working on.
UNIT = 9  # This register always holds 0, so its address is the unit.

# A register's number, or a text such as "=1".
Operand: TypeAlias = int | str


class Heap(RamAssembler):
    """Each method writes a gadget. A `cell` is a register that holds a tree's address."""

    def __init__(self) -> None:
        super().__init__(UNIT + 1)
        self.stem = ""  # New labels are named after this.
        self._allocator = self.label("allocate")
        self._returns: list[str] = []  # The label after each call of the allocator.

    def local(self, purpose: str) -> str:
        """A fresh label in the state or the subroutine that is being written."""
        return self.label(f"{self.stem}_{purpose}")

    def load_field(self, cell: int, field: int) -> None:
        self.emit(f"LOAD {cell}", f"ADD ={field}", "LOAD *0")

    def store_field(self, cell: int, field: int, value: Operand) -> None:
        self._point_at(cell, field)
        self.emit(f"LOAD {value}", f"STORE *{POINTER}")

    def _point_at(self, cell: int, field: int) -> None:
        """Put the field's address in POINTER and in the accumulator."""
        self.emit(f"LOAD {cell}", f"ADD ={field}", f"STORE {POINTER}")

    def retain(self, cell: int, times: int = 1, *, is_pair: bool = False) -> None:
        """Add references to a tree. `is_pair` says that it cannot be the unit, which saves a test."""
        done = self.local("retained")
        if not is_pair:
            self._jump_if_unit(cell, done)
        self._point_at(cell, COUNT)
        self.emit("LOAD *0", f"ADD ={times}", f"STORE *{POINTER}")
        self.emit(f"{done}:")

    def release(self, cell: int, *, is_pair: bool = False) -> None:
        """Give up a reference to a tree."""
        done = self.local("released")
        if not is_pair:
            self._jump_if_unit(cell, done)
        self._point_at(cell, COUNT)
        self.emit("LOAD *0", "SUB =1", f"STORE *{POINTER}", f"JGTZ {done}")
        # That was the last reference, so the cell goes to the front of the free list.
        self.emit(f"LOAD {FREE}", f"STORE *{POINTER}", f"LOAD {cell}", f"STORE {FREE}")
        self.emit(f"{done}:")

    def _jump_if_unit(self, cell: int, label: str) -> None:
        self.emit(f"LOAD *{cell}", f"JZERO {label}")

    def allocate(self, cell: int) -> None:
        """Get a pair with one reference, whose subtrees are still to be written."""
        back = self.local("allocated")
        self.emit(f"LOAD ={len(self._returns)}", f"JUMP {self._allocator}")
        self._returns.append(back)
        self.emit(f"{back}:", f"LOAD {NEW}", f"STORE {cell}")

    def own(self, cell: int) -> None:
        """If the pair is shared, trade the reference for one to a copy."""
        done = self.local("owned")
        self.load_field(cell, COUNT)
        self.emit("SUB =1", f"JZERO {done}")
        self.emit(f"LOAD {cell}", f"STORE {ORIGINAL}")
        self.allocate(cell)
        self.emit(f"{done}:")

    def write_allocator(self) -> None:
        """The subroutine behind `allocate` and `own`. Write it after the last of them."""
        if not self._returns:
            return
        self.stem = self._allocator
        reuse, fill, leave = map(self.local, ("reuse", "fill", "return"))
        self.emit(f"{self._allocator}:", f"STORE {BACK}", f"LOAD {FREE}", f"JGTZ {reuse}")
        self._grow_heap()
        self.emit(f"JUMP {fill}")
        self.emit(f"{reuse}:")
        self._take_free_cell()
        self.emit(f"{fill}:")
        self.store_field(NEW, COUNT, "=1")
        self.emit(f"LOAD {ORIGINAL}", f"JZERO {leave}")
        self._copy_original()
        self.emit(f"{leave}:", f"LOAD {BACK}")
        self.dispatch(self._returns, leave)

    def _grow_heap(self) -> None:
        self.emit(f"LOAD {TOP}", f"STORE {NEW}", f"ADD ={CELL}", f"STORE {TOP}")
        self.emit(f"LOAD ={PAIR_TAG}", f"STORE *{NEW}")

    def _take_free_cell(self) -> None:
        """The accumulator holds the first free cell. Only now does that cell give up its subtrees."""
        self.emit(f"STORE {NEW}", f"ADD ={COUNT}", "LOAD *0", f"STORE {FREE}")
        for side in (LEFT, RIGHT):
            self.load_field(NEW, side)
            self.emit(f"STORE {CHILD}")
            self.release(CHILD)

    def _copy_original(self) -> None:
        """The new cell shares the original's subtrees, and takes over one reference from the original."""
        for side in (LEFT, RIGHT):
            self.load_field(ORIGINAL, side)
            self.emit(f"STORE {CHILD}")
            self.retain(CHILD)
            self.store_field(NEW, side, CHILD)
        self.release(ORIGINAL, is_pair=True)
        self.emit("LOAD =0", f"STORE {ORIGINAL}")
