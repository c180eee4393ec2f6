"""How a finite automaton is shown."""

from typing import TYPE_CHECKING

from ....models.errors import MachinesError
from ....models.finite.machine import FiniteMachine
from ....models.finite.semantics import Place
from ...graphs import Graph
from ..automata.words import sketch_place, word_label
from ..protocol import ModelView, Recorded, Sketcher
from .diagram import state_diagram

if TYPE_CHECKING:
    from ....analysis.trails import Trail


class FiniteView(ModelView):
    machine: FiniteMachine

    def sketcher(self, start: Place) -> Sketcher:
        return lambda _state, place: sketch_place(place)

    def record(self, trail: "Trail") -> Recorded:
        raise MachinesError("the player cannot show a finite automaton", "Use `machines run --trace`.")

    def label(self, index: int) -> str:
        return ", ".join(map(word_label, self.machine.transitions[index].instruction)) or "∅"

    def graph(self) -> Graph:
        return state_diagram(self.machine)
