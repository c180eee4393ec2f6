"""A regular expression for a finite automaton, by state elimination.

Edges carry expressions. A state q is removed by giving each path p -> q -> r an edge of its own:

    p --x--> q --z--> r   with the loop   q --y--> q        becomes        p --x y* z--> r

In the end one edge is left, from a new start to a new end. Its length depends much on the order, so the
state that adds the least text goes first. It also depends on the automaton, so three are tried: the given
one, the smallest deterministic one, and the smallest that is deterministic from right to left.
"""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from heapq import heapify, heappop, heappush

from ..errors import MachinesError
from .allowance import TooManyStates
from .minimal import minimise
from .nfa import Nfa, nfa_of
from .regex_printing import Syntax
from .regex_terms import MAX_DEPTH, MAX_LENGTH, Term, Terms, TooLarge
from .subsets import determinise

_START, _END = -1, -2
_SPARE_STATES = 1000  # So many more than the given automaton may the subset construction make.
_MOST_STATES_FOR_A_CHARACTER = 3  # A larger automaton will hardly improve on an expression.
_MOST_TEXT = 10 * MAX_LENGTH  # On all edges together.
_MOST_NEW_EDGES = 50_000  # Beyond one for each state.


def to_regex(nfa: Nfa, syntax: Syntax) -> str | None:
    """None stands for the empty language, which not every syntax can write."""
    if not _useful_states(nfa):
        return None
    texts: list[str] = []
    for automaton in sorted(_equivalents(nfa), key=len):
        if any(len(automaton) > _MOST_STATES_FOR_A_CHARACTER * len(text) for text in texts):
            break
        with suppress(TooLarge):
            texts.append(_Graph(automaton, Terms(syntax)).expression().printed.text)
    if not texts:
        raise MachinesError(
            f"its regular expression would be too large. The limits are {MAX_LENGTH:,} characters "
            f"and {MAX_DEPTH} levels of operators",
            "Keep it as an automaton, whose size can be exponentially smaller.",
        )
    return min(texts, key=lambda text: (len(text), text.count("(")))


def useful_symbols(nfa: Nfa) -> set[str]:
    """Those in the words that it accepts."""
    useful = _useful_states(nfa)
    return {symbol for source, symbol, target in _edges(nfa) if symbol and {source, target} <= useful}


def _equivalents(nfa: Nfa) -> Iterator[Nfa]:
    yield nfa
    most_states = len(nfa) + _SPARE_STATES
    with suppress(TooManyStates):
        yield minimise(determinise(nfa, most_states)).nfa()
    with suppress(TooManyStates):
        yield _reversed(minimise(determinise(_reversed(nfa), most_states)).nfa())


def _edges(nfa: Nfa) -> Iterator[tuple[int, str, int]]:
    """An empty move has the empty word for its symbol."""
    for source, row in enumerate(nfa.moves):
        for symbol, targets in (*row.items(), ("", nfa.empty_moves.get(source, []))):
            for target in targets:
                yield source, symbol, target


def _reversed(nfa: Nfa) -> Nfa:
    arrows = ((target, symbol, source) for source, symbol, target in _edges(nfa))
    return nfa_of(arrows, sorted(nfa.accepting), nfa.initial)


def _useful_states(nfa: Nfa) -> set[int]:
    """Those on a path from an initial state to an accepting one."""
    forwards: dict[int, list[int]] = defaultdict(list)
    backwards: dict[int, list[int]] = defaultdict(list)
    for source, _, target in _edges(nfa):
        forwards[source].append(target)
        backwards[target].append(source)
    return _reached(set(nfa.initial), forwards) & _reached(set(nfa.accepting), backwards)


def _reached(states: set[int], neighbours: dict[int, list[int]]) -> set[int]:
    waiting = list(states)
    while waiting:
        new = set(neighbours[waiting.pop()]) - states
        states |= new
        waiting += new
    return states


class _Graph:
    def __init__(self, nfa: Nfa, terms: Terms) -> None:
        self._terms = terms
        self._states = _useful_states(nfa)
        self._leaving: dict[int, dict[int, Term]] = defaultdict(dict)
        self._entering: dict[int, dict[int, Term]] = defaultdict(dict)
        self._loops: dict[int, Term] = {}
        self._text = 0
        self._edges_left = len(self._states) + _MOST_NEW_EDGES

        labels: dict[tuple[int, int], set[str]] = defaultdict(set)
        for source, symbol, target in _edges(nfa):
            if source in self._states and target in self._states:
                labels[source, target].add(symbol)
        for (source, target), symbols in labels.items():
            if "" in symbols:
                self._add(source, terms.empty_word, target)
            if letters := symbols - {""}:
                self._add(source, terms.symbols(letters), target)
        for state in sorted(self._states.intersection(nfa.initial)):
            self._add(_START, terms.empty_word, state)
        for state in sorted(self._states & nfa.accepting):
            self._add(state, terms.empty_word, _END)

    def expression(self) -> Term:
        queue = [(self._cost(state), state) for state in self._states]
        heapify(queue)
        while queue:
            cost, state = heappop(queue)
            if state not in self._states or cost != self._cost(state):  # A later entry has taken its place.
                continue
            neighbours = {*self._entering[state], *self._leaving[state]}
            self._eliminate(state)
            for neighbour in neighbours & self._states:
                heappush(queue, (self._cost(neighbour), neighbour))
        return self._leaving[_START][_END]

    def _cost(self, state: int) -> tuple[int, int]:
        """The text that its removal adds. Among equals, short edges go first, so a chain is joined evenly."""
        before = [term.length for term in self._entering[state].values()]
        after = [term.length for term in self._leaving[state].values()]
        loop = self._loops[state].length if state in self._loops else 0
        now = sum(before) + loop + sum(after)
        then = sum(before) * len(after) + loop * len(before) * len(after) + sum(after) * len(before)
        return then - now, now

    def _eliminate(self, state: int) -> None:
        self._states.remove(state)
        entering, leaving = self._entering.pop(state), self._leaving.pop(state)
        self._edges_left -= len(entering) * len(leaving)
        if self._edges_left < 0:
            raise TooLarge
        loop = self._terms.empty_word
        if state in self._loops:
            self._text -= self._loops[state].length
            loop = self._terms.star(self._loops.pop(state))
        for source in entering:
            self._text -= self._leaving[source].pop(state).length
        for target in leaving:
            self._text -= self._entering[target].pop(state).length
        for source, before in entering.items():
            for target, after in leaving.items():
                self._add(source, self._terms.sequence([before, loop, after]), target)

    def _add(self, source: int, term: Term, target: int) -> None:
        old = self._loops.get(source) if source == target else self._leaving[source].get(target)
        if old is not None:
            self._text -= old.length
            term = self._terms.choice(old, term)
        self._text += term.length
        if self._text > _MOST_TEXT:
            raise TooLarge
        if source == target:
            self._loops[source] = term
        else:
            self._leaving[source][target] = self._entering[target][source] = term
