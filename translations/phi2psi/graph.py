"""The states on the way from one source state to the next ones.

A state is made from its focus and the edges that leave it, so paths are built from their ends backwards.
Two states with the same focus and the same edges are one object, so paths that end alike share their ends.
States get their names last, when the whole graph is known.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ...models.names import Names
from ...models.tree.normal_form.positions import Position
from ..size import SizeLimit
from .zipper import focus_after


class Edge(NamedTuple):
    instruction: str
    target: "State | str"  # After `exit` comes the name of a source state.


@dataclass(frozen=True, eq=False, repr=False, slots=True)
class State:
    """A state, and where the focus is whenever the machine is in it."""

    focus: Position
    edges: tuple[Edge, ...]


class PsiTransition(NamedTuple):
    source: str
    focus: Position  # Where the focus is before the instruction.
    instruction: str
    target: str


class Graph:
    def __init__(self, limit: SizeLimit) -> None:
        self._limit = limit
        self._states: dict[tuple[Position, tuple[Edge, ...]], State] = {}

    def state(self, focus: Position, edges: Sequence[Edge]) -> State:
        """The one state with this focus and these edges."""
        distinct = tuple(dict.fromkeys(edges))
        state = self._states.get((focus, distinct))
        if state is None:
            self._limit.add(len(distinct))
            state = self._states[focus, distinct] = State(focus, distinct)
        return state

    def path(self, focus: Position, instructions: Sequence[str], then: State) -> State:
        """The state with this focus from which the instructions, one after another, lead to `then`."""
        focuses = [focus]
        for instruction in instructions:
            focuses.append(focus_after(focuses[-1], instruction))
        assert focuses[-1] == then.focus, "each state has one focus"
        start = then
        for n in reversed(range(len(instructions))):
            start = self.state(focuses[n], [Edge(instructions[n], start)])
        return start


def named_transitions(start: State, name: str, names: Names) -> Iterator[PsiTransition]:
    """All that can be reached from a state. If its name is q, the others are q.1, q.2, … as they are met."""
    name_of = {start: name}
    unvisited = [start]
    while unvisited:
        state = unvisited.pop()
        for instruction, target in state.edges:
            if isinstance(target, State):
                if target not in name_of:
                    name_of[target] = names.numbered(name)
                    unvisited.append(target)
                target_name = name_of[target]
            else:
                target_name = target
            yield PsiTransition(name_of[state], state.focus, instruction, target_name)
