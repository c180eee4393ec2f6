"""The definition engine: every step is `Machine.successors`, on the model's own data.

It is slow, and it is what the other engines must agree with. It works for any model. The model's backend
only helps to watch the run: it says how to compare data, what a step costs and what is too large.
"""

from collections.abc import Hashable
from functools import cached_property
from typing import NamedTuple

from ..models.eilenberg import Data, Limits, TooLarge
from ..models.errors import MachinesError, quote
from .backends.backend import Backend
from .names import DEFINITION, PYTHON
from .protocols import Configuration, Path, Snapshot


class _Step(NamedTuple):
    transition: int
    state: str
    data: Data


def _steps_from(backend: Backend, state: str, data: Data, limits: Limits) -> list[_Step]:
    backend.refuse_large_numbers(state, data, limits)
    try:
        return [_Step(index, *after) for index, after in backend.machine.successors((state, data))]
    except RecursionError:
        error = MachinesError(
            f"an instruction in state {quote(state)} is nested too deeply for the definition, which recurses",
            f"Use --engine {PYTHON}.",
        )
        error.file = backend.machine.name or "the machine"  # Otherwise a command would blame the input.
        raise error from None


class DefinitionProgram:
    engine = DEFINITION

    def __init__(self, backend: Backend) -> None:
        self._backend = backend

    def stepper(self, start: Snapshot, limits: Limits) -> "DefinitionStepper":
        return DefinitionStepper(self._backend, start, limits)

    def explorer(self, limits: Limits) -> "DefinitionExplorer":
        return DefinitionExplorer(self._backend, limits)

    def microseconds(self, searching: bool) -> float:
        return 20 if searching else 15


class DefinitionStepper:
    engine = DEFINITION
    step_bytes = 1024

    def __init__(self, backend: Backend, start: Snapshot, limits: Limits) -> None:
        self._backend = backend
        self._limits = limits
        self._state = start.state
        self._data = backend.data_to_count(start.data, start.costs) if start.costs else start.data
        self._counts = start.counts
        self._costs = start.costs
        self.steps = start.steps
        self.extra_effort = 0.0

    @cached_property
    def _next_step(self) -> _Step | None:
        """The machine is deterministic, so all the steps that it has lead to the same configuration."""
        steps = _steps_from(self._backend, self._state, self._data, self._limits)
        return steps[0] if steps else None

    def next_transition(self) -> int | None:
        try:
            step = self._next_step
        except TooLarge:
            # There is a step, and it is for `advance` to refuse it. Another limit may come first.
            return self._backend.machine.outgoing[self._state][0]
        return None if step is None else step.transition

    def advance(self, steps: int) -> None:
        """It takes one step only. A step may copy all the data, so the limits are checked after each."""
        step = self._next_step
        if step is None:
            return
        self.extra_effort += self._backend.definition_microseconds(self._state, self._data)
        if self._counts:
            self._counts[step.transition] += 1
        if self._costs:
            self._backend.charge(self._costs, step.transition, self._data, step.data)
        self._state = step.state
        self._data = step.data
        self.steps += 1
        del self._next_step

    def report_bytes(self) -> int:
        """A report takes about as much room as the copy that each step makes, or else it is summarised."""
        return 0

    def snapshot(self, data: bool = True, spare: int | None = None) -> Snapshot:
        printable = self._data if spare is None else self._backend.printable(self._data, spare)
        return Snapshot(self._state, printable, self.steps, self._counts, self._costs)


class DefinitionExplorer:
    """A configuration is a state and a number. Equal data has the same number."""

    def __init__(self, backend: Backend, limits: Limits) -> None:
        self._backend = backend
        self._limits = limits
        self._key_of = backend.key_maker()
        self._numbers: dict[Hashable, int] = {}
        self._data: list[Data] = []
        self.extra_effort = 0.0

    def _configuration(self, state: str, data: Data) -> tuple[str, int]:
        number = self._numbers.setdefault(self._key_of(data), len(self._data))
        if number == len(self._data):
            self._data.append(data)
        return state, number

    def start(self, state: str, data: Data) -> tuple[str, int]:
        return self._configuration(state, data)

    def successors(self, configuration: tuple[str, int]) -> list[tuple[int, Configuration]]:
        state, data = configuration[0], self.data(configuration)
        steps = _steps_from(self._backend, state, data, self._limits)
        # The data of each successor is made, and then hashed.
        self.extra_effort += (1 + len(steps)) * self._backend.definition_microseconds(state, data)
        return [(step.transition, self._configuration(step.state, step.data)) for step in steps]

    def data(self, configuration: tuple[str, int]) -> Data:
        _, number = configuration
        return self._data[number]

    def output_key(self, configuration: tuple[str, int]) -> Hashable:
        return self._backend.output_key(self.data(configuration), self._key_of)

    def change(self, before: tuple[str, int], index: int, after: tuple[str, int]) -> Data:
        """All the data after the step."""
        return self.data(after)

    def count(self, path: Path, costs: object) -> None:
        """Costs may depend on how the data was made, so the path is taken again from its start."""
        _, first = path[0]
        state, data = first[0], self._backend.data_to_count(self.data(first), costs)
        for transition, configuration in path[1:]:
            taken = next(
                step
                for step in _steps_from(self._backend, state, data, self._limits)
                if step.transition == transition
                and self._configuration(step.state, step.data) == configuration
            )
            self._backend.charge(costs, taken.transition, data, taken.data)
            state, data = taken.state, taken.data
