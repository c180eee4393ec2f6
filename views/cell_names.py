"""Write the symbols into the picture of a run, where its cells have room for them."""

from collections.abc import Sequence
from itertools import groupby
from math import ceil
from typing import TYPE_CHECKING

from .colours import BLANK, Colour, Palette, symbol_label

if TYPE_CHECKING:
    from matplotlib.axes import Axes

LINES_OF_TEXT = 36  # So many fit into the height of a picture.
_LARGEST_POINTS = 9
_SMALLEST_POINTS = 6
_POINTS_FOR_A_WIDTH = 1.1  # A letter is narrower than its size.
_POINTS_IN_AN_INCH = 72


def name_the_cells(
    axes: "Axes", rows: Sequence[Sequence[str]], palette: Palette, first_cell: int, steps_per_row: int
) -> None:
    """A short run has a name in each cell. A longer one has one wherever a cell keeps its symbol for long."""
    points_across = axes.bbox.width * _POINTS_IN_AN_INCH / axes.figure.dpi
    points = min(_LARGEST_POINTS, _POINTS_FOR_A_WIDTH * points_across / len(rows[0]))
    if points < _SMALLEST_POINTS:
        return
    for cell, column in enumerate(zip(*rows, strict=True), start=first_cell):
        for row, symbol in _places_for_names(column):
            colour = palette.colour_of(symbol)
            if colour != BLANK:
                style = {"ha": "center", "va": "center", "size": points, "color": _ink_on(colour)}
                axes.text(cell, row * steps_per_row, symbol_label(symbol), style, in_layout=False)  # pyright: ignore[reportUnknownMemberType]


def _places_for_names(column: Sequence[str]) -> list[tuple[float, str]]:
    if len(column) <= LINES_OF_TEXT:
        return list(enumerate(column))
    rows_in_a_line = ceil(len(column) / LINES_OF_TEXT)
    places: list[tuple[float, str]] = []
    top = 0
    for symbol, stretch in groupby(column):
        height = len(list(stretch))
        if height >= rows_in_a_line:
            places.append((top + (height - 1) / 2, symbol))
        top += height
    return places


def _ink_on(colour: Colour) -> str:
    brightness = 0.3 * colour.red + 0.59 * colour.green + 0.11 * colour.blue
    return "black" if brightness > 125 else "white"
