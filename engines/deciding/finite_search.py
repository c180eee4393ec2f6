"""Run a nondeterministic finite automaton on all its paths at once.

A transition that reads a word is cut into edges that read one symbol each. So a path is always at a *point*:
a state, or a place inside such a word. After each symbol the *frontier* holds the points that some path has
reached, each with the fewest steps that lead there.

The steps are counted from the point that has the fewest. Then the same frontiers come up again and again,
and what a symbol does to one is remembered. That is the subset construction, for the sets that are needed.
"""

from collections.abc import Iterator
from heapq import heapify, heappop, heappush
from typing import NamedTuple, TypeAlias

from ...models.finite.machine import FiniteMachine
from ...models.finite.semantics import Place
from .paths import PlainPath, Step
from .verdict import Verdict, no_final_state_among, no_path_reads_on
from .work import Work

_BLOCK = 1024  # A path is found again block by block, from the frontier at the start of each.
_MOST_POINTS_REMEMBERED = 100_000
_EFFORT_OF_A_SYMBOL = 0.4
_EFFORT_OF_AN_ADVANCE = 4
_EFFORT_OF_AN_EDGE = 1
_EFFORT_OF_A_COUNT = 0.2

Frontier: TypeAlias = frozenset[tuple[int, int]]  # Points, each with its steps.


class _Edge(NamedTuple):
    source: int
    target: int
    step: Step | None  # Only the last edge of a transition counts as its step.


class _Advance(NamedTuple):
    """What one symbol, and the empty moves after it, do to a frontier."""

    frontier: Frontier
    steps: int  # What is left out of the steps of each point.
    most_steps: int | None  # The most steps of a state in the frontier, if it has a state.
    last_edges: dict[int, _Edge | None]  # That of a shortest path to each point. None is the start.
    tried: list[int]


class FiniteSearcher:
    def __init__(self, machine: FiniteMachine) -> None:
        self._machine = machine
        self._numbers = {state: number for number, state in enumerate(machine.states)}
        # For each point, its edges by what they read. The states come first.
        self._edges: list[dict[str, list[_Edge]]] = [{} for _ in machine.states]
        for index, transition in enumerate(machine.transitions):
            for word in transition.instruction:
                self._add_edges(transition.source, Step(index, word), transition.target)

    def _add_edges(self, source: str, step: Step, target: str) -> None:
        point = self._numbers[source]
        for symbol in step.word[:-1]:
            inner = len(self._edges)
            self._edges.append({})
            self._edges[point].setdefault(symbol, []).append(_Edge(point, inner, None))
            point = inner
        self._edges[point].setdefault(step.word[-1:], []).append(_Edge(point, self._numbers[target], step))

    def verdict(self, word: str, work: Work) -> Verdict:
        starts = [self._numbers[state] for state in self._machine.initial]
        return _Run(self._machine, self._edges, starts, word, work).verdict()


