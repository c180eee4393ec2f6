"""How registers stand for tapes, and numbers for words.

With k tapes the stride is s = 2k+1. Cell i of tape t, which counts from 1, has the *position* t + s·i, and
lies in the register |t + s·i|. So each tape is folded at its cell 0, and no two cells meet. The multiples of
s are left for the program's own use. With one tape:

    register  0    1   2   3   4   5   6   7   8   9  10
    cell      acc  0  -1   ·   1  -2   ·   2  -3   ·   3

The code of a symbol is its place in the alphabet. The blank is 0, or else BLANK where the end of a word must
be found: in the input, and on tape 1 if all of that tape is the output.
"""

from collections.abc import Callable, Sequence

from pydantic import Field

from ...models.errors import MachinesError
from ...models.ram.notation import Numbers
from ...models.ram.semantics import Store
from ...models.schema import Name
from ...models.turing.notation import FARTHEST_HEAD, Layout, Word
from ...models.turing.semantics import Tape, Tapes
from ...models.turing.spec import LeftEnd, Output
from ..declaration import BrokenInvariant, Stage
from ..parts import foreign_symbol, undecodable

BLANK = -1
END = 0
_LONGEST_TAPE = 10**8  # Only a faulty program writes so far from the other cells.


class Tm2Array(Stage):
    """Cell i of tape t is register |t + (2·tapes+1)·i|. It holds a place in `alphabet`, or -1 for a blank."""

    tapes: int = Field(ge=1, le=10**4)
    alphabet: list[Name] = Field(min_length=1)
    left_end: LeftEnd | None = None
    output: Output | None = None

    @property
    def stride(self) -> int:
        return 2 * self.tapes + 1

    def position_register(self, tape: int) -> int:
        return self.own_register(2 * tape - 1)

    def address_register(self, tape: int) -> int:
        return self.own_register(2 * tape)

    def own_register(self, number: int) -> int:
        """The registers that are no cells. Those up to twice the number of tapes serve the heads."""
        return number * self.stride

    def marks_blanks(self, tape: int) -> bool:
        """Whether the cells that are not 0 must form one row with the head's, so that its ends are found."""
        return tape == 1 and self.output is None

    def encode(self, value: Word | Layout) -> Numbers:
        """The cell at which tape 1 begins, each tape's word with an END, and the cell of the first head."""
        layout = Layout.of(value, self.tapes)
        first_word, *other_words = layout.words
        self._check_head(layout.head, len(first_word))
        # A head outside the word is joined to it by blanks.
        before = [BLANK] * -layout.head
        after = [BLANK] * (layout.head - len(first_word))
        numbers = [-len(before), *before, *self._codes(first_word), *after, END]
        for word in other_words:
            numbers += [*self._codes(word), END]
        return (*numbers, layout.head)

    def _check_head(self, head: int, length: int) -> None:
        if head < 0 and self.left_end:
            cause = f"the head cannot start on cell {head}, since the tape begins at cell 0"
            raise MachinesError(cause, "Start it at 0 or more.")
        if not -FARTHEST_HEAD <= head <= length + FARTHEST_HEAD:
            cause = f"the head would start more than {FARTHEST_HEAD:,} cells away from the input"
            raise MachinesError(cause, "Start it nearer to the input, or run the source machine.")

    def _codes(self, word: Word) -> list[int]:
        codes = {symbol: code for code, symbol in enumerate(self.alphabet)}
        codes[self.alphabet[0]] = BLANK
        try:
            return [codes[symbol] for symbol in word]
        except KeyError as error:
            raise foreign_symbol(error.args[0], self.alphabet) from None

    def decode(self, numbers: Numbers) -> Word:
        return self._symbols(numbers)

    def _symbols(self, codes: Sequence[int]) -> list[str]:
        symbols = dict(enumerate(self.alphabet))
        symbols[BLANK] = self.alphabet[0]
        try:
            return [symbols[code] for code in codes]
        except KeyError:
            raise undecodable(f"a row of codes from {BLANK} to {len(self.alphabet) - 1}") from None

    def decode_data(self, store: Store) -> Tapes:
        cells: dict[int, dict[int, int]] = {tape: {} for tape in range(1, self.tapes + 1)}
        for address, code in store.registers.items():
            for position in (address, -address):
                cell, tape = divmod(position, self.stride)
                if tape in cells:
                    cells[tape][cell] = code
        return tuple(self._tape(codes, self._head(store, tape)) for tape, codes in cells.items())

    def _head(self, store: Store, tape: int) -> int:
        register = 0 if tape == 1 else self.position_register(tape)
        cell, found_on = divmod(store.contents(register), self.stride)
        if found_on != tape:
            raise undecodable(f"a position on tape {tape}")
        return cell

    def _tape(self, codes: dict[int, int], head: int) -> Tape:
        cells = range(min(codes, default=0), max(codes, default=0) + 1)
        if cells.stop - cells.start > _LONGEST_TAPE:
            raise undecodable("a tape")
        word = self._symbols([codes.get(cell, 0) for cell in cells])
        return Tape.of(word, cells.start, head, self.alphabet[0])

    def invariant(self) -> Callable[[Store], None]:
        return self._check_invariant

    def _check_invariant(self, store: Store) -> None:
        for tape in range(2, self.tapes + 1):
            position = store.contents(self.position_register(tape))
            if store.contents(self.address_register(tape)) != abs(position):
                raise BrokenInvariant(f"the address of head {tape} is not that of its position")
        if self.marks_blanks(1):
            both_signs = (position for address in store.registers for position in (address, -address))
            row = {store.contents(0), *(each for each in both_signs if each % self.stride == 1)}
            if max(row) - min(row) != self.stride * (len(row) - 1):
                raise BrokenInvariant("the used cells of tape 1 have a gap")
