"""Let workers try the inputs that come next, without any effect on what the tester finds.

The tester goes through inputs one at a time, and each request depends on the trials before it. Workers get
the requests as they would be if nothing changed. A trial is used only if its request then comes true.
"""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import islice

from ..models.errors import MachinesError
from .comparison import Comparison, Request, Trial
from .workers import Workers

_FURTHEST = 1024


class Lookahead:
    def __init__(self, comparison: Comparison) -> None:
        self.workers: Workers | None = None
        self._comparison = comparison
        self._coming: Iterator[str] = iter(())
        self._peeked: deque[str] = deque()
        self._ready: dict[Request, Trial | MachinesError] = {}
        self._reach = 0

    def over(self, texts: Iterable[str]) -> Iterator[str]:
        """The same texts. While they are gone through, workers may be given those that follow."""
        self._coming, self._peeked = iter(texts), deque()
        while self._peeked or self._peek(1):
            yield self._peeked.popleft()

    def _peek(self, count: int) -> list[str]:
        self._peeked += islice(self._coming, max(0, count - len(self._peeked)))
        return list(islice(self._peeked, count))

    def attempt(self, text: str, request_for: Callable[[str], Request]) -> Trial:
        """A worker's trial has no endings. Raises MachinesError if a side refuses the input."""
        request, workers = request_for(text), self.workers
        if workers is None or not workers.width:
            return self._comparison.attempt(request)
        if request not in self._ready:
            wasted = any(each.text == text for each in self._ready)
            self._reach = max(
                workers.width - 1, self._reach // 4 if wasted else min(2 * self._reach + 1, _FURTHEST)
            )
            requests = [request, *map(request_for, self._peek(self._reach))]
            self._ready = dict(zip(requests, workers.map(requests), strict=True))
        if isinstance(trial := self._ready.pop(request), MachinesError):
            raise trial
        return trial
