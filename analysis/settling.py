"""Settle one machine's run on one input: let it end, or prove that it never does.

Nobody knows beforehand which of the two will succeed. So they take turns, with allowances that grow fast,
and the first turn is only a little longer than the run is expected to be. A loop is then caught early, and a
run that is merely long loses little.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from ..engines.compile_account import CompileAccount
from ..engines.counting import Counting
from ..engines.execution import Ending, Options
from ..engines.protocols import Configuration
from ..engines.running import Runner
from ..engines.watch import INTERRUPTED, Progress
from ..models.eilenberg import Data, Limits, Search, TooLarge
from ..models.notation import Value
from .coverage import Reach, reach_of
from .effort import options_within
from .exact import compares_acceptance_only
from .halting.proving import prove_endless
from .workers import Interrupted

_SHORTEST_TURN = 2000
_GROWTH = 16
_PROOF = 0.5  # The search for a proof gets this share of a turn's allowance.
# A translation of a nondeterministic automaton often searches for ever on the words that it rejects.
# So its first turn is short, and the search for a proof gets more.
_FIRST_TURN_IF_DOUBTED = 32_000
_PROOF_IF_DOUBTED = 8

_EFFORT_OF_A_RUN = 80
_EFFORT_OF_A_COUNTER = 0.1  # To set it up and to read it, for each transition.
_EFFORT_OF_A_PATTERN = 0.5
_EFFORT_OF_A_PAIR = 0.4  # To note one, at each step that is interpreted.
_MOST_STEPS_INTERPRETED = 10_000  # That is about where a run goes to the native engine.
_MOST_WITH_PAIRS = 500  # A machine with more transitions is generated, and its pairs say little.


class Settled(NamedTuple):
    ending: Ending  # That of the last run.
    reach: Reach  # Likewise.
    effort: float  # All that was spent.


class Sought(NamedTuple):
    is_found: bool | None  # None if the effort ran out first.
    effort: float


class Settler:
    def __init__(
        self, runner: Runner, limits: Limits, all_results: bool, budget: float, progress: Progress | None
    ) -> None:
        """A machine that would take much of the `budget` to compile with counters gets none when it is."""
        self._runner = runner
        self._limits = limits
        self._all_results = all_results
        self._progress = progress
        machine = runner.machine
        is_searched = not runner.executor.always_ends and not machine.deterministic
        self._is_doubted = is_searched and compares_acceptance_only(machine)
        self._counting = Counting(
            pairs=len(runner.machine.transitions) <= _MOST_WITH_PAIRS,
            natively=runner.executor.compile_cost.allows_counting(budget / 2),
        )
        self.options = lru_cache(maxsize=16)(self._options)

    def _options(self, effort: float, account: CompileAccount | None = None) -> Options:
        options = options_within(self._limits, effort, self._all_results, self._progress)
        return replace(options, account=account, counting=self._counting)

    def run(self, value: Value, effort: float, account: CompileAccount) -> Settled:
        """One run, with no search for a proof."""
        ending = self._runner.executor.execute(value, self.options(effort, account))
        if ending.reason == INTERRUPTED:
            raise Interrupted
        spent = _EFFORT_OF_A_RUN + ending.effort + _EFFORT_OF_A_COUNTER * len(ending.counts or ())
        if ending.pairs:
            spent += _EFFORT_OF_A_PAIR * min(ending.steps, _MOST_STEPS_INTERPRETED)
        reach = reach_of(ending)
        return Settled(ending, reach, spent + _EFFORT_OF_A_PATTERN * len(reach.patterns))

    def settle(self, value: Value, expected: float, effort: float, account: CompileAccount) -> Settled:
        """The first turn has the `expected` effort, and the last has `effort`."""
        spent = 0.0
        share = _PROOF
        if self._is_doubted:
            expected, share = min(expected, _FIRST_TURN_IF_DOUBTED), _PROOF_IF_DOUBTED
        allowance = min(max(expected, _SHORTEST_TURN), effort)
        while True:
            ending, reach, effort_of_run = self.run(value, allowance, account)
            spent += effort_of_run
            if ending.outcome != "limit":
                return Settled(ending, reach, spent)
            spent += self._seek_proof(value, ending, min(share * allowance, _PROOF * effort))
            if ending.endless or allowance >= effort:
                return Settled(ending, reach, spent)
            # A turn that is nearly the last is made the last.
            allowance = effort if 2 * _GROWTH * allowance > effort else _GROWTH * allowance

    def _seek_proof(self, value: Value, ending: Ending, effort: float) -> float:
        """A proof is noted in the ending. It gives the effort spent."""
        attempt = prove_endless(self._runner.machine, value, effort, self._progress)
        if self._progress and self._progress(ending.steps, "steps"):
            raise Interrupted
        if attempt.certificate is not None:
            ending.endless = True
            ending.reason = attempt.reason
        return attempt.effort

    def seek(
        self, value: Value, is_wanted: Callable[[str, Data], bool], most_steps: int | None, effort: float
    ) -> Sought:
        """Search for a result that is wanted, among those that so many steps can reach."""
        machine, executor = self._runner.machine, self._runner.executor
        explorer = executor.program.explorer(self.options(effort).limits)
        starts = [explorer.start(state, machine.start(value)) for state in machine.initial]
        final = frozenset(machine.final)
        spent = 0.0
        try:
            for seen, (configuration, steps) in enumerate(Search(starts, explorer.successors)):
                spent = seen * executor.search_effort + explorer.extra_effort
                if most_steps is not None and steps > most_steps:
                    break
                if spent > effort:
                    return Sought(None, spent)
                state = configuration[0]
                if state in final and is_wanted(state, explorer.data(configuration)):
                    return Sought(True, spent)
        except TooLarge:
            return Sought(None, spent)
        return Sought(False, spent)

    def has_a_circle(self, value: Value) -> bool:
        """Whether some path comes back to a configuration. The search on this input must be known to end."""
        machine = self._runner.machine
        explorer = self._runner.executor.program.explorer(self._limits)
        starts = [(0, explorer.start(state, machine.start(value))) for state in machine.initial]
        path: dict[Configuration, None] = {}
        finished: set[Configuration] = set()
        # For the start and for each configuration of the path, the steps that are still to be followed.
        ahead: list[Iterator[tuple[int, Configuration]]] = [iter(starts)]
        while True:
            step = next(ahead[-1], None)
            if step is None:
                if not path:
                    return False
                ahead.pop()
                finished.add(path.popitem()[0])
                continue
            _, configuration = step
            if configuration in path:
                return True
            if configuration not in finished:
                path[configuration] = None
                ahead.append(iter(explorer.successors(configuration)))
