"""Which parts of a machine the inputs have reached.

The plainest measure is the set of transitions that were taken. But most faults show only when a transition is
taken in some circumstance. So a run also has *patterns*: each pair of transitions that followed one another,
and each transition with a rough count of how often it was taken.
"""

from collections.abc import Collection
from dataclasses import dataclass
from itertools import compress
from typing import NamedTuple

from ..engines.execution import Ending
from ..models.eilenberg import Machine
from .adapters import ADAPTERS

# A rough count is a number of binary digits. Beyond this one, more steps are nothing new.
_LARGEST_ROUGH_COUNT = 9


class Reach(NamedTuple):
    """What one run reached."""

    transitions: frozenset[int] = frozenset()
    # A pair of transitions, or a transition and its rough count. The count is negated, to tell them apart.
    patterns: frozenset[tuple[int, int]] = frozenset()
    is_whole: bool = True  # Whether every step was counted.


def reach_of(ending: Ending) -> Reach:
    counts = ending.counts or []
    taken = frozenset(compress(range(len(counts)), counts))
    patterns = [(index, -min(counts[index].bit_length(), _LARGEST_ROUGH_COUNT)) for index in taken]
    return Reach(taken, frozenset([*patterns, *ending.pairs]), is_whole=sum(counts) >= ending.steps)


@dataclass(frozen=True)
class Untested:
    """What no input took, for a report. The names are those of transitions."""

    transitions: int  # How many the machine has.
    unreachable: list[str]
    not_reached: list[str]
    places: list[int]  # The places in the file of which no transition was taken.
    is_exact: bool  # If not, then some of these may have been taken in steps that were not counted.


class Coverage:
    """What some runs of one machine have reached together."""

    def __init__(self) -> None:
        self.transitions: set[int] = set()
        self._patterns: set[tuple[int, int]] = set()
        self._is_whole = True

    def add(self, reach: Reach) -> None:
        self.transitions |= reach.transitions
        self._patterns |= reach.patterns
        self._is_whole = self._is_whole and reach.is_whole

    def new_transitions(self, reach: Reach) -> frozenset[int]:
        return reach.transitions - self.transitions

    def is_new(self, reach: Reach) -> bool:
        """A new transition always brings a new pattern with it."""
        return not reach.patterns <= self._patterns

    def untaken(self, machine: Machine) -> list[int]:
        return [index for index in range(len(machine.transitions)) if index not in self.transitions]

    def untested(self, machine: Machine, unreachable: Collection[int]) -> Untested:
        """Besides the given transitions, those are unreachable whose state no arrows lead to."""
        adapter = ADAPTERS[machine.model]
        untaken = self.untaken(machine)
        reachable_states = set(machine.reachable() if untaken else ())
        cut_off: list[str] = []
        not_reached: list[str] = []
        for index in untaken:
            name = adapter.transition_name(machine, index)
            if index in unreachable or machine.transitions[index].source not in reachable_states:
                cut_off.append(name)
            else:
                not_reached.append(name)
        places = adapter.places(machine)
        untaken_places = set(places) - {places[index] for index in self.transitions}
        return Untested(
            len(machine.transitions), cut_off, not_reached, sorted(untaken_places), self._is_whole
        )
