"""All the paths of a finite automaton at once: the states that are live after each symbol of its input.

A transition may read several symbols. Until it has read them all, it is under way and lights no state.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ...models.finite.machine import FiniteMachine
from .trail import Cut, Window, too_short

_MOST_ENTRIES = 2 * 10**6  # The states and transitions that the different frontiers of a page may list.
_MOST_ENTRIES_REMEMBERED = 10**5


class UnderWay(NamedTuple):
    transition: int
    rest: str  # What it has yet to read.


@dataclass(eq=False, slots=True)
class Frontier:
    """Where the paths are after some symbols. Long runs repeat them, so they are compared by identity."""

    states: frozenset[str]
    under_way: frozenset[UnderWay]
    taken: list[int]  # The transitions that ended with the last symbol, and the empty moves after them.

    @property
    def is_dead(self) -> bool:
        return not self.states and not self.under_way

    @property
    def size(self) -> int:
        return 1 + len(self.states) + len(self.under_way) + len(self.taken)


@dataclass(frozen=True)
class LiveTrail:
    """It has a frontier for each place. Place 0 comes after `first` symbols of the word."""

    machine: FiniteMachine
    word: str
    first: int
    frontiers: list[Frontier]
    cut: Cut

    @property
    def length(self) -> int:
        return len(self.frontiers) - 1


def live_trail(machine: FiniteMachine, word: str, window: Window) -> LiveTrail:
    kept: list[Frontier] = []
    different: set[Frontier] = set()
    entries = 0
    read = 0
    for read, frontier in enumerate(frontiers(machine, word)):
        if read < window.skip:
            continue
        if read > window.end:
            return LiveTrail(machine, word, window.skip, kept, "window")
        if entries > _MOST_ENTRIES:
            return LiveTrail(machine, word, window.skip, kept, "size")
        if frontier not in different:
            different.add(frontier)
            entries += frontier.size
        kept.append(frontier)
    if not kept:
        raise too_short(read)
    return LiveTrail(machine, word, window.skip, kept, "")


def frontiers(machine: FiniteMachine, word: str) -> Iterator[Frontier]:
    """The frontier at the start, and after each symbol. They end with the first that is dead."""
    stepper = _Stepper(machine)
    frontier = stepper.closed(set(machine.initial), under_way=[], taken=[])
    yield frontier
    for symbol in word:
        frontier = stepper.after(frontier, symbol)
        yield frontier
        if frontier.is_dead:
            return


class _Stepper:
    def __init__(self, machine: FiniteMachine) -> None:
        self._targets = [transition.target for transition in machine.transitions]
        # By their source, and by their first symbol if they have one.
        self._empty_moves: dict[str, list[int]] = {}
        self._beginnings: dict[tuple[str, str], list[UnderWay]] = {}
        for index, transition in enumerate(machine.transitions):
            for word in transition.instruction:
                if word:
                    key = (transition.source, word[0])
                    self._beginnings.setdefault(key, []).append(UnderWay(index, word[1:]))
                else:
                    self._empty_moves.setdefault(transition.source, []).append(index)
        self._known: dict[tuple[frozenset[str], frozenset[UnderWay], str], Frontier] = {}
        self._entries = 0

    def after(self, frontier: Frontier, symbol: str) -> Frontier:
        key = (frontier.states, frontier.under_way, symbol)
        following = self._known.get(key)
        if following is None:
            if self._entries > _MOST_ENTRIES_REMEMBERED:
                self._known.clear()
                self._entries = 0
            following = self._known[key] = self._read(frontier, symbol)
            self._entries += following.size
        return following

    def _read(self, frontier: Frontier, symbol: str) -> Frontier:
        advanced = [UnderWay(index, rest[1:]) for index, rest in frontier.under_way if rest[0] == symbol]
        for state in frontier.states:
            advanced += self._beginnings.get((state, symbol), ())
        ended = [index for index, rest in advanced if not rest]
        under_way = [each for each in advanced if each.rest]
        return self.closed({self._targets[index] for index in ended}, under_way, ended)

    def closed(self, live: set[str], under_way: list[UnderWay], taken: list[int]) -> Frontier:
        """The frontier with these states, and with all that empty moves lead to from them."""
        waiting = list(self._empty_moves.keys() & live)
        while waiting:
            for index in self._empty_moves.get(waiting.pop(), ()):
                taken.append(index)
                if self._targets[index] not in live:
                    live.add(self._targets[index])
                    waiting.append(self._targets[index])
        return Frontier(frozenset(live), frozenset(under_way), taken)
