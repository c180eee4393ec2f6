"""Check the invariant of the heap on the registers of a run, between two source steps.

A wrong count can lie hidden for many steps before it spoils the tree, and a leak never does.

The check needs the registers alone. Above the fixed ones, a register that holds 1 starts a cell, since the
working registers there hold only addresses or 0. The constants are the lowest cells. They show by the
reference that the program holds to each, and the first check of a run fixes which they are.
"""

from collections import Counter
from typing import TypeAlias

from ...models.errors import count
from ...models.ram.notation import show_number
from ...models.ram.semantics import Store
from ..declaration import BrokenInvariant
from .layout import CELL, FIXED_REGISTERS, FREE, ORIGINAL, PAIR_TAG, TOP, TREE, Layout

_Cells: TypeAlias = dict[int, tuple[int, int]]  # By its address, the addresses of each cell's subtrees.
_MOST_DIGITS = 60


class HeapInvariant:
    """One object checks one run."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._constants: _Cells | None = None
        self._heap_start = 0

    def __call__(self, store: Store) -> None:
        layout = self._layout
        _check_zeros(store, layout)
        cells = _cells(store, layout)
        references = _references(store, layout, cells)
        free = _free_cells(store, layout, cells)
        if self._constants is None:
            self._constants = _constants(store, layout, cells, references)
            self._heap_start = store.contents(TOP) - CELL * (len(cells) - len(self._constants))
        self._check_layout(store, cells, self._constants)
        _check_no_cycle(layout, cells)
        references.update(self._constants.keys())
        for cell in cells:
            _check_count(store, layout, cell, references[cell], is_free=cell in free)

    def _check_layout(self, store: Store, cells: _Cells, constants: _Cells) -> None:
        for constant, subtrees in constants.items():
            if cells.get(constant) != subtrees:
                raise BrokenInvariant(f"the constant at {constant} has been overwritten")
        heap = range(self._heap_start - self._layout.tag, store.contents(TOP) - self._layout.tag, CELL)
        for cell in heap:
            if cell not in cells:
                raise BrokenInvariant(f"the cell at {_shown(cell)} lacks the tag of a pair")
        for cell in cells:
            if cell not in constants and cell not in heap:
                raise BrokenInvariant(f"the cell at {cell} is neither a constant nor in the heap")


def _check_zeros(store: Store, layout: Layout) -> None:
    if layout.unit != 0 and store.contents(layout.unit) != 0:
        raise BrokenInvariant("the unit has been overwritten")
    if store.contents(ORIGINAL) != 0:
        raise BrokenInvariant("the allocator is still asked for a copy")
    highest = max(store.registers, default=0)
    if highest >= store.contents(TOP):
        raise BrokenInvariant(f"register {_shown(highest)} is in use above the heap")


def _cells(store: Store, layout: Layout) -> _Cells:
    """The lowest comes first."""
    cells: _Cells = {}
    next_unused = FIXED_REGISTERS
    for address in sorted(store.registers):
        if address >= next_unused and store.contents(address) == PAIR_TAG:
            cell = address - layout.tag
            cells[cell] = (store.contents(cell + layout.left), store.contents(cell + layout.right))
            next_unused = address + CELL
    return cells


def _references(store: Store, layout: Layout, cells: _Cells) -> Counter[int]:
    """The references from the root and from all cells. A free cell keeps its subtrees, so those count."""
    root = store.contents(TREE)
    if root != layout.unit and root not in cells:
        raise BrokenInvariant(f"the root is at {_shown(root)}, where there is no tree")
    references = Counter([root])
    for cell, subtrees in cells.items():
        for subtree in subtrees:
            if subtree != layout.unit and subtree not in cells:
                raise BrokenInvariant(f"the cell at {cell} points to {_shown(subtree)}, which is no tree")
            references[subtree] += 1
    return references


def _free_cells(store: Store, layout: Layout, cells: _Cells) -> set[int]:
    free: set[int] = set()
    link = store.contents(FREE)
    while link != 0:
        cell = link - layout.link
        if cell not in cells:
            raise BrokenInvariant(f"the free list leads to {_shown(cell)}, which is no cell")
        if cell in free:
            raise BrokenInvariant(f"the free list comes back to the cell at {cell}")
        free.add(cell)
        link = store.contents(cell + layout.count)
    return free


def _constants(store: Store, layout: Layout, cells: _Cells, references: Counter[int]) -> _Cells:
    """The lowest cells, for as long as each count has one reference to spare."""
    constants: _Cells = {}
    for cell, subtrees in cells.items():
        if store.contents(cell + layout.count) + layout.uncounted != references[cell] + 1:
            break
        constants[cell] = subtrees
    return constants


def _check_no_cycle(layout: Layout, cells: _Cells) -> None:
    """A cycle would keep its own counts up. Take away cells without a parent until none is left."""
    parents = Counter(subtree for subtrees in cells.values() for subtree in subtrees)
    orphans = [cell for cell in cells if parents[cell] == 0]
    while orphans:
        for subtree in cells[orphans.pop()]:
            parents[subtree] -= 1
            if parents[subtree] == 0 and subtree != layout.unit:
                orphans.append(subtree)
    for cell in cells:
        if parents[cell] > 0:
            raise BrokenInvariant(f"the cell at {cell} lies on or below a cycle of cells")


def _check_count(store: Store, layout: Layout, cell: int, references: int, is_free: bool) -> None:
    counted = store.contents(cell + layout.count) + layout.uncounted
    if is_free:
        if references > 0:
            raise BrokenInvariant(f"the cell at {cell} is on the free list and still in use")
    elif references == 0:
        raise BrokenInvariant(f"the cell at {cell} has no reference and is not on the free list")
    elif counted != references:
        found = count(references, "reference")
        raise BrokenInvariant(f"the cell at {cell} has {found} but the count {_shown(counted)}")


def _shown(number: int) -> str:
    return show_number(number, _MOST_DIGITS)
