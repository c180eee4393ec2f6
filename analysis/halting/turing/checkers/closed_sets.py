"""Closed sets: a finite description of configurations that covers a run, and in which it cannot stop.

The sides of the tapes are paths in a graph. An edge says that a node may stand for a certain cell on top of a
side that another node stands for. A context is a state and, for each tape, the scanned cell and a node for
each side. When a head moves, the cell that it leaves adds an edge behind it, and it goes on along every edge
of the node ahead. Once no step adds a context or an edge, each configuration of the run has its context.

That holds whichever node a new edge is given to. Sides get the same node if they have the same summary.
A cell may also carry the last few steps that changed or left it. They tell cells apart, and choose no step.
"""

from collections import deque
from collections.abc import Iterator
from itertools import product
from typing import Literal, NamedTuple

from pydantic import Field, NonNegativeInt

from .....models.notation import Value
from .....models.turing.machine import TuringMachine
from ...protocol import Budget, Certificate, Invalid
from .steps import LEFT, RIGHT, Run, Step, require_deterministic, steps_from
from .summaries import Cells, Summary

_BLANK_CELL = 0


class _Cell(NamedTuple):
    symbol: str
    history: tuple[tuple[str, str], ...] = ()  # States, and what they read here.


class _Node:
    def __init__(self, summary: Cells) -> None:
        self.summary = summary
        self.edges: list[tuple[int, _Node]] = []  # A top cell, and what may lie below it.
        self.above: dict[int, _Node] = {}  # For a cell, the node that has an edge with it to this one.
        self.readers: dict[_Context, None] = {}  # The contexts that have gone along the edges.


_Tape = tuple[_Node, int, _Node]  # Left, scanned and right. Named tuples would make this much slower.
_Context = tuple[str, tuple[_Tape, ...]]


class Closure:
    def __init__(self, machine: TuringMachine, summary: Summary, history: int, budget: Budget) -> None:
        self._machine = machine
        self._summary = summary
        self._history = history
        self._budget = budget
        self._cells = [_Cell(machine.blank)]
        self._numbers = {_Cell(machine.blank): _BLANK_CELL}
        self._nodes: dict[tuple[int, int, Cells], _Node] = {}  # By tape, side and summary.
        self._steps: dict[tuple[str, tuple[str, ...]], list[Step]] = {}
        self._seen: set[_Context] = set()
        self._waiting: deque[_Context] = deque()

    def explore(self, run: Run, states: tuple[str, ...]) -> Iterator[tuple[str, list[Step]]]:
        """From the run's tapes in these states. Gives the state and the steps of each context."""
        tapes = tuple(
            (self._node_of(run, tape, LEFT), self._number(_Cell(symbol)), self._node_of(run, tape, RIGHT))
            for tape, symbol in enumerate(run.scanned)
        )
        for state in states:
            self._add((state, tapes))
        while self._waiting:
            context = self._waiting.popleft()
            state, tapes = context
            scanned = tuple([self._cells[cell].symbol for _, cell, _ in tapes])
            if (state, scanned) not in self._steps:
                self._steps[state, scanned] = steps_from(self._machine, state, scanned, self._budget)
            yield state, self._steps[state, scanned]
            for step in self._steps[state, scanned]:
                self._follow(context, step)

    def _follow(self, context: _Context, step: Step) -> None:
        state, tapes = context
        options = [[tape] for tape in tapes]
        for tape, write, move in step.changes:
            left, scanned, right = tapes[tape]
            history = ((state, step.scanned[tape]), *self._cells[scanned].history)
            written = self._number(_Cell(write, history[: self._history]))
            if move == RIGHT:
                left = self._push(tape, LEFT, written, left)
                right.readers[context] = None
                options[tape] = [(left, cell, below) for cell, below in right.edges]
            elif move == LEFT:
                right = self._push(tape, RIGHT, written, right)
                left.readers[context] = None
                options[tape] = [(below, cell, right) for cell, below in left.edges]
            else:
                options[tape] = [(left, written, right)]
        self._budget.spend(2 + 0.3 * len(tapes) + 2 * len(step.changes))
        for after in product(*options):
            self._add((step.target, after))

    def _add(self, context: _Context) -> None:
        self._budget.spend(0.7 + 0.1 * self._machine.tapes)
        if context not in self._seen:
            self._seen.add(context)
            self._waiting.append(context)

    def _number(self, cell: _Cell) -> int:
        if cell not in self._numbers:
            self._numbers[cell] = len(self._cells)
            self._cells.append(cell)
        return self._numbers[cell]

    def _node_of(self, run: Run, tape: int, side: int) -> _Node:
        node = _Node(())  # Blanks without end are a blank on top of the same.
        node.edges.append((_BLANK_CELL, node))
        node.above[_BLANK_CELL] = node
        for symbol in run.sides[tape][side]:
            self._budget.spend(1)
            node = self._push(tape, side, self._number(_Cell(symbol)), node)
        return node

    def _push(self, tape: int, side: int, cell: int, below: _Node) -> _Node:
        if cell not in below.above:
            summary = self._summary.after_push(cell, below.summary)
            self._budget.spend(4 + 0.05 * len(summary))
            node = self._nodes.setdefault((tape, side, summary), _Node(summary))
            node.edges.append((cell, below))
            below.above[cell] = node
            # Those that have gone along the older edges must go along this one too.
            self._waiting += node.readers
            node.readers.clear()
        return below.above[cell]


def check_never_stops(run: Run, summary: Summary, history: int, budget: Budget) -> None:
    for _, steps in Closure(run.machine, summary, history, budget).explore(run, (run.state,)):
        if not steps:
            raise Invalid("the set holds a configuration in which the machine stops")


class ClosedSet(Certificate):
    """Every context of the set that grows from the configuration at step `after` has a step."""

    method: Literal["closed set"] = "closed set"
    after: NonNegativeInt
    summary: Summary
    history: int = Field(ge=0, le=100)

    def check(self, machine: TuringMachine, value: Value, budget: Budget) -> None:
        require_deterministic(machine)
        run = Run(machine, value, budget)
        run.advance(self.after)
        check_never_stops(run, self.summary, self.history, budget)

    def reason(self) -> str:
        return f"from step {self.after:,} its tapes keep to patterns in which it always has a next step"
