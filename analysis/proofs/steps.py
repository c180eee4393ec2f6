"""List the ways in which one machine can take a source step, and ask whether the other can follow."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from ...models.eilenberg import Machine
from .sources import Source
from .symbolic import Case, Move, Term, Terms, Undecided

_FACTS_FOR_AN_OPERATION = 16  # To copy so many facts of a case counts as one operation.


class _Pending(NamedTuple):
    """A move that is still to be made on a term, and the state that it leads to."""

    term: Term
    move: Move
    target: str


class Way(NamedTuple):
    """On every tree of the case, a source step can end in this source state with this term."""

    case: Case
    end: str
    term: Term


@dataclass(frozen=True)
class Side:
    """A machine from one of its states."""

    machine: Machine
    moves: Callable[[int], list[Move]]  # The ways of taking a transition.
    start: str
    # For a translation, the states at which a source step ends, each with the source's state.
    stands_for: Mapping[str, str] | None = None

    def source_state(self, state: str) -> str | None:
        """None for a state inside a source step."""
        return state if self.stands_for is None else self.stands_for.get(state)

    def moves_from(self, state: str, term: Term) -> list[_Pending]:
        return [
            _Pending(term, move, self.machine.transitions[index].target)
            for index in self.machine.outgoing.get(state, ())
            for move in self.moves(index)
        ]


class _Progress(NamedTuple):
    """How far the paths of a side have come in some case."""

    reached: list[Term]  # At the end that is wanted.
    pending: list[_Pending]  # The last one comes next.


class Steps:
    def __init__(self, source: Source, terms: Terms) -> None:
        self._source = source
        self._terms = terms

    def ways(self, side: Side) -> Iterator[Way]:
        """Each way of taking a source step, in each case that this way alone tells apart."""
        stack: list[tuple[Case, _Pending]] = [({}, first) for first in self._first_moves(side)]
        while stack:
            case, pending = stack.pop()
            self._terms.case = case
            try:
                results = pending.move(pending.term)
            except Undecided as question:
                stack += ((narrower, pending) for narrower in self._split(case, question.unknown))
                continue
            end = side.source_state(pending.target)
            for result in results:
                if end is None:
                    stack += ((case, following) for following in side.moves_from(pending.target, result))
                else:
                    yield Way(case, end, result)

    def can_follow(self, side: Side, way: Way) -> bool:
        """Whether the side can end as the way does, on every tree of its case.

        If it cannot, the terms are left in a case that shows this.
        """
        stack = [(way.case, _Progress([], self._first_moves(side)))]
        while stack:
            case, before = stack.pop()
            self._terms.case = case
            after, unknown = self._advance(side, way.end, before)
            if self._source.meaning(way.term) in map(self._source.meaning, after.reached):
                continue
            if unknown is None:
                return False
            stack += ((narrower, after) for narrower in self._split(case, unknown))
        return True

    def _advance(self, side: Side, end: str, before: _Progress) -> tuple[_Progress, Term | None]:
        """Make all the moves that the present case decides. Also give the first unknown to block one."""
        reached = list(before.reached)
        stack = list(before.pending)
        blocked: list[_Pending] = []
        first_unknown = None
        while stack:
            pending = stack.pop()
            state = side.source_state(pending.target)
            if state is not None and state != end:
                continue
            try:
                results = pending.move(pending.term)
            except Undecided as question:
                if first_unknown is None:
                    first_unknown = question.unknown
                blocked.append(pending)
                continue
            if state == end:
                reached += results
            else:
                for result in results:
                    stack += side.moves_from(pending.target, result)
        return _Progress(reached, blocked[::-1]), first_unknown

    def _first_moves(self, side: Side) -> list[_Pending]:
        return side.moves_from(side.start, self._source.start)

    def _split(self, case: Case, unknown: Term) -> list[Case]:
        """The narrower cases, with the simplest last, so that it comes off a stack first."""
        self._terms.spend(len(case) // _FACTS_FOR_AN_OPERATION)
        return [{**case, unknown: term} for term in reversed(self._source.cases(unknown))]
