"""Step a Turing machine in Python: each state is a table, and the stepping loop is generated source."""

from array import array
from collections.abc import Callable
from functools import cache
from typing import TypeAlias

from ...models.eilenberg import Limits
from ...models.turing.costs import TuringCosts
from ...models.turing.semantics import Tape, Tapes
from ...models.turing.spec import LeftEnd
from ..glimpses import REACH, Glimpsing
from ..names import PYTHON
from ..protocols import Snapshot
from .source import define
from .turing_search import TuringExplorer
from .turing_tables import Cells, Effects, first_position, written

# An entry holds a write and a move for each tape, then the transition, and then the row of its target.
_Entry: TypeAlias = "tuple[int | _Row, ...]"
# A state's row has an entry for what the heads scan: one symbol, or a tuple if there are several tapes.
_Row: TypeAlias = "dict[int | tuple[int, ...], _Entry]"
# The loop gives the row, the heads, the steps taken, and the lowest and the highest places of the heads.
_Loop: TypeAlias = Callable[..., tuple[_Row, list[int], int, tuple[list[int], list[int]]]]
_LONGEST_STRETCH = 1 << 16


class TuringProgram:
    engine = PYTHON

    def __init__(self, effects: Effects) -> None:
        self.effects = effects
        self._rows: dict[str, _Row] = {}
        self._states_by_row_id: dict[int, str] = {}

    def row(self, state: str) -> _Row:
        """A row starts empty, and `fill` adds the entries that a run needs."""
        if state not in self._rows:
            self._rows[state] = {}
            self._states_by_row_id[id(self._rows[state])] = state
        return self._rows[state]

    def state_of(self, row: _Row) -> str:
        return self._states_by_row_id[id(row)]

    def fill(self, row: _Row, scanned: tuple[int, ...]) -> "_Entry | None":
        """Add the entry for these symbols to the row, if a transition reads them."""
        effects = self.effects.of(self.state_of(row), scanned)
        if not effects:
            return None
        effect = effects[0]
        changes: list[int] = []
        for write, move in zip(effect.writes, effect.moves, strict=True):
            changes += (write, move)
        key = scanned[0] if len(scanned) == 1 else scanned
        row[key] = (*changes, effect.transition, self.row(effect.target))
        return row[key]

    def stepper(self, start: Snapshot, limits: Limits) -> "TuringStepper":
        return TuringStepper(self, start)

    def explorer(self, limits: Limits) -> TuringExplorer:
        return TuringExplorer(self.effects)

    def microseconds(self, searching: bool) -> float:
        tapes = self.effects.machine.tapes
        return 2 + 0.4 * tapes if searching else 0.03 + 0.06 * tapes


@cache
def _loop(tapes: int, profile: bool, costs: bool, left_end: LeftEnd | None) -> _Loop:
    """The stepping loop, unrolled for a number of tapes. The caller leaves room on them.

    `origins` has the index of each tape's cell 0.
    """

    def each(template: str, gap: str = ", ") -> str:
        """The template once for each tape, with the tape's number in place of #."""
        return gap.join(template.replace("#", str(tape)) for tape in range(tapes))

    new_line = "\n        "
    widen = f"if head# < low#: low# = head#{new_line}elif head# > high#: high# = head#"
    count_transition = "counts[index] += 1" if profile else ""
    note_extremes = each(widen, new_line) if costs else ""
    write_and_move = each("tape#[head#] = write#; head# += move#", "; ")
    leaves_tape = "head# == origin# and move# < 0"
    target = "row"
    lines = [write_and_move]
    if left_end == "stay":
        lines = [each(f"if {leaves_tape}: move# = 0", new_line), write_and_move]
    elif left_end == "stuck":
        target = "target"  # The row must not change until the step is known to apply.
        lines = [f"if {each(leaves_tape, ' or ')}: steps = step; break", "row = target", write_and_move]
    return define(f"""
def generated(row, tapes, heads, origins, steps, counts, fill):
    {each("tape#")}, = tapes
    {each("origin#")}, = origins
    {each("head#")}, = {each("low#")}, = {each("high#")}, = heads
    for step in range(steps):
        try:
            {each("write#, move#")}, index, {target} = row[{each("tape#[head#]")}]
        except KeyError:
            entry = fill(row, ({each("tape#[head#]")},))
            if entry is None:
                steps = step
                break
            {each("write#, move#")}, index, {target} = entry
        {new_line.join(lines)}
        {count_transition}
        {note_extremes}
    return row, [{each("head#")}], steps, ([{each("low#")}], [{each("high#")}])
""")


