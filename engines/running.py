"""Run a machine on text, in its source's notation if it was translated."""

from collections import Counter
from collections.abc import Callable, Generator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

from ..models import arguments
from ..models.build import build
from ..models.collector import without_cycle_collection
from ..models.eilenberg import Data, Limits, Machine
from ..models.errors import MachinesError
from ..models.notation import HeadNotation, Notation, Value, head_placed_twice
from ..models.registry import MODELS
from ..models.schema import Outcome
from ..translations.origin import check_raw_input, origin_of
from .backends.backend import RunFields
from .execution import Ending, Executor, Options
from .held import Held, taken_out
from .names import AUTO
from .protocols import Unread

if TYPE_CHECKING:
    from ..translations.declaration import Stage


@dataclass(frozen=True, kw_only=True)
class Run:
    """How a run ended. The fields are those of `machines run --json`."""

    outcome: Outcome
    accepted: bool
    state: str | None
    steps: int
    output: str | None
    engine: str = field(compare=False)  # Earlier runs may have had the machine compiled.
    reason: str | None = None
    tapes: list[str] | None = None
    results: list[str] | None = None
    profile: dict[str, int] | None = None
    space: int | None = None
    log_cost: int | None = None
    configurations: int | None = None
    decoded: bool | None = None
    endless: bool | None = None
    why_endless: str | None = None
    heads: list[int] | None = None
    nonblank: int | None = None
    registers: dict[str, str] | None = None

    def to_json(self) -> dict[str, Any]:
        return json_fields(self, "state", "output")


def json_fields(result: object, *nullable: str) -> dict[str, Any]:
    """A field that is None is left out, unless it is named."""
    return {
        key: value.to_json() if isinstance(value, Run) else value
        for key, value in vars(result).items()
        if value is not None or key in nullable
    }


@arguments.checked(
    machine=arguments.MACHINE,
    input=arguments.TEXTS.or_none(),
    head=arguments.INTEGER.or_none(),
    max_steps=arguments.LIMIT,
    max_configurations=arguments.LIMIT,
    max_memory=arguments.LIMIT,
    max_time=arguments.TIME_LIMIT,
    all_results=arguments.FLAG,
    raw=arguments.FLAG,
    profile=arguments.FLAG,
    costs=arguments.FLAG,
    engine=arguments.TEXT,
)
def run(
    machine: Machine,
    input: str | Sequence[str] | None = None,
    *,
    head: int | None = None,
    max_steps: int = Limits.steps,
    max_configurations: int = Limits.configurations,
    max_memory: int = Limits.memory,
    max_time: float = Limits.seconds,
    all_results: bool = False,
    raw: bool = False,
    profile: bool = False,
    costs: bool = False,
    engine: str = AUTO,
) -> Run:
    """Run a machine on an input, or on one for each tape, or else on its own default input.

    A Turing machine's first head starts `head` cells to the right of the first input cell.
    Memory is in bytes and time in seconds, and a limit of 0 is none.
    """
    limits = Limits(max_steps, max_configurations, max_memory, max_time)
    options = Options(limits, all_results, profile, costs, all_fields=True)
    with _kept_runner(machine, raw, engine) as kept:
        runner = kept.with_head_at(head)
        return runner.run(runner.text_of(input), options)


@contextmanager
def _kept_runner(machine: Machine, raw: bool, engine: str) -> Generator["Runner"]:
    """Borrow the runner that earlier calls have left with the machine, so that it is compiled only once.

    A run fills the runner's tables. So a thread that finds it lent makes another, and a runner that an
    interrupt may have left half filled is not given back.
    """
    key = (Runner, raw, engine)
    runner = machine.kept.pop(key, None)
    if not isinstance(runner, Runner):
        runner = Runner(machine, raw=raw, engine=engine)
    try:
        yield runner
    except MachinesError:  # A refused input does the runner no harm.
        machine.kept[key] = runner
        raise
    machine.kept[key] = runner


