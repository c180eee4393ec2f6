"""What the native steppers of all models share."""

from abc import ABC, abstractmethod
from typing import Any, NamedTuple

from ..protocols import Snapshot
from .graph import FUEL, HEADER_END, NODE, PAUSED, table_bytes
from .runtime import Instance

# Memory starts with the header of `graph`, then the model's variables, a counter for each transition and
# the table of nodes.
VARIABLES = HEADER_END
_MOST_AT_ONCE = 1 << 22


class Plan(NamedTuple):
    """Where things are in memory. The model's own data starts at `end`."""

    counters: int
    table: int
    end: int

    @staticmethod
    def of(variable_bytes: int, transitions: int, nodes: int, edges: int = 0) -> "Plan":
        counters = _aligned(VARIABLES + variable_bytes)
        table = counters + 8 * transitions
        return Plan(counters, table, _aligned(table + table_bytes(nodes, edges)))


def _aligned(address: int) -> int:
    return -(-address // 64) * 64


class NativeStepper(ABC):
    engine = "native"

    def __init__(self, module: Any, plan: Plan, table: bytes, start: Snapshot, node: int) -> None:
        assert plan.table + len(table) <= plan.end
        self.instance = Instance(module, plan.end)
        self.instance.write(plan.table, table)
        self.instance.set_word(NODE, node)
        self.steps = start.steps
        self._plan = plan
        self._earlier_counts = start.counts

    @abstractmethod
    def _make_room(self, steps: int) -> int:
        """Prepare memory for at most so many steps. Gives the number that it is ready for."""

    def advance(self, steps: int) -> None:
        while steps:
            # A short run should not have to set aside much memory.
            fuel = self._make_room(min(steps, _MOST_AT_ONCE, 4096 + self.steps // 2))
            self.instance.set_word(FUEL, fuel)
            status = self.instance.call("run")
            taken = fuel - self.instance.word(FUEL)
            self.steps, steps = self.steps + taken, steps - taken
            if status != PAUSED and not self._can_go_on(taken):
                return

    def _can_go_on(self, taken: int) -> bool:
        """Whether to run again after the code has stopped by itself."""
        return False

    def _counts(self) -> list[int] | None:
        if self._earlier_counts is None:
            return None
        counted = self.instance.memory[self._plan.counters :][: 8 * len(self._earlier_counts)].cast("q")
        return [earlier + later for earlier, later in zip(self._earlier_counts, counted, strict=True)]
