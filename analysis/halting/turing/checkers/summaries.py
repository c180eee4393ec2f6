"""Ways to sum up a side of a tape, so that only finitely many sides are told apart.

These decide whether a closed set is found, but not whether it is right: any summary gives a sound proof.
A summary is a tuple of cells, nearest first, and a cell is a number.
"""

from typing import Annotated, Literal, TypeAlias

from pydantic import Field

from .....models.schema import Strict

Cells: TypeAlias = tuple[int, ...]
Size: TypeAlias = Annotated[int, Field(ge=1, le=1000)]


class Grams(Strict):
    """The nearest `length` cells."""

    kind: Literal["n-grams"] = "n-grams"
    length: Size

    def after_push(self, cell: int, summary: Cells) -> Cells:
        return (cell, *summary)[: self.length]


class Landmarks(Strict):
    """The nearest `length` cells, and then the nearest of each other kind. So a lone mark is never lost."""

    kind: Literal["landmarks"] = "landmarks"
    length: Size

    def after_push(self, cell: int, summary: Cells) -> Cells:
        cells = (cell, *summary)
        return (*cells[: self.length], *dict.fromkeys(cells[self.length :]))


class RepeatedWords(Strict):
    """All cells, but a word of one of these `lengths` stands at most `copies` times in a row."""

    kind: Literal["repeated words"] = "repeated words"
    lengths: list[Size] = Field(max_length=20)
    copies: Size

    def after_push(self, cell: int, summary: Cells) -> Cells:
        cells = (cell, *summary)
        for length in self.lengths:
            if cells[length : length * (self.copies + 1)] == cells[:length] * self.copies:
                return cells[length:]
        return cells


Summary: TypeAlias = Annotated[Grams | Landmarks | RepeatedWords, Field(discriminator="kind")]
