"""How a RAM is shown."""

from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING

from ....models.ram.machine import RamMachine
from ....models.ram.semantics import Store
from ...constructions.ram import ram_reading_of
from ...constructions.ram_reading import RamReading
from ...graphs import Graph
from ..protocol import ModelView, Recorded, Sketcher
from .flow_chart import flow_chart
from .sketch import sketch_store

if TYPE_CHECKING:
    from ....analysis.trails import Trail


class RamView(ModelView):
    machine: RamMachine

    @cached_property
    def reading(self) -> RamReading:
        return ram_reading_of(self.machine)

    def gadget_sentences(self) -> Mapping[str, str]:
        return self.reading.sentences

    def sketcher(self, start: Store) -> Sketcher:
        return lambda _state, store: sketch_store(store)

    def record(self, trail: "Trail") -> Recorded:
        from .recording import record_registers

        lines = {state: line for line, state in enumerate(self.machine.places)}
        data = record_registers(self.machine, self.reading.view, trail)
        return Recorded(trail, data, program_lines=lines)

    def graph(self) -> Graph:
        return flow_chart(self.machine)
