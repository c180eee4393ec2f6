"""A run as a table: one line for each step, with the transition taken and what it led to."""

from collections.abc import Callable, Iterable
from typing import TypedDict

from ..engines.glimpses import NearSighted
from ..models.eilenberg import Data, Machine
from ..models.errors import clip
from .adapters.protocol import Sketcher
from .adapters.registry import view_of
from .tables import printable

_WIDEST_STATE = 28
_WIDEST_TRANSITION = 44
_TRANSITIONS_MEASURED = 1000  # The width of their column goes by so many of them.


class TraceRow(TypedDict):
    step: int
    transition: str | None
    state: str
    data: str


class Trace(NearSighted):
    """A tracer for the engines. With `write` it prints lines, and without it keeps `rows`."""

    def __init__(self, machine: Machine, most_steps: int, write: Callable[[str], None] | None) -> None:
        self.rows: list[TraceRow] = []
        self._machine = machine
        self._view = view_of(machine)
        self._most_steps = most_steps
        self._write = write
        self._sketch: Sketcher | None = None
        self._data_before: Data = None
        measured = range(min(len(machine.transitions), _TRANSITIONS_MEASURED))
        self._transition_width = _column_width(
            "transition", map(self._describe, measured), _WIDEST_TRANSITION
        )
        self._state_width = _column_width("state", map(printable, machine.states), _WIDEST_STATE)

    def __call__(self, step: int, index: int | None, state: str, data: Data) -> bool:
        if self._most_steps and step > self._most_steps:
            if self._write:
                self._write(f"… the trace stops after {self._most_steps:,} steps (--trace-steps)")
            return False
        if self._sketch is None:
            sketcher = self._view.sketcher if self._write else self._view.sketcher_for_programs
            self._sketch = sketcher(data)
        transition = None if index is None else self._describe(index)
        sketch = self._sketch(state, data)
        self._data_before = data
        if self._write is None:
            self.rows.append(TraceRow(step=step, transition=transition, state=state, data=sketch))
            return True
        if step == 0:
            for sentence in self._view.conventions():
                self._write(sentence)
            self._write(self._line("step", "transition", "state", self._machine.data_name))
        self._write(self._line(str(step), transition or "", state, sketch))
        return True

    def _describe(self, index: int) -> str:
        return self._view.step_text(index, self._data_before)

    def _line(self, step: str, transition: str, state: str, data: str) -> str:
        transition = clip(printable(transition), self._transition_width).ljust(self._transition_width)
        state = printable(state).ljust(self._state_width)
        return f"{step:>5}  {transition}  {state}  {printable(data)}"


def _column_width(heading: str, cells: Iterable[str], widest: int) -> int:
    return min(widest, max(len(text) for text in (heading, *cells)))
