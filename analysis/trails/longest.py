"""A longest path among finitely many configurations, by depth-first search.

A path never comes back to a configuration that is on it. Where a step would do so, the longest path is too
hard to find, and the result is only a long one.
"""

from collections.abc import Container
from typing import NamedTuple

from ...engines.protocols import Explorer, Path
from ...models.recursion import Recursion, unwind
from .trail import Configuration, state_of


class _Way(NamedTuple):
    """The best way on from a configuration."""

    ends: bool  # Whether it is stuck or rejects in the end. Otherwise it can only go round a loop.
    length: int
    first_step: tuple[int, Configuration] | None

    def rank(self) -> tuple[bool, int]:
        """A way that really ends beats one that does not, however long that is."""
        return self.ends, self.length


class LongestPaths:
    def __init__(self, explorer: Explorer, rejecting: Container[str]) -> None:
        self.met_a_loop = False
        self._explorer = explorer
        self._rejecting = rejecting
        self._ways: dict[Configuration, _Way] = {}
        self._on_the_path: set[Configuration] = set()

    def longest_from(self, starts: list[Configuration]) -> Path:
        for start in starts:
            if start not in self._ways:
                unwind(self._visit(start))
        configuration = max(starts, key=lambda start: self._ways[start].rank())
        path: Path = [(None, configuration)]
        while step := self._ways[configuration].first_step:
            path.append(step)
            _, configuration = step
        return path

    def _visit(self, configuration: Configuration) -> Recursion[None]:
        """Find the best way on from a configuration, after those from its successors."""
        self._on_the_path.add(configuration)
        steps = list(self._explorer.successors(configuration))
        best = _Way(ends=not steps or state_of(configuration) in self._rejecting, length=0, first_step=None)
        for transition, successor in steps:
            if successor in self._on_the_path:
                self.met_a_loop = True
                continue
            if successor not in self._ways:
                yield self._visit(successor)
            onward = self._ways[successor]
            way = _Way(onward.ends, onward.length + 1, (transition, successor))
            if way.rank() > best.rank():
                best = way
        self._on_the_path.remove(configuration)
        self._ways[configuration] = best
