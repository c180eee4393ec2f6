"""The subset construction: a state of the new automaton is a set of states that the old one may be in."""

from ..collector import without_cycle_collection
from .allowance import MAX_STATES, Allowance, Poll
from .dfa import Dfa
from .nfa import Nfa


def determinise(nfa: Nfa, most_states: int = MAX_STATES, poll: Poll | None = None) -> Dfa:
    """Only the sets that some word leads to become states, breadth first. The empty set is left out."""
    allowance = Allowance("the subset construction", most_states, poll)
    subsets = [nfa.start]
    numbers = {nfa.start: 0}
    moves: list[dict[str, int]] = []
    with without_cycle_collection():
        for subset in subsets:  # The list grows as new sets are found.
            row: dict[str, int] = {}
            entries = 0
            for symbol, target in nfa.steps(subset).items():
                number = numbers.setdefault(target, len(subsets))
                if number == len(subsets):
                    subsets.append(target)
                    entries += len(target)
                row[symbol] = number
            moves.append(row)
            allowance.spend(len(subsets), entries + len(row))
    accepting = frozenset(number for subset, number in numbers.items() if nfa.may_end(subset))
    return Dfa(nfa.alphabet, moves, accepting, subsets)
