"""Compare two languages exactly, by the method of Hopcroft and Karp.

Both automata read all words at once, shortest first and then alphabetically, each on sets of its states.
The two sets that a word leads to are taken to be equal, and are put into one class. A word whose sets are in
one class already is not continued: if some ending told them apart, then it would also tell apart the sets of
an earlier word. So the first difference is never missed, and the work grows with the sum of the numbers of
sets, not with their product.
"""

from collections import deque
from typing import TypeAlias

from ..collector import without_cycle_collection
from .allowance import MAX_STATES, Allowance, Poll
from .nfa import Nfa, all_words
from .numbered_sets import EMPTY, NumberedSets, numbered_sets

# A word as its last symbol and the word before it, so that words share their starts. None is the empty word.
_Word: TypeAlias = "tuple[str, _Word] | None"


@without_cycle_collection()
def shortest_difference(
    left: Nfa,
    right: Nfa,
    within: Nfa | None = None,
    most_states: int = 2 * MAX_STATES,
    poll: Poll | None = None,
) -> str | None:
    """The first word that only one of the two accepts, among those that `within` accepts.

    `most_states` counts the sets of both automata together.
    """
    if within is None:
        within = all_words({*left.alphabet, *right.alphabet})
    allowance = Allowance("the exact comparison", most_states, poll)
    lefts, rights, withins = (numbered_sets(nfa, allowance) for nfa in (left, right, within))
    first = _Classes(withins, withins.start)
    classes_of = {withins.start: first}
    first.join(lefts.start, rights.start)
    waiting: deque[tuple[int, int, _Classes, _Word]] = deque([(lefts.start, rights.start, first, None)])
    found = 1
    while waiting:
        on_left, on_right, classes, word = waiting.popleft()
        if lefts.may_end(on_left) != rights.may_end(on_right) and classes.may_end:
            return _spelt(word)
        left_steps, right_steps = lefts.steps(on_left), rights.steps(on_right)
        if left_steps.keys() != right_steps.keys():
            left_steps, right_steps = _on_the_same_symbols(left_steps, right_steps)
        for symbol, next_left in left_steps.items():
            allowed = classes.allowed_steps.get(symbol)
            if allowed is None:
                continue
            if allowed not in classes_of:
                classes_of[allowed] = _Classes(withins, allowed)
                allowance.spend(len(classes_of[allowed].allowed_steps))
            next_classes, next_right = classes_of[allowed], right_steps[symbol]
            if next_classes.join(next_left, next_right):
                waiting.append((next_left, next_right, next_classes, (symbol, word)))
                found += 1
        allowance.spend(len(left_steps), found)
    return None


def _on_the_same_symbols(one: dict[str, int], other: dict[str, int]) -> tuple[dict[str, int], dict[str, int]]:
    nowhere = dict.fromkeys(sorted(one | other), EMPTY)
    return nowhere | one, nowhere | other


def _spelt(word: _Word) -> str:
    symbols: list[str] = []
    while word is not None:
        symbol, word = word
        symbols.append(symbol)
    return "".join(reversed(symbols))


class _Classes:
    """Classes of the sets of both automata, for the words that lead to one set of `within`.

    Two sets may be equal on the endings that it allows there, and differ on those that it allows elsewhere.
    """

    def __init__(self, withins: NumberedSets, allowed: int) -> None:
        self.may_end = withins.may_end(allowed)
        self.allowed_steps = withins.steps(allowed)
        self._parents: dict[int, int] = {}  # A class is a tree, whose root has no parent.

    def join(self, on_left: int, on_right: int) -> bool:
        """Put the two into one class, and say whether they were apart."""
        parents = self._parents
        one, other = on_left, -1 - on_right  # The sets on the right get the negative numbers.
        # Each set on the way to a root gets its grandparent as its parent, which keeps the trees flat.
        while one in parents:
            parent = parents[one]
            parents[one] = parents.get(parent, parent)
            one = parent
        while other in parents:
            parent = parents[other]
            parents[other] = parents.get(parent, parent)
            other = parent
        if one == other:
            return False
        parents[other] = one
        return True
