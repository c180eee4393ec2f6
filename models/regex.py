"""Regular expressions over any letters, turned into automata without ε-transitions.

Each letter of the expression becomes an edge. The empty edges that join them are then closed away,
so `up* . exit` is one state with two edges, and is deterministic if those two are.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Generic, TypeAlias, TypeVar

from .eilenberg import Search
from .errors import MachinesError
from .recursion import Recursion, unwind

L = TypeVar("L")
T = TypeVar("T")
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


@dataclass(frozen=True)
class Automaton(Generic[L]):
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
    starts = tuple(start for state in initial for start in builder.arrivals(state))
    return Automaton(starts, builder.closed_edges())


def check_size(regexes: Iterable[Regex[L]]) -> None:
    """Refuse expressions that are sure to be too large, without writing out the parts that they share."""
    sizes: dict[tuple[Regex[L], bool], int] = {}

    def size(regex: Regex[L], at_inner_state: bool) -> Recursion[int]:
        """What `_Builder.wire` will count."""
        if isinstance(regex, Letter):
            return 1 if at_inner_state else 0
        if (regex, at_inner_state) not in sizes:
            parts = (regex.body,) if isinstance(regex, Repetition) else regex.parts
            adds_states = isinstance(regex, Repetition) or (
                isinstance(regex, Concatenation) and len(parts) > 1
            )
            total = 1
            for part, times in Counter(parts).items():
                total += times * (yield size(part, at_inner_state or adds_states))
            sizes[regex, at_inner_state] = total
        return sizes[regex, at_inner_state]

    if sum(unwind(size(regex, at_inner_state=False)) for regex in regexes) > MAX_EDGES:
        raise _too_large()


def _too_large() -> MachinesError:
    return MachinesError(
        f"the stars and repetitions expand to an automaton of more than {MAX_EDGES:,} parts",
        "Use fewer of them in one expression, or smaller counts.",
    )


class _Builder(Generic[L]):
    def __init__(self, fresh: Callable[[str], str], final: Iterable[str]) -> None:
        self._fresh = fresh
        self._final = set(final)
        self._inner: set[str] = set()
        self._edges: list[tuple[str, L, str]] = []
        self._leaving: dict[str, list[tuple[L, str]]] = defaultdict(list)
        self._empty: dict[str, list[str]] = defaultdict(list)
        self._closures: dict[str, list[str]] = {}
        self._size = 0

    def wire(self, regex: Regex[L], source: str, target: str, owner: str) -> Recursion[None]:
        if not isinstance(regex, Letter) or self._inner.intersection((source, target)):
            self._grow(1)
        match regex:
            case Letter(letter):
                self._edges.append((source, letter, target))
                self._leaving[source].append((letter, target))
            case Concatenation(parts) if parts:
                for part in parts[:-1]:
                    middle = self._state(owner)
                    yield self.wire(part, source, middle, owner)
                    source = middle
                yield self.wire(parts[-1], source, target, owner)
            case Concatenation():
                self._empty[source].append(target)
            case Alternation(parts):
                for part in parts:
                    yield self.wire(part, source, target, owner)
            case Repetition(body):
                # The loop gets a state of its own, or it would mix with the other arrows of either end.
                hub = self._state(owner)
                self._empty[source].append(hub)
                self._empty[hub].append(target)
                yield self.wire(body, hub, hub, owner)

    def arrivals(self, state: str) -> list[str]:
        """Where an edge into this state leads: there, and to the final states that are no step away."""
        while state in self._inner and not self._leaving[state] and len(self._empty[state]) == 1:
            state = self._empty[state][0]
        return [state, *(other for other in self._closure(state)[1:] if other in self._final)]

    def closed_edges(self) -> tuple[tuple[str, L, str], ...]:
        entered = {self.arrivals(target)[0] for _, _, target in self._edges}
        inherited = [
            (state, letter, target)
            for state in list(self._empty)
            if state in entered or state not in self._inner
            for other in self._closure(state)[1:]
            for letter, target in self._grown(self._leaving[other])
        ]
        own = [edge for edge in self._edges if edge[0] in entered or edge[0] not in self._inner]
        return tuple(
            (source, letter, arrival)
            for source, letter, target in (*own, *inherited)
            for arrival in self.arrivals(target)
        )

    def _state(self, owner: str) -> str:
        state = self._fresh(owner)
        self._inner.add(state)
        return state

    def _closure(self, state: str) -> list[str]:
        """The state, then all that empty edges lead to."""
        if not self._empty.get(state):
            return [state]
        if state not in self._closures:
            search = Search([state], lambda other: enumerate(self._empty.get(other, ())))
            self._closures[state] = self._grown([other for other, _ in search])
        return self._closures[state]

    def _grown(self, items: list[T]) -> list[T]:
        self._grow(len(items))
        return items

    def _grow(self, amount: int) -> None:
        self._size += amount
        if self._size > MAX_EDGES:
            raise _too_large()
