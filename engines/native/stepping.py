"""What the native steppers of all models share."""

from abc import ABC, abstractmethod
from typing import TYPE_CHECKING

from ..names import NATIVE
from ..protocols import Snapshot
from .direct_call import DirectInstance
from .graph import FUEL, NODE, PAUSED
from .layout import COUNTER_BYTES, Layout

if TYPE_CHECKING:
    from wasmtime import Module

_FIRST_FUEL = 4096
_MOST_FUEL = 1 << 22


class NativeStepper(ABC):
    engine = NATIVE
    extra_effort = 0.0

    def __init__(self, module: "Module", layout: Layout, table: bytes, start: Snapshot, node: int) -> None:
        assert layout.table + len(table) <= layout.end
        self.instance = DirectInstance(module, layout.end)
        self._run = self.instance.caller("run")
        self.instance.write(layout.table, table)
        self.instance.set_word(NODE, node)
        self.steps = start.steps
        self._layout = layout
        self._earlier_counts = start.counts

    @abstractmethod
    def _make_room(self, steps: int) -> int:
        """Prepare memory for at most so many steps. Gives the number that it is ready for."""

    def advance(self, steps: int) -> None:
        while steps:
            # The fuel grows with the run, so that a short run does not set aside much memory.
            fuel = self._make_room(min(steps, _MOST_FUEL, _FIRST_FUEL + self.steps // 2))
            self.instance.set_word(FUEL, fuel)
            status = self._run()
            taken = fuel - self.instance.word(FUEL)
            self.steps += taken
            steps -= taken
            if status != PAUSED and not self._can_go_on():
                return

    def _can_go_on(self) -> bool:
        """Whether to run again after the code has stopped by itself."""
        return False

    def _node(self) -> int:
        """The node at which the run stands."""
        return self.instance.word(NODE)

    def _counts(self) -> list[int] | None:
        if self._earlier_counts is None:
            return None
        start = self._layout.counters
        counted = self.instance.memory[start : start + COUNTER_BYTES * len(self._earlier_counts)].cast("q")
        return [earlier + later for earlier, later in zip(self._earlier_counts, counted, strict=True)]
