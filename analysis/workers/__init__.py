"""Do many tasks of one job: here, in local processes, or on a cluster. The results come in order."""

import pickle
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import islice
from time import monotonic
from typing import Any, Protocol, TypeAlias

from ...models.errors import MachinesError

# A callable that can be pickled, with the machines that it needs. Its result depends on the task alone.
Job: TypeAlias = Callable[[Any], Any]
_CHUNK_SECONDS = 0.1
_LARGEST_CHUNK = 1000
_POLL_SECONDS = 0.1


class Interrupted(Exception):
    """The progress callback asked to stop."""


class Lost(Exception):
    """A worker that was ready died, so one of its tasks may be to blame."""


class WorkerError(MachinesError):
    """The work could not be done. It says nothing about the machine or the input."""


@dataclass(frozen=True)
class Guard:
    """For tasks that cannot be trusted to end. A local process that passes either bound is stopped."""

    seconds: float
    memory: int


@dataclass(frozen=True)
class Where:
    jobs: int = 1
    scheduler: str | None = None


class Backend(Protocol):
    def width(self) -> int:
        """How many chunks it can work on at once."""
        ...

    def submit(self, tasks: list[Any]) -> Any: ...

    def result(self, future: Any, seconds: float) -> tuple[list[Any], float] | None:
        """None if it takes longer. Raises Lost, or WorkerError if no task is to blame."""

    def close(self) -> None: ...


class Workers:
    def __init__(self, job: Job, backend: Backend | None, should_stop: Callable[[], bool]) -> None:
        self._job, self._backend, self._should_stop = job, backend, should_stop
        self._chunk = 1

    @property
    def width(self) -> int:
        """0 if the work is done in this process."""
        return self._backend.width() if self._backend else 0

    def map(self, tasks: Iterable[Any], lost: Callable[[Any], Any] | None = None) -> Iterator[Any]:
        """`lost` stands in for the job on a task that kills its worker every time."""
        if (backend := self._backend) is None:
            for task in tasks:
                self._check()
                yield self._job(task)
            return
        remaining, flying = iter(tasks), deque[tuple[list[Any], Any]]()
        while True:
            while len(flying) < 4 * backend.width() and (chunk := list(islice(remaining, self._chunk))):
                flying.append((chunk, backend.submit(chunk)))
            if not flying:
                return
            chunk, future = flying.popleft()
            try:
                yield from self._wait(backend, future)
            except Lost:
                yield from (self._alone(backend, task, lost) for task in chunk)

    def try_out(self) -> None:
        """With no task at all, only setting up the job can kill a worker."""
        if backend := self._backend:
            try:
                self._wait(backend, backend.submit([]))
            except Lost:
                remedy = "Give each worker more memory, and this release of tree-machines."
                raise WorkerError("the workers died before they were given any input", remedy) from None

    def _check(self) -> None:
        if self._should_stop():
            raise Interrupted

    def _wait(self, backend: Backend, future: Any) -> list[Any]:
        while True:
            self._check()
            if done := backend.result(future, _POLL_SECONDS):
                results, seconds = done
                fitting = len(results) * _CHUNK_SECONDS / max(seconds, 1e-6)
                self._chunk = max(1, min(int(fitting), 2 * len(results), _LARGEST_CHUNK))
                return results

    def _alone(self, backend: Backend, task: Any, lost: Callable[[Any], Any] | None) -> Any:
        """Another task may have been to blame."""
        with suppress(Lost):
            return self._wait(backend, backend.submit([task]))[0]
        if lost is None:
            remedy = "It may have run out of memory. Lower --max-memory, or use fewer workers."
            raise WorkerError("a worker died each time that it ran one input", remedy)
        return lost(task)


@contextmanager
def workers(
    job: Job, where: Where, should_stop: Callable[[], bool], guard: Guard | None = None
) -> Generator[Workers]:
    """With a guard, even one job gets a process of its own."""
    backend: Backend | None = None
    if where.scheduler is not None:
        from .cluster import Cluster

        backend = Cluster(where.scheduler, pickle.dumps(job), should_stop)
    elif where.jobs > 1 or guard:
        from .processes import Processes

        backend = Processes(where.jobs, pickle.dumps(job), guard)
    try:
        pool = Workers(job, backend, should_stop)
        if where.scheduler is not None:  # A local worker says for itself when it is ready.
            pool.try_out()
        yield pool
    finally:
        if backend:
            backend.close()


def timed(job: Job, tasks: list[Any]) -> tuple[list[Any], float]:
    started = monotonic()
    return list(map(job, tasks)), monotonic() - started
