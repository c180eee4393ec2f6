"""The entry of `tm2single` in `origin`, which encodes and decodes with the layout that it names."""

from typing import Literal, Self

from pydantic import Field, model_validator

from ...models.schema import Name
from ...models.turing import semantics
from ...models.turing.notation import Layout, Word, strip_blanks
from ...models.turing.semantics import Tapes
from ...models.turing.spec import Output
from ..declaration import Stage
from ..parts import foreign_symbol
from .blocks import Blocks, tapes_with
from .fenced import FencedBlocks


class Tm2Single(Stage):
    """Each position is a block, with a cell for the symbol of each tape and cells that show the heads."""

    alphabet: list[Name] = Field(min_length=1, description="The source's, with the blank first.")
    layout: Literal["fence", "signs"] = Field(default="fence", description="How a block shows the heads.")
    marks: list[Name] = Field(
        description="The two ends and then the signs, or the fence and then each head. "
        "Empty if the source has one tape."
    )
    start_mark: Name | None = Field(default=None, description="It marks the block of cell 0.")
    output: Output | None = Field(default=None, description="The source's, if that has several tapes.")

    @model_validator(mode="after")
    def _check_number_of_signs(self) -> Self:
        if self.layout == "signs" and tapes_with(self.marks) is None:
            raise ValueError(
                '"marks" must be two ends, nine signs for each pair of tapes, and three for an odd tape'
            )
        return self

    def blocks(self) -> Blocks | FencedBlocks:
        if self.layout == "signs":
            return Blocks(self.alphabet[0], self.marks, self.start_mark)
        return FencedBlocks(self.alphabet[0], self.marks, self.start_mark)

    def encode(self, value: Word | Layout) -> Word | Layout:
        layout = Layout.of(value)
        foreign = set(layout.symbols) - set(self.alphabet)
        if foreign:
            raise foreign_symbol(min(foreign), self.alphabet)
        if not self.marks:
            return value
        return self.blocks().encode(layout)

    def decode(self, word: Word) -> Word:
        if not self.marks:
            return word
        blocks = self.blocks()
        blocks.check_row(word)
        blank = self.alphabet[0]
        if self.output is None:
            return strip_blanks(blocks.symbols_of(word, 0), blank)
        return semantics.output(blocks.tape_of(word, 0), blank, self.output)

    def decode_data(self, data: Tapes) -> Tapes:
        if not self.marks:
            return data
        blocks = self.blocks()
        return tuple(blocks.tape_of(data[0].cells, tape) for tape in range(blocks.tapes))
