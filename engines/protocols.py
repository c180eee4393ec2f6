"""What an engine provides for each model."""

from collections.abc import Callable, Hashable, Iterable
from typing import Any, Protocol

from ..models.eilenberg import Value


class Stepper(Protocol):
    """A run of a deterministic machine."""

    steps: int
    counts: list[int] | None  # How often each transition was taken, in a run that is profiled.

    @property
    def state(self) -> str: ...

    def advance(self, steps: int) -> None:
        """Take this many steps, or as many as there are."""

    def next_transition(self) -> int | None:
        """The first transition that applies."""

    def data(self) -> Any:
        """The data, as the model defines it."""
        ...


class Explorer(Protocol):
    """The configurations of a search, as tuples that are cheap to hash and start with the state."""

    def start(self, state: str, value: Value) -> tuple[Any, ...]: ...

    def successors(self, configuration: Any) -> Iterable[tuple[int, tuple[Any, ...]]]: ...

    def data(self, configuration: Any) -> Any: ...

    def output_key(self, configuration: Any) -> Hashable:
        """Equal for two configurations exactly if their outputs are."""
        ...


class Program(Protocol):
    """A machine, prepared once for any number of runs."""

    def stepper(self, value: Value, profile: bool) -> Stepper: ...

    def explorer(self) -> Explorer: ...

    def microseconds(self, searching: bool) -> float:
        """An estimate for one step, or for one configuration of a search."""
        ...


def define(source: str, **names: Any) -> Callable[..., Any]:
    """Compile generated source that defines `generated`. No text from a spec is ever part of it."""
    exec(compile(source, "<generated>", "exec"), names)
    return names["generated"]
