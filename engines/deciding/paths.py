"""The path that a verdict rests on. It is written out only when a trace, a profile or the costs need it."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import accumulate, chain, pairwise
from typing import NamedTuple, Protocol, TypeAlias


class Step(NamedTuple):
    transition: int
    word: str  # What it reads.
    growth: int = 0  # What it adds to the height of the stack.


class Path(Protocol):
    def __iter__(self) -> Iterator[Step]: ...

    def counts(self) -> Counter[Step]:
        """How often each step is taken."""
        ...

    def rise(self) -> int:
        """How far the stack grows beyond its height at the start."""
        ...


class PlainPath:
    """A path that is short enough to go through step by step. `steps` gives them anew each time."""

    def __init__(self, steps: Callable[[], Iterable[Step]]) -> None:
        self._steps = steps

    def __iter__(self) -> Iterator[Step]:
        return iter(self._steps())

    def counts(self) -> Counter[Step]:
        return Counter(self)

    def rise(self) -> int:
        return max(accumulate((step.growth for step in self), initial=0))

    def pairs(self) -> set[tuple[int, int]]:
        """Each transition with one that follows it. The start of the run counts as transition -1."""
        return set(pairwise(chain([-1], (step.transition for step in self))))


@dataclass(slots=True, eq=False)
class Joined:
    first: "Joined | Step"
    second: "Joined | Step"


Piece: TypeAlias = Joined | Step | None  # None has no steps.


def join(first: Piece, second: Piece) -> Piece:
    if first is None:
        return second
    if second is None:
        return first
    return Joined(first, second)


class SharedPath:
    """A path that may use the same piece many times. So a hundred pieces can make 2^100 steps."""

    def __init__(self, whole: Piece) -> None:
        self._whole = whole

    def __iter__(self) -> Iterator[Step]:
        ahead = [self._whole]
        while ahead:
            piece = ahead.pop()
            if isinstance(piece, Joined):
                ahead += (piece.second, piece.first)
            elif piece is not None:
                yield piece

    def counts(self) -> Counter[Step]:
        uses = Counter([self._whole])
        for piece in reversed(self._pieces()):
            if isinstance(piece, Joined):
                uses[piece.first] += uses[piece]
                uses[piece.second] += uses[piece]
        return Counter({piece: times for piece, times in uses.items() if isinstance(piece, Step)})

    def rise(self) -> int:
        growth: dict[Piece, int] = {}
        rise: dict[Piece, int] = {None: 0}
        for piece in self._pieces():
            if isinstance(piece, Joined):
                growth[piece] = growth[piece.first] + growth[piece.second]
                rise[piece] = max(rise[piece.first], growth[piece.first] + rise[piece.second])
            else:
                growth[piece] = piece.growth
                rise[piece] = max(0, piece.growth)
        return rise[self._whole]

    def _pieces(self) -> list[Joined | Step]:
        """Each piece once, after the two that it joins."""
        listed: dict[Joined | Step, None] = {}
        ahead = [] if self._whole is None else [self._whole]
        while ahead:
            piece = ahead[-1]
            if isinstance(piece, Joined) and piece.first not in listed:
                ahead.append(piece.first)
            elif isinstance(piece, Joined) and piece.second not in listed:
                ahead.append(piece.second)
            else:
                listed[ahead.pop()] = None
        return list(listed)
