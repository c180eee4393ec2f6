"""Run a machine on a value: step by step if it is deterministic, and by a search if it is not."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from ..models.eilenberg import Limits, Machine, Outcome, Search, TooLarge, Value
from ..models.errors import MachinesError, listing, quote, suggest
from . import reference
from .protocols import Snapshot, Stepper
from .watch import OUT_OF_MEMORY, Progress, Watch, without_cycle_collection

ENGINES = ("auto", "reference")

# Told each configuration of a run: the steps so far, the transition just taken, the state and the data.
# Returns False once it has seen enough.
Tracer: TypeAlias = Callable[[int, int | None, str, Any], bool]


@dataclass(frozen=True)
class Options:
    limits: Limits = field(default_factory=Limits)
    all_results: bool = False
    profile: bool = False
    costs: bool = False
    trace: Tracer | None = None
    progress: Progress | None = None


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


class Executor:
    """Prepares a machine once, for any number of runs."""

    def __init__(self, machine: Machine, engine: str = "auto") -> None:
        if engine not in ENGINES:
            remedy = suggest(engine, ENGINES, f"The engines are {listing(ENGINES)}.")
            raise MachinesError(f"there is no engine called {quote(engine)}", remedy)
        self.machine = machine
        self._program = reference.prepare(machine)
        self._final = frozenset(machine.final)

    def execute(self, value: Value, options: Options) -> Ending:
        watch = Watch(options.limits, options.progress)
        with without_cycle_collection():
            run = self._step_through if self.machine.deterministic else self._search
            return run(value, options, watch)

    def work_per_microsecond(self) -> float:
        """Roughly how many steps, or configurations of a search. It is the same on every computer."""
        return 1 / self._program.microseconds(searching=not self.machine.deterministic)

    def _step_through(self, value: Value, options: Options, watch: Watch) -> Ending:
        stepper = self._program.stepper(self._start(value, options), options.limits)
        limit = options.limits.steps
        reason = None
        trace = options.trace and _traced(options.trace, None, stepper)
        while not reason and (index := stepper.next_transition()) is not None:
            if limit and stepper.steps >= limit:
                reason = watch.steps_reason()
            elif not (stepper.steps and (reason := watch.check(stepper.steps, "steps"))):
                stretch = 1 if trace else watch.stretch
                try:
                    stepper.advance(min(stretch, limit - stepper.steps) if limit else stretch)
                    trace = trace and _traced(trace, index, stepper)
                except MemoryError:
                    reason = OUT_OF_MEMORY
                except TooLarge:
                    reason = watch.number_reason()
        return self._ending(stepper.snapshot(), reason)

    def _start(self, value: Value, options: Options) -> Snapshot:
        machine = self.machine
        counts = [0] * len(machine.transitions) if options.profile else None
        costs = machine.costs(value) if options.costs else None
        return Snapshot(machine.initial[0], machine.start(value), 0, counts, costs)

    def _ending(self, last: Snapshot, reason: str | None) -> Ending:
        ending = Ending("limit", last.steps, last.state, last.data, reason, counts=last.counts)
        ending.costs = last.costs.report() if last.costs else {}
        if last.state in self._final:
            ending.outcome, ending.results = "halted", [(last.state, last.data)]
        elif not reason:
            ending.outcome, ending.reason = "stuck", self.machine.why_stuck(last.state, last.data)
        return ending

    def _search(self, value: Value, options: Options, watch: Watch) -> Ending:
        """A machine accepts if any path does, so a rejecting state is reported only if no path accepts."""
        machine, limits, explorer = self.machine, options.limits, self._program.explorer(options.limits)
        search = Search([explorer.start(state, value) for state in machine.initial], explorer.successors)
        final, reject = self._final, frozenset(machine.reject)
        results: dict[tuple[str, Hashable], Any] = {}
        ending, best, accepted = (
            Ending("stuck", 0, reason="every path ended outside the final states"),
            None,
            False,
        )
        seen, due, reason = 0, watch.stretch, None
        try:
            for configuration, depth in search:
                if limits.steps and depth > limits.steps:
                    reason = watch.steps_reason()
                elif limits.configurations and seen >= limits.configurations:
                    reason = f"the limit of {seen:,} configurations was reached (--max-configurations)"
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
        ending.results = [(each[0], explorer.data(each)) for each in results.values()]
        ending.configurations = seen
        return ending


def _traced(trace: Tracer, index: int | None, stepper: Stepper) -> Tracer | None:
    """Tell the tracer where the run stands. Gives it back if it wants more."""
    now = stepper.snapshot()
    return trace if trace(now.steps, index, now.state, now.data) else None
