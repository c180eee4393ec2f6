"""Run two machines on one input, and say whether they did the same."""

from collections.abc import Callable, Hashable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from math import log2
from typing import Literal, NamedTuple, TypeAlias

from ..engines.compile_account import CompileAccount
from ..engines.execution import Ending, Options
from ..engines.running import Run, Runner
from ..engines.watch import INTERRUPTED, Progress
from ..models.eilenberg import Limits, Value
from ..models.errors import MachinesError
from ..models.notation import Notation
from ..models.tree.notations.notation import TreeNotation
from ..models.tree.trees import Numbering
from ..models.turing.notation import TapeNotation
from .lockstep import Following, Lockstep
from .workers import Interrupted

Compare: TypeAlias = Literal["output", "accept"]
Finding: TypeAlias = Literal["same", "different", "one-sided", "undecided", "too large"]

# Effort is in estimated microseconds, counted from steps. A clock would make reports vary.
_EFFORT_OF_A_RUN = 80
_EFFORT_OF_A_CHARACTER = 3
_BITS_FOR_EFFORT = 20  # Steps say little about the time that a RAM spends on very long numbers.
_MARGIN = 8  # How far off a prediction of effort may be.


class _Unprintable(Exception):
    """An output that must be compared as text is too large to print."""


class Experience(NamedTuple):
    """What earlier inputs have shown. It is coarse, so that it seldom changes and workers can go ahead."""

    faster: int
    ratio: float
    accounts: tuple[CompileAccount, ...]


class Learner:
    def __init__(self, runners: tuple[Runner, ...]) -> None:
        self._accounts = [runner.executor.new_account for runner in runners]
        self._costliest = 0.0
        self.experience = Experience(0, 1, tuple(self._accounts))

    def learn(self, efforts: list[float], agreed: bool) -> None:
        self._accounts = [each.after(effort) for each, effort in zip(self._accounts, efforts, strict=True)]
        self.experience = self.experience._replace(accounts=tuple(each.rounded() for each in self._accounts))
        if agreed and sum(efforts) > self._costliest:
            self._costliest = sum(efforts)
            ratio = 2 ** round(log2((max(efforts) + 1) / (min(efforts) + 1)))
            faster = efforts.index(min(efforts)) if ratio > 1 else 0
            self.experience = self.experience._replace(faster=faster, ratio=ratio)


class Request(NamedTuple):
    """An input, and the effort for each side. A trial depends on nothing else."""

    text: str
    effort: float
    affordable: float
    experience: Experience


@dataclass
class Trial:
    text: str
    values: list[Value]
    endings: list[Ending]
    effort: float = 0
    efforts: list[float] = field(default_factory=lambda: [0.0, 0.0])  # Of each side's last run.
    finding: Finding = "undecided"
    following: Following | None = None


@dataclass(frozen=True)
class Rules:
    """How to compare. Inputs are written in the guide's notation."""

    compare: Compare
    limits: Limits
    guide: Notation
    state_names: bool = True
    lockstep: int | None = None  # The most source steps to follow.
    within_a_step: float = 0


