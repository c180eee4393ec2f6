"""Nondeterministic automata with numbered states and one symbol to an edge, and sets of their states."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias, TypeVar

from ..collector import without_cycle_collection
from ..eilenberg import Search

State = TypeVar("State", bound=Hashable)

# The states that an automaton may be in, in rising order. A frozenset would take five times the memory.
Subset: TypeAlias = tuple[int, ...]


@dataclass(frozen=True, eq=False)
class Nfa:
    """Its states are 0, 1, 2 and so on. Every subset that it gives is closed under empty moves."""

    alphabet: tuple[str, ...]  # In alphabetical order.
    initial: tuple[int, ...]
    accepting: frozenset[int]
    moves: Sequence[dict[str, list[int]]]  # For each state, the targets of each symbol, alphabetically.
    empty_moves: dict[int, list[int]]  # The targets, for those states that have any.
    is_deterministic: bool  # It has one initial state, no empty move and one target for each symbol.

    def __len__(self) -> int:
        return len(self.moves)

    @cached_property
    def start(self) -> Subset:
        return self.closure(self.initial)

    def closure(self, states: Iterable[int]) -> Subset:
        """The states, and all those that empty moves lead to."""
        reached = set(states)
        if self.empty_moves:
            waiting = list(reached)
            while waiting:
                for target in self.empty_moves.get(waiting.pop(), ()):
                    if target not in reached:
                        reached.add(target)
                        waiting.append(target)
        return tuple(sorted(reached))

    def step(self, subset: Iterable[int], symbol: str) -> Subset:
        targets: list[int] = []
        for state in subset:
            targets += self.moves[state].get(symbol, ())
        return self.closure(targets)

    def steps(self, subset: Iterable[int]) -> dict[str, Subset]:
        """The step on each symbol that leads anywhere, in alphabetical order."""
        moves = self.moves
        targets: dict[str, list[int]] = {}
        for state in subset:
            for symbol, some in moves[state].items():
                if symbol in targets:
                    targets[symbol] += some
                else:
                    targets[symbol] = some.copy()
        return {symbol: self.closure(targets[symbol]) for symbol in sorted(targets)}

    def after(self, subset: Subset, word: Iterable[str]) -> Subset:
        """Where a word leads. Each step is remembered, which suits many short words."""
        known = self._known_steps
        for symbol in word:
            if (subset, symbol) not in known:
                known[subset, symbol] = self.step(subset, symbol)
            subset = known[subset, symbol]
        return subset

    @cached_property
    def _known_steps(self) -> dict[tuple[Subset, str], Subset]:
        return {}

    def may_end(self, subset: Iterable[int]) -> bool:
        return not self.accepting.isdisjoint(subset)

    def accepts(self, word: Iterable[str]) -> bool:
        subset = self.start
        for symbol in word:
            subset = self.step(subset, symbol)
        return self.may_end(subset)

    def edges(self) -> Iterator[tuple[int, str, int]]:
        """The moves that read a symbol."""
        for state, row in enumerate(self.moves):
            for symbol, targets in row.items():
                for target in targets:
                    yield state, symbol, target

    def before(self, states: Iterable[int]) -> frozenset[int]:
        """The states that can read a symbol and then be in one of these."""
        return frozenset(source for state in states for source in self._sources[state])

    @cached_property
    def _sources(self) -> list[list[int]]:
        sources: list[list[int]] = [[] for _ in self.moves]
        for state, row in enumerate(self.moves):
            for target in self.closure(set[int]().union(*row.values())):
                sources[target].append(state)
        return sources

    def live_states(self) -> set[int]:
        """Those from which some word is accepted."""
        sources: list[list[int]] = [[] for _ in self.moves]
        for source, _, target in self.edges():
            sources[target].append(source)
        for source, targets in self.empty_moves.items():
            for target in targets:
                sources[target].append(source)
        search = Search(list(self.accepting), lambda state: enumerate(sources[state]))
        return {state for state, _ in search}


def nfa_of(
    arrows: Iterable[tuple[State, Sequence[str], State]],
    initial: Iterable[State],
    final: Iterable[State],
    *,
    states: Iterable[State] = (),
    alphabet: Iterable[str] = (),
) -> Nfa:
    """An automaton from arrows that each read a word. The empty word makes an empty move.

    `states` get the first numbers, in their order. A word of several symbols gets new states inside it.
    """
    moves: list[dict[str, list[int]]] = []
    empty_moves: dict[int, list[int]] = {}

    def new_state() -> int:
        moves.append({})
        return len(moves) - 1

    with without_cycle_collection():
        numbers = defaultdict(new_state, {state: new_state() for state in states})
        starts = tuple(numbers[state] for state in initial)
        for source, word, target in arrows:
            here = numbers[source]
            if not word:
                empty_moves.setdefault(here, []).append(numbers[target])
                continue
            for symbol in word[:-1]:
                inside = new_state()
                moves[here].setdefault(symbol, []).append(inside)
                here = inside
            moves[here].setdefault(word[-1], []).append(numbers[target])
        accepting = frozenset(numbers[state] for state in final)
        moves = [dict(sorted(row.items())) for row in moves]
    symbols = tuple(sorted(set(alphabet).union(*moves)))
    has_choice = any(len(targets) > 1 for row in moves for targets in row.values())
    is_deterministic = len(starts) == 1 and not empty_moves and not has_choice
    return Nfa(symbols, starts, accepting, moves, empty_moves, is_deterministic)


def all_words(symbols: Iterable[str]) -> Nfa:
    return nfa_of([(0, [symbol], 0) for symbol in symbols], [0], [0])
