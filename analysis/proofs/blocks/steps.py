"""Compare the steps of the two machines.

From each state that stands for one of the source, the file's links are followed to the next such state. There
is no loop on the way, so each path gets there or is stuck. Each way of either machine must be among the ways
of the other. So on a tape in order, the file has exactly the successors that the source has, and none if the
source is stuck. By induction on the steps, the two have the same results, and end or go on for ever together.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ....models.errors import quote
from ..symbolic import Gap
from .claim import Claim
from .effects import Effect, Effects, Link, effects_of, no_change
from .links import Links
from .work import Work


class _Way(NamedTuple):
    """Any choice of one effect for each tape leads to the state `end`."""

    tapes: tuple[Effects, ...]
    end: str


def check_simulation(claim: Claim, links: Links, work: Work) -> int:
    """It gives the number of ways that were compared, or raises Gap."""
    untouched = tuple(no_change(claim.alphabet) for _ in range(claim.source.tapes))
    cases = 0
    for state in claim.target.reachable():
        if state in claim.stands_for:
            of_source = list(_ways_of_source(claim, claim.stands_for[state], work))
            of_target = list(_ways_of_target(claim, _Way(untouched, state), links, work))
            _check_follows(state, "the source", of_source, _Follower(of_target, work))
            _check_follows(state, "the translation", of_target, _Follower(of_source, work))
            cases += len(of_source) + len(of_target)
    return cases


def _ways_of_source(claim: Claim, state: str, work: Work) -> Iterator[_Way]:
    source = claim.source
    for index in source.outgoing.get(state, ()):
        work.spend(source.tapes, 2 * source.tapes * len(claim.alphabet))
        transition = source.transitions[index]
        tapes = tuple(effects_of(operation, claim.alphabet) for operation in transition.instruction)
        if all(tapes):  # Otherwise it never applies.
            yield _Way(tapes, transition.target)


def _ways_of_target(claim: Claim, start: _Way, links: Links, work: Work) -> Iterator[_Way]:
    """The ends of these ways are given as states of the source."""
    unfinished = [start]
    while unfinished:
        way = unfinished.pop()
        for link in links[way.end]:
            work.spend(2, len(way.tapes) + len(link.effects) + 2 * len(way.tapes[link.tape]))
            effects = _joined(way, link)
            if not effects:
                continue
            tapes = (*way.tapes[: link.tape], effects, *way.tapes[link.tape + 1 :])
            if link.target in claim.stands_for:
                yield _Way(tapes, claim.stands_for[link.target])
            else:
                unfinished.append(_Way(tapes, link.target))


def _joined(way: _Way, link: Link) -> Effects:
    """The effects on the link's tape of the way so far, followed by the link."""
    by_read: dict[str, list[Effect]] = {}
    for effect in link.effects:
        by_read.setdefault(effect.read, []).append(effect)
    joined: list[Effect] = []
    for first in way.tapes[link.tape]:
        if first.move != "S":
            raise Gap(
                f"the state {quote(way.end)} goes back to head {link.tape + 1}, which has moved already"
            )
        for second in by_read.get(first.written, ()):
            joined.append(Effect(first.read, second.written, second.move))
    return frozenset(joined)


class _Follower:
    """The ways of one machine from one state. A set of them is a bit mask, in which bit i is way i."""

    def __init__(self, ways: Sequence[_Way], work: Work) -> None:
        self._work = work
        self._with_end: dict[str, int] = {}
        self._with_effect: dict[tuple[int, Effect], int] = {}
        for index, way in enumerate(ways):
            bit = 1 << index
            self._with_end[way.end] = self._with_end.get(way.end, 0) | bit
            for tape, effects in enumerate(way.tapes):
                work.spend(1, len(effects))
                for effect in effects:
                    self._with_effect[tape, effect] = self._with_effect.get((tape, effect), 0) | bit

    def missing_step(self, way: _Way) -> tuple[Effect, ...] | None:
        """An effect for each tape that the given way allows, and no way of this machine does."""
        if self._one_way_allows_all(way):
            return None
        # Go through the tapes. Choices of effects that leave the same ways open need only one example.
        examples: dict[int, tuple[Effect, ...]] = {self._with_end.get(way.end, 0): ()}
        for tape, effects in enumerate(way.tapes):
            self._work.spend(len(examples), 2 * len(examples) * len(effects))
            longer: dict[int, tuple[Effect, ...]] = {}
            for effect in sorted(effects):
                allowing = self._with_effect.get((tape, effect), 0)
                for open_ways, example in examples.items():
                    longer.setdefault(open_ways & allowing, (*example, effect))
            examples = longer
        return examples.get(0)

    def _one_way_allows_all(self, way: _Way) -> bool:
        open_ways = self._with_end.get(way.end, 0)
        for tape, effects in enumerate(way.tapes):
            self._work.spend(0, len(effects))
            for effect in effects:
                open_ways &= self._with_effect.get((tape, effect), 0)
        return open_ways != 0


def _check_follows(state: str, leader_name: str, ways: Sequence[_Way], follower: _Follower) -> None:
    for way in ways:
        step = follower.missing_step(way)
        if step is not None:
            read = ", ".join(quote(effect.read) for effect in step)
            written = ", ".join(quote(effect.written) for effect in step)
            moves = ", ".join(effect.move for effect in step)
            raise Gap(
                f"from the state {quote(state)} {leader_name} can read {read}, write {written}, "
                f"move {moves} and go to {quote(way.end)}, and the other cannot"
            )
