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
        self.workers: Workers[Request, Trial | MachinesError] | None = None
        self._comparison = comparison
        self._coming: Iterator[str] = iter(())
        self._peeked: deque[str] = deque()
        self._ready: dict[Request, Trial | MachinesError] = {}
        self._distance = 0  # How many inputs the workers go ahead.

    def over(self, texts: Iterable[str]) -> Iterator[str]:
        """The same texts. While they are gone through, workers may be given those that follow."""
        self._coming = iter(texts)
        self._peeked = deque()
        while self._peek(1):
            yield self._peeked.popleft()

    def attempt(self, text: str, request_for: Callable[[str], Request]) -> Trial:
        """A worker's trial has no endings. Raises MachinesError if a side refuses the input."""
        request = request_for(text)
        if self.workers is None or self.workers.width == 0:
            return self._comparison.attempt(request)
        if request not in self._ready:
            self._distance = max(self.workers.width - 1, self._next_distance(text))
            requests = [request, *map(request_for, self._peek(self._distance))]
            self._ready = dict(zip(requests, self.workers.map(requests), strict=True))
        trial = self._ready.pop(request)
        if isinstance(trial, MachinesError):
            raise trial
        return trial

    def _next_distance(self, text: str) -> int:
        """Go further ahead while requests come true, and much less far after one that did not."""
        was_foreseen_wrongly = any(request.text == text for request in self._ready)
        if was_foreseen_wrongly:
            return self._distance // 4
        return min(2 * self._distance + 1, _FURTHEST)

    def _peek(self, count: int) -> list[str]:
        """So many of the texts that come next, or all that are left."""
        self._peeked += islice(self._coming, max(0, count - len(self._peeked)))
        return list(islice(self._peeked, count))
