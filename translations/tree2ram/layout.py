"""Where a tree lies in the RAM's registers.

A cell is four registers: the tag, the left subtree, the right subtree and the count. A pair's address is that
of its left field, which one instruction can then read or write. The unit has the address 0, so one jump tests
for it. The count leaves out the first reference, so a new cell's is right already, and one jump tells whether
a pair is shared.
"""

from dataclasses import dataclass

PAIR_TAG = 1
UNIT = 0
TAG, LEFT, RIGHT, COUNT = -1, 0, 1, 2  # How far each field is from the pair's address.
CELL = 4  # The number of registers in a cell.

# A register that holds a pair's address is followed by one for the address of that pair's right field.
TREE = 1  # The address of the source machine's tree.
FREE = 3  # The address of the count of the first free cell, or 0.
TOP = 4  # The first register above the heap.
POINTER = 5  # The address of the count or the tag that is about to be written.
ORIGINAL = 6  # The number of the register whose pair the allocator is to copy, or 0.
BACK = 7  # The number of the label to which a subroutine returns.
NEW = 8  # The cell that the allocator gives.
FIXED_REGISTERS = 10


@dataclass(frozen=True)
class Layout:
    """What a reader of a translated file must know. TREE, FREE, TOP and ORIGINAL are the same in all."""

    unit: int  # The unit's address. Unless that is 0, the register there holds the tag 0.
    tag: int
    left: int
    right: int
    count: int
    uncounted: int  # How many references a count leaves out.
    link: int  # The field of a free cell that the free list points at.
    pointer: int


# By the number that a file records. Layout 1 is no longer written, but stored files have it.
LAYOUTS = {
    1: Layout(unit=9, tag=0, left=1, right=2, count=3, uncounted=0, link=0, pointer=2),
    2: Layout(UNIT, TAG, LEFT, RIGHT, COUNT, uncounted=1, link=COUNT, pointer=POINTER),
}
WRITTEN_LAYOUT = 2
