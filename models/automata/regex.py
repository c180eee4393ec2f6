"""Regular expressions over any letters, turned into automata without ε-transitions.

First each letter of the expression becomes an edge, and empty edges join them. For `up* . exit`:

    start --ε--> loop --ε--> middle --exit--> end        loop --up--> loop

Then the empty edges are removed. A state inherits the edges of all that its empty edges lead to, and the
new states that no letter leads to are dropped:

    start --up--> loop        start --exit--> end        loop --up--> loop        loop --exit--> end

So the automaton is deterministic if no data allows both `up` and `exit`.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeAlias, TypeVar

from ..eilenberg import Search
from ..errors import MachinesError
from ..recursion import Recursion, unwind

L = TypeVar("L")
MAX_EDGES = 10**6


@dataclass(frozen=True, eq=False)
class Letter(Generic[L]):
    letter: L


@dataclass(frozen=True, eq=False)
class Concatenation(Generic[L]):
    parts: "tuple[Regex[L], ...]"


@dataclass(frozen=True, eq=False)
class Alternation(Generic[L]):
    parts: "tuple[Regex[L], ...]"


@dataclass(frozen=True, eq=False)
class Repetition(Generic[L]):
    body: "Regex[L]"


Regex: TypeAlias = Letter[L] | Concatenation[L] | Alternation[L] | Repetition[L]


class Automaton(NamedTuple, Generic[L]):
    initial: tuple[str, ...]
    edges: tuple[tuple[str, L, str], ...]


def automaton(
    arrows: Iterable[tuple[str, Regex[L], str]],
    initial: Iterable[str],
    final: Iterable[str],
    fresh: Callable[[str], str],
) -> Automaton[L]:
    """Expand arrows that carry expressions into edges that carry letters. The final states stay the same.

    `fresh` names a new state, given the state whose arrow needs it.
    """
    arrows = list(arrows)
    check_size(regex for _, regex, _ in arrows)
    builder = _Builder[L](fresh, final)
    for source, regex, target in arrows:
        unwind(builder.wire(regex, source, target, source))
    starts: list[str] = []
    for state in initial:
        starts += builder.arrivals(state)
    return Automaton(tuple(starts), builder.edges_without_empty_ones())


def check_size(regexes: Iterable[Regex[L]]) -> None:
    """Refuse expressions that are sure to be too large, without writing out the parts that they share."""
    sizes: dict[tuple[Regex[L], bool], int] = {}

    def size(regex: Regex[L], at_inner_state: bool) -> Recursion[int]:
        """What `_Builder.wire` will count."""
        if isinstance(regex, Letter):
            return 1 if at_inner_state else 0
        if (regex, at_inner_state) not in sizes:
            parts = (regex.body,) if isinstance(regex, Repetition) else regex.parts
            parts_at_inner_state = at_inner_state or _adds_states(regex)
            total = 1
            for part, times in Counter(parts).items():
                part_size: int = yield size(part, parts_at_inner_state)
                total += times * part_size
            sizes[regex, at_inner_state] = total
        return sizes[regex, at_inner_state]

    if sum(unwind(size(regex, at_inner_state=False)) for regex in regexes) > MAX_EDGES:
        raise _too_large()


def _adds_states(regex: Regex[L]) -> bool:
    if isinstance(regex, Concatenation):
        return len(regex.parts) > 1
    return isinstance(regex, Repetition)


def _too_large() -> MachinesError:
    return MachinesError(
        f"the stars and repetitions expand to an automaton of more than {MAX_EDGES:,} parts",
        "Use fewer of them in one expression, or smaller counts.",
    )


class _Builder(Generic[L]):
    """An automaton with empty edges. The states that it adds to those of the arrows are its inner ones."""

    def __init__(self, fresh: Callable[[str], str], final: Iterable[str]) -> None:
        self._fresh = fresh
        self._final = set(final)
        self._inner: set[str] = set()
        self._edges: list[tuple[str, L, str]] = []
        self._leaving: dict[str, list[tuple[L, str]]] = defaultdict(list)
        self._empty_edges: dict[str, list[str]] = defaultdict(list)
        self._reached: dict[str, list[str]] = {}
        self._size = 0

    def wire(self, regex: Regex[L], source: str, target: str, owner: str) -> Recursion[None]:
        """Add paths from source to target for the words of the expression. `owner` names new states."""
        # A letter between two given states is a transition that the spec itself lists, so it is not counted.
        if not isinstance(regex, Letter) or source in self._inner or target in self._inner:
            self._grow(1)
        match regex:
            case Letter(letter):
                self._edges.append((source, letter, target))
                self._leaving[source].append((letter, target))
            case Concatenation(parts) if parts:
                for part in parts[:-1]:
                    middle = self._inner_state(owner)
                    yield self.wire(part, source, middle, owner)
                    source = middle
                yield self.wire(parts[-1], source, target, owner)
            case Concatenation():
                self._empty_edges[source].append(target)
            case Alternation(parts):
                for part in parts:
                    yield self.wire(part, source, target, owner)
            case Repetition(body):
                # The loop gets a state of its own, or it would mix with the other arrows of either end.
                loop = self._inner_state(owner)
                self._empty_edges[source].append(loop)
                self._empty_edges[loop].append(target)
                yield self.wire(body, loop, loop, owner)

    def arrivals(self, state: str) -> list[str]:
        """Where an edge into this state leads: there, and to the final states that are no step away."""
        while self._only_passes_on(state):
            state = self._empty_edges[state][0]
        final = [other for other in self._reached_without_a_step(state) if other in self._final]
        return [state, *final]

    def edges_without_empty_ones(self) -> tuple[tuple[str, L, str], ...]:
        entered = {self.arrivals(target)[0] for _, _, target in self._edges}
        dropped = self._inner - entered
        edges = [edge for edge in self._edges if edge[0] not in dropped]
        for state in list(self._empty_edges):
            if state not in dropped:
                edges += self._inherited_edges(state)
        redirected: list[tuple[str, L, str]] = []
        for source, letter, target in edges:
            for arrival in self.arrivals(target):
                redirected.append((source, letter, arrival))
        return tuple(redirected)

    def _inherited_edges(self, state: str) -> Iterator[tuple[str, L, str]]:
        for other in self._reached_without_a_step(state):
            self._grow(len(self._leaving[other]))
            for letter, target in self._leaving[other]:
                yield state, letter, target

    def _only_passes_on(self, state: str) -> bool:
        """Whether this is an inner state whose only edge is an empty one."""
        return state in self._inner and not self._leaving[state] and len(self._empty_edges[state]) == 1

    def _reached_without_a_step(self, state: str) -> list[str]:
        """The other states that empty edges lead to."""
        if not self._empty_edges.get(state):
            return []
        if state not in self._reached:
            search = Search([state], lambda other: enumerate(self._empty_edges.get(other, ())))
            closure = [other for other, _ in search]
            self._grow(len(closure))
            self._reached[state] = closure[1:]
        return self._reached[state]

    def _inner_state(self, owner: str) -> str:
        state = self._fresh(owner)
        self._inner.add(state)
        return state

    def _grow(self, amount: int) -> None:
        self._size += amount
        if self._size > MAX_EDGES:
            raise _too_large()
