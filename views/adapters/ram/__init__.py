"""How a RAM is shown."""

from typing import TYPE_CHECKING

from ....models.ram.machine import RamMachine
from ....models.ram.semantics import Store
from ...graphs import Graph
from ..protocol import ModelView, Recorded, Sketcher
from .flow_chart import flow_chart
from .sketch import sketch_store

if TYPE_CHECKING:
    from ....analysis.trails import Trail


class RamView(ModelView):
    machine: RamMachine

    def sketcher(self, start: Store) -> Sketcher:
        return lambda _state, store: sketch_store(store)

    def record(self, trail: "Trail") -> Recorded:
        from .recording import record_registers

        lines = {state: line for line, state in enumerate(self.machine.places)}
        return Recorded(trail, record_registers(self.machine, trail), program_lines=lines)

    def graph(self) -> Graph:
        return flow_chart(self.machine)
