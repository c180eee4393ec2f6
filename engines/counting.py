"""Count what a run takes, for a tester that wants to know which parts of a machine it has reached.

It differs from a profile in two ways. A search counts the steps of all its paths, and an interpreter can
also note which transition follows which.
"""

from typing import Any, NamedTuple

_set_item = list[int].__setitem__  # This is called at each step, where `super()` would take too long.


class Counting(NamedTuple):
    pairs: bool  # Whether to note the pairs. The native engine and a search never do.
    natively: bool  # Whether to go on counting on the native engine, which then takes longer to compile.


class CountsWithPairs(list[int]):
    """An interpreter adds to one count at each step. So the counts can tell the order of the transitions."""

    __slots__ = ("_last", "pairs")

    def __init__(self, transitions: int) -> None:
        super().__init__([0] * transitions)
        self.pairs: set[tuple[int, int]] = set()
        self._last = -1  # It stands for the start of the run.

    def __setitem__(self, transition: Any, count: Any) -> None:
        _set_item(self, transition, count)
        self.pairs.add((self._last, transition))
        self._last = transition
