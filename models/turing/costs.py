"""The space of a Turing machine's run: the cells that held input or were visited, on all tapes."""

from collections.abc import Iterable


class TuringCosts:
    """Those cells are one stretch on each tape, from its `lowest` position to its `highest`."""

    def __init__(self, tapes: int, input_length: int) -> None:
        self.lowest = [0] * tapes
        self.highest = [max(0, input_length - 1)] + [0] * (tapes - 1)

    def count(self, heads: Iterable[int]) -> None:
        for tape, head in enumerate(heads):
            self.lowest[tape] = min(self.lowest[tape], head)
            self.highest[tape] = max(self.highest[tape], head)

    def report(self) -> dict[str, int]:
        return {"space": sum(self.highest) - sum(self.lowest) + len(self.lowest)}
