"""How a finite automaton is shown."""

from typing import TYPE_CHECKING

from ....engines.execution import Options
from ....engines.running import Runner
from ....models.finite.machine import FiniteMachine
from ....models.finite.semantics import Place
from ...graphs import Graph
from ..automata.view import AutomatonView
from ..automata.words import sketch_place, word_label
from ..protocol import DrawnRun, Recorded, RecordedPaths, Sketcher
from .diagram import state_diagram

if TYPE_CHECKING:
    from ....analysis.trails import Trail, Window


class FiniteView(AutomatonView):
    machine: FiniteMachine
    shows_all_paths = True

    def sketcher(self, start: Place) -> Sketcher:
        return lambda _state, place: sketch_place(place)

    def record(self, trail: "Trail") -> Recorded:
        from .recording import record_path

        return Recorded(trail, record_path(trail))

    def all_paths(self, value: str, window: "Window") -> RecordedPaths:
        from .recording import record_all_paths

        return record_all_paths(self.machine, value, window)

    def label(self, index: int) -> str:
        return ", ".join(map(word_label, self.machine.transitions[index].instruction)) or "∅"

    def graph(self) -> Graph:
        return state_diagram(self.machine)

    def draw_run(self, runner: Runner, value: str, options: Options, kind: str) -> DrawnRun:
        from .space_time import draw_run

        return draw_run(self.machine, runner, value, options, kind)
