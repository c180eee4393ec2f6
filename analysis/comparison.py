"""Run two machines on one input, and say whether they did the same."""

from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple, TypeAlias

from ..engines.compile_account import CompileAccount
from ..engines.execution import Ending, Options
from ..engines.running import Run, Runner
from ..engines.watch import INTERRUPTED, Progress
from ..models.eilenberg import Limits
from ..models.errors import MachinesError
from ..models.notation import Notation, Value
from ..models.tree.trees import Numbering
from .effort import Experience, options_within
from .lockstep import Following, Lockstep
from .sharing import Unprintable, shared_notation
from .workers import Interrupted

Compare: TypeAlias = Literal["output", "accept"]
# A trial is one-sided if just one run ended, and too large if the slower side was not even started.
Finding: TypeAlias = Literal["same", "different", "one-sided", "undecided", "too large"]

LEFT = 0
RIGHT = 1
_SIDES = (LEFT, RIGHT)
_EFFORT_OF_A_RUN = 80
_EFFORT_OF_A_CHARACTER = 3
_MARGIN = 8  # A prediction of effort may be wrong by this factor.
# What it means if the runs were followed in lockstep, and did not end together.
_FINDING_IN_LOCKSTEP: dict[str, Finding] = {"parted": "different", "lost": "one-sided", "going": "undecided"}


class Request(NamedTuple):
    """An input to try. A trial depends on nothing else."""

    text: str
    effort: float  # The allowance for each side.
    affordable: float  # If the slower side is predicted to need more, the input is too large.
    experience: Experience


@dataclass
class Trial:
    """Two runs on one input. Each list has an item for each side."""

    text: str
    values: list[Value]
    endings: list[Ending]
    effort: float = 0  # All that was spent on the input.
    efforts: list[float] = field(default_factory=lambda: [0.0, 0.0])  # That of each side's last run.
    finding: Finding = "undecided"
    following: Following | None = None

    def has_ended(self, side: int) -> bool:
        return self.endings[side].outcome != "limit"


@dataclass(frozen=True)
class Rules:
    """How to compare. Inputs are written in the guide's notation."""

    compare: Compare
    limits: Limits
    guide: Notation
    state_names: bool = True  # Whether final states must match, where both machines use the same names.
    lockstep_steps: int | None = None  # The most source steps to follow, if the runs go in lockstep.
    effort_within_a_step: float = 0  # What a translation may spend on one of those steps.


