"""Sample the tapes of a run as rows of pixels. Their number is bounded, however long and wide the run is."""

from collections import Counter
from dataclasses import dataclass, field

from ....engines.protocols import Snapshot, Unread
from ....models.turing.machine import TuringMachine
from ....models.turing.semantics import Tape
from ...colours import Colour, Palette

_MOST_ROWS = 700
_FEWEST_ROWS = 30
_MOST_COLUMNS = 900
_CELLS_TO_READ = 10**9  # This holds for all rows together, so a wider run gets fewer rows.
_CELLS_SAMPLED = 16  # About so many cells of a column give it its colour.


@dataclass
class Strip:
    """The picture of one tape."""

    tape: int
    columns: range  # The first cell of each column. Its step is the number of cells in a column.
    rows: list[bytes] = field(default_factory=list[bytes])  # A pixel is three bytes.
    heads: list[int] = field(default_factory=list[int])  # Where the head is in each row.
    symbols: list[list[str]] = field(default_factory=list[list[str]])  # If a column is one cell.


class Sampler:
    """An engine calls this at the start of a run, and then at each step that it asks for."""

    def __init__(self, machine: TuringMachine, spans: dict[int, range], steps: int) -> None:
        cells_in_a_row = sum(len(span) for span in spans.values())
        rows = max(_FEWEST_ROWS, min(_MOST_ROWS, _CELLS_TO_READ // cells_in_a_row))
        self.steps_per_row = _divide_rounding_up(steps + 1, rows)
        self.strips: list[Strip] = []
        for tape, span in spans.items():
            cells_per_column = _divide_rounding_up(len(span), _MOST_COLUMNS)
            self.strips.append(Strip(tape, columns=span[::cells_per_column]))
        self.palette = Palette(machine.blank, machine.alphabet[1:])
        self._blank = machine.blank

    def __call__(self, now: Snapshot) -> int:
        if not isinstance(now.data, Unread):
            for strip in self.strips:
                tape: Tape = now.data[strip.tape]
                strip.rows.append(self._row(tape, strip.columns))
                strip.heads.append(tape.head)
                if strip.columns.step == 1:
                    strip.symbols.append(self._symbols(tape, strip.columns))
        return now.steps + self.steps_per_row

    def _symbols(self, tape: Tape, cells: range) -> list[str]:
        indices = range(cells.start - tape.first, cells.stop - tape.first)
        return [tape.cells[index] if 0 <= index < len(tape.cells) else self._blank for index in indices]

    def _row(self, tape: Tape, columns: range) -> bytes:
        width = columns.step
        stride = (width // _CELLS_SAMPLED) | 1  # It is odd, so as not to fall in with a pattern of pairs.
        row = bytearray()
        for first_cell in columns:
            start = first_cell - tape.first
            symbols = self._count_symbols(tape, range(start, start + width, stride))
            row.extend(self._mixed_colour(symbols))
        return bytes(row)

    def _count_symbols(self, tape: Tape, indices: range) -> Counter[str]:
        """An index that is outside `tape.cells` counts as a blank."""
        symbols = Counter(tape.cells[max(0, indices.start) : max(0, indices.stop) : indices.step])
        symbols[self._blank] += max(0, len(indices) - symbols.total())
        return symbols

    def _mixed_colour(self, symbols: Counter[str]) -> Colour:
        red = green = blue = 0
        for symbol, times in symbols.items():
            colour = self.palette.colour_of(symbol)
            red += times * colour.red
            green += times * colour.green
            blue += times * colour.blue
        total = symbols.total()
        return Colour(red // total, green // total, blue // total)


def _divide_rounding_up(dividend: int, divisor: int) -> int:
    return (dividend + divisor - 1) // divisor
