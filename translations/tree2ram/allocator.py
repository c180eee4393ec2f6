"""The subroutine behind ALLOCATE and COPY.

A RAM has no computed jump. So each call brings a number, by which a search finds the label to return to.
"""

from collections.abc import Sequence
from typing import NamedTuple

from .heap import Heap
from .layout import (
    BACK,
    CELL,
    COUNT,
    FREE,
    LEFT,
    NEW,
    ORIGINAL,
    PAIR_TAG,
    POINTER,
    RIGHT,
    TAG,
    TOP,
)


class Call(NamedTuple):
    cell: int | None  # The register whose pair is to be copied. It is None for ALLOCATE.
    back: str  # The label to return to.


class Allocator:
    def __init__(self, heap: Heap, calls: Sequence[Call]) -> None:
        self._heap = heap
        self._entry = heap.allocator
        copied = sorted({call.cell for call in calls if call.cell is not None})
        self._copy_entries = {cell: heap.label(f"copy_{cell}") for cell in copied}
        self._after_allocating = _numbered([call.back for call in calls if call.cell is None])
        self._after_copying = _numbered([call.back for call in calls if call.cell is not None])

    def lines_of(self, call: Call) -> list[str]:
        if call.cell is None:
            return [f"LOAD ={self._after_allocating[call.back]}", f"JUMP {self._entry}"]
        return [f"LOAD ={self._after_copying[call.back]}", f"JUMP {self._copy_entries[call.cell]}"]

    def write(self) -> None:
        """The parts that nothing calls are left out."""
        heap = self._heap
        if not self._after_allocating and not self._after_copying:
            return
        heap.stem = self._entry
        original, find, copy = map(heap.local, ("original", "find", "copy"))
        for cell, entry in self._copy_entries.items():
            heap.emit(f"{entry}:", f"STORE {BACK}", f"LOAD ={cell}", f"JUMP {original}")
        heap.emit(f"{original}:", f"STORE {ORIGINAL}", f"JUMP {find}")
        heap.emit(f"{self._entry}:", f"STORE {BACK}", f"{find}:")
        self._find_cell()
        if self._after_allocating and self._after_copying:
            heap.emit(f"LOAD {ORIGINAL}", f"JGTZ {copy}")
        if self._after_allocating:
            self._return(self._after_allocating)
        if self._after_copying:
            heap.emit(f"{copy}:")
            self._copy_original()
            self._return(self._after_copying)

    def _find_cell(self) -> None:
        heap = self._heap
        reuse, found = map(heap.local, ("reuse", "found"))
        heap.emit(f"LOAD {FREE}", f"JGTZ {reuse}")
        self._grow_heap()
        heap.emit(f"JUMP {found}", f"{reuse}:")
        self._take_free_cell()
        heap.emit(f"{found}:")

    def _grow_heap(self) -> None:
        """The accumulator walks along the fields of the cell at TOP."""
        heap = self._heap
        heap.emit(f"LOAD {TOP}", f"STORE {POINTER}", f"ADD ={LEFT - TAG}", f"STORE {NEW}")
        heap.emit(f"ADD ={RIGHT}", f"STORE {NEW + 1}", f"ADD ={TAG + CELL - RIGHT}", f"STORE {TOP}")
        heap.emit(f"LOAD ={PAIR_TAG}", f"STORE *{POINTER}")

    def _take_free_cell(self) -> None:
        """The accumulator points at the first free cell's count. Only now are its subtrees given up."""
        heap = self._heap
        heap.emit(f"STORE {POINTER}", f"SUB ={COUNT - RIGHT}", f"STORE {NEW + 1}")
        heap.emit(f"SUB ={RIGHT}", f"STORE {NEW}")
        heap.emit(f"LOAD *{POINTER}", f"STORE {FREE}", "LOAD =0", f"STORE *{POINTER}")
        for field in (NEW, NEW + 1):
            heap.emit(f"LOAD *{field}")
            heap.release()

    def _copy_original(self) -> None:
        """The new cell shares the original's subtrees, and takes its place in the caller's two registers."""
        heap = self._heap
        heap.emit(f"LOAD *{ORIGINAL}", "LOAD *0", f"STORE *{NEW}")
        heap.retain()
        heap.emit(f"LOAD *{ORIGINAL}", f"ADD ={RIGHT}", "LOAD *0", f"STORE *{NEW + 1}")
        heap.retain()
        heap.emit(f"LOAD *{ORIGINAL}")
        heap.release(is_pair=True)
        heap.emit(f"LOAD {NEW}", f"STORE *{ORIGINAL}", f"LOAD {ORIGINAL}", "ADD =1", f"STORE {ORIGINAL}")
        heap.emit(f"LOAD {NEW + 1}", f"STORE *{ORIGINAL}", "LOAD =0", f"STORE {ORIGINAL}")

    def _return(self, numbers: dict[str, int]) -> None:
        if len(numbers) > 1:
            self._heap.emit(f"LOAD {BACK}")
        self._heap.dispatch(list(numbers), f"{self._entry}_return", min(numbers.values()))


def _numbered(labels: list[str]) -> dict[str, int]:
    """The middle label gets 0, since the search tries that one first."""
    distinct = list(dict.fromkeys(labels))
    middle = (len(distinct) - 1) // 2
    return {label: index - middle for index, label in enumerate(distinct)}
