"""Decide whether any pushdown automaton accepts a word, in cubic time. The idea is Lang's, and Earley's.

There may be infinitely many stacks, but what a path does above a symbol does not depend on what lies under
it. So all paths that make the same push at the same place in the input share one *cell*, which lists each
cell that it was pushed onto. The stacks are the ways down through the cells, and a circle among the cells
stands for infinitely many.

An *item* is a point (see `pushdown_points`) and the cell on top. The input is read from left to right, and
at each place these rules give all the items that paths can reach:

    step    go to the next point, and count one step
    push    go on with the cell of this push on top, and note that it lies on the old one
    pop     go on with each cell that the top one lies on
    read    go on at the next place

A word of n symbols has O(n) cells. So each of its n places has O(n) items, and a pop leads from one to O(n)
others. Items are taken in the order of their steps, as in Dijkstra's algorithm, so the first that accepts
ends a shortest path.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from heapq import heappop, heappush
from typing import NamedTuple, TypeAlias

from ...models.finite.semantics import Place
from ...models.pushdown.machine import PushdownMachine
from ...models.pushdown.semantics import Store
from .paths import Piece, SharedPath, join
from .pushdown_points import Point, starting_points
from .verdict import Verdict, no_final_state_among, no_path_reads_on
from .work import Work

_EFFORT_OF_A_PLACE = 4
_EFFORT_OF_AN_ITEM = 2
_EFFORT_OF_A_LINK = 0.1


class _Link(NamedTuple):
    """One way to come to a cell's push."""

    under: "_Cell"
    detour: int  # How many more steps it takes than the shortest way.
    piece: Piece  # The steps from the push of the cell under it.


@dataclass(slots=True, eq=False)
class _Cell:
    symbol: str  # It is empty for the floor, on which the stack stands.
    steps: int  # The fewest that lead to its push.
    links: list[_Link]  # The shortest comes first.


# A point, the cell on top, the fewest steps that lead there, and those of them since the cell was pushed.
_Item: TypeAlias = tuple[Point, _Cell, int, Piece]


class _Agenda:
    """The items at one place of the input. Iterating gives each once, and more may be added meanwhile."""

    def __init__(self) -> None:
        self.fewest: defaultdict[Point, dict[_Cell, int]] = defaultdict(dict)
        self._waiting: dict[int, list[_Item]] = {}  # By their steps.
        self._step_counts: list[int] = []  # A heap of those keys.

    def add(self, point: Point, cell: _Cell, steps: int, piece: Piece) -> None:
        fewest = self.fewest[point]
        if cell in fewest and fewest[cell] <= steps:
            return
        fewest[cell] = steps
        if steps not in self._waiting:
            self._waiting[steps] = []
            heappush(self._step_counts, steps)
        self._waiting[steps].append((point, cell, steps, piece))

    def __iter__(self) -> Iterator[_Item]:
        while self._step_counts:
            steps = heappop(self._step_counts)
            for item in self._waiting[steps]:
                if self.fewest[item[0]][item[1]] == steps:  # Otherwise a shorter way was found later.
                    yield item
            del self._waiting[steps]


class PushdownSearcher:
    def __init__(self, machine: PushdownMachine) -> None:
        self._machine = machine
        self._starts = starting_points(machine)

    def verdict(self, word: str, work: Work) -> Verdict:
        machine = self._machine
        floor = _Cell("", 0, [])
        agenda = _Agenda()
        for point in self._starts:
            agenda.add(point, floor, 0, None)
        end = Place(word, len(word))
        last_states: set[str] = set()
        furthest = -1
        furthest_cell, furthest_piece = floor, None
        for read in range(len(word) + 1):
            rules = _Rules(agenda, word[read : read + 1], work)
            for item in agenda:
                point, cell, steps, piece = item
                if point.state is not None and read > furthest:
                    furthest, furthest_cell, furthest_piece = read, cell, piece
                    work.steps, work.symbols_read = steps, read
                if point.state is not None and read == len(word):
                    if machine.is_result(point.state, Store(end, cell.symbol)):
                        path, stack = _path_and_stack(cell, piece)
                        return Verdict(steps, None, path, point.state, Store(end, stack))
                    last_states.add(point.state)
                rules.apply_to(item)
            work.spend(_EFFORT_OF_A_PLACE)
            agenda = rules.next_agenda
            if not agenda.fewest:
                break
        path, _ = _path_and_stack(furthest_cell, furthest_piece)
        return Verdict(work.steps, self._why_rejected(word, furthest, last_states), path)

    def _why_rejected(self, word: str, furthest: int, last_states: set[str]) -> str:
        if furthest < len(word):
            return no_path_reads_on(self._machine, word, furthest)
        if self._machine.accept == "empty-stack":
            return "the whole input can be read, but no path then empties the stack"
        return no_final_state_among(last_states)


class _Rules:
    """The rules at one place of the input, where `symbol` comes next."""

    def __init__(self, agenda: _Agenda, symbol: str, work: Work) -> None:
        self.next_agenda = _Agenda()
        self._agenda = agenda
        self._symbol = symbol
        self._work = work
        self._cells: dict[Point, _Cell] = {}  # Those that were pushed here, by the point that pushes.
        self._pops: dict[_Cell, list[_Item]] = {}  # For each of them, where its pops have led so far.

    def apply_to(self, item: _Item) -> None:
        point, cell, steps, piece = item
        work = self._work
        work.spend(_EFFORT_OF_AN_ITEM)
        if point.push:
            self._push(*point.push, item)
            return
        for step, target in point.steps:
            if work.tried:
                work.tried[step.transition] += 1
            self._agenda.add(target, cell, steps + 1, join(piece, step) if work.wants_path else None)
        if target := point.pops.get(cell.symbol):
            self._pop(target, cell, steps, piece)
        if target := point.reads.get(self._symbol):
            self.next_agenda.add(target, cell, steps, piece)

    def _push(self, symbol: str, target: Point, item: _Item) -> None:
        point, under, steps, piece = item
        cell = self._cells.get(point)
        if cell is None:
            cell = self._cells[point] = _Cell(symbol, steps, [])
            self._pops[cell] = []
            self._agenda.add(target, cell, steps, None)
        detour = steps - cell.steps
        cell.links.append(_Link(under, detour, piece))
        # Empty moves may have popped the cell already. This path can do what they did.
        for after_pop, _, steps_to_pop, piece_above in self._pops[cell]:
            self._agenda.add(after_pop, under, steps_to_pop + detour, join(piece, piece_above))
            self._work.spend(_EFFORT_OF_AN_ITEM)

    def _pop(self, target: Point, cell: _Cell, steps: int, piece_above: Piece) -> None:
        if cell in self._pops:
            self._pops[cell].append((target, cell, steps, piece_above))
        fewest = self._agenda.fewest[target]
        for under, detour, piece in cell.links:
            # This loop is the cubic part, so it spares itself the calls that would add nothing.
            if under not in fewest or steps + detour < fewest[under]:
                self._agenda.add(target, under, steps + detour, join(piece, piece_above))
        self._work.effort += _EFFORT_OF_A_LINK * len(cell.links)


def _path_and_stack(cell: _Cell, piece: Piece) -> tuple[SharedPath, str]:
    """Those of an item. The shortest links lead down through the stack, and back along the path."""
    stack: list[str] = []
    while cell.links:
        stack.append(cell.symbol)
        cell, _, earlier = cell.links[0]
        piece = join(earlier, piece)
    return SharedPath(piece), "".join(stack)
