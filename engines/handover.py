"""Choose the engine for each stretch of a deterministic run.

Effort is in estimated microseconds, counted from steps, so the choices are the same on every computer.
"""

from contextlib import suppress
from functools import partial
from math import ceil

from ..models.eilenberg import Limits, Machine
from ..models.errors import MachinesError, listing, quote, suggest
from . import native
from .compile_account import CompileAccount
from .protocols import NativeProgram, Program, Snapshot, Stepper, Unsupported
from .watch import Watch

ENGINES = ("auto", "reference", "native")
_LOADING = 80_000  # To import wasmtime.
_COMPILING = {"turing": 200, "tree": 1000, "ram": 50}  # For each transition.
_COMPILING_SHAPES = 10**6, 20  # A large machine takes the first, and the second for each transition.
_NOTICEABLE = 200_000  # A wait during which Ctrl-C must work.
_STARTING = 800  # For each run.
_MOVING = 1.5  # To move an item of the data in and out.


class Engines:
    """The engines of one machine, for any number of runs. It is compiled once."""

    def __init__(self, machine: Machine, reference: Program, engine: str) -> None:
        if engine not in ENGINES:
            remedy = suggest(engine, ENGINES, f"The engines are {listing(ENGINES)}.")
            raise MachinesError(f"there is no engine called {quote(engine)}", remedy)
        self.machine = machine
        self.reference = reference
        self.engine = engine
        self.step_effort = reference.microseconds(searching=False)
        self.native: NativeProgram | None = None
        size = len(machine.transitions)
        compiling = min(_COMPILING[machine.model] * size, _COMPILING_SHAPES[0] + _COMPILING_SHAPES[1] * size)
        self.account = CompileAccount((_LOADING + compiling) / 2)
        # Counters make every state different, so a profile gains nothing from shapes.
        self.more_for_a_profile = (_COMPILING[machine.model] * size - compiling) / 2
        self.may_compile_slowly = _COMPILING[machine.model] * size > _NOTICEABLE


class Handover:
    """A run that starts on the reference engine, and may go to the native one and back, once."""

    def __init__(
        self,
        engines: Engines,
        start: Snapshot,
        limits: Limits,
        watch: Watch,
        at: int | None,
        account: CompileAccount,
    ) -> None:
        """`at` is the step at which to hand over, in place of the engine's own choice."""
        self._engines, self._limits, self._watch = engines, limits, watch
        self.stepper: Stepper = engines.reference.stepper(start, limits)
        self._since = 0, 0.0, engines.step_effort  # The steps and effort at the last change, and the rate.
        self._due: int | None = None
        if at is not None or engines.engine == "native":
            self._due = at or 0
        elif engines.engine == "auto":
            moving = _STARTING + _MOVING * engines.reference.breadth(start.data)
            counting = 0 if start.counts is None else engines.more_for_a_profile
            to_spend = account.break_even + counting - account.spent
            self._due = int((max(0, to_spend) + moving) / engines.step_effort)

    @property
    def effort(self) -> float:
        steps, effort, rate = self._since
        return effort + (self.stepper.steps - steps) * rate

    def steps_within(self, effort: float) -> int:
        """How many more steps it takes to reach a total effort."""
        steps, spent, rate = self._since
        return steps + ceil((effort - spent) / rate) - self.stepper.steps

    def consider(self) -> None:
        """Hand over if that is due."""
        if self._due is not None and self.stepper.steps >= self._due:
            self._due, engines = None, self._engines
            with self._watch.uncounted(), suppress(Unsupported):
                is_slow = engines.native is None and engines.may_compile_slowly
                engines.native = engines.native or native.prepare(engines.machine, engines.reference)
                start = partial(engines.native.stepper, self.stepper.snapshot(), self._limits)
                stepper = self._watch.wait_for(start, self.stepper.steps) if is_slow else start()
                self._change(stepper, engines.native.microseconds)
                engines.account = engines.account.after(engines.account.break_even)

    def advance(self, steps: int) -> None:
        if self._due is not None and self._due > self.stepper.steps:
            steps = min(steps, self._due - self.stepper.steps)
        try:
            self.stepper.advance(steps)
        except Unsupported:
            stepper = self._engines.reference.stepper(self.stepper.snapshot(), self._limits)
            self._change(stepper, self._engines.step_effort)

    def _change(self, stepper: Stepper, rate: float) -> None:
        self.stepper = stepper
        self._since = self.stepper.steps, self.effort + _STARTING, rate
