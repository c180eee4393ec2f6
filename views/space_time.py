"""A Turing machine's run as a picture: a row for each of some steps, and a colour for each symbol."""

from collections import Counter
from dataclasses import replace
from itertools import cycle
from typing import Any

from ..engines.execution import Options
from ..engines.protocols import Snapshot, Unread
from ..engines.running import Runner
from ..models.eilenberg import Value
from ..models.errors import MachinesError, clip
from ..models.turing.machine import Tape, TuringMachine
from ..translations.gadget_names import tape_names
from .graphs import visible
from .plots import figure_bytes
from .reports import summary
from .tables import printable

_MOST_ROWS, _FEWEST_ROWS, _MOST_COLUMNS = 700, 30, 900
_CELLS_TO_READ = 10**9  # Over all rows. A wider run gets fewer of them.
_MOST_TAPES = 8
_SAMPLED = 16  # Cells of each column that give it its colour.
_BLANK = (255, 255, 255)
# Okabe and Ito's, which stay apart for colour-blind readers.
_COLOURS = (
    (20, 20, 20),
    (230, 159, 0),
    (86, 180, 233),
    (0, 158, 115),
    (240, 228, 66),
    (0, 114, 178),
    (204, 121, 167),
    (150, 150, 150),
)
_HEAD = "#d5002b"
_SPARSEST_HEADS = 50  # Steps for a row. Beyond that, the heads would only be noise.


class _Rows:
    """A sampler that keeps, of each tape, a row of pixels and the head."""

    def __init__(self, machine: TuringMachine, spans: list[range], steps: int) -> None:
        rows = max(_FEWEST_ROWS, min(_MOST_ROWS, _CELLS_TO_READ // sum(map(len, spans))))
        self.every, self.spans = -(-(steps + 1) // rows), spans
        self.colours = {machine.blank: _BLANK} | dict(zip(machine.alphabet[1:], cycle(_COLOURS)))
        self.pixels: list[list[bytes]] = [[] for _ in spans]
        self.heads: list[list[int]] = [[] for _ in spans]
        self.seen: set[str] = set()
        self._blank = machine.blank

    def __call__(self, now: Snapshot) -> int:
        if not isinstance(now.data, Unread):
            for tape, span, pixels, heads in zip(now.data, self.spans, self.pixels, self.heads, strict=False):
                pixels.append(self._row(tape, span))
                heads.append(tape.head)
        return now.steps + self.every

    def _row(self, tape: Tape, span: range) -> bytes:
        width = -(-len(span) // _MOST_COLUMNS)
        stride = (width // _SAMPLED) | 1  # Odd, so that it does not fall in with a pattern of pairs.
        row = bytearray()
        for start in range(span.start, span.stop, width):
            wanted = range(start - tape.first, start + width - tape.first, stride)
            counts = Counter(tape.cells[max(0, wanted.start) : max(0, wanted.stop) : stride])
            counts[self._blank] += max(0, len(wanted) - counts.total())
            self.seen.update(counts)
            mixed = [
                (self.colours.setdefault(symbol, _COLOURS[-1]), times) for symbol, times in counts.items()
            ]
            row += bytes(
                sum(colour[at] * times for colour, times in mixed) // counts.total() for at in range(3)
            )
        return bytes(row)


def space_time(runner: Runner, value: Value, options: Options, kind: str) -> tuple[bytes, str]:
    """A first run finds how long and how wide the run is. A second is sampled. Also says how it ended."""
    machine = runner.machine
    if not isinstance(machine, TuringMachine):
        raise MachinesError(
            f"--run draws tapes, and this is a {machine.model} machine",
            "Translate it with --to turing, or use `machines view`.",
        )
    if not machine.deterministic:
        raise MachinesError(
            f"--run draws one path, and this machine is nondeterministic: {machine.nondeterminism}",
            "Use `machines view`.",
        )
    counters: list[Any] = []

    def keep_counter(now: Snapshot) -> int:
        counters.append(now.costs)
        return 1 << 200

    ending = runner.executor.execute(value, replace(options, costs=True, sample=keep_counter))
    spans = [range(low, high + 1) for low, high in zip(counters[0].lowest, counters[0].highest, strict=True)][
        :_MOST_TAPES
    ]
    told = summary(runner.report(replace(ending, state=None, data=None), options))
    rows, ending.data, ending.results = _Rows(machine, spans, ending.steps), None, []
    limits = replace(options.limits, steps=max(1, ending.steps), seconds=0)
    runner.executor.execute(value, replace(options, limits=limits, sample=rows))
    return figure_bytes(
        (max(7, 3.2 * len(spans)), 7), kind, lambda figure: _draw(figure, machine, rows, ending.steps)
    ), told


def _draw(figure: Any, machine: TuringMachine, rows: _Rows, steps: int) -> None:
    names = tape_names(machine) or [
        f"tape {n + 1}" if machine.tapes > 1 else "" for n in range(machine.tapes)
    ]
    panels = figure.subplots(1, len(rows.spans), squeeze=False, sharey=True)[0]
    for axes, name, span, pixels, heads in zip(
        panels, names, rows.spans, rows.pixels, rows.heads, strict=False
    ):
        columns, every = len(pixels[0]) // 3, rows.every
        image = memoryview(b"".join(pixels)).cast("B", (len(pixels), columns, 3))
        right = span.start + columns * -(-len(span) // _MOST_COLUMNS)
        extent = (span.start - 0.5, right - 0.5, every * (len(pixels) - 0.5), -every / 2)
        axes.imshow(image, extent=extent, aspect="auto", interpolation="nearest")
        if every <= _SPARSEST_HEADS:
            axes.scatter(
                heads,
                range(0, every * len(heads), every),
                min(30, max(1, 600 / len(heads))),
                _HEAD,
                linewidths=0,
            )
        axes.set(title=name, xlabel="cell")
        for axis in (axes.xaxis, axes.yaxis):
            axis.get_major_locator().set_params(integer=True, nbins=5)
            axis.set_major_formatter("{x:,.0f}")
    panels[0].set_ylabel("step" if rows.every == 1 else f"step (a row for each {rows.every:,})")
    shown = [symbol for symbol in rows.colours if symbol in rows.seen][:16]
    for symbol in shown:
        colour = [each / 255 for each in rows.colours[symbol]]
        panels[0].scatter([], [], 70, [colour], "s", edgecolors="grey", label=f" {clip(visible(symbol), 12)}")
    if rows.every <= _SPARSEST_HEADS:
        panels[0].scatter([], [], 25, _HEAD, label=" head")
    figure.legend(loc="outside lower center", ncols=min(9, len(shown) + 1), frameon=False)
    figure.suptitle(f"{clip(printable(machine.name))}: {steps:,} steps".removeprefix(": "))
