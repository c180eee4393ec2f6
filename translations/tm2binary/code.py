"""How symbols are written as blocks of bits. The bit 0 is the result's blank.

A block has a bit that is set unless the symbol is the blank, and then the symbol's number among the others:

    symbol    _      a      b      c
    block     000    100    101    110

So the first 1 on a tape starts a block, and an output can be cut into blocks after its outer 0s are gone.

If the source has `output`, the cell where that starts must be known too. Then each block gets a bit in
front, the mark, and a 0 at its end. On the first tape, the mark is set in the block where the output starts.
"""

from functools import cached_property

from pydantic import Field

from ...models.schema import Name
from ...models.turing import semantics
from ...models.turing.notation import Layout, Word, strip_blanks
from ...models.turing.semantics import Tape, Tapes
from ...models.turing.spec import Output
from ..declaration import Stage
from ..parts import foreign_symbol, undecodable

ZERO, ONE = "0", "1"
MARK = 0  # The place of the mark in a block.


class Tm2Binary(Stage):
    """Each symbol is a block of bits. The blank's has only 0s."""

    alphabet: list[Name] = Field(min_length=1, description="The source's, with the blank first.")
    output: Output | None = Field(default=None, description="The source's, if a mark shows where it starts.")

    @cached_property
    def blocks(self) -> dict[str, str]:
        """The block of each symbol, with no mark set."""
        blank, *others = self.alphabet
        digits = max(0, len(others) - 1).bit_length()
        blocks = {blank: ZERO * (1 + digits)}
        for number, symbol in enumerate(others):
            blocks[symbol] = format(2**digits + number, "b")
        if self.output is None:
            return blocks
        return {symbol: ZERO + block + ZERO for symbol, block in blocks.items()}

    @cached_property
    def symbols(self) -> dict[str, str]:
        """The symbol of each block that has no mark set."""
        return {block: symbol for symbol, block in self.blocks.items()}

    @cached_property
    def width(self) -> int:
        return len(self.blocks[self.alphabet[0]])

    def encode(self, value: Word | Layout) -> Word | Layout:
        layout = Layout.of(value)
        foreign = set(layout.symbols) - set(self.alphabet)
        if foreign:
            raise foreign_symbol(min(foreign), self.alphabet)
        first, *others = ("".join(self.blocks[symbol] for symbol in word) for word in layout.words)
        head = layout.head * self.width
        if self.output == "from-start":
            first = self._with_mark(first, 0)
        elif self.output == "from-head":
            if head < 0:  # An input has no cells before cell 0, and this machine cannot tell a shift.
                first, head = ZERO * -head + first, 0
            first = self._with_mark(first, head)
        if others or head != 0:
            return Layout((first, *others), head)
        return first

    def _with_mark(self, bits: str, place: int) -> str:
        bits = bits.ljust(place + self.width, ZERO)
        return bits[:place] + ONE + bits[place + 1 :]

    def decode(self, word: Word) -> Word:
        bits = "".join(word).strip(ZERO)
        blank = self.alphabet[0]
        if self.output is None:
            return strip_blanks(self._symbols_of(self._cut(bits)), blank)
        # The first 1 is the mark, or else the second bit of a block. Suppose that it is the second bit.
        # If that is wrong, the 0 at the end of each block is taken for a mark, and so none is found.
        blocks = self._cut(ZERO + bits)
        if not any(block[MARK] == ONE for block in blocks):
            blocks = self._cut(bits)
        start = self._take_mark(blocks)
        return semantics.output(Tape.of(self._symbols_of(blocks), 0, start, blank), blank, "from-head")

    def decode_data(self, data: Tapes) -> Tapes:
        first, *others = data
        return (self._tape(first, self.output), *(self._tape(tape, None) for tape in others))

    def _tape(self, tape: Tape, marked: Output | None) -> Tape:
        """The head shows where a block starts. Cell 0 does not, since a later translation may shift it."""
        cut_off = (tape.first - tape.head) % self.width
        blocks = self._cut(ZERO * cut_off + "".join(tape.cells))
        head = tape.head // self.width
        first = head + (tape.first - tape.head) // self.width
        if marked is not None:
            mark = first + self._take_mark(blocks)
            if marked == "from-start":
                first, head = first - mark, head - mark
            elif mark != head:
                raise undecodable("a row of blocks with the mark under the head")
        return Tape.of(self._symbols_of(blocks), first, head, self.alphabet[0])

    def _cut(self, bits: str) -> list[str]:
        width = self.width
        return [bits[start : start + width].ljust(width, ZERO) for start in range(0, len(bits), width)]

    def _take_mark(self, blocks: list[str]) -> int:
        """Clear the one mark, and give the number of its block."""
        marked = [number for number, block in enumerate(blocks) if block[MARK] == ONE]
        if len(marked) != 1:
            raise undecodable(f"a row of blocks of {self.width} bits, of which one starts with the mark 1")
        (number,) = marked
        blocks[number] = ZERO + blocks[number][1:]
        return number

    def _symbols_of(self, blocks: list[str]) -> Word:
        try:
            return [self.symbols[block] for block in blocks]
        except KeyError as error:
            raise undecodable(f"a row of blocks of bits: no symbol has the block {error}") from None
