"""What the pool asks of the processes or the cluster that do its work, and what can go wrong."""

from collections.abc import Callable
from dataclasses import dataclass
from time import monotonic
from typing import Generic, Protocol, TypeAlias, TypeVar

from ...models.errors import MachinesError

Task = TypeVar("Task")
Result = TypeVar("Result")
# A job can be pickled, with the machines that it needs. Its result depends on the task alone.
Job: TypeAlias = Callable[[Task], Result]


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
class Done(Generic[Result]):
    """The results of some tasks, and how long they took together."""

    results: list[Result]
    seconds: float


# It waits so many seconds for some tasks, and gives None if they take longer.
# It raises Lost, or WorkerError if no task is to blame.
Wait: TypeAlias = Callable[[float], Done[Result] | None]


class Backend(Protocol[Task, Result]):
    def width(self) -> int:
        """How many lists of tasks it can work on at once."""
        ...

    def submit(self, tasks: list[Task]) -> Wait[Result]: ...

    def close(self) -> None: ...


def timed(job: Job[Task, Result], tasks: list[Task]) -> Done[Result]:
    started = monotonic()
    results = [job(task) for task in tasks]
    return Done(results, monotonic() - started)
