"""The two loops of `tree2ram`: from a Polish word to cells at the start, and back at the end.

The word has 1 for p and 0 for u, so each letter is the tag of a subtree.
"""

from collections.abc import Sequence

from .heap import BACK, CELL, CHILD, COUNT, LEFT, NEW, POINTER, RIGHT, TOP, TREE, UNIT, Heap

# The allocator does not run while the input is read, so two of its registers are borrowed.
_HOLE = NEW  # The address of the field that the next subtree fills.
_WAITING = CHILD  # The right field to fill after that, or 0. Each waiting field holds the next one's address.


def read_tree(heap: Heap) -> None:
    """Read a Polish word into TREE. The heap starts above every register reserved so far."""
    heap.stem = "input"
    letter, unit, done = map(heap.local, ("letter", "unit", "done"))
    heap.emit(f"LOAD ={heap.top}", f"STORE {TOP}", f"LOAD ={TREE}", f"STORE {_HOLE}")
    heap.emit(f"{letter}:", "READ 0", f"JZERO {unit}")
    _read_pair(heap)
    heap.emit(f"JUMP {letter}")
    # The unit fills the hole, and the first waiting field becomes the next hole.
    heap.emit(f"{unit}:", f"LOAD ={UNIT}", f"STORE *{_HOLE}")
    heap.emit(f"LOAD {_WAITING}", f"JZERO {done}")
    heap.emit(f"STORE {_HOLE}", "LOAD *0", f"STORE {_WAITING}", f"JUMP {letter}")
    heap.emit(f"{done}:")


def _read_pair(heap: Heap) -> None:
    """Make a cell at TOP. The accumulator holds its tag, and then walks along its fields."""
    heap.emit(f"STORE *{TOP}")
    # The cell fills the hole, and its left field is the next hole.
    heap.emit(f"LOAD {TOP}", f"STORE *{_HOLE}", f"ADD ={LEFT}", f"STORE {_HOLE}")
    # Its right field goes to the front of those that wait.
    heap.emit(f"ADD ={RIGHT - LEFT}", f"STORE {POINTER}", f"LOAD {_WAITING}", f"STORE *{POINTER}")
    heap.emit(f"LOAD {POINTER}", f"STORE {_WAITING}")
    # The heap ends after its count, which is 1.
    heap.emit(f"ADD ={COUNT - RIGHT}", f"STORE {POINTER}", f"ADD ={CELL - COUNT}", f"STORE {TOP}")
    heap.emit("LOAD =1", f"STORE *{POINTER}")


def write_tree(heap: Heap, entry: str, endings: Sequence[str]) -> None:
    """Write TREE as a Polish word, and then go to the ending whose number was in the accumulator.

    The right subtrees that wait are stacked above the heap, on a 0. TOP points at the top of that stack.
    """
    heap.stem = entry
    letter, unit = map(heap.local, ("letter", "unit"))
    heap.emit(f"{entry}:")
    if len(endings) > 1:
        heap.emit(f"STORE {BACK}")
    heap.emit(f"{letter}:", f"LOAD *{TREE}", "WRITE 0", f"JZERO {unit}")
    # After a pair, push its right subtree and go on with its left. The accumulator holds the tag, 1.
    heap.emit(f"ADD {TOP}", f"STORE {TOP}")
    heap.load_field(TREE, RIGHT)
    heap.emit(f"STORE *{TOP}")
    heap.load_field(TREE, LEFT)
    heap.emit(f"STORE {TREE}", f"JUMP {letter}")
    # After a unit, pop a subtree and go on with it, unless it is the 0 at the bottom.
    heap.emit(f"{unit}:", f"LOAD *{TOP}", f"STORE {TREE}", f"LOAD {TOP}", "SUB =1", f"STORE {TOP}")
    heap.emit(f"LOAD {TREE}", f"JGTZ {letter}")
    if len(endings) > 1:
        heap.emit(f"LOAD {BACK}")
    heap.dispatch(endings, entry)
