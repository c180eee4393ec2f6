"""The heap of the native engine: cells with reference counts, as WebAssembly.

The unit is address 0. It and the machine's constants have a count that is set to IMMORTAL before each
stretch, so the code need not tell them from other cells.

A free cell keeps the count 1, so only memory that was never used holds a count of 0. Its left field says
how far the next free cell is from the one after it in memory, so untouched memory is a free list already.
"""

from .layout import VARIABLES
from .wat import Operand, add_to, declare, i32, jump, load, put, store, when

# The variables: the first free cell, the number of cells in use, the peak of that, and then the slots.
FREE, LIVE, PEAK, SLOTS = range(VARIABLES, VARIABLES + 16, 4)
COUNT, LEFT, RIGHT = 0, 4, 8  # The offsets of a cell's fields.
CELL = 12
SIDES = (LEFT, RIGHT)
SCRATCH = ["$cell", "$left", "$right", "$stack"]
IMMORTAL = 1 << 31


class Cells:
    """`$free` is the first free cell. With `live`, the word at that address counts the cells in use.

    A call makes the compiler keep the caller's variables out of registers, so a small machine
    copies and frees cells `inline`.
    """

    def __init__(self, live: int | None, inline: bool) -> None:
        self._inline = inline
        self._live = live

    def _tally(self, change: int) -> str:
        if self._live is None:
            return ""
        return store(self._live, i32("add", load(self._live), change))

    def allocate(self, cell: str) -> str:
        return put(cell, "$free") + put("$free", _next_free(cell)) + store(cell, 1, COUNT) + self._tally(1)

    def recycle(self, cell: str) -> str:
        """Free a cell whose subtrees have been seen to."""
        distance = i32("sub", i32("sub", "$free", cell), CELL)
        return store(cell, distance, LEFT) + put("$free", cell) + self._tally(-1)

    def count(self, cell: str, change: int) -> str:
        return store(cell, i32("add", load(cell, COUNT), change), COUNT)

    def release(self, cell: str) -> str:
        """Give up a reference."""
        if self._inline:
            free = put("$cell", cell) + self._drop()
        else:
            free = put("$free", f"(call $drop (local.get {cell}) (local.get $free))")
        return when(i32("eq", load(cell, COUNT), 1), free, self.count(cell, -1), rare=True)

    def own(self, cell: str) -> str:
        """If the pair is shared, trade the reference for one to a copy."""
        if self._inline:
            copy = self._copy(cell)
        else:
            copy = f"(call $copy (local.get {cell}) (local.get $free)) (local.set $free) (local.set {cell})"
        return when(is_shared(cell), copy, rare=True)

    def functions(self) -> str:
        """Both give the new `$free`, and `$copy` gives the copy before that."""
        parameters = "(param $cell i32) (param $free i32)"
        scratch = declare(name for name in SCRATCH if name != "$cell")
        copy = f"{self._copy('$cell')} (local.get $cell)"
        return f"""(func $copy {parameters} (result i32 i32) {scratch} {copy} (local.get $free))
            (func $drop {parameters} (result i32 ) {scratch} {self._drop()} (local.get $free))"""

    def _copy(self, cell: str) -> str:
        counts = self.count("$left", 1) + self.count("$right", 1) + self.count(cell, -1)
        fields = store(cell, "$left", LEFT) + store(cell, "$right", RIGHT)
        return _children(cell) + counts + self.allocate(cell) + fields

    def _drop(self) -> str:
        """Free `$cell`, and all that only it refers to."""

        def unless_last(cell: str) -> str:
            """Give up a reference. The local becomes 0, unless it was the last one."""
            return when(is_shared(cell), self.count(cell, -1) + put(cell, 0))

        # A cell with two dead subtrees waits on a stack, with the right one and the link in its fields.
        wait = store("$cell", "$right", RIGHT) + store("$cell", "$stack", LEFT) + put("$stack", "$cell")
        resume = put("$left", "$stack") + put("$cell", load("$left", RIGHT))
        resume += put("$stack", load("$left", LEFT))
        return f"""{put("$stack", 0)} loop $next
            {_children("$cell")} {unless_last("$left")} {unless_last("$right")}
            {when("$left", when("$right", wait + put("$cell", "$left") + jump("$next"), rare=True))}
            {self.recycle("$cell")} {put("$cell", i32("or", "$left", "$right"))} {jump("$next", "$cell")}
            {when("$stack", resume + self.recycle("$left") + jump("$next"), rare=True)} end """


def _children(cell: str) -> str:
    return put("$left", load(cell, LEFT)) + put("$right", load(cell, RIGHT))


def is_shared(cell: Operand) -> str:
    return i32("ne", load(cell, COUNT), 1)


def _next_free(cell: str) -> str:
    return i32("add", i32("add", cell, CELL), load(cell, LEFT))


def free_cells() -> str:
    """A function that counts the free cells that have been used."""
    onward = put("$cell", _next_free("$cell")) + add_to("$cells", 1)
    return f"""(func (export "free_cells") (result i32) (local $cell i32) (local $cells i32)
        {put("$cell", load(FREE))} loop $next {when(load("$cell", COUNT), onward + jump("$next"))} end
        (local.get $cells))"""
