"""Turing machines in plain Python: symbols are numbers, and each state is a table filled on demand."""

from array import array
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import Any, TypeAlias

from ...models.eilenberg import Limits
from ...models.turing.costs import TuringCosts
from ...models.turing.machine import MOVES, Tape, Tapes, TuringMachine
from ...models.turing.notation import Word
from ..protocols import Path, Snapshot, define

# For each tape the symbol to write and the move, then the transition and the state that it leads to.
Effect: TypeAlias = tuple[tuple[int, ...], tuple[int, ...], int, str]
Cells: TypeAlias = "bytearray | array[int]"
_NEXT_LINE = "\n        "


class Codes:
    """Symbols as numbers, the blank as 0. A symbol outside the alphabet is numbered when first met."""

    def __init__(self, alphabet: Sequence[str]) -> None:
        self.symbols = list(alphabet)
        self.numbers = {symbol: number for number, symbol in enumerate(alphabet)}

    def cells(self, word: Word) -> Cells:
        for symbol in dict.fromkeys(word):
            if symbol not in self.numbers:
                self.numbers[symbol] = len(self.symbols)
                self.symbols.append(symbol)
        numbers = map(self.numbers.__getitem__, word)
        return bytearray(numbers) if len(self.symbols) <= 256 else array("I", numbers)

    def tape(self, cells: memoryview, first: int, head: int) -> Tape:
        """The cells from position `first` on, as the model's tape. Outer blanks are never copied."""
        span = written(cells)
        kept = cells[span.start : span.stop]
        word: Word
        if cells.itemsize == 1 and all(len(symbol) == 1 for symbol in self.symbols):
            word = str(kept, "latin-1").translate(self.symbols)
        else:
            word = [self.symbols[cell] for cell in kept]
        return Tape(word, first + span.start if word else 0, head)

    def report_bytes(self) -> int:
        """For one cell: the word that `tape` makes, its text, and that text encoded for printing."""
        longest = max(map(len, self.symbols))
        character = 1 if all(symbol.isascii() for symbol in self.symbols) else 4
        if longest == 1 and len(self.symbols) <= 256:
            return 2 * character
        # A list has a pointer for each cell. The first tape's text is made twice, as it is also the output.
        return 9 + 3 * (longest + 1) * character


def written(cells: memoryview) -> range:
    """The indices of the cells, without the outer blanks."""
    start, end = 0, len(cells)
    for size in (1 << 16, 256, 1):
        if size > end - start:
            continue
        blanks = bytes(size * cells.itemsize)
        while end - start >= size and cells[start : start + size].tobytes() == blanks:
            start += size
        while end - start >= size and cells[end - size : end].tobytes() == blanks:
            end -= size
    return range(start, end)


class TuringProgram:
    def __init__(self, machine: TuringMachine) -> None:
        self.machine = machine
        self.codes = Codes(machine.alphabet)
        self._effects: dict[tuple[str, tuple[int, ...]], list[Effect]] = {}
        self._rows: dict[str, dict[Any, tuple[Any, ...]]] = {}
        self._states: dict[int, str] = {}

    def effects(self, state: str, scanned: tuple[int, ...]) -> list[Effect]:
        effects = self._effects.get((state, scanned))
        if effects is None:
            symbols, numbers = self.codes.symbols, self.codes.numbers
            effects = self._effects[state, scanned] = []
            for index in self.machine.outgoing[state]:
                transition = self.machine.transitions[index]
                tapes = list(zip(transition.instruction, scanned, strict=True))
                if all(op.accepts(symbols[cell]) for op, cell in tapes):
                    writes = tuple(cell if op.write is None else numbers[op.write] for op, cell in tapes)
                    effects.append(
                        (writes, tuple(MOVES[op.move] for op, _ in tapes), index, transition.target)
                    )
        return effects

    def row(self, state: str) -> dict[Any, tuple[Any, ...]]:
        """A state's table, from what the heads scan to what the loop below does next."""
        if state not in self._rows:
            self._rows[state] = {}
            self._states[id(self._rows[state])] = state
        return self._rows[state]

    def state_of(self, row: object) -> str:
        return self._states[id(row)]

    def stepper(self, start: Snapshot, limits: Limits) -> "TuringStepper":
        return TuringStepper(self, start)

    def explorer(self, limits: Limits) -> "TuringExplorer":
        return TuringExplorer(self)

    def breadth(self, data: Tapes) -> int:
        return len(data[0].cells) // 20

    def microseconds(self, searching: bool) -> float:
        return 2 + 0.4 * self.machine.tapes if searching else 0.03 + 0.06 * self.machine.tapes


