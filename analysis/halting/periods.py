"""Guess the period of a run from the way that it has lately taken through the machine."""

from collections.abc import Hashable, Sequence

EFFORT_OF_A_LETTER = 0.2


def latest_period(trace: Sequence[Hashable]) -> int | None:
    """The least period of the longest end of the trace that is one stretch, twice or more in a row.

    A period of a word is its length less that of a border, which is a part that both starts and ends it.
    The borders of each end of the trace come from the table of Knuth, Morris and Pratt.
    """
    backwards = trace[::-1]
    borders = [0]
    period = None
    border = 0
    for length in range(2, len(backwards) + 1):
        letter = backwards[length - 1]
        while border and backwards[border] != letter:
            border = borders[border - 1]
        if backwards[border] == letter:
            border += 1
        borders.append(border)
        if 2 * border >= length:
            period = length - border
    return period
