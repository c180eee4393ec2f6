"""The colours of symbols in the picture of a run."""

from collections.abc import Iterable
from textwrap import fill
from typing import Any, NamedTuple

from ..models.errors import clip
from .tables import visible

_LONGEST_SYMBOL = 12
_MOST_OTHERS_NAMED = 60
_CHARACTERS_IN_A_LINE = 24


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


def symbol_label(symbol: str) -> str:
    return clip(visible(symbol), _LONGEST_SYMBOL)


def others_entry(symbols: list[str]) -> tuple[str, Colour]:
    """The legend's entry for the symbols that share the grey."""
    names = " ".join(map(symbol_label, symbols[:_MOST_OTHERS_NAMED]))
    if len(symbols) > _MOST_OTHERS_NAMED:
        names += f" and {len(symbols) - _MOST_OTHERS_NAMED:,} more"
    return fill(f"others: {names}", _CHARACTERS_IN_A_LINE, break_on_hyphens=False), OTHER_SYMBOLS


def add_to_legend(axes: Any, entries: Iterable[tuple[str, Colour]]) -> None:
    """Each entry of the legend comes from a scatter plot without points."""
    for label, colour in entries:
        fractions = [channel / 255 for channel in colour]
        # The space keeps a label that starts with an underscore, which matplotlib would hide.
        axes.scatter([], [], s=70, c=[fractions], marker="s", edgecolors="grey", label=f" {label}")
