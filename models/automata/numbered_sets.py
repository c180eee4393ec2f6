"""Give each set of an automaton's states a number, and step from number to number.

The subset construction and the exact comparison spend their time here, so there are three ways to number the
sets. `numbered_sets` picks the quickest that suits the automaton. The empty set is always 0.
"""

from functools import cached_property
from typing import Protocol

from .allowance import Allowance
from .nfa import Nfa, Subset

EMPTY = 0
_MOST_STATES_AS_BITS = 256
_MOST_BITS_IN_A_ROW = 16_384


class NumberedSets(Protocol):
    start: int

    def steps(self, number: int, /) -> dict[str, int]:
        """Where each symbol leads, in alphabetical order, unless that is the empty set."""
        ...

    def may_end(self, number: int, /) -> bool: ...

    def members(self, number: int, /) -> Subset: ...


def numbered_sets(nfa: Nfa, allowance: Allowance) -> NumberedSets:
    if nfa.is_deterministic:
        return SingleStates(nfa)
    if len(nfa) <= _MOST_STATES_AS_BITS and len(nfa) * len(nfa.alphabet) <= _MOST_BITS_IN_A_ROW:
        return Bits(nfa)
    return Listed(nfa, allowance)


class Listed:
    """The sets are numbered as they are found. This suits any automaton."""

    def __init__(self, nfa: Nfa, allowance: Allowance) -> None:
        self._nfa = nfa
        self._allowance = allowance
        self._subsets: list[Subset] = [()]
        self._numbers: dict[Subset, int] = {(): EMPTY}
        self.start = self._number(nfa.start)

    def steps(self, number: int) -> dict[str, int]:
        targets = self._nfa.steps(self._subsets[number])
        return {symbol: self._number(target) for symbol, target in targets.items()}

    def may_end(self, number: int) -> bool:
        return self._nfa.may_end(self._subsets[number])

    def members(self, number: int) -> Subset:
        return self._subsets[number]

    def _number(self, subset: Subset) -> int:
        number = self._numbers.setdefault(subset, len(self._subsets))
        if number == len(self._subsets):
            self._subsets.append(subset)
            self._allowance.spend(len(subset))
        return number


class SingleStates:
    """A deterministic automaton is in one state at most. The set of state q has the number q + 1."""

    def __init__(self, nfa: Nfa) -> None:
        self._moves = nfa.moves
        self._accepting = nfa.accepting
        self.start = nfa.initial[0] + 1

    def steps(self, number: int) -> dict[str, int]:
        steps: dict[str, int] = {}
        if number != EMPTY:
            row = self._moves[number - 1]
            for symbol in row:
                steps[symbol] = row[symbol][0] + 1
        return steps

    def may_end(self, number: int) -> bool:
        return number - 1 in self._accepting

    def members(self, number: int) -> Subset:
        return () if number == EMPTY else (number - 1,)


class Bits:
    """A set of a small automaton has bit q for state q.

    A row holds the targets of all the symbols side by side in one integer, and the row of a set is the union
    of its members' rows. A table for each byte of a set holds the unions for its eight states.
    """

    def __init__(self, nfa: Nfa) -> None:
        self._size = len(nfa)
        self._all_states = (1 << len(nfa)) - 1
        self._accepting = sum(1 << state for state in nfa.accepting)
        self._places = {symbol: index * len(nfa) for index, symbol in enumerate(nfa.alphabet)}
        self.start = sum(1 << state for state in nfa.start)
        closures = [sum(1 << other for other in nfa.closure([state])) for state in range(len(nfa))]
        rows = [0] * len(nfa)
        for state, symbol, target in nfa.edges():
            rows[state] |= closures[target] << self._places[symbol]
        self._tables = [_unions(rows[first : first + 8]) for first in range(0, len(nfa), 8)]

    def steps(self, number: int) -> dict[str, int]:
        row = 0
        for table in self._tables:
            row |= table[number & 0xFF]
            number >>= 8
        steps: dict[str, int] = {}
        for symbol, place in self._places.items():
            if target := (row >> place) & self._all_states:
                steps[symbol] = target
        return steps

    def may_end(self, number: int) -> bool:
        return number & self._accepting != 0

    def members(self, number: int) -> Subset:
        members: Subset = ()
        for table in self._members:
            members += table[number & 0xFF]
            number >>= 8
        return members

    @cached_property
    def _members(self) -> list[list[Subset]]:
        """For each byte of a set, the states that each of its values stands for."""
        tables: list[list[Subset]] = []
        for first in range(0, self._size, 8):
            table: list[Subset] = [()]
            for state in range(first, min(first + 8, self._size)):
                table += [(*members, state) for members in table]
            tables.append(table)
        return tables


def _unions(rows: list[int]) -> list[int]:
    """Entry i is the union of the rows whose bits are in i."""
    unions = [0]
    for row in rows:
        unions += [union | row for union in unions]
    return unions
