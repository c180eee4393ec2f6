"""Join gadgets into states, from the end of a path backwards.

Two things keep the result small. Steps in a row become one transition where the tapes allow it. And states
with the same transitions are one object, so paths that end alike share their ends.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from ...models.tree.machine import TreeMachine
from ..assemblers.turing import Assembler, Op
from ..size import SMALLER_STEPS, SizeLimit
from .gadgets import END, NOTHING, Gadget, Step
from .tapes import TAPES

_OPPOSITE = {"L": "R", "R": "L"}


class Edge(NamedTuple):
    step: Step
    target: "State | str"  # A state of the source is given by its name.


@dataclass(frozen=True, eq=False, repr=False, slots=True)
class State:
    gadget: str
    repeat: tuple[Step, ...]
    edges: tuple[Edge, ...]


class Start(NamedTuple):
    """The first steps of some paths. They get a state only if they cannot be fused with the step before."""

    gadget: str
    edges: tuple[Edge, ...]


def ending_in(state: str) -> Start:
    return Start(END.name, (Edge(END.leave, state),))


def either(gadget: str, starts: Iterable[Start]) -> Start:
    edges = [edge for start in starts for edge in start.edges]
    return Start(gadget, tuple(dict.fromkeys(edges)))


class Graph:
    def __init__(self, source: TreeMachine) -> None:
        self._source = source
        self._limit = self._new_limit()
        self._states: dict[tuple[tuple[Step, ...], tuple[Edge, ...]], State] = {}
        self._names: dict[State, str] = {}
        self.assembler = Assembler(len(TAPES), reserved=source.states)

    def _new_limit(self) -> SizeLimit:
        return SizeLimit(self._source, "transitions", SMALLER_STEPS)

    def path(self, gadgets: Iterable[Gadget], then: Start) -> Start:
        """The gadgets one after another, and then the paths that are already built."""
        start = then
        for gadget in reversed(self._fused_gadgets(gadgets)):
            edges = self._edges(gadget.leave, start)
            if gadget.repeat:
                edges = (Edge(NOTHING.leave, self._state(gadget.name, gadget.repeat, edges)),)
            start = Start(gadget.name, edges)
        return start

    def _fused_gadgets(self, gadgets: Iterable[Gadget]) -> list[Gadget]:
        """Each single step is made part of the step before it, where it can be."""
        limit = self._new_limit()  # One path may be too long even to list.
        kept: list[Gadget] = []
        for gadget in gadgets:
            if kept and not gadget.repeat and (both := _fused(kept[-1].leave, gadget.leave)):
                kept[-1] = kept[-1]._replace(leave=both)
            else:
                limit.add(len(gadget.repeat) + 1)
                kept.append(gadget)
        return kept

    def _edges(self, step: Step, then: Start) -> tuple[Edge, ...]:
        edges: list[Edge] = []
        for edge in then.edges:
            both = _fused(step, edge.step)
            if both is None:
                return (Edge(step, self._state(then.gadget, (), then.edges)),)
            edges.append(Edge(both, edge.target))
        return tuple(dict.fromkeys(edges))

    def _state(self, gadget: str, repeat: tuple[Step, ...], edges: tuple[Edge, ...]) -> State:
        """The one state with these transitions."""
        if (repeat, edges) not in self._states:
            self._limit.add(len(repeat) + len(edges))
            self._states[repeat, edges] = State(gadget, repeat, edges)
        return self._states[repeat, edges]

    def write(self, name: str, start: Start) -> None:
        """Write out the paths from a state of the source. New states get names such as q/match/look.2."""
        self._limit.add(len(start.edges))
        unwritten: list[tuple[str, Sequence[Step], Sequence[Edge]]] = [(name, (), start.edges)]
        while unwritten:
            source, repeat, edges = unwritten.pop()
            for step, target in [*(Edge(step, source) for step in repeat), *edges]:
                if isinstance(target, State):
                    if target not in self._names:
                        self._names[target] = self.assembler.names.fresh(f"{name}/{target.gadget}")
                        unwritten.append((self._names[target], target.repeat, target.edges))
                    target = self._names[target]
                self.assembler.add(source, dict(enumerate(step)), target)


@cache
def _fused(first: Step, second: Step) -> Step | None:
    """One step that does what these do in turn, if there is one."""
    ops: list[Op] = []
    for op in map(_fused_on_one_tape, first, second):
        if op is None:
            return None
        ops.append(op)
    return tuple(ops)


def _fused_on_one_tape(first: Op, second: Op) -> Op | None:
    if second == Op():
        return first
    if first.move != "S":  # The second is on another cell. All that it may do is to come back.
        return first._replace(move="S") if second == Op(move=_OPPOSITE[first.move]) else None
    if second.read is not None and (first.write is not None or first.read not in (None, second.read)):
        return None
    return Op(first.read or second.read, second.write or first.write, second.move)
