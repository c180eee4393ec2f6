"""A Turing machine's run as a picture: a row for each of some steps, and a colour for each symbol."""

from collections import Counter
from dataclasses import replace
from typing import Any

from ..engines.execution import Options
from ..engines.protocols import Snapshot, Unread
from ..engines.running import Runner
from ..models.eilenberg import Value
from ..models.errors import MachinesError, clip, count
from ..models.turing.machine import Tape, TuringMachine
from ..translations.gadget_names import tape_titles
from .graphs import visible
from .plots import figure_bytes
from .reports import summary
from .tables import printable

_MOST_ROWS, _FEWEST_ROWS, _MOST_COLUMNS = 700, 30, 900
_CELLS_TO_READ = 10**9  # Over all rows. A wider run gets fewer of them.
_MOST_TAPES = 8
_SAMPLED = 16  # Cells of each column that give it its colour.
_BLANK = (255, 255, 255)
# The first eight are Okabe and Ito's, which stay apart for colour-blind readers.
_COLOURS = (
    (20, 20, 20),
    (230, 159, 0),
    (86, 180, 233),
    (0, 158, 115),
    (240, 228, 66),
    (0, 114, 178),
    (204, 121, 167),
    (213, 94, 0),
    (120, 70, 160),
    (120, 80, 30),
    (170, 220, 140),
    (0, 70, 70),
)
_OTHERS = (170, 170, 170)
_HEAD = "#d5002b"
_SPARSEST_HEADS = 50  # Steps for a row. Beyond that, the heads would only be noise.


class _Rows:
    """A sampler that keeps, of each tape, a row of pixels and the head."""

    def __init__(self, machine: TuringMachine, spans: dict[int, range], steps: int) -> None:
        rows = max(_FEWEST_ROWS, min(_MOST_ROWS, _CELLS_TO_READ // sum(map(len, spans.values()))))
        self.every, self.spans = -(-(steps + 1) // rows), spans
        self.colours = {machine.blank: _BLANK} | dict(zip(machine.alphabet[1:], _COLOURS, strict=False))
        self.pixels: list[list[bytes]] = [[] for _ in spans]
        self.heads: list[list[int]] = [[] for _ in spans]
        self.seen: set[str] = set()
        self._blank = machine.blank

    def __call__(self, now: Snapshot) -> int:
        if not isinstance(now.data, Unread):
            for (index, span), pixels, heads in zip(self.spans.items(), self.pixels, self.heads, strict=True):
                pixels.append(self._row(now.data[index], span))
                heads.append(now.data[index].head)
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
            mixed = [(self.colours.get(symbol, _OTHERS), times) for symbol, times in counts.items()]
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
    visited = [
        range(low, high + 1) for low, high in zip(counters[0].lowest, counters[0].highest, strict=True)
    ]
    held = (
        [0] * machine.tapes if isinstance(ending.data, Unread) else [len(tape.cells) for tape in ending.data]
    )
    busiest = sorted(range(machine.tapes), key=lambda index: -len(visited[index]) - held[index])[:_MOST_TAPES]
    spans = {index: visited[index] for index in sorted(busiest)}
    told = summary(runner.report(replace(ending, state=None, data=None), options))
    if machine.tapes > _MOST_TAPES:
        told += f"\nnote: of its {machine.tapes:,} tapes, the {_MOST_TAPES} that are used most are drawn"
    rows, ending.data, ending.results = _Rows(machine, spans, ending.steps), None, []
    # The first run showed that so many steps fit, and the second must not end before them.
    limits = replace(options.limits, steps=max(1, ending.steps), seconds=0, memory=0)
    runner.executor.execute(value, replace(options, limits=limits, sample=rows))
    return figure_bytes(
        (max(7, 3.2 * len(spans)), 7), kind, lambda figure: _draw(figure, machine, rows, ending.steps)
    ), told


def _draw(figure: Any, machine: TuringMachine, rows: _Rows, steps: int) -> None:
    names = tape_titles(machine)
    panels = figure.subplots(1, len(rows.spans), squeeze=False, sharey=True)[0]
    for axes, (index, span), pixels, heads in zip(
        panels, rows.spans.items(), rows.pixels, rows.heads, strict=False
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
        axes.set(title=names[index], xlabel="cell")
        for axis in (axes.xaxis, axes.yaxis):
            axis.get_major_locator().set_params(integer=True, nbins=5, min_n_ticks=1)
            axis.set_major_formatter("{x:,.0f}")
    panels[0].set_ylabel("step" if rows.every == 1 else f"step (a row for each {rows.every:,})")
    shown = [
        (clip(visible(symbol), 12), colour) for symbol, colour in rows.colours.items() if symbol in rows.seen
    ]
    shown += [("others", _OTHERS)] * bool(rows.seen - rows.colours.keys())
    for label, colour in shown:
        panels[0].scatter(
            [], [], 70, [[each / 255 for each in colour]], "s", edgecolors="grey", label=f" {label}"
        )
    if rows.every <= _SPARSEST_HEADS:
        panels[0].scatter([], [], 25, _HEAD, label=" head")
    figure.legend(loc="outside lower center", ncols=min(5, len(shown) + 1), frameon=False)
    figure.suptitle(f"{clip(printable(machine.name))}: {count(steps, 'step')}".removeprefix(": "))
