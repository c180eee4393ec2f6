"""What a run is asked for, and what it gives back."""

import sys
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from typing import Protocol, TypeAlias

from ..models.eilenberg import Data, Limits
from ..models.notation import Value
from ..models.schema import Outcome
from .compile_account import CompileAccount
from .counting import Counting
from .names import PYTHON
from .protocols import Snapshot
from .watch import Progress, Watch

# It is told each configuration of a run: the steps so far, the transition just taken, the state and the
# data. It returns False once it has seen enough.
Tracer: TypeAlias = Callable[[int, int | None, str, Data], bool]
# It is told where a deterministic run stands at its start, and returns the step at which to tell it again.
Sampler: TypeAlias = Callable[[Snapshot], int]

_BYTES_FOR_SMALL_FIELDS = 1 << 22


@dataclass(frozen=True)
class Options:
    limits: Limits = field(default_factory=Limits)
    all_results: bool = False
    profile: bool = False
    costs: bool = False
    trace: Tracer | None = None
    progress: Progress | None = None
    effort: float = 0  # A limit in estimated microseconds. A run that meets a limit then gives no data.
    account: CompileAccount | None = None  # It replaces what this process has spent on earlier runs.
    sample: Sampler | None = None
    hand_over_at: int | None = None  # The step at which to go to the native engine.
    counting: Counting | None = None
    all_fields: bool = False  # Otherwise a report leaves out any of a model's own fields that is very large.
    may_hold: bool = False  # Whether the data of the ending may be `Held`.

    @property
    def bytes_for_fields(self) -> int:
        if not self.all_fields:
            return _BYTES_FOR_SMALL_FIELDS
        return self.limits.memory // 2 or sys.maxsize


@dataclass
class Ending:
    """Where a run ended, in the machine's own terms. A search that found no result has no state or data."""

    outcome: Outcome
    steps: int
    state: str | None = None
    data: Data = None
    reason: str | None = None
    results: list[tuple[str, Data]] = field(default_factory=list[tuple[str, Data]])
    counts: list[int] | None = None
    costs: dict[str, int] = field(default_factory=dict[str, int])
    configurations: int | None = None
    engine: str = PYTHON
    effort: float = 0
    pairs: Collection[tuple[int, int]] = ()  # Each transition with one that followed it, if they were noted.
    endless: bool = False  # Whoever has proved the run endless says so here, and why in `reason`.


class Decider(Protocol):
    """Takes the place of stepping and searching, for a model whose every run can be decided."""

    def decide(self, value: Value, options: Options, watch: Watch) -> Ending:
        """Only the limits on time, memory and effort can stop it."""
        ...
