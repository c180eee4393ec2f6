"""How a pushdown automaton is shown."""

from typing import TYPE_CHECKING

from ....engines.execution import Options
from ....engines.running import Runner
from ....models.pushdown.machine import PushdownMachine
from ....models.pushdown.semantics import Store
from ..automata.view import AutomatonView
from ..automata.words import sketch_place, word_label
from ..protocol import DrawnRun, Recorded, Sketcher

if TYPE_CHECKING:
    from ....analysis.trails import Trail

_SYMBOLS_OF_THE_STACK = 40


class PushdownView(AutomatonView):
    machine: PushdownMachine

    def sketcher(self, start: Store) -> Sketcher:
        return lambda _state, store: f"{sketch_place(store.place)}  |  {_sketch_stack(store.stack)}"

    def record(self, trail: "Trail") -> Recorded:
        from .recording import record_stacks

        return Recorded(trail, record_stacks(self.machine, trail, legend=" ".join(self.conventions())))

    def conventions(self) -> list[str]:
        if self.machine.accept == "empty-stack":
            return ["It accepts by empty stack, in any state."]
        return []

    def label(self, index: int) -> str:
        move = self.machine.transitions[index].instruction
        words = " | ".join(map(word_label, move.words)) or "∅"
        return f"{words}, {word_label(move.pop)} → {word_label(move.push)}"

    def draw_run(self, runner: Runner, value: str, options: Options, kind: str) -> DrawnRun:
        from .space_time import draw_run

        return draw_run(self.machine, runner, value, options, kind)


def _sketch_stack(stack: str) -> str:
    top = word_label(stack[:_SYMBOLS_OF_THE_STACK])
    return f"{top}…" if len(stack) > _SYMBOLS_OF_THE_STACK else top
