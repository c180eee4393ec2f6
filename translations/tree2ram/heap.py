"""The gadgets of `tree2ram`: trees in a RAM's registers.

A tree is an address. The register there holds 0 for the unit. For a pair it holds 1, and the next three
hold the left subtree, the right subtree and the number of references. There is one unit, with no count.

A cell whose count falls to 0 goes on the free list, linked through its count. It keeps its subtrees
until it is allocated again, so no gadget but the first and the last holds a loop.
"""

from collections.abc import Sequence

from ..assemblers.ram import RamAssembler

LEFT, RIGHT, COUNT, CELL = 1, 2, 3, 4
# POINTER is scratch. ORIGINAL is the argument of `allocate`, NEW its result and BACK where it returns to.
TREE, POINTER, FREE, TOP, NEW, ORIGINAL, BACK, CHILD, UNIT = range(1, 10)


class Heap(RamAssembler):
    """A `cell` is a register that holds an address. A `value` is an operand."""

    def __init__(self) -> None:
        super().__init__(UNIT + 1)
        self.stem = ""  # What new labels are named after.
        self._allocate = self.label("allocate")
        self._returns: list[str] = []

    def local(self, purpose: str) -> str:
        return self.label(f"{self.stem}_{purpose}")

    def load_field(self, cell: int, field: int) -> None:
        self.emit(f"LOAD {cell}", f"ADD ={field}", "LOAD *0")

    def point(self, cell: int, field: int) -> None:
        self.emit(f"LOAD {cell}", f"ADD ={field}", f"STORE {POINTER}")

    def store_field(self, cell: int, field: int, value: int | str) -> None:
        self.point(cell, field)
        self.emit(f"LOAD {value}", f"STORE *{POINTER}")

    def retain(self, cell: int, times: int = 1, *, is_pair: bool = False) -> None:
        done = self._unless_unit(cell, is_pair, "retained")
        self.point(cell, COUNT)
        self.emit("LOAD *0", f"ADD ={times}", f"STORE *{POINTER}", f"{done}:")

    def release(self, cell: int, *, is_pair: bool = False) -> None:
        done = self._unless_unit(cell, is_pair, "released")
        self.point(cell, COUNT)
        self.emit("LOAD *0", "SUB =1", f"STORE *{POINTER}", f"JGTZ {done}")
        self.emit(f"LOAD {FREE}", f"STORE *{POINTER}", f"LOAD {cell}", f"STORE {FREE}", f"{done}:")

    def _unless_unit(self, cell: int, is_pair: bool, purpose: str) -> str:
        done = self.local(purpose)
        if not is_pair:
            self.emit(f"LOAD *{cell}", f"JZERO {done}")
        return done

    def allocate(self, cell: int) -> None:
        """A pair with one reference, whose subtrees are still to be written."""
        self._returns.append(back := self.local("allocated"))
        self.emit(f"LOAD ={len(self._returns) - 1}", f"JUMP {self._allocate}", f"{back}:")
        self.emit(f"LOAD {NEW}", f"STORE {cell}")

    def own(self, cell: int) -> None:
        """If the pair is shared, trade the reference for one to a copy."""
        self.load_field(cell, COUNT)
        self.emit("SUB =1", f"JZERO {(done := self.local('owned'))}", f"LOAD {cell}", f"STORE {ORIGINAL}")
        self.allocate(cell)
        self.emit(f"{done}:")

    def allocator(self) -> None:
        """The subroutine behind `allocate` and `own`. Place it after the last of them."""
        if not self._returns:
            return
        self.stem = self._allocate
        reuse, fill, leave = map(self.local, ("reuse", "fill", "return"))
        self.emit(f"{self._allocate}:", f"STORE {BACK}", f"LOAD {FREE}", f"JGTZ {reuse}")
        self.emit(f"LOAD {TOP}", f"STORE {NEW}", f"ADD ={CELL}", f"STORE {TOP}")
        self.emit("LOAD =1", f"STORE *{NEW}", f"JUMP {fill}")
        self.emit(f"{reuse}:", f"STORE {NEW}", f"ADD ={COUNT}", "LOAD *0", f"STORE {FREE}")
        for side in (LEFT, RIGHT):
            self.load_field(NEW, side)
            self.emit(f"STORE {CHILD}")
            self.release(CHILD)
        self.emit(f"{fill}:")
        self.store_field(NEW, COUNT, "=1")
        self.emit(f"LOAD {ORIGINAL}", f"JZERO {leave}")
        for side in (LEFT, RIGHT):
            self.load_field(ORIGINAL, side)
            self.emit(f"STORE {CHILD}")
            self.retain(CHILD)
            self.store_field(NEW, side, CHILD)
        self.release(ORIGINAL, is_pair=True)
        self.emit("LOAD =0", f"STORE {ORIGINAL}", f"{leave}:", f"LOAD {BACK}")
        self.dispatch(self._returns, leave)

    def read_tree(self) -> None:
        """Read a Polish word into TREE. The heap starts above every register reserved so far.

        NEW points at the field to fill. CHILD points at the right field to fill after it, which holds the
        one after that.
        """
        self.stem = "input"
        letter, unit, done = map(self.local, ("letter", "unit", "done"))
        self.emit(f"LOAD ={self.top}", f"STORE {TOP}", f"LOAD ={TREE}", f"STORE {NEW}")
        self.emit(f"{letter}:", "READ 0", f"JZERO {unit}", f"STORE *{TOP}")
        self.emit(f"LOAD {TOP}", f"STORE *{NEW}", f"ADD ={LEFT}", f"STORE {NEW}")
        self.emit("ADD =1", f"STORE {POINTER}", f"LOAD {CHILD}", f"STORE *{POINTER}")
        self.emit(f"LOAD {POINTER}", f"STORE {CHILD}", "ADD =1", f"STORE {POINTER}", "ADD =1", f"STORE {TOP}")
        self.emit("LOAD =1", f"STORE *{POINTER}", f"JUMP {letter}")
        self.emit(f"{unit}:", f"LOAD ={UNIT}", f"STORE *{NEW}", f"LOAD {CHILD}", f"JZERO {done}")
        self.emit(f"STORE {NEW}", "LOAD *0", f"STORE {CHILD}", f"JUMP {letter}", f"{done}:")

    def write_tree(self, entry: str, endings: Sequence[str]) -> None:
        """Write TREE as a Polish word, then go to the ending that the accumulator picked.

        The right subtrees that wait are stacked above the heap, on a 0.
        """
        self.stem = entry
        letter, unit = map(self.local, ("letter", "unit"))
        self.emit(f"{entry}:", *[f"STORE {BACK}"] * (len(endings) > 1))
        self.emit(f"{letter}:", f"LOAD *{TREE}", "WRITE 0", f"JZERO {unit}", f"ADD {TOP}", f"STORE {TOP}")
        self.load_field(TREE, RIGHT)
        self.emit(f"STORE *{TOP}")
        self.load_field(TREE, LEFT)
        self.emit(f"STORE {TREE}", f"JUMP {letter}")
        self.emit(f"{unit}:", f"LOAD *{TOP}", f"STORE {TREE}", f"LOAD {TOP}", "SUB =1", f"STORE {TOP}")
        self.emit(f"LOAD {TREE}", f"JGTZ {letter}", *[f"LOAD {BACK}"] * (len(endings) > 1))
        self.dispatch(endings, entry)
