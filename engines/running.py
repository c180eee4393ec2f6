"""Run a machine on text, in its source's notation if it was translated."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from ..models.collector import without_cycle_collection
from ..models.eilenberg import Limits, Machine
from ..models.errors import MachinesError
from ..models.notation import Value
from ..models.schema import Outcome
from ..models.turing.machine import TuringMachine
from ..translations.origin import origin_of
from .execution import Ending, Executor, Options
from .protocols import Unread


@dataclass(frozen=True, kw_only=True)
class Run:
    """How a run ended. The fields are those of `machines run --json`."""

    outcome: Outcome
    accepted: bool
    state: str | None
    steps: int
    output: str | None
    engine: str
    reason: str | None = None
    tapes: list[str] | None = None
    results: list[str] | None = None
    profile: dict[str, int] | None = None
    space: int | None = None
    log_cost: int | None = None
    configurations: int | None = None
    decoded: bool | None = None

    def to_json(self) -> dict[str, Any]:
        return json_fields(self, "state", "output")


def json_fields(result: object, *nullable: str) -> dict[str, Any]:
    """A field that is None is left out, unless it is named."""
    return {
        key: value.to_json() if isinstance(value, Run) else value
        for key, value in vars(result).items()
        if value is not None or key in nullable
    }


def run(
    machine: Machine,
    input: str | Sequence[str] | None = None,
    *,
    max_steps: int = Limits.steps,
    max_configurations: int = Limits.configurations,
    max_memory: int = Limits.memory,
    max_time: float = Limits.seconds,
    all_results: bool = False,
    raw: bool = False,
    profile: bool = False,
    costs: bool = False,
    engine: str = "auto",
) -> Run:
    """Run a machine on an input, or on one for each tape, or else on its own default input.

    Memory is in bytes and time in seconds, and a limit of 0 is none.
    """
    options = Options(
        Limits(max_steps, max_configurations, max_memory, max_time), all_results, profile, costs
    )
    runner = Runner(machine, raw=raw, engine=engine)
    return runner.run(runner.text_of(input), options)


class Runner:
    """A machine as its user sees it: through its `origin`, unless it is run raw."""

    def __init__(self, machine: Machine, *, raw: bool = False, engine: str = "auto") -> None:
        self.machine = machine
        self.origin = None if raw else origin_of(machine)
        self.notation = self.origin.source if self.origin else machine.notation
        self.executor = Executor(machine, engine)
        self._settings: dict[str, Any] = {"raw": raw, "engine": engine}

    def __reduce__(self) -> tuple[Any, ...]:
        """Another process prepares the machine for itself."""
        return partial(Runner, **self._settings), (self.machine,)

    def run(self, text: str, options: Options) -> Run:
        with without_cycle_collection():
            value, free = self.read(text)
            return self.report(self.executor.execute(self.encode(value), options), options, free)

    def text_of(self, given: str | Sequence[str] | None) -> str:
        """One text for no input at all, or for an input on each tape."""
        if given is None:
            if self.origin is not origin_of(self.machine):  # The default input is not written raw.
                return ""
            return self.machine.spec.default_input or ""
        if isinstance(given, str):
            return given
        return self.notation.join_inputs(given) if len(given) > 1 else "".join(given)

    def read(self, text: str) -> tuple[Value, list[str]]:
        """An input, and the names of its free variables if it is a λ-term."""
        free: list[str] = []
        return self.notation.parse(text, free), free

    def show(self, output: Value, free: Sequence[str] = ()) -> str:
        return self.notation.show(output, free)

    def is_input(self, line: str) -> bool:
        """Whether a line of a file of inputs is one."""
        return self.notation.is_input(line)

    def encode(self, value: Value) -> Value:
        return self.origin.encode(value) if self.origin else value

    def accepts(self, ending: Ending) -> bool:
        return ending.outcome == "halted" and ending.state not in self.machine.reject

    def source_view(self, state: str, data: Any) -> tuple[str | None, Value] | None:
        """The source's state and output, unless the run is in the middle of a source step."""
        name, output = self.machine.name_of(state), self.machine.output(data)
        if self.origin is None:
            return name, output
        if name is None or name not in self.origin.states:
            return None
        try:
            return self.origin.states[name], self.origin.decode(output)
        except MachinesError:
            return None

    def _shown(self, state: str, data: Any, free: Sequence[str], memory: int) -> tuple[str | None, str, bool]:
        if view := self.source_view(state, data):
            return view[0], self.notation.show(view[1], free, memory), True
        raw = self.machine.notation.show(self.machine.output(data), (), memory)
        return self.machine.name_of(state), raw, False

    def report(self, ending: Ending, options: Options, free: Sequence[str] = ()) -> Run:
        machine = self.machine
        state = output = decoded = tapes = results = profile = None
        if isinstance(ending.data, Unread):
            state, decoded = machine.name_of(ending.state or ""), False
            output = None if options.effort else f"<{ending.data.description}, too large to print>"
        elif ending.state is not None:
            state, output, decoded = self._shown(ending.state, ending.data, free, options.limits.memory)
            if isinstance(machine, TuringMachine):
                tapes = [machine.words.show(tape.cells) for tape in ending.data]
        if options.all_results:
            results = sorted({self._shown(*result, free, 0)[1] for result in ending.results})
        if options.profile:
            counts = Counter({each.name: 0 for each in machine.transitions if each.name})
            for index, taken in enumerate(ending.counts or ()):
                if taken:
                    counts[machine.label(index)] += taken
            profile = dict(counts.most_common())
        return Run(
            outcome=ending.outcome,
            accepted=self.accepts(ending),
            state=state,
            steps=ending.steps,
            output=output,
            engine=ending.engine,
            reason=ending.reason,
            tapes=tapes,
            results=results,
            profile=profile,
            space=ending.costs.get("space"),
            log_cost=ending.costs.get("log_cost"),
            configurations=ending.configurations,
            decoded=decoded if self.origin else None,
        )
