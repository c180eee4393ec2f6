"""How a Turing machine is shown."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from ....engines.execution import Options
from ....engines.running import Runner
from ....models.notation import Value
from ....models.turing.machine import TuringMachine
from ....models.turing.semantics import Tapes
from ..protocol import DrawnRun, ModelView, Recorded, Sketcher
from .conventions import conventions
from .diagram import gadget_groups, transition_label
from .sketch import sketch_tapes

if TYPE_CHECKING:
    from ....analysis.trails import Trail


class TuringView(ModelView):
    machine: TuringMachine

    def sketcher(self, start: Tapes) -> Sketcher:
        return lambda _state, tapes: sketch_tapes(self.machine, tapes)

    def position(self, data: Tapes, /) -> str:
        cells = ", ".join(str(tape.head) for tape in data)
        return f"its head on cell {cells}" if len(data) == 1 else f"its heads on cells {cells}"

    def record(self, trail: "Trail") -> Recorded:
        from .recording import record_tapes

        return Recorded(trail, record_tapes(self.machine, trail))

    def crop(self, data: Tapes, steps: int, /) -> Tapes:
        from .recording import crop_tapes

        return crop_tapes(self.machine, data, steps)

    def conventions(self) -> list[str]:
        return conventions(self.machine)

    def label(self, index: int) -> str:
        return transition_label(self.machine, index)

    def gadget_sentences(self) -> Mapping[str, str]:
        if not self.has_gadgets():
            return {}
        from ....translations.sentences import Sentences
        from ...constructions.turing import contradicts_its_origin

        return {} if contradicts_its_origin(self.machine) else Sentences(self.machine)

    def gadget_groups(self) -> dict[str, str]:
        return gadget_groups(self.machine)

    def draw_run(self, runner: Runner, value: Value, options: Options, kind: str) -> DrawnRun:
        from .space_time import draw_run

        return draw_run(self.machine, runner, value, options, kind)
