"""Run a nondeterministic machine by a breadth-first search.

A machine accepts if any path does. So the search goes on past a rejecting state, and reports one only
if no path accepts.
"""

from collections.abc import Hashable, Iterator
from itertools import islice

from ..models.eilenberg import Data, Machine, Search, TooLarge
from ..models.notation import Value
from .options import Ending, Options
from .protocols import Configuration, Path, Program
from .watch import OUT_OF_EFFORT, OUT_OF_MEMORY, Watch

_RESULTS_AFTER_A_LIMIT = 100


def search(
    machine: Machine, program: Program, effort_for_each: float, value: Value, options: Options, watch: Watch
) -> Ending:
    """`effort_for_each` is the program's estimate for one configuration."""
    return _SearchRun(machine, program, effort_for_each, value, options, watch).run()


class _SearchRun:
    def __init__(
        self,
        machine: Machine,
        program: Program,
        effort_for_each: float,
        value: Value,
        options: Options,
        watch: Watch,
    ) -> None:
        self._machine = machine
        self._engine = program.engine
        self._effort_for_each = effort_for_each
        self._value = value
        self._options = options
        self._watch = watch
        self._explorer = program.explorer(options.limits)
        data = machine.start(value)
        starts = [self._explorer.start(state, data) for state in machine.initial]
        self._counts = [0] * len(machine.transitions) if options.counting else []
        self._search = Search(starts, self._counted if options.counting else self._explorer.successors)
        self._final = frozenset(machine.final)
        self._reject = frozenset(machine.reject)
        self._seen = 0
        self._depth = 0
        self._latest = starts[0]
        self._best: Configuration | None = None  # The first that accepts, or else the first that rejects.
        self._accepted = False
        self._results: dict[tuple[str, Hashable], Configuration] = {}  # One for each state and output.

    def run(self) -> Ending:
        try:
            reason = self._explore()
        except MemoryError:
            self._search.forget()
            reason = OUT_OF_MEMORY
        except TooLarge:
            reason = self._watch.number_reason()

        if reason:
            ending = Ending("limit", self._depth, reason=reason)
        elif self._best is None and self._machine.deterministic:
            ending = self._stuck()
        elif self._best is None:
            ending = Ending("stuck", self._depth, reason="every path ended outside the final states")
        else:
            ending = self._halted(self._search.path(self._best))
        ending.results = self._results_to_report(stopped=reason is not None)
        ending.configurations = self._seen
        ending.engine = self._engine
        ending.effort = self._effort()
        if self._options.counting:
            ending.counts = self._counts
        return ending

    def _counted(self, configuration: Configuration) -> Iterator[tuple[int, Configuration]]:
        for transition, successor in self._explorer.successors(configuration):
            self._counts[transition] += 1
            yield transition, successor

    def _effort(self) -> float:
        return self._seen * self._effort_for_each + self._explorer.extra_effort

    def _explore(self) -> str | None:
        """Gives the reason why the search was stopped, or None if it found all that was asked for."""
        limits, most_effort, watch = self._options.limits, self._options.effort, self._watch
        next_check = watch.stretch
        for configuration, depth in self._search:
            seen = self._seen
            if limits.steps and depth > limits.steps:
                return watch.steps_reason()
            if limits.configurations and seen >= limits.configurations:
                return watch.configurations_reason()
            if most_effort and self._effort() > most_effort:
                return OUT_OF_EFFORT
            if seen >= next_check:
                if reason := watch.check(seen, "configurations"):
                    return reason
                next_check = seen + watch.stretch
            self._seen = seen + 1
            self._depth = depth
            self._latest = configuration
            if self._is_result(configuration):
                self._note_result(configuration)
                if self._has_its_answer():
                    break
        return None

    def _is_result(self, configuration: Configuration) -> bool:
        if self._machine.results_end_paths:  # The state says all, and the data is slow to make.
            return configuration[0] in self._final
        return self._machine.is_result(configuration[0], self._explorer.data(configuration))

    def _note_result(self, configuration: Configuration) -> None:
        state = configuration[0]
        if self._options.all_results:
            self._results.setdefault((state, self._explorer.output_key(configuration)), configuration)
        accepts = state not in self._reject
        if self._best is None or (accepts and not self._accepted):
            self._best = configuration
            self._accepted = accepts

    def _has_its_answer(self) -> bool:
        """Whether, with a result in hand, further ones could not change the report."""
        if self._options.all_results:
            return False
        return self._accepted or self._reject == self._final

    def _stuck(self) -> Ending:
        """A deterministic machine has one path, so the report can say where that ended."""
        state, data = self._latest[0], self._explorer.data(self._latest)
        ending = self._halted(self._search.path(self._latest))
        ending.outcome = "stuck"
        if list(self._explorer.successors(self._latest)):
            ending.reason = "its next step leads back to an earlier configuration, so it goes round for ever"
        else:
            ending.reason = self._machine.why_stuck(state, data)
        return ending

    def _halted(self, path: Path) -> Ending:
        """The profile, the costs and the trace are those of the path that was found."""
        _, last = path[-1]
        ending = Ending("halted", len(path) - 1, last[0], self._explorer.data(last))
        if self._options.profile:
            ending.counts = [0] * len(self._machine.transitions)
            for transition, _ in path:
                if transition is not None:
                    ending.counts[transition] += 1
        if self._options.costs:
            costs = self._machine.costs(self._value)
            self._explorer.count(path, costs)
            ending.costs = costs.report()
        if tracer := self._options.trace:
            for steps, (transition, configuration) in enumerate(path):
                if not tracer(steps, transition, configuration[0], self._explorer.data(configuration)):
                    break
        return ending

    def _results_to_report(self, stopped: bool) -> list[tuple[str, Data]]:
        if stopped and self._options.effort:
            return []
        kept = islice(self._results.values(), _RESULTS_AFTER_A_LIMIT if stopped else None)
        return [(configuration[0], self._explorer.data(configuration)) for configuration in kept]
