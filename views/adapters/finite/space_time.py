"""A finite automaton's run as a picture: the states across, and those that are live after each symbol."""

from itertools import islice
from math import ceil
from typing import Any

from ....analysis.trails.live import frontiers
from ....engines.execution import Options
from ....engines.running import Runner
from ....models.errors import clip
from ....models.finite.machine import FiniteMachine
from ...colours import BLANK, Colour, add_to_legend
from ...figures import figure_bytes
from ...tables import printable, visible
from ..automata.space_time import MOST_COLUMNS, MOST_LABELS, MOST_ROWS, draw_grid, title
from ..protocol import DrawnRun

_LIVE = Colour(86, 180, 233)
_LIVE_AND_FINAL = Colour(213, 94, 0)
_LONGEST_NAME = 16
_CHARACTERS_ACROSS = 60


def draw_run(machine: FiniteMachine, runner: Runner, value: str, options: Options, kind: str) -> DrawnRun:
    ending = runner.executor.execute(value, options)
    symbols_per_row = ceil((len(value) + 1) / MOST_ROWS)
    states_per_column = ceil(len(machine.states) / MOST_COLUMNS)
    rows = _rows(machine, value, symbols_per_row, states_per_column)

    def draw(figure: Any) -> None:
        axes = figure.subplots()
        draw_grid(axes, rows, symbols_per_row, states_per_column)
        _name_the_axes(axes, machine, value, symbols_per_row)
        add_to_legend(axes, [("live", _LIVE), ("live and final", _LIVE_AND_FINAL)])
        figure.legend(loc="outside lower center", ncols=2, frameon=False)
        figure.suptitle(title(machine, ending))

    return DrawnRun(figure_bytes((7, 7), kind, draw), ending, notes=[])


def _rows(machine: FiniteMachine, word: str, row_height: int, column_width: int) -> list[list[Colour]]:
    """A pixel is lit if any of its states is live after any of its symbols."""
    column_of = {state: number // column_width for number, state in enumerate(machine.states)}
    final = set(machine.final)
    columns = ceil(len(machine.states) / column_width)
    rows = [[BLANK] * columns for _ in range(0, len(word) + 1, row_height)]
    remaining = frontiers(machine, word)
    for row in rows:
        live: set[str] = set()
        for frontier in islice(remaining, row_height):
            live |= frontier.states
        for state in live:
            if row[column_of[state]] != _LIVE_AND_FINAL:
                row[column_of[state]] = _LIVE_AND_FINAL if state in final else _LIVE
    return rows


def _name_the_axes(axes: Any, machine: FiniteMachine, word: str, symbols_per_row: int) -> None:
    axes.set(xlabel="state, by its number", ylabel="symbols read")
    if len(machine.states) <= MOST_LABELS:
        names = [clip(printable(state), _LONGEST_NAME) for state in machine.states]
        fits = len(names) * (max(map(len, names)) + 1) <= _CHARACTERS_ACROSS
        axes.set_xticks(range(len(names)), names, rotation=0 if fits else 90)
        axes.set_xlabel("state")
    if len(word) < MOST_LABELS:
        axes.set_yticks(range(len(word) + 1), ["start", *map(visible, word)])
        axes.set_ylabel("after reading")
    if symbols_per_row > 1:
        axes.set_ylabel(f"symbols read (a row for each {symbols_per_row:,})")
