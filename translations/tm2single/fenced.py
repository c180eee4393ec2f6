"""The layout "fence", which stored files may have. Each position of the tapes is a block of 2k+1 cells:

    cell      0        1           2             3           4             …
    holds     fence    mark 1      symbol 1      mark 2      symbol 2      …

The fence stands in the leftmost block that was visited, and each mark in the block that its head is on.
Those cells are blank in all other blocks. If there is a start mark, each block ends with a cell for it.
"""

from collections.abc import Sequence

from ...models.turing.notation import Layout, Word, strip_blanks
from ...models.turing.semantics import Tape
from ..parts import undecodable


def block_length(tapes: int, start_mark: str | None) -> int:
    if start_mark is None:
        return 2 * tapes + 1
    return start_cell(tapes) + 1


def mark_cell(tape: int) -> int:
    """The place of a tape's mark in a block. Tapes are counted from 0."""
    return 2 * tape + 1


def symbol_cell(tape: int) -> int:
    return mark_cell(tape) + 1


def start_cell(tapes: int) -> int:
    """The place of the start mark in a block, which is after the cells of all tapes."""
    return 2 * tapes + 1


class FencedBlocks:
    def __init__(self, blank: str, marks: Sequence[str], start_mark: str | None) -> None:
        self._blank = blank
        self._fence, *self._head_marks = marks
        self._start_mark = start_mark
        self.tapes = len(self._head_marks)
        self.length = block_length(self.tapes, start_mark)

    def encode(self, layout: Layout) -> Word:
        block = self.length
        # The fence is in the block of cell 0, unless the first head starts further left.
        start = block * max(0, -layout.head)
        longest = max(len(word) for word in layout.words)
        cells = [self._blank] * (start + block * (1 + max(longest, layout.head)))
        cells[0] = self._fence
        for tape, word in enumerate(layout.words):
            first = start + symbol_cell(tape)
            cells[first : first + block * len(word) : block] = word
        for tape, mark in enumerate(self._head_marks):
            head = layout.head if tape == 0 else 0
            cells[start + block * head + mark_cell(tape)] = mark
        if self._start_mark is not None:
            cells[start + start_cell(self.tapes)] = self._start_mark
        return strip_blanks(cells, self._blank)

    def check_row(self, cells: Word) -> None:
        if not cells or cells[0] != self._fence or self.tapes == 0:
            raise undecodable(f"a row of blocks that starts with the fence {self._fence}")

    def symbols_of(self, cells: Word, tape: int) -> Word:
        return cells[symbol_cell(tape) :: self.length]

    def tape_of(self, cells: Word, tape: int) -> Tape:
        """One of the source's tapes. Its cell 0 is at the start mark, or else at the fence."""
        start = 0
        if self._start_mark is not None:
            start = self._block_with(self._start_mark, start_cell(self.tapes), cells)
        head = self._block_with(self._head_marks[tape], mark_cell(tape), cells)
        return Tape.of(self.symbols_of(cells, tape), -start, head - start, self._blank)

    def _block_with(self, mark: str, place: int, cells: Word) -> int:
        """The number of the one block that has the mark in this place. The fence's block is 0."""
        in_that_place = list(cells[place :: self.length])
        if in_that_place.count(mark) != 1:
            raise undecodable(f"a row of blocks with one mark {mark}")
        return in_that_place.index(mark)
