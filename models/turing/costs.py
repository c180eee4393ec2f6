"""The space of a Turing machine's run: the cells that held input or were visited, on all tapes."""

from collections.abc import Iterable

from .notation import Layout


class TuringCosts:
    """Those cells are one stretch on each tape, from its `lowest` position to its `highest`."""

    def __init__(self, start: Layout) -> None:
        self.lowest = [-start.head] + [0] * (len(start.words) - 1)
        self.highest = [max(0, low + len(w) - 1) for low, w in zip(self.lowest, start.words, strict=True)]

    def count(self, heads: Iterable[int]) -> None:
        for tape, head in enumerate(heads):
            self.lowest[tape] = min(self.lowest[tape], head)
            self.highest[tape] = max(self.highest[tape], head)

    def report(self) -> dict[str, int]:
        return {"space": sum(self.highest) - sum(self.lowest) + len(self.lowest)}
