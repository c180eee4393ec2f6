"""Say whether a run ever stops.

Three methods take turns: stepping, a model's long strides, and the search for a proof. Each turn starts
afresh with several times the effort of the one before, so an easy answer of any kind comes at once, and
little is spent twice.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from ...engines.execution import Ending, Executor, Options
from ...engines.watch import Progress
from ...models.eilenberg import Limits, Machine
from ...models.notation import Value
from ..adapters import ADAPTERS
from ..effort import EFFORT_OF_A_SECOND, options_within
from .clock import within_memory
from .protocol import Budget, Certificate, OutOfEffort, Stop
from .proving import prove_endless


class Decision(NamedTuple):
    """At most one of `stop` and `certificate` is given. With neither, the answer is unknown."""

    model: str  # That of the machine which was decided.
    stop: Stop | None = None
    certificate: Certificate | None = None  # It has been checked.
    stepped: Ending | None = None  # The farthest that stepping got.

    @property
    def known(self) -> bool:
        return self.stop is not None or self.certificate is not None


class _Round(NamedTuple):
    """The effort that each method may take."""

    stepping: float
    strides: float
    search: float


_Method = Callable[[float], None]  # It is given its effort.

_FIRST_ROUNDS = (
    _Round(stepping=12, strides=0, search=1500),
    _Round(stepping=500, strides=0, search=10_000),
    _Round(stepping=5000, strides=40_000, search=30_000),
    _Round(stepping=0, strides=250_000, search=120_000),
    _Round(stepping=400_000, strides=1_000_000, search=500_000),  # Enough for 10^8 steps on one tape.
)
_GROWTH = 8
_LEAST_GROWTH = 2  # With less, a turn would mostly repeat the one before, so it is left out.
# In the last round, each method in turn has this share of what is left. Checking a proof takes the rest.
_LAST_SHARES = _Round(stepping=0.22, strides=0.5, search=0.9)
_MEMORY = 1 << 30  # For each turn.
_BITS_FOR_A_MICROSECOND = 8
# Steps on very long numbers take far more time than is estimated, and must not crowd the other methods out.
_SLOWEST_STEPPING = 4
_SECONDS_TO_LOAD_AN_ENGINE = 0.5


def decide(machine: Machine, value: Value, effort: float, progress: Progress | None = None) -> Decision:
    """Whether the run on this raw input stops. All methods together take about `effort`."""
    turns = _Turns(machine, value, effort, progress)
    last_allowed: dict[_Method, float] = {}
    for method, allowed in turns.in_order():
        if allowed <= _LEAST_GROWTH * last_allowed.get(method, 0):
            continue
        last_allowed[method] = allowed
        method(allowed)
        if turns.decision.known or turns.interrupted:
            break
    return turns.decision


def _rounds() -> Iterator[_Round]:
    yield from _FIRST_ROUNDS
    allowed = _FIRST_ROUNDS[-1]
    while True:
        allowed = _Round(*(_GROWTH * effort for effort in allowed))
        yield allowed


class _Turns:
    """The methods for one run, what they have found, and the effort that they have left."""

    def __init__(self, machine: Machine, value: Value, effort: float, progress: Progress | None) -> None:
        self.decision = Decision(machine.model)
        self.interrupted = False
        self._machine = machine
        self._value = value
        self._left = effort
        self._progress = progress
        self._executor = Executor(machine)
        self._strides_may_help = True  # Until they give up with effort to spare, as they would again.

    def in_order(self) -> Iterator[tuple[_Method, float]]:
        """Each turn is a method and its effort, which depends on what the turns before it have spent."""
        if self._executor.backend.decider() is not None:  # Every run ends, and stepping finds its end.
            yield self._step, self._left
            return
        for allowed in _rounds():
            if 3 * sum(allowed) > self._left:
                break
            yield self._step, allowed.stepping
            yield self._stride, allowed.strides
            if self._strides_may_help:
                yield self._search, allowed.search
            else:
                yield self._search, max(allowed.search, allowed.strides)
        if self.decision.stepped is None:  # Even the least budget sees a run that stops at once.
            yield self._step, _FIRST_ROUNDS[0].stepping
        yield self._stride, _LAST_SHARES.strides * self._left
        yield self._step, _LAST_SHARES.stepping * self._left
        yield self._search, _LAST_SHARES.search * self._left

    def _report(self, done: int, unit: str) -> bool:
        if self._progress and self._progress(done, unit):
            self.interrupted = True
        return self.interrupted

    def _step(self, effort: float) -> None:
        ending = self._executor.execute(self._value, self._options_within(effort))
        self._left -= ending.effort
        before = self.decision.stepped
        if ending.outcome != "limit":
            self.decision = self.decision._replace(stop=self._stop_at(ending), stepped=ending)
        elif before is None or ending.steps >= before.steps:
            self.decision = self.decision._replace(stepped=ending)

    def _options_within(self, effort: float) -> Options:
        seconds = _SECONDS_TO_LOAD_AN_ENGINE + _SLOWEST_STEPPING * effort / EFFORT_OF_A_SECOND
        limits = Limits(steps=0, memory=_MEMORY, seconds=seconds)
        options = options_within(limits, effort, progress=self._report)
        if not self._machine.deterministic:
            return options
        # Such a run looks at the clock after each step on a long number, so it may have longer ones.
        bits = max(options.limits.bits, int(_BITS_FOR_A_MICROSECOND * effort))
        return replace(options, limits=replace(options.limits, bits=bits))

    def _stop_at(self, ending: Ending) -> Stop:
        cause = ending.reason if ending.outcome == "stuck" else None
        if ending.state is None:
            return Stop("stepping", ending.outcome, None, ending.steps, cause=cause)
        nonblank = self._executor.backend.run_fields(ending.data, spare_bytes=0).get("nonblank")
        state = self._machine.name_of(ending.state)
        return Stop("stepping", ending.outcome, state, ending.steps, nonblank, cause)

    def _stride(self, effort: float) -> None:
        if not self._strides_may_help:
            return
        budget = Budget(effort, within_memory(_MEMORY, self._report))
        try:
            stop = ADAPTERS[self._machine.model].halting().finish(self._machine, self._value, budget)
            self._strides_may_help = False
        except OutOfEffort:
            stop = None
        self._left -= min(budget.spent, effort)
        self.decision = self.decision._replace(stop=stop)

    def _search(self, effort: float) -> None:
        attempt = prove_endless(self._machine, self._value, effort, within_memory(_MEMORY, self._report))
        self._left -= min(attempt.effort, 2 * effort)  # What was refused as too costly was not spent.
        self.decision = self.decision._replace(certificate=attempt.certificate)