class Comparison:
    def __init__(self, runners: tuple[Runner, Runner], rules: Rules, progress: Progress | None = None):
        self._runners = runners
        self._rules = rules
        self._progress = progress
        left, right = (runner.notation for runner in runners)
        # A tree means the same to both, whatever their shapes, unless they number symbols differently.
        self._same_trees = (
            isinstance(left, TreeNotation)
            and isinstance(right, TreeNotation)
            and (left.symbols == right.symbols or not left.symbols or not right.symbols)
        )
        self._same_states = rules.state_names and _same_final_states(*runners)
        self.lockstep = None if rules.lockstep is None else Lockstep(runners, rules.lockstep)

    def __reduce__(self) -> tuple[object, ...]:
        return Comparison, (self._runners, self._rules)

    def __call__(self, request: Request) -> Trial | MachinesError:
        """A worker's attempt. It sends back the findings, and keeps the data."""
        try:
            trial = self.attempt(request)
        except MachinesError as error:
            return error
        following = trial.following and replace(trial.following, configurations=())
        return replace(trial, values=[], endings=[], following=following)

    def begin(self, text: str) -> Trial:
        """Raises MachinesError if a side refuses the input."""
        values = [runner.encode(self._parse(runner, text)) for runner in self._runners]
        return Trial(
            text, values, [Ending("limit", 0), Ending("limit", 0)], _EFFORT_OF_A_CHARACTER * len(text)
        )

    def attempt(self, request: Request) -> Trial:
        """Run both, each for at most the effort.

        The faster side goes first, and its effort predicts the other's. That side gets as much as it is
        likely to need, unless it would pass what is affordable: then the input is too large to try.
        """
        text, effort, affordable, (faster, ratio, accounts) = request
        trial = self.begin(text)
        if self.lockstep:
            limits, within = self._options(effort).limits, self._rules.within_a_step
            trial.following = self.lockstep.follow(trial.values, limits, effort, within, self._progress)
            trial.effort += trial.following.effort
            if trial.following.ending == "parted":
                trial.finding = "different"
                return trial
            if trial.following.ending != "ended":
                trial.finding = "one-sided" if trial.following.ending == "lost" else "undecided"
                return trial
        self.run(trial, faster, effort, accounts[faster])
        if trial.endings[faster].outcome != "limit":
            predicted = ratio * trial.endings[faster].effort
            if predicted > affordable and ratio > _MARGIN:
                trial.finding = "too large"
                return trial
            effort = max(effort, _MARGIN * min(predicted, effort))
        self.run(trial, 1 - faster, effort, accounts[1 - faster])
        return self.judge(trial)

    def is_meant(self, text: str, is_example: bool) -> bool:
        """Whether both read words, and this is an example or one of them knows each of its symbols."""
        notations = [each.notation for each in self._runners if isinstance(each.notation, TapeNotation)]
        return len(notations) == 2 and any(
            is_example or {*(text.split() if n.spaced else text)} <= {*n.alphabet} for n in notations
        )

    def extend(self, trial: Trial, effort: float) -> None:
        """Give a new, larger allowance to each side that has not ended."""
        for side in (0, 1):
            if trial.endings[side].outcome == "limit":
                account = self._runners[side].executor.new_account
                self.run(trial, side, effort, account.after(float("inf")))
        self.judge(trial)

    def run(self, trial: Trial, side: int, effort: float, account: CompileAccount) -> None:
        options = replace(self._options(effort), account=account)
        ending = self._runners[side].executor.execute(trial.values[side], options)
        if ending.reason == INTERRUPTED:
            raise Interrupted
        trial.endings[side], trial.efforts[side] = ending, ending.effort
        trial.effort += _EFFORT_OF_A_RUN + ending.effort

    def judge(self, trial: Trial) -> Trial:
        trial.finding = self._judge(trial)
        return trial

    def runs(self, trial: Trial) -> list[Run]:
        options = self._options(1)
        return [
            runner.report(ending, options, self._free(runner, trial.text))
            for runner, ending in zip(self._runners, trial.endings, strict=True)
        ]

    def _free(self, runner: Runner, text: str) -> list[str]:
        with suppress(MachinesError):  # The input may be in the other machine's symbols.
            return runner.read(text)[1]
        return []

    def _options(self, effort: float) -> Options:
        return limited(self._rules.limits, effort, self._rules.compare == "output", self._progress)

    def _parse(self, runner: Runner, text: str) -> Value:
        notations = [each.notation for each in self._runners if isinstance(each.notation, TreeNotation)]
        if self._same_trees:
            return max(notations, key=lambda notation: len(notation.symbols)).parse(text)
        guide, own = self._rules.guide, runner.notation
        if isinstance(guide, TapeNotation) and isinstance(own, TapeNotation):
            return own.adopt(guide.parse(text), guide)
        return own.parse(text)

    def _judge(self, trial: Trial) -> Finding:
        ended = [ending.outcome != "limit" for ending in trial.endings]
        if not all(ended):
            return "one-sided" if any(ended) else "undecided"
        numbering = Numbering()
        try:
            left, right = (
                self._essence(*side, numbering) for side in zip(self._runners, trial.endings, strict=True)
            )
        except _Unprintable:
            return "undecided"
        return "same" if left == right else "different"

    def _essence(self, runner: Runner, ending: Ending, numbering: Numbering) -> Hashable:
        """All that has to agree. A stuck run has no results, so only its outcome counts."""
        if self._rules.compare == "accept":
            return runner.accepts(ending)
        key = self._output_key(runner, numbering)
        results: set[Hashable] = set()
        for state, data in ending.results:
            if view := runner.source_view(state, data):
                results.add((state in runner.machine.reject, self._same_states and view[0], key(view[1])))
            else:
                results.add(object())  # What does not decode is equal to nothing.
        return frozenset(results)

    def _output_key(self, runner: Runner, numbering: Numbering) -> Callable[[Value], Hashable]:
        notation = runner.notation
        if self._same_trees:
            return numbering.number
        if isinstance(notation, TapeNotation) and all(
            each.notation.model == "turing" for each in self._runners
        ):
            return lambda word: tuple(None if symbol == notation.blank else symbol for symbol in word)

        if all(each.notation.model == "ram" for each in self._runners):
            return tuple

        def printed(value: Value) -> str:
            text = notation.show(value)
            if "<a " in text and not isinstance(notation, TapeNotation):  # A summary.
                raise _Unprintable
            return text

        return printed


def limited(
    limits: Limits, effort: float, all_results: bool = False, progress: Progress | None = None
) -> Options:
    """For a run that may take this much effort."""
    limits = replace(limits, configurations=0, bits=int(_BITS_FOR_EFFORT * effort**0.5) + 256)
    return Options(limits, all_results=all_results, progress=progress, effort=effort)


def _same_final_states(left: Runner, right: Runner) -> bool:
    """Whether both have the same names for their final states, which must then match."""

    def finals(runner: Runner) -> set[str | None]:
        names = map(runner.machine.name_of, runner.machine.final)
        return {runner.origin.states.get(name or "") if runner.origin else name for name in names}

    return finals(left) == finals(right)
