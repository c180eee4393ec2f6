"""The space of a Turing machine's run: the cells that held input or were visited, on all tapes."""

from collections.abc import Iterable

from .notation import Layout


class TuringCosts:
    """Those cells are one stretch on each tape, from its `lowest` position to its `highest`."""

    def __init__(self, start: Layout) -> None:
        self.lowest = [0 for _ in start.words]
        self.lowest[0] = -start.head
        self.highest: list[int] = []
        for lowest, word in zip(self.lowest, start.words, strict=True):
            last_of_input = lowest + len(word) - 1
            self.highest.append(max(0, last_of_input))

    def count(self, heads: Iterable[int]) -> None:
        for tape, head in enumerate(heads):
            self.lowest[tape] = min(self.lowest[tape], head)
            self.highest[tape] = max(self.highest[tape], head)

    def report(self) -> dict[str, int]:
        stretches = zip(self.lowest, self.highest, strict=True)
        return {"space": sum(highest - lowest + 1 for lowest, highest in stretches)}