prepare = TuringProgram


@cache
def _loop(tapes: int, profile: bool, costs: bool) -> Callable[..., Any]:
    """The stepping loop, unrolled for a number of tapes. The caller leaves room on them."""

    def each(template: str, gap: str = ", ") -> str:
        return gap.join(template.replace("#", str(tape)) for tape in range(tapes))

    widen = "if head# < low#: low# = head#\n        elif head# > high#: high# = head#"
    return define(f"""
def generated(row, tapes, heads, steps, counts, fill):
    {each("tape#")}, = tapes
    {each("head#")}, = {each("low#")}, = {each("high#")}, = heads
    for step in range(steps):
        try:
            {each("write#, move#")}, index, row = row[{each("tape#[head#]")}]
        except KeyError:
            entry = fill(row, ({each("tape#[head#]")},))
            if entry is None:
                steps = step
                break
            {each("write#, move#")}, index, row = entry
        {each("tape#[head#] = write#; head# += move#", "; ")}
        {"counts[index] += 1" if profile else ""}
        {each(widen, _NEXT_LINE) if costs else ""}
    return row, [{each("head#")}], steps, ([{each("low#")}], [{each("high#")}])
""")


class TuringStepper:
    engine = "reference"

    def __init__(self, program: TuringProgram, start: Snapshot) -> None:
        tapes: Tapes = start.data
        self._program = program
        self._loop = _loop(len(tapes), start.counts is not None, start.costs is not None)
        self._costs: TuringCosts | None = start.costs
        self.state, self.steps, self.counts = start.state, start.steps, start.counts
        self.tapes = [program.codes.cells(tape.cells) for tape in tapes]
        self.heads = [tape.head - tape.first for tape in tapes]
        self.firsts = [tape.first for tape in tapes]  # The position of each tape's first cell.
        self._make_room(1)
        self._cell_report_bytes = program.codes.report_bytes()
        self.step_bytes = len(tapes) * (memoryview(self.tapes[0]).itemsize + self._cell_report_bytes)

    def advance(self, steps: int) -> None:
        program = self._program
        while steps:
            stretch = min(steps, 1 << 16)
            self._make_room(stretch)
            row = program.row(self.state)
            row, self.heads, taken, extremes = self._loop(
                row, self.tapes, self.heads, stretch, self.counts, self._fill
            )
            if self._costs:
                for heads in extremes:
                    self._costs.count(first + head for first, head in zip(self.firsts, heads, strict=True))
            self.state = program.state_of(row)
            self.steps += taken
            steps = steps - taken if taken == stretch else 0

    def _make_room(self, room: int) -> None:
        for index, tape in enumerate(self.tapes):
            if self.heads[index] < room:
                added = room - min(0, self.heads[index]) + len(tape) // 8
                _pad(tape, 0, added)
                self.heads[index] += added
                self.firsts[index] -= added
            if len(tape) - self.heads[index] <= room:
                _pad(tape, len(tape), room + 1 + max(0, self.heads[index] - len(tape)))

    def _fill(self, row: dict[Any, tuple[Any, ...]], scanned: tuple[int, ...]) -> tuple[Any, ...] | None:
        for writes, moves, index, target in self._program.effects(self._program.state_of(row), scanned):
            changes = [each for change in zip(writes, moves, strict=True) for each in change]
            entry = row[scanned[0] if len(scanned) == 1 else scanned] = (
                *changes,
                index,
                self._program.row(target),
            )
            return entry
        return None

    def next_transition(self) -> int | None:
        scanned = tuple(tape[head] for tape, head in zip(self.tapes, self.heads, strict=True))
        effects = self._program.effects(self.state, scanned)
        return effects[0][2] if effects else None

    def report_bytes(self) -> int:
        return self._cell_report_bytes * sum(len(written(memoryview(tape))) for tape in self.tapes)

    def snapshot(self, data: bool = True, spare: int | None = None) -> Snapshot:
        places = zip(map(memoryview, self.tapes), self.firsts, self.heads, strict=True)
        tapes = tuple(self._program.codes.tape(tape, first, first + head) for tape, first, head in places)
        return Snapshot(self.state, tapes, self.steps, self.counts, self._costs)


