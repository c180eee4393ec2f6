"""Bring every comparison of a RAM to the values -1, 0 and 1, and beyond them on either side.

That takes both ways of each jump, and tries both sides of its boundary, where an error by one shows.
A sight is a comparison, its turn and roughly its value. An input is offered if its run shows a new sight
or takes a wanted transition, and then the comparisons of that run are worked on in their turn.
"""

from collections import Counter, deque
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from random import Random
from typing import NamedTuple

from ....models.errors import MachinesError
from ....models.ram.machine import RamMachine
from ....models.ram.notation import NumberNotation, Numbers
from ...spaces.words import WordSpace
from ..hunt import Hunt
from ..pattern import Pattern
from .solving import BEYOND, inputs_for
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
_SIZES_OF_SAMPLES = (0, 3, 8, 40)
_MOST_LONG_RUNS = 6
_SOLVED_BETWEEN_STRETCHES = 4
_LARGEST = 2**128


class _Sight(NamedTuple):
    site: str
    turn: int
    value: int  # BEYOND and -BEYOND stand for all values beyond them too.


class NumberSearch:
    def __init__(self, machine: RamMachine, notation: NumberNotation, hunt: Hunt) -> None:
        self._machine = machine
        self._notation = notation
        self._hunt = hunt
        self._pattern = None if notation.input is None else Pattern(notation.input)
        self._most_steps = min(_LONGEST_RUN, 500 + int(hunt.effort_left / _EFFORT_FOR_EACH_STEP_OF_A_RUN))
        self._traces: dict[Trial, Trace | None] = {}
        self._seen: set[_Sight] = set()
        self._fewest_digits: dict[str, int] = {}
        # A sight gets new tries whenever a run has come nearer to it.
        self._tries = Counter[tuple[_Sight, int | None]]()
        self._stretched = Counter[str]()
        self._long_runs = 0
        self._unsolved = deque[Trace]()
        self._unstretched = deque[Trace]()

    def run(self) -> None:
        with self._hunt.share(0.3):
            for fillers in _FILLERS_OF_FIRST_RUNS:
                trace = self._try(Trial((), 0, fillers))
                if trace:  # A long input can show a fault that no comparison points to.
                    self._offer(trace)
            for numbers in self._samples_of_pattern():
                self._try(Trial(tuple(numbers), seed=0))
        with self._hunt.share(0.2):
            for numbers in self._hunt.known:
                self._try(Trial(tuple(numbers), seed=0))
        if not self._machine.deterministic:
            with self._hunt.share(0.2):
                for seed in range(1, _SEEDS_FOR_GUESSES):
                    self._try(Trial((), seed, fillers=seed))
        while self._unsolved or self._unstretched:
            # Solving is the cheaper way, but a long queue for it must not keep stretching from its turn.
            for _ in range(min(len(self._unsolved), _SOLVED_BETWEEN_STRETCHES)):
                self._solve_for_a_while(self._unsolved.popleft())
            if self._unstretched:
                with self._hunt.share(0.3):
                    self._stretch(self._unstretched.popleft())
            self._hunt.spend(1)

    def _samples_of_pattern(self) -> Iterator[Numbers]:
        if self._notation.input is None:
            return
        space = WordSpace.matching(self._notation.input, "0123456789 -")
        random = Random(0)
        for size in _SIZES_OF_SAMPLES:
            self._hunt.spend(200 + 20 * size)
            text = space.draw(size, lambda options: int(random.random() * options))
            if text is not None:
                with suppress(MachinesError):
                    yield self._notation.parse(text)

    def _offer(self, trace: Trace) -> None:
        """Few inputs are offered whose runs did not end, since the caller may not see their end either."""
        if trace.is_cut_short and self._hunt.wanted.isdisjoint(trace.taken):
            self._long_runs += 1
            if self._long_runs > _MOST_LONG_RUNS:
                return
        self._hunt.found.append(tuple(trace.numbers))

    def _offer_one_further(self, trace: Trace) -> None:
        """A loop that is left after its 200th number does no harm until there is one more."""
        for stretch in stretches(list(trace.numbers)):
            numbers = stretch(1)
            if numbers is None:
                continue
            if self._pattern is None or self._pattern.matches(self._notation.show(numbers)):
                self._hunt.found.append(tuple(numbers))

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
        self._hunt.spend(15 + 2 * len(trace.comparisons))
        sights = {self._sight(each, each.value.number) for each in trace.comparisons}
        is_nearer = self._comes_nearer(trace)
        is_success = not self._hunt.wanted.isdisjoint(trace.taken)
        if is_success or not sights <= self._seen:
            self._seen |= sights
            self._offer(trace)
            self._hunt.wanted -= trace.taken
            if is_success:
                self._unsolved.appendleft(trace)
                self._unstretched.appendleft(trace)
                self._offer_one_further(trace)
            else:
                self._unsolved.append(trace)
                self._unstretched.append(trace)
        elif is_nearer:
            self._unsolved.appendleft(trace)

    def _comes_nearer(self, trace: Trace) -> bool:
        """Whether the value at a jump with a wanted transition has fewer binary digits than ever."""
        is_nearer = False
        for site, value in _last_values(trace).items():
            digits = value.bit_length()
            if self._is_open(site) and digits < self._fewest_digits.get(site, digits + 1):
                self._fewest_digits[site] = digits
                is_nearer = True
        return is_nearer

    def _sight(self, comparison: Comparison, value: int) -> _Sight:
        """Later turns are told apart only by their number of binary digits, unless the value is 0."""
        turn = comparison.turn
        is_match = value == 0 and comparison.is_equality and turn < _TURNS_AT_AN_OPEN_JUMP
        if turn > _TURNS_TOLD_APART and not (is_match and self._hunt.wanted):
            turn = 1 << turn.bit_length()
        return _Sight(comparison.site, turn, max(-BEYOND, min(BEYOND, value)))

    def _is_open(self, site: str) -> bool:
        return not self._hunt.wanted.isdisjoint(self._machine.outgoing.get(site, ()))

    def _most_tries(self, site: str) -> int:
        return _TRIES_AT_AN_OPEN_JUMP if self._is_open(site) else _TRIES_FOR_A_SIGHT

    def _solve_for_a_while(self, trace: Trace) -> None:
        """A long run has so many comparisons that it must let others go first."""
        with self._hunt.share(0.15):
            self._solve(trace)
            return
        self._unsolved.append(trace)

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
            for goal in (*_BOUNDARY, BEYOND, -BEYOND):
                sight = self._sight(comparison, goal)
                if sight in self._seen or sight in tried_here:
                    continue
                tried_here.add(sight)
                attempt = (sight, self._fewest_digits.get(sight.site))
                self._tries[attempt] += 1
                if self._tries[attempt] <= self._most_tries(sight.site):
                    yield position, goal

    def _stretch(self, trace: Trace) -> None:
        """Work on the last value of each comparison that has not been at its boundary yet."""
        self._hunt.spend(10 + len(trace.comparisons) / 10 + len(self._seen) / 10)
        last_values = _last_values(trace)
        # The jumps with a wanted transition come first.
        for site in sorted(last_values, key=self._is_open, reverse=True):
            for goal in _BOUNDARY:
                if self._was_seen(site, goal) or trace.is_cut_short:
                    continue
                self._stretched[site] += 1
                if self._stretched[site] > len(_BOUNDARY) * self._most_tries(site):
                    break
                for stretch in stretches(trace.numbers):
                    steer(stretch, partial(self._last_value, site, trace.seed), last_values[site], goal)
                    if self._was_seen(site, goal):
                        break

    def _was_seen(self, site: str, value: int) -> bool:
        self._hunt.spend(1 + len(self._seen) / 15)
        return any(sight.site == site and sight.value == value for sight in self._seen)

    def _last_value(self, site: str, seed: int, numbers: list[int]) -> int | None:
        trace = self._try(Trial(tuple(numbers), seed))
        if trace is None:
            return None
        if trace.is_cut_short and self._is_open(site) and len(trace.numbers) == len(numbers):
            self._hunt.found.append(tuple(trace.numbers))  # A faster engine may get to the end of this run.
            return None
        return _last_values(trace).get(site)


def _last_values(trace: Trace) -> dict[str, int]:
    return {comparison.site: comparison.value.number for comparison in trace.comparisons}