class _Run:
    def __init__(
        self,
        machine: FiniteMachine,
        edges: list[dict[str, list[_Edge]]],
        starts: list[int],
        word: str,
        work: Work,
    ) -> None:
        self._machine = machine
        self._edges = edges
        self._word = word
        self._work = work
        self._advances: dict[tuple[Frontier, str], _Advance] = {}
        self._frontiers: dict[Frontier, Frontier] = {}  # Equal frontiers are one object, which is found fast.
        self._points_remembered = 0
        self._start = self._with_empty_moves([(0, point, None) for point in starts])
        self._block_starts: list[Frontier] = []

    def verdict(self) -> Verdict:
        word, work, states = self._word, self._work, self._machine.states
        read, steps, frontier = self._read_furthest()
        ends = sorted((more, point) for point, more in frontier if point < len(states))
        for more, point in ends:
            if self._machine.is_result(states[point], Place(word, read)):
                path = self._path_to(point, read) if work.wants_path else None
                return Verdict(steps + more, None, path, states[point], Place(word, read))
        if read < len(word):
            rejection = no_path_reads_on(self._machine, word, read)
        else:
            rejection = no_final_state_among([states[point] for _, point in ends])
        _, last_point = ends[-1]
        return Verdict(work.steps, rejection, self._path_to(last_point, read) if work.is_traced else None)

    def _read_furthest(self) -> tuple[int, int, Frontier]:
        """The last frontier that has a state, with the symbols read and the steps that it leaves out."""
        work = self._work
        frontier = self._start.frontier
        steps = read = 0
        furthest = (read, steps, frontier)
        work.steps = self._start.most_steps or 0
        self._count_tried(self._start)
        while frontier and read < len(self._word):
            if work.wants_path:
                self._block_starts.append(frontier)
            for advance in self._read_block(frontier, read, read + _BLOCK):
                frontier = advance.frontier
                read += 1
                steps += advance.steps
                if advance.most_steps is not None:
                    furthest = (read, steps, frontier)
                    work.steps = max(work.steps, steps + advance.most_steps)
                if work.tried:
                    self._count_tried(advance)
            work.symbols_read = read
        return furthest

    def _read_block(self, frontier: Frontier, start: int, end: int) -> Iterator[_Advance]:
        block = self._word[start:end]
        self._work.spend(_EFFORT_OF_A_SYMBOL * len(block))
        for symbol in block:
            advance = self._advances.get((frontier, symbol)) or self._new_advance(frontier, symbol)
            yield advance
            frontier = advance.frontier

    def _new_advance(self, frontier: Frontier, symbol: str) -> _Advance:
        if self._points_remembered > _MOST_POINTS_REMEMBERED:
            self._advances.clear()
            self._frontiers.clear()
            self._points_remembered = 0
        arrivals: list[tuple[int, int, _Edge | None]] = []
        for point, steps in frontier:
            for edge in self._edges[point].get(symbol, ()):
                arrivals.append((steps + 1 if edge.step else steps, edge.target, edge))
        advance = self._advances[frontier, symbol] = self._with_empty_moves(arrivals)
        self._points_remembered += 1 + len(advance.frontier) + len(advance.tried)
        return advance

    def _with_empty_moves(self, arrivals: list[tuple[int, int, _Edge | None]]) -> _Advance:
        """Dijkstra's algorithm. An arrival is a number of steps, a point, and the edge that led there."""
        heapify(arrivals)
        fewest = arrivals[0][0] if arrivals else 0
        steps_to: dict[int, int] = {}
        last_edges: dict[int, _Edge | None] = {}
        tried: list[int] = []
        most_steps = None
        while arrivals:
            steps, point, edge = heappop(arrivals)
            if edge and edge.step:
                tried.append(edge.step.transition)
            if point in steps_to:
                continue
            steps_to[point] = steps - fewest
            last_edges[point] = edge
            if point < len(self._machine.states):
                most_steps = steps - fewest
            for empty in self._edges[point].get("", ()):
                heappush(arrivals, (steps + 1, empty.target, empty))
        self._work.spend(_EFFORT_OF_AN_ADVANCE + _EFFORT_OF_AN_EDGE * (len(tried) + len(steps_to)))
        frontier = frozenset(steps_to.items())
        return _Advance(self._frontiers.setdefault(frontier, frontier), fewest, most_steps, last_edges, tried)

    def _count_tried(self, advance: _Advance) -> None:
        if counts := self._work.tried:
            for transition in advance.tried:
                counts[transition] += 1
            self._work.spend(_EFFORT_OF_A_COUNT * len(advance.tried))

    def _path_to(self, point: int, read: int) -> PlainPath:
        backwards: list[Step] = []
        for number in reversed(range(len(self._block_starts))):
            start = number * _BLOCK
            advances = self._read_block(self._block_starts[number], start, min(start + _BLOCK, read))
            for advance in reversed(list(advances)):
                point = _go_back(advance, point, backwards)
        _go_back(self._start, point, backwards)
        return PlainPath(lambda: reversed(backwards))


def _go_back(advance: _Advance, point: int, backwards: list[Step]) -> int:
    """Note the steps by which the advance came to a point, and give the point that they started from."""
    while edge := advance.last_edges[point]:
        point = edge.source
        if edge.step:
            backwards.append(edge.step)
        is_empty_move = edge.step is not None and not edge.step.word
        if not is_empty_move:
            break
    return point
