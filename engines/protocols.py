"""What an engine provides for a machine.

Effort is work in estimated microseconds. It is counted and never timed, so whatever depends on it comes
out the same on every computer.
"""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, Protocol, TypeAlias

from ..models.eilenberg import Costs, Data, Limits

# The state, and then the data in a form of the explorer's own that is cheap to hash.
Configuration: TypeAlias = tuple[Data, ...]
# The configurations of a path, each with the transition that led to it. The first has none.
Path: TypeAlias = list[tuple[int | None, Configuration]]


@dataclass
class Snapshot:
    """Where a deterministic run stands, in the model's terms. Any engine can go on from it."""

    state: str
    data: Data
    steps: int = 0
    counts: list[int] | None = None  # How often each transition was taken, in a run that is profiled.
    costs: Costs | None = None  # The model's counter, in a run whose costs are wanted.


@dataclass(frozen=True)
class Unread:
    """Stands in place of data that was not wanted, or is too large to take out of an engine."""

    description: str


class Unsupported(Exception):
    """The native engine cannot run this machine. It has changed nothing."""


class Stepper(Protocol):
    """A run of a deterministic machine."""

    engine: str
    step_bytes: int  # The most that a usual step adds to the memory and to `report_bytes` together.
    extra_effort: float  # What the steps so far took beyond the program's fixed estimate for each.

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
        """The data may be left unread without `data`, or if printing it takes more than `spare` bytes.

        The native engine may give it as `Held`.
        """
        ...


class Explorer(Protocol):
    """Makes the configurations of one search."""

    extra_effort: float  # What the configurations so far took beyond the program's fixed estimate for each.

    def start(self, state: str, data: Data) -> Configuration: ...

    def successors(self, configuration: Configuration) -> Iterable[tuple[int, Configuration]]: ...

    def data(self, configuration: Configuration) -> Data: ...

    def output_key(self, configuration: Configuration) -> Hashable:
        """Equal for two configurations exactly if their outputs are."""
        ...

    def change(self, before: Configuration, index: int, after: Configuration) -> Data:
        """What a step did, for a recording. Each explorer says what that is."""
        ...

    def count(self, path: Path, costs: object) -> None:
        """Charge the model's counter, or something that stands in for it, for each step of a path."""


# A search has seen all that there is, or has met one of its two limits.
SearchEnd: TypeAlias = Literal["exhausted", "steps", "configurations"]


class Found(NamedTuple):
    """A result of a native search."""

    configuration: int
    state: str
    steps: int


class NativeSearch(Protocol):
    """One search on the native engine. It knows a configuration by a number."""

    end: SearchEnd | None

    @property
    def seen(self) -> int: ...

    @property
    def depth(self) -> int:
        """The steps to the last configuration seen."""
        ...

    def begin(self, most_steps: int, most_configurations: int) -> None: ...

    def advance(self) -> list[Found]:
        """Search for some milliseconds. It stops at each result, until `output_keys` is asked for.

        It may leave out a result with the state and the output of an earlier one.
        """
        ...

    def pass_over_rejections(self) -> None:
        """From here on, only results that accept are wanted."""

    def growth_due(self) -> int:
        """The bytes that the next `advance` takes at once."""
        ...

    def state(self, configuration: int) -> str: ...

    def data(self, configurations: Sequence[int]) -> list[Data]: ...

    def output_keys(self, configurations: Sequence[int]) -> list[Hashable]: ...

    def path(self, end: int) -> Sequence[int]:
        """The configurations from a start to this one."""
        ...

    def transitions(self, path: Sequence[int]) -> Iterator[int]: ...

    def count(self, path: Sequence[int], costs: object) -> None: ...


class Program(Protocol):
    """A machine, prepared for any number of runs on an engine that can do everything."""

    engine: str

    def stepper(self, start: Snapshot, limits: Limits) -> Stepper: ...

    def explorer(self, limits: Limits) -> Explorer: ...

    def microseconds(self, searching: bool) -> float:
        """An estimate for one step, or for one configuration of a search."""
        ...


class NativeProgram(Protocol):
    """A deterministic machine on the native engine. It is compiled when a stepper is first asked for."""

    microseconds: float  # An estimate for one step.

    def stepper(self, start: Snapshot, limits: Limits) -> Stepper: ...
