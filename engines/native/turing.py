"""Run a Turing machine natively. The tapes lie one after another in memory.

The code checks no bounds: before each stretch, every head gets as much room on both sides as it has steps.
"""

from array import array
from dataclasses import dataclass
from typing import Any

from ...models.eilenberg import Limits
from ...models.turing.costs import TuringCosts
from ...models.turing.machine import Tape, Tapes, TuringMachine
from ..protocols import Snapshot, Unread
from ..python.turing import Cells, TuringProgram, written
from .graph import NODE
from .runtime import compile_module
from .stepping import VARIABLES, NativeStepper
from .turing_code import TuringCode, Variant

_SCAN_ROOM = 16
_MOST_ROOM = 64 << 20  # For all tapes together.
_LONGEST_READ = 1 << 28


class NativeTuring:
    def __init__(self, machine: TuringMachine, reference: TuringProgram) -> None:
        self.machine = machine
        self.reference = reference
        self.microseconds = 0.002 + 0.0005 * machine.tapes
        self._compiled: dict[Variant, tuple[TuringCode, Any]] = {}

    def stepper(self, start: Snapshot, limits: Limits) -> "TuringStepper":
        tapes: Tapes = start.data
        cells = [self.reference.codes.cells(tape.cells) for tape in tapes]
        foreign = len(self.reference.codes.symbols) > len(self.machine.alphabet)
        width = 1 if len(self.reference.codes.symbols) <= 256 else 4
        variant = Variant(width, start.counts is not None, start.costs is not None, foreign)
        if variant not in self._compiled:
            code = TuringCode(self.machine, variant)
            self._compiled[variant] = code, compile_module(code.text)
        return TuringStepper(self, *self._compiled[variant], start, cells, width)


prepare = NativeTuring


@dataclass
class _Region:
    """A tape's bytes, and the address of its position 0."""

    start: int
    end: int
    origin: int


class TuringStepper(NativeStepper):
    def __init__(
        self,
        program: NativeTuring,
        code: TuringCode,
        module: Any,
        start: Snapshot,
        cells: list[Cells],
        width: int,
    ) -> None:
        super().__init__(module, code.plan, code.table, start, code.numbers[start.state])
        self._program, self._states, self._width = program, code.states, width
        self._costs: TuringCosts | None = start.costs
        self._regions: list[_Region] = []
        tapes: Tapes = start.data
        self._cell_report_bytes = program.reference.codes.report_bytes()
        self.step_bytes = len(tapes) * (width + self._cell_report_bytes)
        end = code.plan.end
        for index, (tape, row) in enumerate(zip(tapes, cells, strict=True)):
            first, last = min(tape.first, tape.head), max(tape.first + len(row), tape.head + 1)
            region = _Region(end, end := end + (last - first) * width, end - last * width)
            self._regions.append(region)
            self.instance.reserve(end)
            if row:
                self.instance.write(region.origin + tape.first * width, row)
            self.instance.write(VARIABLES + 12 * index, array("I", [region.origin + tape.head * width] * 3))

    def _pointers(self, tape: int) -> list[int]:
        """The head, and the lowest and highest that it has been."""
        return [self.instance.word(VARIABLES + 12 * tape + offset) for offset in (0, 4, 8)]

    def _make_room(self, steps: int) -> int:
        steps = min(steps, _MOST_ROOM // len(self._regions) // self._width)
        room = steps * self._width + _SCAN_ROOM
        heads = [self.instance.word(VARIABLES + 12 * tape) for tape in range(len(self._regions))]
        wanted = [
            (head - r.start < room, r.end - head <= room)
            for head, r in zip(heads, self._regions, strict=True)
        ]
        if any(map(any, wanted)):
            self._spread(wanted, room)
        return steps

    def _spread(self, wanted: list[tuple[bool, bool]], room: int) -> None:
        """Widen the tapes on the sides where that is wanted."""
        moves: list[tuple[int, int, int]] = []
        shift = 0
        for region, (left, right) in zip(self._regions, wanted, strict=True):
            added = 2 * room + (region.end - region.start) // 16 * 4
            moves.append((shift, shift + added * left, shift := shift + added * (left + right)))
        self.instance.reserve(self._regions[-1].end + shift)
        for tape, (region, (before, by, after)) in reversed(
            list(enumerate(zip(self._regions, moves, strict=True)))
        ):
            self.instance.move_up(region.start, region.end - region.start, region.start + by)
            self.instance.write(
                VARIABLES + 12 * tape, array("I", [each + by for each in self._pointers(tape)])
            )
            self._regions[tape] = _Region(region.start + before, region.end + after, region.origin + by)

    def next_transition(self) -> int | None:
        word, kind = self.instance.word, "B" if self._width == 1 else "I"
        scanned = tuple(word(word(VARIABLES + 12 * tape), kind) for tape in range(len(self._regions)))
        effects = self._program.reference.effects(self._states[word(NODE)], scanned)
        return effects[0][2] if effects else None

    def report_bytes(self) -> int:
        cells = self._written_cells()
        return cells * self._cell_report_bytes if cells <= _LONGEST_READ else 0

    def snapshot(self, data: bool = True, spare: int | None = None) -> Snapshot:
        regions = self._regions
        places = [[(at - r.origin) // self._width for at in self._pointers(t)] for t, r in enumerate(regions)]
        if self._costs:
            self._costs.count(low for _, low, _ in places)
            self._costs.count(high for _, _, high in places)
        size = self._written_cells() if data else 0
        if data and size <= _LONGEST_READ:
            tapes = tuple(self._tape(region, place[0]) for region, place in zip(regions, places, strict=True))
        else:
            tapes = Unread(f"a tape of about {size:,} cells")
        return Snapshot(
            self._states[self.instance.word(NODE)], tapes, self.steps, self._counts(), self._costs
        )

    def _cells(self, region: _Region) -> memoryview:
        raw = self.instance.memory[region.start : region.end]
        return raw if self._width == 1 else raw.cast("I")

    def _written_cells(self) -> int:
        return sum(len(written(self._cells(region))) for region in self._regions)

    def _tape(self, region: _Region, head: int) -> Tape:
        first = (region.start - region.origin) // self._width
        return self._program.reference.codes.tape(self._cells(region), first, head)
