"""Run a search on the native engine. It ends as `searching` would, but Python sees only the results."""

from collections.abc import Hashable, Sequence
from itertools import islice

from ..models.eilenberg import Data, Machine
from ..models.notation import Value
from .names import NATIVE
from .options import Ending, Options, Tracer
from .protocols import Found, NativeSearch
from .watch import OUT_OF_EFFORT, OUT_OF_MEMORY, Watch

RESULTS_AFTER_A_LIMIT = 100
NO_PATH = "every path ended outside the final states"
_BEYOND_ANY_SEARCH = 2**40
_TRACED_AT_ONCE = 16


class NativeSearchRun:
    def __init__(
        self,
        machine: Machine,
        search: NativeSearch,
        effort_for_each: float,
        value: Value,
        options: Options,
        watch: Watch,
    ) -> None:
        self._machine = machine
        self._search = search
        self._effort_for_each = effort_for_each
        self._value = value
        self._options = options
        self._watch = watch
        self._reject = frozenset(machine.reject)
        self._can_accept = self._reject != frozenset(machine.final)
        self._best: Found | None = None  # The first that accepts, or else the first that rejects.
        self._results: dict[tuple[str, Hashable], int] = {}  # One for each state and output.

    def run(self) -> Ending:
        try:
            reason = self._explore()
        except MemoryError:
            reason = OUT_OF_MEMORY

        if reason:
            ending = Ending("limit", self._search.depth, reason=reason)
        elif self._best is None:
            ending = Ending("stuck", self._search.depth, reason=NO_PATH)
        else:
            ending = self._halted(self._best)
        ending.results = self._results_to_report(stopped=reason is not None)
        ending.configurations = self._search.seen
        ending.engine = NATIVE
        ending.effort = self._search.seen * self._effort_for_each
        return ending

    def _most_configurations(self) -> int:
        """A budget buys as many as it does in Python, so that no answer depends on the engine."""
        most, effort = self._options.limits.configurations or _BEYOND_ANY_SEARCH, self._options.effort
        if not effort or effort > _BEYOND_ANY_SEARCH:
            return most
        bought = max(0, int(effort / self._effort_for_each) - 1)
        while bought * self._effort_for_each <= effort:
            bought += 1
        return min(most, bought)

    def _explore(self) -> str | None:
        """Gives the reason why the search was stopped, or None if it found all that was asked for."""
        search, watch, limits = self._search, self._watch, self._options.limits
        search.begin(limits.steps, self._most_configurations())
        while True:
            if results := search.advance():
                self._note(results)
                if self._has_its_answer():
                    return None
            if search.end == "exhausted":
                return None
            if search.end == "steps":
                return watch.steps_reason()
            if search.end == "configurations":
                is_the_limit = search.seen == limits.configurations
                return watch.configurations_reason() if is_the_limit else OUT_OF_EFFORT
            if reason := watch.check(search.seen, "configurations") or watch.refuse(search.growth_due()):
                return reason

    def _note(self, results: list[Found]) -> None:
        for found in results:
            if self._best is None or (self._best.state in self._reject and found.state not in self._reject):
                self._best = found
        if not self._options.all_results:
            self._search.pass_over_rejections()
            return
        keys = self._search.output_keys([found.configuration for found in results])
        for found, key in zip(results, keys, strict=True):
            self._results.setdefault((found.state, key), found.configuration)

    def _has_its_answer(self) -> bool:
        if self._options.all_results or self._best is None:
            return False
        return self._best.state not in self._reject or not self._can_accept

    def _halted(self, found: Found) -> Ending:
        search, options = self._search, self._options
        (data,) = search.data([found.configuration])
        ending = Ending("halted", found.steps, found.state, data)
        if not (options.profile or options.costs or options.trace):
            return ending
        path = search.path(found.configuration)
        if options.profile:
            ending.counts = [0] * len(self._machine.transitions)
            for transition in search.transitions(path):
                ending.counts[transition] += 1
        if options.costs:
            costs = self._machine.costs(self._value)
            search.count(path, costs)
            ending.costs = costs.report()
        if options.trace:
            self._trace(path, options.trace)
        return ending

    def _trace(self, path: Sequence[int], tracer: Tracer) -> None:
        transitions = self._search.transitions(path)
        for start in range(0, len(path), _TRACED_AT_ONCE):
            for steps, data in enumerate(self._search.data(path[start : start + _TRACED_AT_ONCE]), start):
                transition = next(transitions) if steps else None
                if not tracer(steps, transition, self._search.state(path[steps]), data):
                    return

    def _results_to_report(self, stopped: bool) -> list[tuple[str, Data]]:
        kept = list(islice(self._results.values(), RESULTS_AFTER_A_LIMIT if stopped else None))
        self._results.clear()
        return list(zip(map(self._search.state, kept), self._search.data(kept), strict=True))
