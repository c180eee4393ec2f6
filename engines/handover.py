"""Choose the engine for each leg of a deterministic run. There are at most two legs:

    1. the interpreter      until the hand-over is due, which may be at once or never
    2. the native engine    to the end

The interpreter is the Python engine, or the definition. A snapshot carries the run from leg to leg.
If the machine cannot be compiled, the first leg simply goes on.
"""

from dataclasses import dataclass
from functools import partial
from math import ceil

from .backends.backend import Backend
from .compile_account import CHANGING_ENGINE, CompileCost
from .definition import DefinitionProgram
from .names import AUTO, DEFINITION, NATIVE, check_engine
from .options import Options
from .protocols import NativeProgram, Program, Snapshot, Stepper, Unsupported
from .watch import Watch

_LEAST_WAIT = 1000  # Steps, before a run that did not suit the native engine is looked at again.


class Engines:
    """The engines of one machine, which all its runs share. So it is compiled only once."""

    def __init__(self, backend: Backend, asked_for: str) -> None:
        check_engine(asked_for)
        self.backend = backend
        self.asked_for = asked_for
        self.interpreter = _interpreter(backend, asked_for)
        self.interpreter_step_effort = self.interpreter.microseconds(searching=False)
        self.native: NativeProgram | None = None  # It is made at the first hand-over.
        self.compile_cost = CompileCost(backend.rule_count(), backend.compile_microseconds)
        self.account = self.compile_cost.new_account()


def _interpreter(backend: Backend, asked_for: str) -> Program:
    if asked_for == DEFINITION:
        return DefinitionProgram(backend)
    return backend.python_program() or DefinitionProgram(backend)


@dataclass(frozen=True)
class _Leg:
    """The part of a run that one engine takes."""

    steps_before: int
    effort_before: float
    step_effort: float


class Handover:
    """One run. `stepper` is that of the engine which has the run at present."""

    def __init__(self, engines: Engines, start: Snapshot, options: Options, watch: Watch) -> None:
        self._engines = engines
        self._limits = options.limits
        self._watch = watch
        self._costs = options.costs
        self._may_wait = engines.asked_for == AUTO and options.hand_over_at is None
        self._counts_natively = _counts_natively(options)
        self.stepper: Stepper = engines.interpreter.stepper(start, options.limits)
        self._leg = _Leg(steps_before=0, effort_before=0.0, step_effort=engines.interpreter_step_effort)
        self._due_at = _step_of_handover(engines, start, options)  # It is None when none is to come.

    @property
    def effort(self) -> float:
        """The effort of the whole run so far."""
        leg = self._leg
        steps = self.stepper.steps - leg.steps_before
        return leg.effort_before + steps * leg.step_effort + self.stepper.extra_effort

    def steps_within(self, effort: float) -> int:
        """How many more steps it takes until the whole run has had this much effort."""
        leg = self._leg
        for_this_leg = effort - leg.effort_before - self.stepper.extra_effort
        last_step = leg.steps_before + ceil(for_this_leg / leg.step_effort)
        return last_step - self.stepper.steps

    def hand_over_if_due(self) -> None:
        if self._due_at is None or self.stepper.steps < self._due_at:
            return
        if self._may_wait and not self._engines.backend.suits_native(self.stepper, self._limits, self._costs):
            self._due_at = self.stepper.steps + _LEAST_WAIT + self.stepper.steps // 16
            return
        self._due_at = None
        with self._watch.uncounted():
            try:
                self._go_native()
            except Unsupported:
                return

    def advance(self, steps: int) -> None:
        """Take at most so many steps. It stops where the hand-over falls due."""
        if self._due_at is not None and self.stepper.steps < self._due_at:
            steps = min(steps, self._due_at - self.stepper.steps)
        self.stepper.advance(steps)

    def _go_native(self) -> None:
        engines = self._engines
        may_be_slow = False
        if engines.native is None:
            engines.native = engines.backend.native_program()
            may_be_slow = engines.compile_cost.may_be_noticeable
        snapshot = self.stepper.snapshot()
        if not self._counts_natively:
            snapshot.counts = None
        make_stepper = partial(engines.native.stepper, snapshot, self._limits)
        stepper = self._watch.wait_for(make_stepper, self.stepper.steps) if may_be_slow else make_stepper()
        self._begin_leg(stepper, engines.native.microseconds)
        engines.account = engines.account.after_compiling()

    def _begin_leg(self, stepper: Stepper, step_effort: float) -> None:
        self._leg = _Leg(stepper.steps, self.effort + CHANGING_ENGINE, step_effort)
        self.stepper = stepper


def _counts_natively(options: Options) -> bool:
    return options.counting.natively if options.counting else options.profile


def _step_of_handover(engines: Engines, start: Snapshot, options: Options) -> int | None:
    if options.hand_over_at is not None:
        return options.hand_over_at
    if engines.asked_for == NATIVE:
        return 0
    if engines.asked_for != AUTO:
        return None
    effort = engines.compile_cost.effort_before_handover(
        options.account or engines.account,
        engines.backend.items_to_move(start.data),
        _counts_natively(options),
    )
    return int(effort / engines.interpreter_step_effort)