class Comparison:
    def __init__(self, runners: tuple[Runner, Runner], rules: Rules, progress: Progress | None = None):
        self._runners = runners
        self._rules = rules
        self._progress = progress
        left, right = runners
        self.notation = shared_notation(left.notation, right.notation, rules.guide)
        self._compares_states = rules.state_names and _final_names(left) == _final_names(right)
        self.lockstep = None if rules.lockstep_steps is None else Lockstep(runners, rules.lockstep_steps)

    def __reduce__(self) -> tuple[object, ...]:
        """It travels to a worker without the progress callback."""
        return Comparison, (self._runners, self._rules)

    def __call__(self, request: Request) -> Trial | MachinesError:
        """A worker's attempt. It sends back the findings without the data, which may be large."""
        try:
            trial = self.attempt(request)
        except MachinesError as error:
            return error
        if trial.following:
            trial.following = replace(trial.following, configurations=())
        return replace(trial, values=[], endings=[])

    def begin(self, text: str) -> Trial:
        """A trial in which neither side has run. Raises MachinesError if a side refuses the input."""
        values = [self._runners[side].encode(self.notation.parse(side, text)) for side in _SIDES]
        endings = [Ending("limit", 0), Ending("limit", 0)]
        return Trial(text, values, endings, effort=_EFFORT_OF_A_CHARACTER * len(text))

    def attempt(self, request: Request) -> Trial:
        trial = self.begin(request.text)
        if self.lockstep:
            trial.following = self._follow(self.lockstep, trial, request.effort)
            trial.effort += trial.following.effort
            if trial.following.ending != "ended":
                trial.finding = _FINDING_IN_LOCKSTEP[trial.following.ending]
                return trial
        return self._run_both(trial, request)

    def _follow(self, lockstep: Lockstep, trial: Trial, effort: float) -> Following:
        limits = self._options(effort).limits
        return lockstep.follow(trial.values, limits, effort, self._rules.effort_within_a_step, self._progress)

    def _run_both(self, trial: Trial, request: Request) -> Trial:
        """The faster side goes first, and its effort predicts the other's.

        The slower side then gets as much as it is likely to need, unless that is more than is affordable.
        """
        faster, slowdown, accounts = request.experience
        slower = 1 - faster
        effort = request.effort
        self.run(trial, faster, effort, accounts[faster])
        if trial.has_ended(faster):
            predicted = slowdown * trial.endings[faster].effort
            if predicted > request.affordable and slowdown > _MARGIN:
                trial.finding = "too large"
                return trial
            effort = max(effort, _MARGIN * min(predicted, effort))
        self.run(trial, slower, effort, accounts[slower])
        return self.judge(trial)

    def extend(self, trial: Trial, effort: float) -> None:
        """Run each side that has not ended again, with a larger allowance and compiled from the start."""
        for side in _SIDES:
            if not trial.has_ended(side):
                account = self._runners[side].executor.new_account
                self.run(trial, side, effort, account.after(float("inf")))
        self.judge(trial)

    def run(self, trial: Trial, side: int, effort: float, account: CompileAccount) -> None:
        options = replace(self._options(effort), account=account)
        ending = self._runners[side].executor.execute(trial.values[side], options)
        if ending.reason == INTERRUPTED:
            raise Interrupted
        trial.endings[side] = ending
        trial.efforts[side] = ending.effort
        trial.effort += _EFFORT_OF_A_RUN + ending.effort

    def judge(self, trial: Trial) -> Trial:
        trial.finding = self._finding(trial)
        return trial

    def runs(self, trial: Trial) -> list[Run]:
        """Each side's run, as a report shows it."""
        options = self._options(effort=1)
        return [
            runner.report(ending, options, _free_names(runner, trial.text))
            for runner, ending in zip(self._runners, trial.endings, strict=True)
        ]

    def _options(self, effort: float) -> Options:
        all_results = self._rules.compare == "output"
        return options_within(self._rules.limits, effort, all_results, self._progress)

    def _finding(self, trial: Trial) -> Finding:
        if trial.has_ended(LEFT) != trial.has_ended(RIGHT):
            return "one-sided"
        if not trial.has_ended(LEFT):
            return "undecided"
        numbering = Numbering()
        try:
            left, right = (self._ending_key(side, trial.endings[side], numbering) for side in _SIDES)
        except Unprintable:
            return "undecided"
        return "same" if left == right else "different"

    def _ending_key(self, side: int, ending: Ending, numbering: Numbering) -> Hashable:
        """All that has to agree. A stuck run has no results, so only its outcome counts."""
        runner = self._runners[side]
        if self._rules.compare == "accept":
            return runner.accepts(ending)
        keys: set[Hashable] = set()
        for state, data in ending.results:
            view = runner.source_view(state, data)
            if view is None:
                keys.add(object())  # What does not decode is equal to nothing.
                continue
            source_state, output = view
            rejects = state in runner.machine.reject
            compared_state = source_state if self._compares_states else None
            keys.add((rejects, compared_state, self.notation.output_key(side, output, numbering)))
        return frozenset(keys)


def _free_names(runner: Runner, text: str) -> list[str]:
    try:
        _, names = runner.read(text)
    except MachinesError:  # The input may be in the other machine's symbols.
        return []
    return names


def _final_names(runner: Runner) -> set[str | None]:
    """What reports call the final states. For a translated machine, those are its source's."""
    names = {runner.machine.name_of(state) for state in runner.machine.final}
    if runner.origin is None:
        return names
    return {runner.origin.states.get(name or "") for name in names}
