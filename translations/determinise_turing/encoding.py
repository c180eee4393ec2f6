"""How the source's tapes lie on the work tapes of the result.

The search copies and erases whole tapes, so it must find their ends. The cells that are in use form one
stretch without a blank: a blank among them is written as the mark `used_blank`. An input without blanks
stands for itself.

An output that starts at cell 0 needs that cell to be known. If the tapes have a left end, it is the first
cell in use. Otherwise tape 1 has one more cell just before it, with the mark `start`, which the head skips.
"""

from collections.abc import Sequence
from itertools import chain, count
from string import ascii_uppercase
from typing import NamedTuple

from pydantic import Field

from ...models.schema import Name
from ...models.turing.notation import Layout, Word
from ..declaration import Stage
from ..parts import foreign_symbol, undecodable


class Marks(NamedTuple):
    """The symbols that the result has for its own use. Each has one character."""

    used_blank: str
    start: str
    head: str
    end: str  # It ends a tape or a number in the queue.


def choose_marks(alphabet: Sequence[str]) -> Marks:
    """A mark that is in the alphabet gives way to the next free letter."""
    taken = set(alphabet)
    further_letters = (chr(code) for code in count(0x100) if chr(code).isalpha())
    free_letters = (letter for letter in chain(ascii_uppercase, further_letters) if letter not in taken)
    usual = Marks(used_blank=".", start="|", head="^", end="#")
    return Marks(*[next(free_letters) if mark in taken else mark for mark in usual])


class TapeQueue(Stage):
    """A blank inside an input is written as a mark. The output is the same."""

    alphabet: list[Name] = Field(min_length=1, description="The source's, with the blank first.")
    used_blank: Name = Field(description="It stands for a blank in a cell that is in use.")
    start_mark: Name | None = Field(default=None, description="It stands before cell 0 of tape 1.")

    def keeps_steps(self) -> bool:
        return False

    def encode(self, value: Word | Layout) -> Word | Layout:
        layout = Layout.of(value)
        foreign = set(layout.symbols) - set(self.alphabet)
        if foreign:
            raise foreign_symbol(min(foreign), self.alphabet)
        blank = self.alphabet[0]
        first, *others = [
            [self.used_blank if symbol == blank else symbol for symbol in word] for word in layout.words
        ]
        # The cells between the input and a head that starts outside it are in use too.
        before = [self.used_blank] * -layout.head
        after = [self.used_blank] * (layout.head - len(first))
        head = max(0, layout.head)
        if self.start_mark is not None:
            before.append(self.start_mark)
            if head > 0:  # A head on cell 0 starts on the mark, so that the input stays a plain word.
                head += 1
        first = [*before, *first, *after]
        if head == 0 and not others:
            return first
        return Layout((first, *others), head)

    def decode(self, word: Word) -> Word:
        if not set(word) <= set(self.alphabet):
            raise undecodable("a word in the source's alphabet")
        return word
