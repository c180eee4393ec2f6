"""Compare two finite automata on all words. A checker proves them equal, or a search finds a difference."""

from collections.abc import Iterator

from ...engines.watch import Progress
from ...models.automata.allowance import TooManyStates
from ...models.automata.comparing import shortest_difference
from ...models.automata.nfa import Nfa
from ...models.automata.pattern_nfa import pattern_nfa
from ...models.automata.word_patterns import parse_word_pattern
from ...models.eilenberg import Search
from ...models.errors import count, quote
from ...models.finite.machine import FiniteMachine
from ..aiming.hunt import connected
from ..aiming.pattern import Pattern, Stand
from ..proofs.bisimulation import NoBisimulation, check_bisimulation
from ..workers import Interrupted
from .protocol import Exact

MOST_PAIRS = 2**19  # Of sets of states.
_MOST_WORK_OF_THE_CHECKER = 150 * MOST_PAIRS
_TOO_LARGE = "only tested: the automata have too many sets of states to be compared exactly"


class _TooMuchWork(Exception):
    pass


class FiniteComparison:
    def __init__(self, pattern: str | None, progress: Progress | None) -> None:
        self._pattern = pattern
        self._progress = progress
        self._work = 0

    def compare(self, left: FiniteMachine, right: FiniteMachine) -> Exact:
        words = "all words"
        if self._pattern is not None:
            words += f" that match {quote(self._pattern)}"
        refuted = False
        try:
            pairs = count(check_bisimulation(left, right, self._pattern, self._spend), "pair")
        except NoBisimulation:
            refuted = True
        except (_TooMuchWork, MemoryError):
            pass  # The search needs fewer pairs, so it may still find a difference.
        else:
            account = f"proved: they agree on {words}, by a bisimulation of {pairs} of sets of states"
            return Exact(account, proved=True, taken=(self._taken(left), self._taken(right)))

        within = self._allowed({*left.alphabet, *right.alphabet})
        try:
            word = shortest_difference(left.nfa(), right.nfa(), within, 2 * MOST_PAIRS, self._poll)
        except (TooManyStates, MemoryError):
            return Exact(_TOO_LARGE, failed=refuted)
        if word is not None:
            return Exact(f"compared exactly on {words}: no shorter one tells them apart", input=word)
        if refuted:
            return Exact("only tested: the checker refused the result of the exact comparison", failed=True)
        return Exact(_TOO_LARGE)

    def _poll(self) -> None:
        if self._progress and self._progress(self._work, "steps of a proof"):
            raise Interrupted

    def _spend(self, work: int) -> None:
        self._work += work
        if self._work > _MOST_WORK_OF_THE_CHECKER:
            raise _TooMuchWork
        self._poll()

    def _allowed(self, symbols: set[str]) -> Nfa | None:
        if self._pattern is None:
            return None
        return pattern_nfa(parse_word_pattern(self._pattern).regex, symbols)

    def _taken(self, machine: FiniteMachine) -> frozenset[int]:
        """The transitions that some allowed word takes."""
        if self._pattern is None:
            return frozenset(connected(machine, range(len(machine.transitions))))
        pattern = Pattern(self._pattern)

        def steps(place: tuple[str, Stand]) -> Iterator[tuple[int, tuple[str, Stand]]]:
            state, stand = place
            for index in machine.outgoing[state]:
                transition = machine.transitions[index]
                for word in transition.instruction:
                    if after := pattern.after(stand, word):
                        yield index, (transition.target, after)

        places = Search([(state, pattern.start) for state in machine.initial], steps)
        return frozenset(index for place, _ in places for index, _ in steps(place))
