"""A run as a table: one line for each step, with the transition taken and what it led to."""

from collections.abc import Callable
from typing import Any

from ..models.eilenberg import Machine
from ..models.errors import clip
from .configurations import Sketcher
from .tables import printable

_WIDEST_STATE = 28
_WIDEST_RULE = 44


class Trace:
    """A tracer for the engines. With `write` it prints lines, and without it keeps `rows`."""

    def __init__(self, machine: Machine, most_steps: int, write: Callable[[str], None] | None) -> None:
        self.rows: list[dict[str, Any]] = []
        self._machine = machine
        self._most_steps = most_steps
        self._write = write
        self._sketcher: Sketcher | None = None
        self._previous: Any = None
        rules = [each.name or machine.describe(each.instruction) for each in machine.transitions[:1000]]
        self._rule_width = min(_WIDEST_RULE, max(map(len, ["transition", *rules])))
        self._state_width = min(_WIDEST_STATE, max(map(len, ["state", *map(printable, machine.states)])))

    def __call__(self, step: int, index: int | None, state: str, data: Any) -> bool:
        if self._most_steps and step > self._most_steps:
            if self._write:
                self._write(f"… the trace stops after {self._most_steps:,} steps (--trace-steps)")
            return False
        rule = None
        if index is not None:
            transition = self._machine.transitions[index]
            rule = transition.name or self._machine.describe(transition.instruction, self._previous)
        self._sketcher = self._sketcher or Sketcher(self._machine, data)
        self._previous = data
        shown = self._sketcher.sketch(state, data)
        if self._write is None:
            self.rows.append({"step": step, "transition": rule, "state": state, "data": shown})
            return True
        if step == 0:
            self._write(self._line("step", "transition", "state", self._machine.data_name))
        self._write(self._line(str(step), rule or "", state, shown))
        return True

    def _line(self, step: str, rule: str, state: str, data: str) -> str:
        rule = clip(printable(rule), self._rule_width).ljust(self._rule_width)
        return f"{step:>5}  {rule}  {printable(state):{self._state_width}}  {printable(data)}"
