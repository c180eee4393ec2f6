"""Run a nondeterministic machine by a breadth-first search.

A machine accepts if any path does. So the search goes on past a rejecting state, and reports one only
if no path accepts.

A search starts in Python. If it turns out to be long, it starts again on the native engine, which catches up
in less time than it would take to move what has been found.
"""

import sys
from collections.abc import Hashable, Iterator
from itertools import islice
from math import inf

from ..models.eilenberg import Data, Search, TooLarge
from ..models.notation import Value
from .handover import Engines
from .names import AUTO, NATIVE
from .options import Ending, Options
from .protocols import Configuration, NativeSearch, Unsupported
from .searching_natively import NO_PATH, RESULTS_AFTER_A_LIMIT, NativeSearchRun
from .watch import OUT_OF_EFFORT, OUT_OF_MEMORY, Watch

_GOING_NATIVE = 50_000  # The effort of loading wasmtime and compiling the search.
_ITEMS_OF_A_LONG_START = 5_000  # Python takes as much effort to set up a search on so many.


def search(engines: Engines, effort_for_each: float, value: Value, options: Options, watch: Watch) -> Ending:
    """`effort_for_each` is the interpreter's estimate for one configuration."""
    machine = engines.backend.machine
    data = machine.start(value)
    due_at = _effort_before_handover(engines, effort_for_each, data, options)
    native = _native_search(engines, data, watch) if due_at == 0 else None
    if native is None:
        outcome = _SearchRun(engines, effort_for_each, value, data, options, watch).run(due_at or inf)
        if isinstance(outcome, Ending):
            return outcome
        native = outcome
    return NativeSearchRun(machine, native, effort_for_each, value, options, watch).run()


def _effort_before_handover(engines: Engines, effort_for_each: float, data: Data, options: Options) -> float:
    # Only Python counts the steps of all paths, and charges each result's output to a budget.
    if options.counting or (options.effort and options.all_results):
        return inf
    if engines.asked_for == NATIVE:
        return 0
    if engines.asked_for != AUTO:
        return inf
    if engines.backend.items_to_move(data) > _ITEMS_OF_A_LONG_START:
        return 0
    if options.effort and options.effort < 2 * _GOING_NATIVE:  # It would end before that has paid.
        return inf
    if not options.all_results and 0 < options.limits.configurations < 2 * _GOING_NATIVE / effort_for_each:
        return inf
    return _GOING_NATIVE


def _native_search(engines: Engines, data: Data, watch: Watch) -> NativeSearch | None:
    with watch.uncounted():
        try:
            return engines.backend.native_search(data)
        except (Unsupported, MemoryError):
            return None


class _SearchRun:
    def __init__(
        self,
        engines: Engines,
        effort_for_each: float,
        value: Value,
        data: Data,
        options: Options,
        watch: Watch,
    ) -> None:
        self._engines = engines
        self._machine = machine = engines.backend.machine
        self._effort_for_each = effort_for_each
        self._value = value
        self._data = data
        self._options = options
        self._watch = watch
        self._explorer = engines.interpreter.explorer(options.limits)
        starts = [self._explorer.start(state, data) for state in machine.initial]
        self._counts = [0] * len(machine.transitions) if options.counting else []
        self._search = Search(starts, self._counted if options.counting else self._explorer.successors)
        self._final = frozenset(machine.final)
        self._reject = frozenset(machine.reject)
        self._seen = 0
        self._depth = 0
        self._latest = starts[0]
        self._best: Configuration | None = None  # The first that accepts, or else the first that rejects.
        self._steps_to_best = 0
        self._accepted = False
        self._native: NativeSearch | None = None
        self._results: dict[tuple[str, Hashable], Configuration] = {}  # One for each state and output.

    def run(self, handover_effort: float) -> Ending | NativeSearch:
        """Gives the native search instead of an ending, if that is to take over."""
        try:
            reason = self._explore(handover_effort)
        except MemoryError:
            self._search.forget()
            reason = OUT_OF_MEMORY
        except TooLarge:
            reason = self._watch.number_reason()

        if self._native is not None:
            return self._native
        if reason:
            ending = Ending("limit", self._depth, reason=reason)
        elif self._best is None and self._machine.deterministic:
            ending = self._stuck()
        elif self._best is None:
            ending = Ending("stuck", self._depth, reason=NO_PATH)
        else:
            ending = self._halted(self._best, self._steps_to_best)
        ending.results = self._results_to_report(stopped=reason is not None)
        ending.configurations = self._seen
        ending.engine = self._engines.interpreter.engine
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

    def _explore(self, handover_effort: float) -> str | None:
        """Gives the reason why the search was stopped, or None if it is done or is handed over."""
        limits, watch, explorer = self._options.limits, self._watch, self._explorer
        most_steps, most_seen = limits.steps or sys.maxsize, limits.configurations or sys.maxsize
        most_effort, effort_for_each = self._options.effort or inf, self._effort_for_each
        next_check = watch.stretch
        for seen, (configuration, depth) in enumerate(self._search):
            if depth > most_steps:
                return watch.steps_reason()
            if seen >= most_seen:
                return watch.configurations_reason()
            effort = seen * effort_for_each + explorer.extra_effort
            if effort > most_effort:
                return OUT_OF_EFFORT
            if effort > handover_effort:
                self._native = _native_search(self._engines, self._data, watch)
                if self._native is not None:
                    return None
                handover_effort = inf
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
            self._steps_to_best = self._depth
            self._accepted = accepts

    def _has_its_answer(self) -> bool:
        """Whether, with a result in hand, further ones could not change the report."""
        if self._options.all_results:
            return False
        return self._accepted or self._reject == self._final

    def _stuck(self) -> Ending:
        """A deterministic machine has one path, so the report can say where that ended."""
        state, data = self._latest[0], self._explorer.data(self._latest)
        ending = self._halted(self._latest, self._depth)
        ending.outcome = "stuck"
        if list(self._explorer.successors(self._latest)):
            ending.reason = "its next step leads back to an earlier configuration, so it goes round for ever"
        else:
            ending.reason = self._machine.why_stuck(state, data)
        return ending

    def _halted(self, last: Configuration, steps: int) -> Ending:
        """The profile, the costs and the trace are those of the path that was found."""
        options = self._options
        ending = Ending("halted", steps, last[0], self._explorer.data(last))
        if not (options.profile or options.costs or options.trace or options.counting):
            return ending  # Finding the path takes each of its steps again.
        path = self._search.path(last)
        if options.profile:
            ending.counts = [0] * len(self._machine.transitions)
            for transition, _ in path:
                if transition is not None:
                    ending.counts[transition] += 1
        if options.costs:
            costs = self._machine.costs(self._value)
            self._explorer.count(path, costs)
            ending.costs = costs.report()
        if tracer := options.trace:
            for taken, (transition, configuration) in enumerate(path):
                if not tracer(taken, transition, configuration[0], self._explorer.data(configuration)):
                    break
        return ending

    def _results_to_report(self, stopped: bool) -> list[tuple[str, Data]]:
        if stopped and self._options.effort:
            return []
        kept = islice(self._results.values(), RESULTS_AFTER_A_LIMIT if stopped else None)
        return [(configuration[0], self._explorer.data(configuration)) for configuration in kept]
