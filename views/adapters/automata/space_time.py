"""What the pictures of automata's runs share: a grid of colours, with time downward."""

from itertools import chain
from typing import Any

from ....engines.execution import Ending
from ....models.eilenberg import Machine
from ....models.errors import clip
from ...colours import Colour
from ...tables import printable

MOST_ROWS = 700
MOST_COLUMNS = 900
MOST_LABELS = 40  # An axis with more rows or columns does not name each.


def draw_grid(axes: Any, rows: list[list[Colour]], row_height: int, column_width: int) -> None:
    """A row or a column may stand for several steps or things. The first has its centre at 0."""
    columns = len(rows[0])
    pixels = b"".join(bytes(chain.from_iterable(row)) for row in rows)
    image = memoryview(pixels).cast("B", (len(rows), columns, 3))
    extent = (-0.5, columns * column_width - 0.5, len(rows) * row_height - 0.5, -0.5)
    axes.imshow(image, extent=extent, aspect="auto", interpolation="nearest")
    for axis, lines, size in ((axes.xaxis, columns, column_width), (axes.yaxis, len(rows), row_height)):
        axis.get_major_locator().set_params(integer=True, nbins=5, min_n_ticks=1)
        axis.set_major_formatter("{x:,.0f}")
        if lines * size <= MOST_LABELS:
            axis.set_ticks([line + 0.5 for line in range(lines - 1)], minor=True)
    axes.grid(which="minor", color="#dddddd")
    axes.tick_params(which="minor", length=0)


def title(machine: Machine, ending: Ending) -> str:
    verdict = {"halted": "accepted", "stuck": "rejected", "limit": "undecided"}[ending.outcome]
    return f"{clip(printable(machine.name))}: {verdict}" if machine.name else verdict