class TuringStepper(Glimpsing):
    engine = PYTHON
    extra_effort = 0.0

    def __init__(self, program: TuringProgram, start: Snapshot) -> None:
        assert start.costs is None or isinstance(start.costs, TuringCosts)
        tapes: Tapes = start.data
        self._program = program
        self._codes = program.effects.codes
        left_end = program.effects.machine.left_end
        self._loop = _loop(len(tapes), start.counts is not None, start.costs is not None, left_end)
        self._state = start.state
        self._counts = start.counts
        self._costs = start.costs
        self.steps = start.steps
        self._tapes = [self._codes.cells(tape.cells) for tape in tapes]
        self._heads = [tape.head - first_position(tape) for tape in tapes]  # They are indices into the cells.
        self._firsts = [first_position(tape) for tape in tapes]  # The position of each tape's first cell.
        self._make_room(1)
        self.step_bytes = len(tapes) * (memoryview(self._tapes[0]).itemsize + self._codes.most_report_bytes())

    def advance(self, steps: int) -> None:
        program = self._program
        while steps:
            stretch = min(steps, _LONGEST_STRETCH)
            self._make_room(stretch)
            origins = [-first for first in self._firsts]
            row, self._heads, taken, extremes = self._loop(
                program.row(self._state),
                self._tapes,
                self._heads,
                origins,
                stretch,
                self._counts,
                program.fill,
            )
            if self._costs:
                for heads in extremes:
                    self._costs.count(first + head for first, head in zip(self._firsts, heads, strict=True))
            self._state = program.state_of(row)
            self.steps += taken
            if taken < stretch:
                return
            steps -= taken

    def _make_room(self, room: int) -> None:
        """Give every head at least so many cells on each side."""
        for index, tape in enumerate(self._tapes):
            if self._heads[index] < room:
                # Adding on the left moves the whole tape, so a long tape gets more than it needs.
                added = room - min(0, self._heads[index]) + len(tape) // 8
                _insert_blanks(tape, 0, added)
                self._heads[index] += added
                self._firsts[index] -= added
            if len(tape) - self._heads[index] <= room:
                _insert_blanks(tape, len(tape), room + 1 + max(0, self._heads[index] - len(tape)))

    def next_transition(self) -> int | None:
        scanned = tuple(tape[head] for tape, head in zip(self._tapes, self._heads, strict=True))
        effects = self._program.effects
        positions: list[int] = []
        if effects.machine.left_end:  # On two-way tapes it does not matter where the heads are.
            positions = [first + head for first, head in zip(self._firsts, self._heads, strict=True)]
        return effects.first_transition(self._state, scanned, positions)

    def report_bytes(self) -> int:
        return self._codes.report_bytes([memoryview(tape) for tape in self._tapes])

    def snapshot(self, data: bool = True, spare: int | None = None) -> Snapshot:
        tapes = tuple(
            self._codes.tape(memoryview(cells), first, first + head)
            for cells, first, head in zip(self._tapes, self._firsts, self._heads, strict=True)
        )
        return Snapshot(self._state, tapes, self.steps, self._counts, self._costs)

    def glimpse(self) -> Snapshot:
        tapes = tuple(map(self._near_head, self._tapes, self._firsts, self._heads))
        return Snapshot(self._state, tapes, self.steps)

    def _near_head(self, cells: Cells, first: int, head: int) -> Tape:
        """On each side, the outermost symbol stands for all that lies beyond reach."""
        span = written(memoryview(cells))
        start = max(0, head - REACH - 1)
        near = cells[start : head + REACH + 2]
        if span and span[0] < start:
            near[0] = cells[span[0]]
        if span and span[-1] >= start + len(near):
            near[-1] = cells[span[-1]]
        return self._codes.tape(memoryview(near), first + start, first + head)


def _insert_blanks(tape: Cells, index: int, blanks: int) -> None:
    if isinstance(tape, bytearray):
        tape[index:index] = bytes(blanks)
    else:
        tape[index:index] = array("I", bytes(blanks * tape.itemsize))
