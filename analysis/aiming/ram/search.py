"""Bring every comparison of a RAM to the values -1, 0 and 1.

That takes both ways of each jump, and tries both sides of its boundary, where an error by one shows.
A sight is a comparison, its turn and roughly its value. An input is offered if its run shows a new sight
or takes a wanted transition, and then the comparisons of that run are worked on in their turn.
"""

from collections import deque
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from ....models.ram.machine import RamMachine
from ....models.ram.notation import NumberNotation, Numbers
from ..hunt import Hunt
from ..pattern import Pattern
from .solving import inputs_for
from .stretching import steer, stretches
from .tracing import Comparison, Trace, Tracer, Trial

_BOUNDARY = (0, 1, -1)
_FILLERS_OF_FIRST_RUNS = (3, 0, 20, 130)
_SEEDS_FOR_GUESSES = 12
_TURNS_TOLD_APART = 4
_TURNS_AT_AN_OPEN_JUMP = 64  # A loop may check a long key, one number in each turn.
_TRIES_FOR_A_SIGHT = 4
_TRIES_AT_AN_OPEN_JUMP = 12
_LONGEST_RUN = 30_000
_EFFORT_FOR_EACH_STEP_OF_A_RUN = 40  # So one endless run takes only a small share of the effort.
_LARGEST = 2**128


class _Sight(NamedTuple):
    site: str
    turn: int
    value: int  # 2 and -2 stand for all values beyond them too.


