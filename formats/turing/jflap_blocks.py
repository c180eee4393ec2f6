"""Flatten JFLAP's building blocks: a block is a state that has a machine of its own inside.

A place is a path from a top-level state down to an innermost one. Its rules are that state's, and then those
of each block around it. So a run leaves a block when nothing inside applies. Each place becomes a state.
"""

from collections import deque
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from ...models.errors import MachinesError, quote
from ...models.turing.semantics import Operations
from ..positions import Position
from ..reading import Source
from ..respelling import Respelling
from .overlaps import Box, Reads, first_match, is_literal, reads_of

BLANK = "□"
MAX_STATES = 10**5


@dataclass(frozen=True)
class Edge:
    """A transition as the file has it. Two that differ only by their line are equal."""

    operations: Operations
    target: "Block"
    variable: str | None  # It gets the symbol that was read.
    line: int = field(compare=False)


@dataclass(eq=False)
class Block:
    """A state. `inside` is the initial state of its own machine, if it has one."""

    name: str
    line: int
    final: bool
    stops: bool  # A run ends on entering it.
    rejects: bool
    inside: "Block | None"
    position: Position | None = None
    edges: list[Edge] = field(default_factory=list[Edge])


Place: TypeAlias = tuple[Block, ...]  # The top-level state comes first.


class Step(NamedTuple):
    """A rule that leads from place to place."""

    operations: Operations
    variable: str | None
    target: Place
    line: int


class _Choice(NamedTuple):
    """The edges of one state that read the same, and the blocks around that state."""

    edges: list[Edge]
    around: Place

    @property
    def box(self) -> Box:
        return self.edges[0].operations


def blank_to_use(source: Source, own: str) -> str:
    """--blank is applied as the rules are read, since their order decides between those that then overlap."""
    given = source.reading.blank
    if given is None or len(given) > 1:
        return own
    if len(own) == 1:
        source.respelling = Respelling(own, given)
    return given


def too_many_states(what: str) -> MachinesError:
    return MachinesError(
        f"the {what} multiply the states past the limit of {MAX_STATES:,}", f"Use fewer {what} at a time."
    )


def entered(path: Place) -> Place:
    """Entering a block enters its initial state. A final block accepts before its inside runs."""
    while path[-1].inside and not path[0].stops:
        path = (*path, path[-1].inside)
    return path


def steps_by_place(top: list[Block], source: Source) -> dict[Place, list[Step]]:
    """The steps of each place that can be reached from one of these top-level states."""
    finder = _StepFinder(source)
    steps: dict[Place, list[Step]] = {}
    queue = deque(entered((block,)) for block in top)
    while queue:
        place = queue.popleft()
        if place not in steps:
            steps[place] = finder.steps_from(place)
            queue += (step.target for step in steps[place])
    return steps


class _StepFinder:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._groups: dict[Block, list[list[Edge]]] = {}

    def steps_from(self, place: Place) -> list[Step]:
        top = place[0]
        if top.stops:
            if top.edges:
                self._source.clues.final_with_rules.append(top.name)
                message = f"a run stops in the final state {quote(top.name)}, so its rules are never used"
                self._source.warn(message, top.edges[0].line)
            return []
        choices = [
            _Choice(edges, around=place[:level])
            for level in reversed(range(len(place)))
            for edges in self._grouped_edges(place[level])
        ]
        if self._source.assumes("any-rule"):
            pieces = _innermost_match(choices)
        else:
            pieces = first_match((choice.box, choice) for choice in choices)
        steps: list[Step] = []
        for box, choice in pieces:
            for edge in choice.edges:
                target = entered((*choice.around, edge.target))
                steps.append(Step(_narrowed(edge.operations, box), edge.variable, target, edge.line))
        return steps

    def _grouped_edges(self, block: Block) -> list[list[Edge]]:
        """A state's edges in the order of the file. Those that read the same form one group."""
        if block not in self._groups:
            by_reads: dict[Reads, list[Edge]] = {}
            for edge in dict.fromkeys(block.edges):
                by_reads.setdefault(reads_of(edge.operations), []).append(edge)
            groups = list(by_reads.values())
            if self._source.assumes("first-rule"):
                groups = [edges[:1] for edges in groups]
            elif not self._source.assumes("any-rule"):
                self._warn_of_choice(block, groups)
                self._warn_of_overlap(block, [edges[0] for edges in groups])
            self._groups[block] = groups
        return self._groups[block]

    def _warn_of_choice(self, block: Block, groups: list[list[Edge]]) -> None:
        for edges in groups:
            if len(edges) > 1:
                self._source.warn(
                    f"rules of {quote(block.name)} read the same, so they are a choice, as in JFLAP 7.1. "
                    "For JFLAP 7.0, which takes the first, give --assume first-rule",
                    edges[1].line,
                )
                return

    def _warn_of_overlap(self, block: Block, edges: list[Edge]) -> None:
        if all(is_literal(edge.operations) for edge in edges):
            return
        pieces = first_match((edge.operations, edge) for edge in edges)
        untouched = {edge for box, edge in pieces if box == edge.operations}
        for edge in edges:
            if edge not in untouched:
                self._source.warn(
                    f"rules of {quote(block.name)} overlap through ~ or !, and the first in the file wins, "
                    "as in JFLAP 7.0. To make them a choice, give --assume any-rule",
                    edge.line,
                )
                return


def _innermost_match(choices: list[_Choice]) -> list[tuple[Box, _Choice]]:
    """Like `first_match`, but rules of one state may overlap. Only the states inside it come before it."""
    pieces: list[tuple[Box, _Choice]] = []
    for choice in choices:
        inner = [other for other in choices if len(other.around) > len(choice.around)]
        for box, owner in first_match((each.box, each) for each in (*inner, choice)):
            if owner is choice:
                pieces.append((box, choice))
    return pieces


def _narrowed(operations: Operations, box: Box) -> Operations:
    """The same writes and moves, for only the symbols of the box."""
    return tuple(
        operation._replace(symbols=side.symbols, negated=side.negated)
        for operation, side in zip(operations, box, strict=True)
    )
