"""Guess how the numbers of a loop drift, from its last two turns."""

from collections.abc import Iterator
from typing import NamedTuple

from ....models.ram.program import CONSTANT, INDIRECT, TAKE_A_VALUE, Statement
from ..periods import EFFORT_OF_A_LETTER, latest_period
from ..protocol import Budget
from .drift import ACCUMULATOR, Cell, Drift, Line
from .running import Run

_EFFORT_OF_A_RECORD = 1
_EFFORT_OF_A_COMPARISON = 0.5
_EFFORT_OF_A_CELL = 3
_MOST_CELLS_BETWEEN = 200
_REMEMBERED_STEPS = 100_000
_HALT = Statement("HALT")


class History:
    """A run, with the state and the accumulator before each recent step, and the register that it used."""

    def __init__(self, run: Run, budget: Budget) -> None:
        self.run = run
        self.states: list[str] = []
        self.statements: list[Statement] = []
        self.accumulators: list[int] = []
        self.addresses: list[int] = []
        self.operands: list[int] = []
        self._budget = budget

    def extend_to(self, steps: int) -> None:
        run = self.run
        while run.steps < steps:
            self._budget.spend(_EFFORT_OF_A_RECORD)
            statement = self._next_statement()
            address = statement.number
            if statement.mode == INDIRECT:
                address = run.contents(address)
            self.states.append(run.state)
            self.statements.append(statement)
            self.accumulators.append(run.contents(0))
            self.addresses.append(address)
            self.operands.append(run.contents(address))
            run.step()
            if len(self.states) == 2 * _REMEMBERED_STEPS:
                self._forget_old_steps()

    def _next_statement(self) -> Statement:
        machine = self.run.machine
        leaving = machine.outgoing[self.run.state]
        if not leaving:
            return _HALT  # Any will do, as the step raises Invalid.
        return machine.transitions[leaving[0]].instruction.statement

    def _forget_old_steps(self) -> None:
        for record in (self.states, self.statements, self.accumulators, self.addresses, self.operands):
            del record[:_REMEMBERED_STEPS]


class _Uses(NamedTuple):
    read_first: dict[Line, Line]  # The registers that a turn reads before it stores in them.
    stored: set[Line]


def guess_drifts(history: History, budget: Budget) -> Iterator[Drift]:
    """Loops that start where the run now stands."""
    steps = len(history.states)
    budget.spend(EFFORT_OF_A_LETTER * steps)
    shortest = latest_period(history.states)
    if shortest is None:
        return
    # The numbers may take several rounds of the instructions to repeat, as when cells are used in rotation.
    comparisons_left = steps
    for period in range(shortest, steps // 3 + 1, shortest):
        even_steps = _even_steps(history, period)
        budget.spend(_EFFORT_OF_A_COMPARISON * (even_steps + 2))
        comparisons_left -= even_steps
        if even_steps == period:
            yield _drift(history, period, budget)
            comparisons_left -= 4 * period
        if comparisons_left < 0:
            return


def _even_steps(history: History, period: int) -> int:
    """For how many of the last steps the three last turns agree, and the accumulator drifts evenly."""
    states, numbers = history.states, history.accumulators
    for back in range(1, period + 1):
        last, middle, first = -back, -back - period, -back - 2 * period
        if states[last] != states[first] or states[last] != states[middle]:
            return back - 1
        if numbers[last] - numbers[middle] != numbers[middle] - numbers[first]:
            return back - 1
    return period


def _uses(history: History, period: int) -> _Uses:
    def line(numbers: list[int], step: int) -> Line:
        gain = numbers[step] - numbers[step - period]
        return Line(numbers[step] + gain, gain)

    uses = _Uses({ACCUMULATOR: line(history.accumulators, -period)}, {ACCUMULATOR})
    for step in range(-period, 0):
        statement = history.statements[step]
        if statement.label or statement.mode == CONSTANT:
            continue
        address = line(history.addresses, step)
        if statement.mode == INDIRECT and Line(statement.number) not in uses.stored:
            uses.read_first[Line(statement.number)] = address
        if statement.mnemonic not in TAKE_A_VALUE:
            uses.stored.add(address)
        elif address not in uses.stored:
            uses.read_first[address] = line(history.operands, step)
    return uses


def _drift(history: History, period: int, budget: Budget) -> Drift:
    run = history.run
    budget.spend(_EFFORT_OF_A_CELL * period + EFFORT_OF_A_LETTER * len(run.registers))
    read_first, stored = _uses(history, period)
    gain = max(address.gain for address in stored)
    highest_in_use = max((address for address, number in run.registers.items() if number), default=0)
    highest_stored = max(address.first for address in stored)
    unused = Line(max(highest_in_use, highest_stored - gain) + 1, gain)

    # What a later turn reads at a moving address must be known now, unless this turn stores it.
    cells = dict(read_first)
    for address, value in read_first.items():
        for _ in range(_MOST_CELLS_BETWEEN):
            address, value = address.next_turn(), value.next_turn()
            if address in cells or address in stored or address.is_never_below(unused):
                break
            budget.spend(_EFFORT_OF_A_CELL)
            cells[address] = value
    listed = [Cell(address, value) for address, value in sorted(cells.items())]
    return Drift(after=run.steps, period=period, cells=listed, unused=unused)