class NumberSearch:
    def __init__(self, machine: RamMachine, notation: NumberNotation, hunt: Hunt) -> None:
        self._machine = machine
        self._notation = notation
        self._hunt = hunt
        self._pattern = None if notation.input is None else Pattern(notation.input)
        self._most_steps = min(_LONGEST_RUN, 500 + int(hunt.effort_left / _EFFORT_FOR_EACH_STEP_OF_A_RUN))
        self._traces: dict[Trial, Trace | None] = {}
        self._seen: set[_Sight] = set()
        self._tries: dict[_Sight, int] = {}
        self._stretched: dict[str, int] = {}
        self._unsolved = deque[Trace]()
        self._unstretched = deque[Trace]()

    def run(self) -> None:
        with self._hunt.share(0.3):
            for fillers in _FILLERS_OF_FIRST_RUNS:
                trace = self._try(Trial((), 0, fillers))
                if trace:  # A long input can show a fault that no comparison points to.
                    self._hunt.found.append(tuple(trace.numbers))
        with self._hunt.share(0.2):
            for numbers in self._hunt.known:
                self._try(Trial(tuple(numbers), seed=0))
        if not self._machine.deterministic:
            with self._hunt.share(0.2):
                for seed in range(1, _SEEDS_FOR_GUESSES):
                    self._try(Trial((), seed, fillers=seed))
        while self._unsolved or self._unstretched:
            # Solving is the cheaper way, but a long queue for it must not keep stretching from its turn.
            for _ in range(min(len(self._unsolved), 8)):
                self._solve(self._unsolved.popleft())
            if self._unstretched:
                with self._hunt.share(0.3):
                    self._stretch(self._unstretched.popleft())
                self._hunt.spend(1)

    def _try(self, trial: Trial) -> Trace | None:
        """Run an input, and keep it if it shows something new. None if it is not allowed."""
        self._hunt.spend(5 + len(trial.numbers) / 3)
        if trial not in self._traces:
            self._traces[trial] = trace = self._allowed_trace(trial)
            if trace:
                self._learn_from(trace)
        return self._traces[trial]

    def _allowed_trace(self, trial: Trial) -> Trace | None:
        if any(abs(number) > _LARGEST for number in trial.numbers) or not self._may_begin_with(trial.numbers):
            return None
        trace = Tracer(self._machine, trial, self._hunt).run(self._most_steps)
        if self._pattern and not self._pattern.matches(self._notation.show(trace.numbers)):
            return None
        return trace

    def _may_begin_with(self, numbers: Numbers) -> bool:
        if self._pattern is None:
            return True
        self._hunt.spend(5 + 3 * len(numbers))
        return bool(self._pattern.after(self._pattern.start, self._notation.show(numbers)))

    def _learn_from(self, trace: Trace) -> None:
        self._hunt.spend(10 + len(trace.comparisons))
        sights = {self._sight(each, each.value.number) for each in trace.comparisons}
        is_success = not self._hunt.wanted.isdisjoint(trace.taken)
        if is_success or not sights <= self._seen:
            self._seen |= sights
            self._hunt.wanted -= trace.taken
            self._hunt.found.append(tuple(trace.numbers))
            if is_success:
                self._unsolved.appendleft(trace)
                self._unstretched.appendleft(trace)
            else:
                self._unsolved.append(trace)
                self._unstretched.append(trace)

    def _sight(self, comparison: Comparison, value: int) -> _Sight:
        """Later turns are told apart only by their number of binary digits, unless the value is 0."""
        turn = comparison.turn
        is_match = value == 0 and comparison.is_equality and turn < _TURNS_AT_AN_OPEN_JUMP
        if turn > _TURNS_TOLD_APART and not (is_match and self._hunt.wanted):
            turn = 1 << turn.bit_length()
        return _Sight(comparison.site, turn, max(-2, min(2, value)))

    def _is_open(self, site: str) -> bool:
        return not self._hunt.wanted.isdisjoint(self._machine.outgoing.get(site, ()))

    def _solve(self, trace: Trace) -> None:
        for position, goal in self._targets(trace):
            sight = self._sight(trace.comparisons[position], goal)
            for numbers in inputs_for(trace, position, goal, self._hunt):
                self._try(Trial(tuple(numbers), trace.seed))
                if sight in self._seen:
                    break

    def _targets(self, trace: Trace) -> Iterator[tuple[int, int]]:
        """Positions of comparisons with values to give them. The latest are the likeliest to be new."""
        tried_here: set[_Sight] = set()
        for position in reversed(range(len(trace.comparisons))):
            comparison = trace.comparisons[position]
            self._hunt.spend(4 if comparison.value.slopes else 0.3)
            if not comparison.value.slopes:
                continue
            for goal in _BOUNDARY:
                sight = self._sight(comparison, goal)
                if sight in self._seen or sight in tried_here:
                    continue
                tried_here.add(sight)
                tries = self._tries[sight] = self._tries.get(sight, 0) + 1
                if tries <= (_TRIES_AT_AN_OPEN_JUMP if self._is_open(sight.site) else _TRIES_FOR_A_SIGHT):
                    yield position, goal

    def _stretch(self, trace: Trace) -> None:
        """Work on the last value of each comparison that has not been at its boundary yet."""
        self._hunt.spend(10 + len(trace.comparisons) / 10 + len(self._seen) / 10)
        last_values = {each.site: each.value.number for each in trace.comparisons}
        for site, start in last_values.items():
            for goal in _BOUNDARY:
                if self._was_seen(site, goal) or trace.is_cut_short:
                    continue
                tries = self._stretched[site] = self._stretched.get(site, 0) + 1
                if tries > (3 * _TRIES_AT_AN_OPEN_JUMP if self._is_open(site) else 2 * _TRIES_FOR_A_SIGHT):
                    break
                for stretch in stretches(trace.numbers):
                    steer(stretch, partial(self._last_value, site, trace.seed), start, goal)
                    if self._was_seen(site, goal):
                        break

    def _was_seen(self, site: str, value: int) -> bool:
        self._hunt.spend(1 + len(self._seen) / 15)
        return any(sight.site == site and sight.value == value for sight in self._seen)

    def _last_value(self, site: str, seed: int, numbers: list[int]) -> int | None:
        trace = self._try(Trial(tuple(numbers), seed))
        if trace is None:
            return None
        if trace.is_cut_short and self._is_open(site):
            self._hunt.found.append(tuple(trace.numbers))  # A faster engine may get to the end of this run.
            return None
        values = (each.value.number for each in reversed(trace.comparisons) if each.site == site)
        return next(values, None)
