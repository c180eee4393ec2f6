"""How k tapes lie on one. Each position of the tapes is a block of 2k+1 cells:

    cell      0        1           2             3           4             …
    holds     fence    mark 1      symbol 1      mark 2      symbol 2      …

The fence stands in the leftmost block that was visited, and each mark in the block that its head is on.
Those cells are blank in all other blocks. So the alphabet grows by k+1 symbols.
"""

from itertools import chain, count, islice
from string import ascii_lowercase, ascii_uppercase

from pydantic import Field

from ...models.schema import Name
from ...models.turing.notation import Layout, Word, strip_blanks
from ...models.turing.semantics import Tape, Tapes
from ..declaration import Stage
from ..parts import foreign_symbol, undecodable


def block_length(tapes: int) -> int:
    return 2 * tapes + 1


def mark_cell(tape: int) -> int:
    """The place of a tape's mark in a block. Tapes are counted from 0."""
    return 2 * tape + 1


def symbol_cell(tape: int) -> int:
    return mark_cell(tape) + 1


def choose_marks(alphabet: list[str], tapes: int) -> list[str]:
    """The fence, then a letter for each head. None of them is in the alphabet."""
    further_letters = (chr(code) for code in count(0x100) if chr(code).isalpha())
    letters = chain(ascii_uppercase, ascii_lowercase, further_letters)
    unused = (letter for letter in letters if letter not in alphabet)
    fence = next(unused) if "<" in alphabet else "<"
    return [fence, *islice(unused, tapes)]


class Tm2Single(Stage):
    """Each position is a block: a cell for the fence, then a cell for each tape's head and its symbol."""

    alphabet: list[Name] = Field(min_length=1, description="The source's, with the blank first.")
    marks: list[Name] = Field(description="The fence, then each head. Empty if the source has one tape.")

    def encode(self, value: Word | Layout) -> Word | Layout:
        layout = Layout.of(value)
        foreign = set(layout.symbols) - set(self.alphabet)
        if foreign:
            raise foreign_symbol(min(foreign), self.alphabet)
        if not self.marks:
            return value
        fence, *head_marks = self.marks
        blank = self.alphabet[0]
        block = block_length(len(head_marks))
        longest = max(len(word) for word in layout.words)
        cells = [blank] * (block * (layout.head + 1 + longest))
        # All heads start in one block. Only the first tape can have symbols to the left of it.
        start_of_heads = block * layout.head
        for tape, word in enumerate(layout.words):
            start_of_word = 0 if tape == 0 else start_of_heads
            first = start_of_word + symbol_cell(tape)
            cells[first : first + block * len(word) : block] = word
        cells[0] = fence
        for tape, mark in enumerate(head_marks):
            cells[start_of_heads + mark_cell(tape)] = mark
        return strip_blanks(cells, blank)

    def decode(self, word: Word) -> Word:
        if not self.marks:
            return word
        fence, *head_marks = self.marks
        if not word or word[0] != fence:
            raise undecodable(f"a row of blocks that starts with the fence {fence}")
        first_tape = word[symbol_cell(0) :: block_length(len(head_marks))]
        return strip_blanks(first_tape, self.alphabet[0])

    def decode_data(self, data: Tapes) -> Tapes:
        if not self.marks:
            return data
        head_marks = self.marks[1:]
        block = block_length(len(head_marks))
        cells = data[0].cells
        tapes: list[Tape] = []
        for tape, mark in enumerate(head_marks):
            mark_cells = list(cells[mark_cell(tape) :: block])
            if mark_cells.count(mark) != 1:
                raise undecodable(f"a row of blocks with one mark {mark}")
            symbols = cells[symbol_cell(tape) :: block]
            tapes.append(Tape.of(symbols, 0, mark_cells.index(mark), self.alphabet[0]))
        return tuple(tapes)