class _Shown(NamedTuple):
    """A configuration as a report gives it."""

    state: str | None = None
    output: str | None = None
    decoded: bool | None = None  # Whether it is in the source's terms.


def _changes_outputs(stage: "Stage") -> bool:
    from ..translations.declaration import Stage

    return type(stage).decode is not Stage.decode


def _show(notation: Notation, output: Value, free: Sequence[str], memory: int) -> str:
    if isinstance(output, Held):
        return output.show(notation, free, memory)
    return notation.show(output, free, memory)


class Prepared(NamedTuple):
    """All that a run starts from. The runner's machine has the start state that the input asked for."""

    runner: "Runner"
    value: Value  # The input, in the source's terms.
    free: list[str]  # The names of its free variables, if it is a λ-term.
    text: str  # The input as it was written, but without a start state.
    start_state: str | None = None  # The one that the input named.

    @property
    def machine(self) -> Machine:
        return self.runner.machine

    def raw_input(self) -> Value:
        """The input as the machine takes it."""
        return self.runner.encode(self.value)

    def run(self, options: Options) -> Run:
        with without_cycle_collection():
            ending = self.runner.executor.execute(self.raw_input(), replace(options, may_hold=True))
            return self.runner.report(ending, options, self.free)


class Runner:
    """A machine as its user sees it: through its `origin`, unless it is run raw.

    With `head`, the head starts on that cell of every input.
    """

    def __init__(
        self,
        machine: Machine,
        *,
        raw: bool = False,
        engine: str = AUTO,
        head: int | None = None,
        executor: Executor | None = None,
    ) -> None:
        self.machine = machine
        self.origin = None if raw else origin_of(machine)
        self.notation = self.origin.source if self.origin else machine.notation
        self.executor = executor or Executor(machine, engine)
        self._raw = raw
        self._engine = engine
        self._head = head
        self._head_notation = self.notation if isinstance(self.notation, HeadNotation) else None
        self._by_start_state: dict[str, Runner] = {}
        if head is not None:
            self._with_a_head().check_head(head)

    def __reduce__(self) -> tuple[Callable[[Machine], "Runner"], tuple[Machine]]:
        """Another process prepares the machine for itself."""
        return partial(Runner, raw=self._raw, engine=self._engine, head=self._head), (self.machine,)

    def with_head_at(self, head: int | None) -> "Runner":
        """It shares what this runner has compiled."""
        if head == self._head:
            return self
        return Runner(self.machine, raw=self._raw, engine=self._engine, head=head, executor=self.executor)

    def run(self, text: str, options: Options) -> Run:
        return self.prepare(text).run(options)

    def prepare(self, text: str) -> Prepared:
        """Read an input, which may name the start state."""
        with without_cycle_collection():
            return self._prepare(text)

    def _prepare(self, text: str) -> Prepared:
        start = None
        if self._head_notation is not None:
            start = self._head_notation.start_configuration(text, self.machine.outgoing)
        if start is None:
            value, free = self.read(text)
            return Prepared(self, value, free, text)
        if self._head is not None:
            raise head_placed_twice(f"the state {start.state}")
        value = self._with_a_head().parse_at(start.text, start.head)
        return Prepared(self.starting_in(start.state), value, [], start.text, start.state)

    def starting_in(self, state: str) -> "Runner":
        if state not in self._by_start_state:
            machine = build({**self.machine.spec.document(), "initial": state})
            self._by_start_state[state] = Runner(machine, raw=self._raw, engine=self._engine)
        return self._by_start_state[state]

    def _with_a_head(self) -> HeadNotation:
        if self._head_notation is None:
            whose = "the source of this translation" if self.origin else "this"
            title = MODELS[self.notation.model].title
            raise MachinesError(
                f"--head places the head of a Turing machine, and {whose} is a {title}",
                "Leave it out.",
            )
        return self._head_notation

    def text_of(self, given: str | Sequence[str] | None) -> str:
        """One text for no input at all, or for an input on each tape."""
        if given is None:
            if self._raw and origin_of(self.machine) is not None:
                return ""  # The default input is in the source's notation.
            return self.machine.spec.default_input or ""
        if isinstance(given, str):
            return given
        return self.notation.join_inputs(given) if len(given) > 1 else "".join(given)

    def read(self, text: str) -> tuple[Value, list[str]]:
        """An input, and the names of its free variables if it is a λ-term."""
        if self.origin and self._head_notation is not None:
            self._head_notation.check_translated_input(text, self.origin.states.values())
        if self._head is not None:
            return self._with_a_head().parse_at(text, self._head), []
        free: list[str] = []
        return self.notation.parse(text, free), free

    def show(self, output: Value, free: Sequence[str] = ()) -> str:
        return self.notation.show(output, free)

    def is_input(self, line: str) -> bool:
        """Whether a line of a file of inputs is one."""
        return self.notation.is_input(line)

    def encode(self, value: Value) -> Value:
        if self.origin:
            return self.origin.encode(value)
        check_raw_input(self.machine, value)
        return value

    def accepts(self, ending: Ending) -> bool:
        return ending.outcome == "halted" and ending.state not in self.machine.reject

    def source_view(self, state: str, data: Data) -> tuple[str | None, Value] | None:
        """The source's state and output, unless the run is in the middle of a source step."""
        name = self.machine.name_of(state)
        output = self.machine.output(data)
        if self.origin is None:
            return name, output
        if name is None or name not in self.origin.states:
            return None
        if any(map(_changes_outputs, self.origin.route)):
            output = taken_out(output)
        try:
            return self.origin.states[name], self.origin.decode(output)
        except MachinesError:
            return None

    def report(self, ending: Ending, options: Options, free: Sequence[str] = ()) -> Run:
        shown = _Shown()
        model_fields: RunFields = {}
        if isinstance(ending.data, Unread):
            summary = None if options.effort else f"<{ending.data.description}, too large to print>"
            shown = _Shown(self.machine.name_of(ending.state or ""), summary, decoded=False)
        elif ending.state is not None:
            shown = self._shown(ending.state, ending.data, free, options.limits.memory)
            model_fields = self.executor.backend.run_fields(ending.data, options.bytes_for_fields)
        return Run(
            outcome=ending.outcome,
            accepted=self.accepts(ending),
            state=shown.state,
            steps=ending.steps,
            output=shown.output,
            engine=ending.engine,
            reason=ending.reason,
            results=self._distinct_outputs(ending, free) if options.all_results else None,
            profile=self._profile(ending) if options.profile else None,
            space=ending.costs.get("space"),
            log_cost=ending.costs.get("log_cost"),
            configurations=ending.configurations,
            decoded=shown.decoded if self.origin else None,
            endless=ending.endless or None,
            why_endless=ending.reason if ending.endless else None,
            **model_fields,
        )

    def _shown(self, state: str, data: Data, free: Sequence[str], memory: int) -> _Shown:
        view = self.source_view(state, data)
        if view is None:
            raw = _show(self.machine.notation, self.machine.output(data), (), memory)
            return _Shown(self.machine.name_of(state), raw, decoded=False)
        source_state, output = view
        return _Shown(source_state, _show(self.notation, output, free, memory), decoded=True)

    def _distinct_outputs(self, ending: Ending, free: Sequence[str]) -> list[str]:
        return sorted(
            {self._shown(state, data, free, memory=0).output or "" for state, data in ending.results}
        )

    def _profile(self, ending: Ending) -> dict[str, int]:
        """The most taken come first. A transition with a name is listed even if it was never taken."""
        counts = Counter({each.name: 0 for each in self.machine.transitions if each.name})
        for index, taken in enumerate(ending.counts or ()):
            if taken:
                counts[self.machine.label(index)] += taken
        return dict(counts.most_common())
