"""The two loops of `tree2ram`: from a Polish word to cells at the start, and back at the end.

The word has 1 for p and 0 for u. Both loops put a pair aside only if its left subtree is a pair too.
"""

from collections.abc import Sequence

from .heap import Heap
from .layout import BACK, CELL, NEW, PAIR_TAG, POINTER, RIGHT, TAG, TOP, TREE

# The allocator does not run while the input is read, so two of its registers are borrowed.
_HOLE = POINTER  # The address of the field that the next subtree fills.
_WAITING = NEW  # The right field to fill after that, or 0. Each waiting field holds the next one's address.


def read_tree(heap: Heap) -> None:
    """Read a Polish word into TREE. The heap starts above every register reserved so far."""
    heap.stem = "input"
    hole, letter, pair, unit = map(heap.local, ("hole", "letter", "pair", "unit"))
    heap.emit(f"LOAD ={heap.top}", f"STORE {TOP}", f"LOAD ={TREE}")
    # The waiting field in the accumulator becomes the hole. The first is the register for the whole tree.
    heap.emit(f"{hole}:", f"STORE {_HOLE}", "LOAD *0", f"STORE {_WAITING}")
    heap.emit(f"{letter}:", "READ 0", f"JZERO {unit}")
    # A cell at TOP fills the hole. The 1 in the accumulator is its tag, and also the way from there to its
    # address. Its left field holds the unit already, and its right one is the next hole.
    heap.emit(f"{pair}:", f"STORE *{TOP}", f"ADD {TOP}", f"STORE *{_HOLE}")
    heap.emit(f"ADD ={RIGHT}", f"STORE {_HOLE}", f"ADD ={TAG + CELL - RIGHT}", f"STORE {TOP}")
    heap.emit("READ 0", f"JZERO {letter}")
    # The left subtree is a pair. So the right field has to wait, and the left one is the hole.
    heap.emit(f"LOAD {_WAITING}", f"STORE *{_HOLE}", f"LOAD {_HOLE}", f"STORE {_WAITING}")
    heap.emit(f"SUB ={RIGHT}", f"STORE {_HOLE}", f"LOAD ={PAIR_TAG}", f"JUMP {pair}")
    heap.emit(f"{unit}:", f"STORE *{_HOLE}", f"LOAD {_WAITING}", f"JGTZ {hole}")


def write_tree(heap: Heap, entry: str, endings: Sequence[str]) -> None:
    """Write TREE as a Polish word, and then go to the ending whose number is in BACK.

    The pairs whose right subtrees wait are stacked above the heap, on a 0. TOP points at the top one.
    """
    heap.stem = entry
    push, pair, right, unit = map(heap.local, ("push", "pair", "right", "unit"))
    heap.emit(f"{entry}:", f"LOAD {TREE}", f"JZERO {unit}")
    heap.emit(f"{push}:", f"STORE {TREE}", f"LOAD {TOP}", "ADD =1", f"STORE {TOP}", f"LOAD {TREE}")
    # The pair in the accumulator takes the top of the stack, and its left subtree comes next.
    heap.emit(f"{pair}:", "WRITE =1", f"STORE *{TOP}", "LOAD *0", f"JGTZ {push}")
    heap.emit("WRITE =0", f"LOAD *{TOP}")
    # The left subtree of the top pair is written. The right one takes that pair's place, or it is the unit.
    heap.emit(f"{right}:", f"ADD ={RIGHT}", "LOAD *0", f"JGTZ {pair}")
    heap.emit(f"LOAD {TOP}", "SUB =1", f"STORE {TOP}")
    heap.emit(f"{unit}:", "WRITE =0", f"LOAD *{TOP}", f"JGTZ {right}")
    if len(endings) > 1:
        heap.emit(f"LOAD {BACK}")
    heap.dispatch(endings, entry)
