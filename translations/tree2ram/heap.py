"""The gadgets of `tree2ram`, which work on the cells that `layout` describes.

A cell that loses its last reference goes on the free list, linked through its count. It keeps its subtrees
until it is allocated again. So no gadget holds a loop, and dropping a huge tree costs a constant.

Register 0 is the accumulator, so `LOAD *0` replaces an address by what stands there.

The gadgets use three instructions that a RAM lacks. The modules `savings` and `flow` replace them:

    POINT r    Register r+1 gets the address of the right field of the pair in register r.
    ALLOCATE   NEW gets a pair with one reference, whose subtrees are still to be written. Then POINT NEW.
    COPY r     Register r trades its reference to a pair for one to a copy. Then POINT r.
"""

from ..assemblers.ram import RamAssembler
from .layout import COUNT, FIXED_REGISTERS, FREE, LEFT, POINTER, RIGHT


class Heap(RamAssembler):
    """Each method writes a gadget. A `cell` is a register that holds a pair's address."""

    def __init__(self) -> None:
        super().__init__(FIXED_REGISTERS)
        self.stem = ""  # New labels are named after this.
        self.allocator = self.label("allocate")

    def local(self, purpose: str) -> str:
        """A fresh label in the state or the subroutine that is being written."""
        return self.label(f"{self.stem}_{purpose}")

    def field(self, cell: int, side: int) -> str:
        """The operand for the left or right field. To make it ready may change the accumulator."""
        if side == LEFT:
            return f"*{cell}"
        self.emit(f"POINT {cell}")
        return f"*{cell + 1}"

    def retain(self, times: int = 1, *, is_pair: bool = False) -> None:
        """Add references to the tree in the accumulator. `is_pair` saves the test for the unit."""
        done = self.local("retained")
        if not is_pair:
            self.emit(f"JZERO {done}")
        self._point_at_count()
        self.emit("LOAD *0", f"ADD ={times}", f"STORE *{POINTER}", f"{done}:")

    def release(self, *, is_pair: bool = False) -> None:
        """Give up a reference to the tree in the accumulator."""
        last, done = map(self.local, ("last", "released"))
        if not is_pair:
            self.emit(f"JZERO {done}")
        self._point_at_count()
        self.emit("LOAD *0", f"JZERO {last}", "SUB =1", f"STORE *{POINTER}", f"JUMP {done}")
        self.emit(f"{last}:")
        self._join_free_list()
        self.emit(f"{done}:")

    def free(self) -> None:
        """Give up the only reference to the pair in the accumulator."""
        self._point_at_count()
        self._join_free_list()

    def _point_at_count(self) -> None:
        self.emit(f"ADD ={COUNT}", f"STORE {POINTER}")

    def _join_free_list(self) -> None:
        self.emit(f"LOAD {FREE}", f"STORE *{POINTER}", f"LOAD {POINTER}", f"STORE {FREE}")

    def own(self, cell: int) -> None:
        """If the pair is shared, trade the reference for one to a copy."""
        done = self.local("owned")
        self.emit(f"POINT {cell}", f"LOAD {cell + 1}", f"ADD ={COUNT - RIGHT}", "LOAD *0")
        self.emit(f"JZERO {done}", f"COPY {cell}", f"{done}:")
