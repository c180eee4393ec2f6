"""A Turing machine's run as a picture: a row for each of some steps, and a colour for each symbol.

The machine runs twice. The first run finds how long and how wide the picture is, and the second is sampled.
"""

from dataclasses import replace
from typing import Any, NamedTuple

from ....engines.execution import Ending, Options
from ....engines.protocols import Snapshot, Unread
from ....engines.running import Runner
from ....models.errors import MachinesError, clip, count
from ....models.notation import Value
from ....models.turing.costs import TuringCosts
from ....models.turing.machine import TuringMachine
from ....translations.gadget_names import tape_titles
from ...cell_names import LINES_OF_TEXT, name_the_cells
from ...colours import add_to_legend, draw_legend
from ...figures import figure_bytes
from ...tables import printable
from ..protocol import DrawnRun
from .conventions import conventions
from .pixels import Sampler, Strip

_MOST_TAPES = 8
_HEAD_COLOUR = "#d5002b"
_LEFT_END_COLOUR = "#777777"
_SPARSEST_HEADS = 50  # With more steps for each row than this, the heads would only be noise.
_NEVER = 1 << 200  # No run reaches this step.


class _Survey(NamedTuple):
    ending: Ending  # It has neither a state nor data, so that the tapes are not held during the second run.
    spans: dict[int, range]  # The cells to draw, by the index of their tape.


def draw_run(machine: TuringMachine, runner: Runner, value: Value, options: Options, kind: str) -> DrawnRun:
    if not machine.deterministic:
        raise MachinesError(
            f"--run draws one path, and this machine is nondeterministic: {machine.nondeterminism}",
            "Use `machines view`.",
        )
    ending, spans = _survey(runner, value, options)
    if machine.left_end is not None:
        spans = {tape: range(span.stop) for tape, span in spans.items()}
    sampler = Sampler(machine, spans, ending.steps)
    # The first run showed that so many steps fit, and the second must not end before them.
    limits = replace(options.limits, steps=max(1, ending.steps), seconds=0, memory=0)
    runner.executor.execute(value, replace(options, limits=limits, sample=sampler))

    inches = (max(7, 3.2 * len(spans)), 7)
    picture = figure_bytes(inches, kind, lambda figure: _draw(figure, machine, sampler, ending.steps))
    notes: list[str] = []
    if machine.tapes > _MOST_TAPES:
        notes.append(f"note: of its {machine.tapes:,} tapes, the {_MOST_TAPES} that are used most are drawn")
    return DrawnRun(picture, ending, notes)


def _survey(runner: Runner, value: Value, options: Options) -> _Survey:
    """Run the machine, and find the cells that it visits on the tapes that it uses most."""
    counters: list[TuringCosts] = []

    def keep_counter(start: Snapshot) -> int:
        """A sampler is shown the counter of the run's space, which knows how far each head went."""
        assert isinstance(start.costs, TuringCosts)
        counters.append(start.costs)
        return _NEVER

    ending = runner.executor.execute(value, replace(options, costs=True, sample=keep_counter))
    counter = counters[0]
    visited = [range(low, high + 1) for low, high in zip(counter.lowest, counter.highest, strict=True)]

    def use(tape: int) -> int:
        if isinstance(ending.data, Unread):
            return len(visited[tape])
        return len(visited[tape]) + len(ending.data[tape].cells)

    busiest = sorted(range(len(visited)), key=use, reverse=True)[:_MOST_TAPES]
    spans = {tape: visited[tape] for tape in sorted(busiest)}
    return _Survey(replace(ending, state=None, data=None, results=[]), spans)


def _draw(figure: Any, machine: TuringMachine, sampler: Sampler, steps: int) -> None:
    titles = tape_titles(machine)
    steps_per_row = sampler.steps_per_row
    panels = figure.subplots(1, len(sampler.strips), squeeze=False, sharey=True)[0]
    for axes, strip in zip(panels, sampler.strips, strict=True):
        _draw_strip(axes, strip, titles[strip.tape], steps_per_row)
        if strip.symbols:
            name_the_cells(axes, strip.symbols, sampler.palette, strip.columns.start, steps_per_row)
        if machine.left_end is not None:
            axes.spines["left"].set(linewidth=4, color=_LEFT_END_COLOUR, capstyle="butt")
    panels[0].set_ylabel("step" if steps_per_row == 1 else f"step (a row for each {steps_per_row:,})")
    _draw_legend(figure, panels[0], sampler)
    title = count(steps, "step")
    if machine.name:
        title = f"{clip(printable(machine.name))}: {title}"
    figure.suptitle("\n".join([title, *conventions(machine)]))


def _draw_strip(axes: Any, strip: Strip, title: str, steps_per_row: int) -> None:
    rows = len(strip.rows)
    columns = len(strip.columns)
    image = memoryview(b"".join(strip.rows)).cast("B", (rows, columns, 3))
    # A pixel has its cell and its step at its centre.
    left = strip.columns.start - 0.5
    right = left + columns * strip.columns.step
    top = -steps_per_row / 2
    bottom = top + rows * steps_per_row
    axes.imshow(image, extent=(left, right, bottom, top), aspect="auto", interpolation="nearest")
    steps = range(0, rows * steps_per_row, steps_per_row)
    if _is_short(strip, steps_per_row):
        tops = [step - 0.4 for step in steps]
        axes.bar(strip.heads, 0.8, width=0.9, bottom=tops, fill=False, edgecolor=_HEAD_COLOUR, linewidth=1.5)
    elif steps_per_row <= _SPARSEST_HEADS:
        dot_area = min(30, max(1, 600 / rows))
        axes.scatter(strip.heads, steps, s=dot_area, c=_HEAD_COLOUR, linewidths=0)
    axes.set(xlim=(left, right), ylim=(bottom, top))
    axes.set(title=title, xlabel="cell")
    for axis in (axes.xaxis, axes.yaxis):
        axis.get_major_locator().set_params(integer=True, nbins=5, min_n_ticks=1)
        axis.set_major_formatter("{x:,.0f}")


def _is_short(strip: Strip, steps_per_row: int) -> bool:
    """Then each cell has its symbol written in it, which a dot for the head would cover."""
    return steps_per_row == 1 and len(strip.rows) <= LINES_OF_TEXT


def _draw_legend(figure: Any, axes: Any, sampler: Sampler) -> None:
    entries = sampler.palette.legend()
    add_to_legend(axes, entries)
    if _is_short(sampler.strips[0], sampler.steps_per_row):
        axes.scatter([], [], s=70, c="none", marker="s", edgecolors=_HEAD_COLOUR, label=" head")
    elif sampler.steps_per_row <= _SPARSEST_HEADS:
        axes.scatter([], [], s=25, c=_HEAD_COLOUR, label=" head")
    draw_legend(figure, entries, "symbols")
