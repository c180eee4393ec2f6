"""Compare two languages exactly, by the method of Hopcroft and Karp.

Both automata read all words at once, shortest first and then alphabetically, each on sets of its states.
The two sets that a word leads to are taken to be equal, and are put into one class. A word whose sets are in
one class already is not continued: if some ending told them apart, then it would also tell apart the sets of
an earlier word. So the first difference is never missed, and the work grows with the sum of the numbers of
sets, not with their product.
"""

from collections import defaultdict, deque
from typing import TypeAlias

from ..collector import without_cycle_collection
from .allowance import MAX_STATES, Allowance, Poll
from .nfa import Nfa, Subset, all_words

# A word as its last symbol and the word before it, so that words share their starts. None is the empty word.
_Word: TypeAlias = "tuple[str, _Word] | None"


def shortest_difference(
    left: Nfa, right: Nfa, within: Nfa | None = None, most_states: int = MAX_STATES, poll: Poll | None = None
) -> str | None:
    """The first word that only one of the two accepts, among those that `within` accepts."""
    if within is None:
        within = all_words({*left.alphabet, *right.alphabet})
    allowance = Allowance("the exact comparison", most_states, poll)
    # Two sets may be equal on the endings that one set of `within` allows, and differ on those of another.
    classes: dict[Subset, _Classes] = defaultdict(_Classes)
    allowed_steps: dict[Subset, dict[str, Subset]] = {}
    waiting: deque[tuple[Subset, Subset, Subset, _Word]] = deque()
    classes[within.start].join(left.start, right.start)
    waiting.append((left.start, right.start, within.start, None))
    found = 1
    with without_cycle_collection():
        while waiting:
            on_left, on_right, allowed, word = waiting.popleft()
            if left.may_end(on_left) != right.may_end(on_right) and within.may_end(allowed):
                return _spelt(word)
            entries = 0
            if allowed not in allowed_steps:
                allowed_steps[allowed] = within.steps(allowed)
                entries += sum(map(len, allowed_steps[allowed].values()))
            left_steps, right_steps = left.steps(on_left), right.steps(on_right)
            for symbol in sorted(left_steps | right_steps):
                next_allowed = allowed_steps[allowed].get(symbol)
                next_left, next_right = left_steps.get(symbol, ()), right_steps.get(symbol, ())
                entries += 1
                if next_allowed and classes[next_allowed].join(next_left, next_right):
                    waiting.append((next_left, next_right, next_allowed, (symbol, word)))
                    found += 1
                    entries += len(next_left) + len(next_right)
            allowance.spend(found, entries)
    return None


def _spelt(word: _Word) -> str:
    symbols: list[str] = []
    while word is not None:
        symbol, word = word
        symbols.append(symbol)
    return "".join(reversed(symbols))


class _Classes:
    """Classes of the sets of both automata. Each is a tree of numbers, whose root is its own parent."""

    def __init__(self) -> None:
        self._left: dict[Subset, int] = {}
        self._right: dict[Subset, int] = {}
        self._parents: list[int] = []

    def join(self, on_left: Subset, on_right: Subset) -> bool:
        """Put the two into one class, and say whether they were apart."""
        one, other = self._root(self._left, on_left), self._root(self._right, on_right)
        if one == other:
            return False
        self._parents[max(one, other)] = min(one, other)
        return True

    def _root(self, numbers: dict[Subset, int], subset: Subset) -> int:
        parents = self._parents
        number = numbers.setdefault(subset, len(parents))
        if number == len(parents):
            parents.append(number)
        while parents[number] != number:
            parents[number] = parents[parents[number]]  # This halves the way for the next time.
            number = parents[number]
        return number
