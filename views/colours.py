"""The colours of symbols in the picture of a run."""

from collections.abc import Iterable
from typing import Any, NamedTuple


class Colour(NamedTuple):
    red: int
    green: int
    blue: int


OTHER_SYMBOLS = Colour(170, 170, 170)
BLANK = Colour(255, 255, 255)
# The first eight are Okabe and Ito's, which stay apart for colour-blind readers.
COLOURS = (
    Colour(20, 20, 20),
    Colour(230, 159, 0),
    Colour(86, 180, 233),
    Colour(0, 158, 115),
    Colour(240, 228, 66),
    Colour(0, 114, 178),
    Colour(204, 121, 167),
    Colour(213, 94, 0),
    Colour(120, 70, 160),
    Colour(120, 80, 30),
    Colour(170, 220, 140),
    Colour(0, 70, 70),
)


def add_to_legend(axes: Any, entries: Iterable[tuple[str, Colour]]) -> None:
    """Each entry of the legend comes from a scatter plot without points."""
    for label, colour in entries:
        fractions = [channel / 255 for channel in colour]
        # The space keeps a label that starts with an underscore, which matplotlib would hide.
        axes.scatter([], [], s=70, c=[fractions], marker="s", edgecolors="grey", label=f" {label}")
