"""The subset construction: a state of the new automaton is a set of states that the old one may be in."""

from collections.abc import Sequence
from typing import overload

from ..collector import without_cycle_collection
from .allowance import MAX_STATES, Allowance, Poll
from .dfa import Dfa
from .nfa import Nfa, Subset
from .numbered_sets import NumberedSets, numbered_sets


@without_cycle_collection()
def determinise(nfa: Nfa, most_states: int = MAX_STATES, poll: Poll | None = None) -> Dfa:
    """Only the sets that some word leads to become states, breadth first. The empty set is left out."""
    allowance = Allowance("the subset construction", most_states, poll)
    sets = numbered_sets(nfa, allowance)
    found = [sets.start]
    state_of = {sets.start: 0}
    moves: list[dict[str, int]] = []
    for subset in found:  # The list grows as new sets are found.
        row = sets.steps(subset)
        for symbol, target in row.items():
            if target not in state_of:
                state_of[target] = len(found)
                found.append(target)
            row[symbol] = state_of[target]
        moves.append(row)
        allowance.spend(len(row), len(found))
    accepting = frozenset(state for subset, state in state_of.items() if sets.may_end(subset))
    return Dfa(nfa.alphabet, moves, accepting, _Subsets(sets, found))


class _Subsets(Sequence[Subset]):
    """The members of a set are listed only when they are asked for."""

    def __init__(self, sets: NumberedSets, numbers: list[int]) -> None:
        self._sets = sets
        self._numbers = numbers

    def __len__(self) -> int:
        return len(self._numbers)

    @overload
    def __getitem__(self, index: int) -> Subset: ...

    @overload
    def __getitem__(self, index: slice) -> Sequence[Subset]: ...

    def __getitem__(self, index: int | slice) -> Subset | Sequence[Subset]:
        if isinstance(index, slice):
            return _Subsets(self._sets, self._numbers[index])
        return self._sets.members(self._numbers[index])
