"""What an engine provides for each model."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from typing import Any, Protocol, TypeAlias

from ..models.eilenberg import Limits

# The configurations of a path, each with the transition that led to it.
Path: TypeAlias = list[tuple[int | None, Any]]


@dataclass
class Snapshot:
    """Where a deterministic run stands, in the model's terms. Any engine can go on from it."""

    state: str
    data: Any
    steps: int = 0
    counts: list[int] | None = None  # How often each transition was taken, in a run that is profiled.
    costs: Any = None  # The model's counter, in a run whose costs are wanted.


@dataclass(frozen=True)
class Unread:
    """In place of data that was not wanted, or is too large to take out of the native engine."""

    description: str


class Unsupported(Exception):
    """The native engine cannot take the next step, or cannot run at all. It has changed nothing."""


class Stepper(Protocol):
    """A run of a deterministic machine."""

    engine: str
    step_bytes: int  # The most that a usual step adds to the memory and to `report_bytes` together.

    @property
    def steps(self) -> int: ...

    def advance(self, steps: int) -> None:
        """Take at most this many steps, and at least one if there is one."""

    def next_transition(self) -> int | None:
        """The first transition that applies."""

    def report_bytes(self) -> int:
        """The memory to keep free, so that the data can be taken out and printed if the run stops here."""
        ...

    def snapshot(self, data: bool = True, spare: int | None = None) -> Snapshot:
        """The data may be left unread without `data`, or if printing it takes more than `spare` bytes."""
        ...


class Explorer(Protocol):
    """The configurations of a search, as tuples that are cheap to hash and start with the state."""

    def start(self, state: str, data: Any) -> tuple[Any, ...]: ...

    def successors(self, configuration: Any) -> Iterable[tuple[int, tuple[Any, ...]]]: ...

    def data(self, configuration: Any) -> Any: ...

    def output_key(self, configuration: Any) -> Hashable:
        """Equal for two configurations exactly if their outputs are."""
        ...

    def change(self, before: Any, index: int, after: Any) -> Any:
        """What a step did, for a recording. Each model says what that is."""
        ...

    def count(self, path: Path, costs: Any) -> None:
        """Charge the model's counter for each step of a path."""


class Program(Protocol):
    """A machine, prepared once for any number of runs."""

    def stepper(self, start: Snapshot, limits: Limits) -> Stepper: ...

    def explorer(self, limits: Limits) -> Explorer: ...

    def microseconds(self, searching: bool) -> float:
        """An estimate for one step, or for one configuration of a search."""
        ...

    def breadth(self, data: Any) -> int:
        """A quick guess at how many items of the data would have to be moved to another engine."""
        ...


class NativeProgram(Protocol):
    microseconds: float  # An estimate for one step.

    def stepper(self, start: Snapshot, limits: Limits) -> Stepper: ...


def define(source: str, **names: Any) -> Callable[..., Any]:
    """Compile generated source that defines `generated`. No text from a spec is ever part of it."""
    exec(compile(source, "<generated>", "exec"), names)
    return names["generated"]
