"""A pushdown automaton's path as a picture: the stack across from its bottom, and the steps downward."""

from collections.abc import Iterator
from math import ceil
from typing import Any

from ....analysis.trails import Start, Trail, Window, single_trail
from ....analysis.trails.readers import read_in
from ....analysis.trails.trail import MAX_STEPS
from ....engines.execution import Options
from ....engines.running import Runner
from ....models.collector import without_cycle_collection
from ....models.errors import clip, count
from ....models.pushdown.machine import PushdownMachine
from ...cell_names import name_the_cells
from ...colours import Palette, add_to_legend, draw_legend
from ...figures import figure_bytes
from ...tables import printable
from ..automata.space_time import MOST_COLUMNS, MOST_LABELS, MOST_ROWS, draw_grid, title
from ..automata.words import word_label
from ..protocol import DrawnRun

_LONGEST_NAME = 16
_ABOVE_THE_TOP = ""


def draw_run(machine: PushdownMachine, runner: Runner, value: str, options: Options, kind: str) -> DrawnRun:
    ending = runner.executor.execute(value, options)
    most_steps = min(options.limits.steps or MAX_STEPS, MAX_STEPS)
    with without_cycle_collection():
        trail = single_trail(Start(runner, value), Window(0, most_steps), options)
    steps_per_row = ceil((trail.length + 1) / MOST_ROWS)
    highest = max(1, *(len(stack) for stack in _stacks(machine, trail)))
    cells_per_column = ceil(highest / MOST_COLUMNS)
    sampled = [
        stack[::cells_per_column]
        for step, stack in enumerate(_stacks(machine, trail))
        if step % steps_per_row == 0
    ]
    columns = ceil(highest / cells_per_column)
    symbols = [stack + [_ABOVE_THE_TOP] * (columns - len(stack)) for stack in sampled]
    palette = Palette(blank=_ABOVE_THE_TOP)
    rows = [[palette.colour_of(symbol) for symbol in row] for row in symbols]
    entries = palette.legend()

    def draw(figure: Any) -> None:
        axes = figure.subplots()
        draw_grid(axes, rows, steps_per_row, cells_per_column)
        if cells_per_column == 1:
            name_the_cells(axes, symbols, palette, 0, steps_per_row)
        _name_the_axes(axes, trail, value, steps_per_row)
        if entries:
            add_to_legend(axes, entries)
            draw_legend(figure, entries, "stack symbols")
        figure.suptitle(f"{title(machine, ending)}\n{_which_path(trail)}")

    notes = (
        [f"note: the picture has the first {count(trail.length, 'step')} of the path"] if trail.cut else []
    )
    return DrawnRun(figure_bytes((7, 7), kind, draw), ending, notes)


def _stacks(machine: PushdownMachine, trail: Trail) -> Iterator[list[str]]:
    """The stack at each place, from its bottom. It is one list, which each step changes."""
    stack = list(reversed(machine.stack))
    yield stack
    for step in trail.steps():
        move = machine.transitions[step.transition].instruction
        stack[len(stack) - len(move.pop) :] = reversed(move.push)
        yield stack


def _which_path(trail: Trail) -> str:
    steps = count(trail.length, "step")
    if trail.cut:
        steps = f"the first {steps}"
    if trail.machine.deterministic:
        return steps
    if trail.reads_furthest:
        return f"{steps} of a path that reads furthest"
    return f"{steps} of a shortest accepting path"


def _name_the_axes(axes: Any, trail: Trail, word: str, steps_per_row: int) -> None:
    axes.set(xlabel="cell of the stack, from its bottom", ylabel="step")
    if steps_per_row > 1:
        axes.set_ylabel(f"step (a row for each {steps_per_row:,})")
    if trail.length < MOST_LABELS:
        labels = [_short(trail.states()[0])]
        for before, _, after in trail.steps():
            read = word[read_in(before) : read_in(after)]
            labels.append(f"{clip(word_label(read), _LONGEST_NAME)} → {_short(after[0])}")
        axes.set_yticks(range(len(labels)), labels)
        axes.set_ylabel("what each step reads, and the state that it leads to")


def _short(state: str) -> str:
    return clip(printable(state), _LONGEST_NAME)
