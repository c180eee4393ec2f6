"""Run a machine on a value: step by step if it is deterministic, and by a search if it is not."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import Any, TypeAlias

from ..models.collector import without_cycle_collection
from ..models.eilenberg import Limits, Machine, Search, TooLarge, Value
from ..models.schema import Outcome
from . import python as reference
from .compile_account import CompileAccount
from .handover import Engines, Handover
from .protocols import Snapshot, Stepper, Unread
from .watch import INTERRUPTED, OUT_OF_MEMORY, Abandoned, Progress, Watch

_RESULTS_AFTER_A_LIMIT = 100
_OUT_OF_EFFORT = "its share of the work was spent (--budget)"

# Told each configuration of a run: the steps so far, the transition just taken, the state and the data.
# Returns False once it has seen enough.
Tracer: TypeAlias = Callable[[int, int | None, str, Any], bool]
# Told where a deterministic run stands, at its start and at each step that it asks for.
Sampler: TypeAlias = Callable[[Snapshot], int]


@dataclass(frozen=True)
class Options:
    limits: Limits = field(default_factory=Limits)
    all_results: bool = False
    profile: bool = False
    costs: bool = False
    trace: Tracer | None = None
    progress: Progress | None = None
    effort: float = 0  # A limit in estimated microseconds. A run that meets a limit then gives no data.
    account: CompileAccount | None = None  # In place of what this process has spent on earlier runs.
    sample: Sampler | None = None
    hand_over_at: int | None = None  # The step at which to go to the native engine.


@dataclass
class Ending:
    """Where a run ended, in the machine's own terms. A search that found no result has no state or data."""

    outcome: Outcome
    steps: int
    state: str | None = None
    data: Any = None
    reason: str | None = None
    results: list[tuple[str, Any]] = field(default_factory=list[tuple[str, Any]])
    counts: list[int] | None = None
    costs: dict[str, int] = field(default_factory=dict[str, int])
    configurations: int | None = None
    engine: str = "reference"
    effort: float = 0


