"""The colours of symbols in the picture of a run."""

from collections.abc import Iterable, Sequence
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
    Colour(255, 190, 200),
    Colour(30, 30, 150),
    Colour(255, 220, 160),
    Colour(130, 0, 50),
    Colour(170, 240, 235),
    Colour(120, 130, 0),
    Colour(205, 185, 255),
    Colour(220, 40, 190),
    Colour(60, 210, 60),
    Colour(255, 130, 110),
    Colour(85, 105, 125),
    Colour(190, 160, 110),
)


class Palette:
    """Gives each symbol the next colour when it is first asked for, and grey once they are used up."""

    def __init__(self, blank: str, alphabet: Sequence[str] = ()) -> None:
        """If there are colours for the whole alphabet, all pictures of a machine have the same."""
        self._colours = {blank: BLANK}
        self._unused = iter(COLOURS)
        if len(alphabet) <= len(COLOURS):
            self._colours.update(zip(alphabet, self._unused, strict=False))
        self._drawn: set[str] = set()

    def colour_of(self, symbol: str) -> Colour:
        self._drawn.add(symbol)
        if symbol not in self._colours:
            self._colours[symbol] = next(self._unused, OTHER_SYMBOLS)
        return self._colours[symbol]

    def legend(self) -> list[tuple[str, Colour]]:
        """An entry for each symbol that was drawn, and one for all that are grey."""
        entries: list[tuple[str, Colour]] = []
        others: list[str] = []
        for symbol, colour in self._colours.items():
            if colour == OTHER_SYMBOLS:
                others.append(symbol)
            elif symbol and symbol in self._drawn:
                label = symbol_label(symbol)
                entries.append((f"{label} (blank)" if colour == BLANK else label, colour))
        return [*entries, _others_entry(sorted(others))] if others else entries


def symbol_label(symbol: str) -> str:
    return clip(visible(symbol), _LONGEST_SYMBOL)


def _others_entry(symbols: list[str]) -> tuple[str, Colour]:
    """The legend's entry for the symbols that share the grey."""
    names = " ".join(map(symbol_label, symbols[:_MOST_OTHERS_NAMED]))
    if len(symbols) > _MOST_OTHERS_NAMED:
        names += f" and {len(symbols) - _MOST_OTHERS_NAMED:,} more"
    return fill(f"others: {names}", _CHARACTERS_IN_A_LINE, break_on_hyphens=False), OTHER_SYMBOLS


def draw_legend(figure: Any, entries: list[tuple[str, Colour]], title: str) -> None:
    """Below the picture. Each name stands closer to its own colour than to the next."""
    columns = 4 if any(colour == OTHER_SYMBOLS for _, colour in entries) else 7
    figure.legend(
        loc="outside lower center",
        ncols=columns,
        frameon=False,
        title=title,
        handletextpad=0,
        handlelength=1.2,
    )


def add_to_legend(axes: Any, entries: Iterable[tuple[str, Colour]]) -> None:
    """Each entry of the legend comes from a scatter plot without points."""
    for label, colour in entries:
        fractions = [channel / 255 for channel in colour]
        # The space keeps a label that starts with an underscore, which matplotlib would hide.
        axes.scatter([], [], s=70, c=[fractions], marker="s", edgecolors="grey", label=f" {label}")