def _pad(tape: Cells, index: int, blanks: int) -> None:
    if isinstance(tape, bytearray):
        tape[index:index] = bytes(blanks)
    else:
        tape[index:index] = array("I", bytes(blanks * tape.itemsize))


_Side: TypeAlias = int
_Zipped: TypeAlias = tuple[_Side, int, _Side, int]  # Left, scanned, right, and the head's position.


class TuringExplorer:
    """Each side of a tape is a numbered list, nearest cell first, so that a step takes constant time."""

    def __init__(self, program: TuringProgram) -> None:
        self._program = program
        self._cells: list[tuple[int, _Side]] = [(0, 0)]  # Side 0 is endless blanks.
        self._sides: dict[tuple[int, _Side], _Side] = {(0, 0): 0}

    def _push(self, symbol: int, side: _Side) -> _Side:
        cell = (symbol, side)
        pushed = self._sides.get(cell)
        if pushed is None:
            pushed = self._sides[cell] = len(self._cells)
            self._cells.append(cell)
        return pushed

    def start(self, state: str, data: Tapes) -> tuple[Any, ...]:
        return (state, *map(self._zip, data))

    def _zip(self, tape: Tape) -> _Zipped:
        cells, left, right = self._program.codes.cells(tape.cells), 0, 0
        head = tape.head - tape.first if cells else 0
        for symbol in (*cells[: max(0, head)], *bytes(max(0, head - len(cells)))):
            left = self._push(symbol, left)
        for symbol in (*reversed(cells[max(0, head) :]), *bytes(max(0, -head))):
            right = self._push(symbol, right)
        return (left, *self._cells[right], tape.head)

    def successors(self, configuration: Any) -> Iterator[tuple[int, tuple[Any, ...]]]:
        tapes: tuple[_Zipped, ...] = configuration[1:]
        cells, push = self._cells, self._push
        for writes, moves, index, target in self._program.effects(
            configuration[0], tuple([t[1] for t in tapes])
        ):
            after: list[Any] = [target]
            for (left, _, right, head), write, move in zip(tapes, writes, moves, strict=True):
                if move > 0:
                    scanned, right = cells[right]
                    after.append((push(write, left), scanned, right, head + 1))
                elif move < 0:
                    scanned, left = cells[left]
                    after.append((left, scanned, push(write, right), head - 1))
                else:
                    after.append((left, write, right, head))
            yield index, tuple(after)

    def _listed(self, side: _Side) -> list[str]:
        symbols: list[str] = []
        while side:
            symbol, side = self._cells[side]
            symbols.append(self._program.codes.symbols[symbol])
        return symbols

    def _tape(self, zipped: _Zipped) -> Tape:
        symbols = self._program.codes.symbols
        left, scanned, right, head = self._listed(zipped[0]), zipped[1], self._listed(zipped[2]), zipped[3]
        return Tape.of((*reversed(left), symbols[scanned], *right), head - len(left), head, symbols[0])

    def data(self, configuration: Any) -> Tapes:
        return tuple(map(self._tape, configuration[1:]))

    def output_key(self, configuration: Any) -> Word:
        return self._tape(configuration[1]).cells

    def change(self, before: Any, index: int, after: Any) -> list[tuple[str, int]]:
        """For each tape, the symbol left where the head was, and the move."""
        effects = self._program.effects(before[0], tuple([tape[1] for tape in before[1:]]))
        writes, moves, _, _ = next(effect for effect in effects if effect[2] == index)
        return [(self._program.codes.symbols[write], move) for write, move in zip(writes, moves, strict=True)]

    def count(self, path: Path, costs: TuringCosts) -> None:
        for _, configuration in path:
            costs.count(tape[3] for tape in configuration[1:])