class Executor:
    """Prepares a machine once, for any number of runs."""

    def __init__(self, machine: Machine, engine: str = "auto") -> None:
        self.machine = machine
        self.program = reference.prepare(machine)
        self._engines = Engines(machine, self.program, engine)
        self.new_account = self._engines.account
        self._final = frozenset(machine.final)

    @cached_property
    def search_effort(self) -> float:
        return self.program.microseconds(searching=True)

    def execute(self, value: Value, options: Options) -> Ending:
        watch = Watch(options.limits, options.progress)
        with without_cycle_collection():
            run = self._step_through if self.machine.deterministic else self._search
            return run(value, options, watch)

    def _step_through(self, value: Value, options: Options, watch: Watch) -> Ending:
        run = Handover(
            self._engines,
            self._start(value, options),
            options.limits,
            watch,
            options.hand_over_at,
            options.account or self._engines.account,
        )
        trace = options.trace and _traced(options.trace, None, run.stepper)
        reason, due = None, 0
        try:
            while not reason:
                if options.sample and run.stepper.steps == due:
                    due = options.sample(run.stepper.snapshot())
                if not trace:
                    run.consider()
                if (index := run.stepper.next_transition()) is None:
                    break
                if not (reason := _reason_to_stop(run, options, watch)):
                    stretch = 1 if trace else _stretch(run, options, watch)
                    run.advance(min(stretch, due - run.stepper.steps) if options.sample else stretch)
                    trace = trace and _traced(trace, index, run.stepper)
        except MemoryError:
            reason = OUT_OF_MEMORY
        except TooLarge:
            reason = watch.number_reason()
        except Abandoned:
            reason = INTERRUPTED
        if not reason:
            last = run.stepper.snapshot()
        elif options.effort:
            last = run.stepper.snapshot(data=False)
        else:
            last = run.stepper.snapshot(spare=watch.spare_bytes())
        ending = self._ending(last, reason, watch)
        ending.engine, ending.effort = run.stepper.engine, run.effort
        self._engines.account = self._engines.account.after(run.effort)
        return ending

    def _start(self, value: Value, options: Options) -> Snapshot:
        machine = self.machine
        counts = [0] * len(machine.transitions) if options.profile else None
        costs = machine.costs(value) if options.costs else None
        return Snapshot(machine.initial[0], machine.start(value), 0, counts, costs)

    def _ending(self, last: Snapshot, reason: str | None, watch: Watch) -> Ending:
        ending = Ending("limit", last.steps, last.state, last.data, reason, counts=last.counts)
        ending.costs = last.costs.report() if last.costs else {}
        if isinstance(last.data, Unread):
            ending.reason = reason or watch.memory_reason()
        elif last.state in self._final:
            ending.outcome, ending.results = "halted", [(last.state, last.data)]
        elif not reason:
            ending.outcome, ending.reason = "stuck", self.machine.why_stuck(last.state, last.data)
        return ending

    def _search(self, value: Value, options: Options, watch: Watch) -> Ending:
        """A machine accepts if any path does, so a rejecting state is reported only if no path accepts."""
        machine, limits, explorer = self.machine, options.limits, self.program.explorer(options.limits)
        data = machine.start(value)
        search = Search([explorer.start(state, data) for state in machine.initial], explorer.successors)
        final, reject = self._final, frozenset(machine.reject)
        results: dict[tuple[str, Hashable], Any] = {}
        ending, best, accepted = (
            Ending("stuck", 0, reason="every path ended outside the final states"),
            None,
            False,
        )
        seen, due, reason = 0, watch.stretch, None
        effort = self.search_effort
        try:
            for configuration, depth in search:
                if limits.steps and depth > limits.steps:
                    reason = watch.steps_reason()
                elif limits.configurations and seen >= limits.configurations:
                    reason = f"the limit of {seen:,} configurations was reached (--max-configurations)"
                elif options.effort and seen * effort > options.effort:
                    reason = _OUT_OF_EFFORT
                elif seen >= due:
                    reason, due = watch.check(seen, "configurations"), seen + watch.stretch
                if reason:
                    break
                seen, ending.steps = seen + 1, depth
                if (state := configuration[0]) in final:
                    if options.all_results:
                        results.setdefault((state, explorer.output_key(configuration)), configuration)
                    if not accepted and (best is None or state not in reject):
                        best, accepted = configuration, state not in reject
                    if not options.all_results and (accepted or reject == final):
                        break
        except MemoryError:
            search.forget()
            reason, best = OUT_OF_MEMORY, None
        except TooLarge:
            reason = watch.number_reason()
        if reason:
            ending.outcome, ending.reason = "limit", reason
        elif best is not None:
            path = search.path(best)
            ending = Ending("halted", len(path) - 1, best[0], explorer.data(best))
            ending.counts = [0] * len(machine.transitions) if options.profile else None
            if options.costs:
                explorer.count(path, costs := machine.costs(value))
                ending.costs = costs.report()
            trace = options.trace
            for steps, (index, configuration) in enumerate(path):
                if trace and not trace(steps, index, configuration[0], explorer.data(configuration)):
                    trace = None
                if ending.counts and index is not None:
                    ending.counts[index] += 1
        kept = None if not reason else 0 if options.effort else _RESULTS_AFTER_A_LIMIT
        ending.results = [(each[0], explorer.data(each)) for each in islice(results.values(), kept)]
        ending.configurations, ending.effort = seen, seen * effort
        return ending


def _reason_to_stop(run: Handover, options: Options, watch: Watch) -> str | None:
    steps = run.stepper.steps
    if options.limits.steps and steps >= options.limits.steps:
        return watch.steps_reason()
    if options.effort and run.steps_within(options.effort) <= 0:
        return _OUT_OF_EFFORT
    if steps and (reason := watch.check(steps, "steps")):
        return reason
    return None if watch.safe_steps(run.stepper) else watch.memory_reason()


def _stretch(run: Handover, options: Options, watch: Watch) -> int:
    steps = min(watch.stretch, watch.safe_steps(run.stepper))
    if options.limits.steps:
        steps = min(steps, options.limits.steps - run.stepper.steps)
    return min(steps, run.steps_within(options.effort)) if options.effort else steps


def _traced(trace: Tracer, index: int | None, stepper: Stepper) -> Tracer | None:
    """Tell the tracer where the run stands. Gives it back if it wants more."""
    now = stepper.snapshot()
    return trace if trace(now.steps, index, now.state, now.data) else None
