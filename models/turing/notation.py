"""How words are written: side by side if every symbol is one character, and with spaces otherwise."""

from collections.abc import Sequence
from functools import cached_property
from typing import Literal, TypeAlias

from pydantic import Field

from ..errors import MachinesError, located, quote
from ..schema import Name, Strict
from ..word_patterns import parse_word_pattern

# A str serves for a word of one-character symbols, at a byte for each cell.
Word: TypeAlias = Sequence[str]


class TapeNotation(Strict):
    model: Literal["turing"]
    alphabet: list[Name] = Field(min_length=1, description="The blank first.")
    input: str | None = None

    @property
    def blank(self) -> str:
        return self.alphabet[0]

    @cached_property
    def spaced(self) -> bool:
        return any(len(symbol) > 1 for symbol in self.alphabet)

    def check(self) -> None:
        for symbol in self.alphabet if self.spaced else ():
            if symbol.split() != [symbol]:
                raise MachinesError(
                    f"the symbol {quote(symbol)} holds white space, which separates the symbols of a word "
                    "when some have several characters",
                    "Rename it, or give every symbol one character.",
                )
        if self.input is not None:
            with located("input"):
                parse_word_pattern(self.input)

    def parse(self, text: str) -> Word:
        if self.spaced:
            return text.split()
        for end in "\r\n":
            if end in text and end not in self.alphabet:
                raise MachinesError(
                    "the input has more than one line, and a line end is not one of the symbols",
                    "Join the lines, or use --inputs to run each of them.",
                )
        return text

    def show(self, word: Word) -> str:
        return word if isinstance(word, str) and not self.spaced else (" " if self.spaced else "").join(word)

    def show_input(self, word: Word) -> str:
        return self.show(word)


def strip_blanks(word: Word, blank: str) -> Word:
    if isinstance(word, str):
        return word.strip(blank) if len(blank) == 1 else word
    start = next((index for index, symbol in enumerate(word) if symbol != blank), len(word))
    end = len(word)
    while end > start and word[end - 1] == blank:
        end -= 1
    return word[start:end]
