"""Deterministic automata with numbered states."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from .nfa import Nfa, Subset, nfa_of


@dataclass(frozen=True)
class Dfa:
    """It starts in state 0, and rejects a word on which it finds no move."""

    alphabet: tuple[str, ...]  # In alphabetical order.
    moves: Sequence[dict[str, int]]  # For each state, the target of each symbol, in alphabetical order.
    accepting: frozenset[int]
    # What each state stands for, if the subset construction made it.
    subsets: Sequence[Subset] = field(default=(), compare=False)

    def __len__(self) -> int:
        return len(self.moves)

    def accepts(self, word: Iterable[str]) -> bool:
        moves = self.moves
        state = 0
        for symbol in word:
            state = moves[state].get(symbol)
            if state is None:
                return False
        return state in self.accepting

    def edges(self) -> Iterator[tuple[int, str, int]]:
        for state, row in enumerate(self.moves):
            for symbol, target in row.items():
                yield state, symbol, target

    def nfa(self) -> Nfa:
        arrows = ((state, [symbol], target) for state, symbol, target in self.edges())
        return nfa_of(arrows, [0], self.accepting, states=range(len(self)), alphabet=self.alphabet)
