"""Run two machines on one input, and say whether they did the same."""

from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple, TypeAlias

from ..engines.compile_account import CompileAccount
from ..engines.execution import Ending
from ..engines.running import Run, Runner
from ..engines.watch import Progress
from ..models.eilenberg import Data, Limits
from ..models.errors import MachinesError
from ..models.notation import Notation, Value
from ..models.tree.trees import Numbering
from .coverage import Reach
from .determinised import Determinised, determinised
from .effort import Experience
from .exact import compares_acceptance_only
from .lockstep import Following, Lockstep
from .settling import Settled, Settler
from .sharing import Unprintable, shared_notation

Compare: TypeAlias = Literal["output", "accept", "language"]
# What is known of one run. It is endless only if that was proved.
Fate: TypeAlias = Literal["ended", "endless", "undecided"]
# A trial is one-sided if one run ended and the other is undecided. It is too large if the slower side was
# not even started.
Finding: TypeAlias = Literal["same", "different", "one-sided", "undecided", "too large"]

LEFT = 0
RIGHT = 1
SIDES = (LEFT, RIGHT)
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
    is_guess: bool = False  # If so, no more is spent on it once the first run or both have not ended.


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
    fates: list[Fate] = field(default_factory=lambda: ["undecided", "undecided"])
    reached: list[Reach] = field(default_factory=lambda: [Reach(), Reach()])
    accepted: bool = False  # By either side.
    predicted: float = 0  # The effort that the slower side was expected to take.

    def has_ended(self, side: int) -> bool:
        return self.fates[side] == "ended"


def fate_of(ending: Ending) -> Fate:
    if ending.outcome != "limit":
        return "ended"
    return "endless" if ending.endless else "undecided"


def is_lopsided(experience: Experience) -> bool:
    """Whether one side is so much slower that some inputs are too large for it alone."""
    return experience.slowdown > _MARGIN


@dataclass(frozen=True)
class Rules:
    """How to compare. Inputs are written in the guide's notation."""

    compare: Compare
    limits: Limits
    guide: Notation
    budget: float  # The effort for all inputs together.
    state_names: bool = True  # Whether final states must match, where both machines use the same names.
    lockstep_steps: int | None = None  # The most source steps to follow, if the runs go in lockstep.
    effort_within_a_step: float = 0  # What a translation may spend on one of those steps.
    allows_determinising: bool = False  # Whether a determinised machine may give one of the other's results.

    @property
    def longest_expected(self) -> float:
        """A prediction of more effort than this earns a run no more."""
        return self.budget / 20


class Comparison:
    def __init__(self, runners: tuple[Runner, Runner], rules: Rules, progress: Progress | None = None):
        self._only_acceptance = compares_acceptance_only(*(runner.machine for runner in runners))
        if self._only_acceptance:
            rules = replace(rules, compare="language")
        self._runners = runners
        self._rules = rules
        self._progress = progress
        left, right = runners
        self.notation = shared_notation(left.notation, right.notation, rules.guide)
        self._determinised = None
        if rules.allows_determinising and not self._only_acceptance:
            self._determinised = determinised([left.machine, right.machine])
        self._settlers = [
            Settler(runners[side], rules.limits, self._needs_all_results(side), rules.budget, progress)
            for side in SIDES
        ]
        self._compares_states = rules.state_names and _final_names(left) == _final_names(right)
        self.lockstep = None if rules.lockstep_steps is None else Lockstep(runners, rules.lockstep_steps)

    def _needs_all_results(self, side: int) -> bool:
        """A search for all results may never end, though a determinised machine halts with the first."""
        if self._determinised and side == self._determinised.chooser:
            return False
        return self._rules.compare == "output"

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

    def begin(self, text: str, left: Value | None = None) -> Trial:
        """A trial in which neither side has run. Raises MachinesError if a side refuses the input.

        `left` is the input as that side takes it, if that is known already.
        """
        if left is None:
            left = self._runners[LEFT].encode(self.notation.parse(LEFT, text))
        values = [left, self._runners[RIGHT].encode(self.notation.parse(RIGHT, text))]
        endings = [Ending("limit", 0), Ending("limit", 0)]
        return Trial(text, values, endings, effort=_EFFORT_OF_A_CHARACTER * len(text))

    def attempt(self, request: Request) -> Trial:
        trial = self.begin(request.text)
        if self.lockstep:
            trial.following = self._follow(self.lockstep, trial, request.effort)
            trial.effort += trial.following.effort
            if trial.following.ending == "lost" and self._both_end_alike(trial):
                # The step was only too long to follow.
                steps = max(0, trial.following.steps - 1)
                trial.following = Following("going", steps, trial.following.effort)
            if trial.following.ending == "going" and self._only_acceptance:
                # Empty moves may go on for ever, and the word is accepted or rejected all the same.
                return self._run_both(trial, request)
            if trial.following.ending != "ended":
                self._count_transitions(trial, trial.following.effort, request.experience)
                trial.finding = _FINDING_IN_LOCKSTEP[trial.following.ending]
                return trial
        return self._run_both(trial, request)

    def _follow(self, lockstep: Lockstep, trial: Trial, effort: float) -> Following:
        limits = self._settlers[LEFT].options(effort).limits
        return lockstep.follow(trial.values, limits, effort, self._rules.effort_within_a_step, self._progress)

    def _both_end_alike(self, trial: Trial) -> bool:
        """Whether ordinary runs, which are far faster, show that each machine finishes all its steps."""
        if not all(runner.machine.deterministic for runner in self._runners):
            return False  # A search may end although one of its paths does not.
        ordinary = self.begin(trial.text)
        self.extend(ordinary, self._rules.effort_within_a_step)
        trial.effort += ordinary.effort
        return ordinary.finding == "same" and all(map(ordinary.has_ended, SIDES))

    def _count_transitions(self, trial: Trial, effort_in_lockstep: float, experience: Experience) -> None:
        """Lockstep counts none. An ordinary run is so much faster that it gets as far with less effort."""
        for side in SIDES:
            effort = 1 + effort_in_lockstep / _MARGIN
            settled = self._settlers[side].run(trial.values[side], effort, experience.accounts[side])
            trial.reached[side] = settled.reach
            trial.effort += settled.effort

    def _run_both(self, trial: Trial, request: Request) -> Trial:
        """The faster side goes first, and its effort predicts the other's.

        The slower side then gets as much as it is likely to need, unless that is more than is affordable.
        """
        experience = request.experience
        faster = experience.faster_side
        slower = 1 - faster
        effort = request.effort
        if request.is_guess:
            self.run(trial, faster, effort, experience.accounts[faster])
        else:
            self.settle(trial, faster, effort, experience.accounts[faster])

        if trial.has_ended(faster):
            trial.predicted = experience.predicted(trial.efforts[faster], len(trial.text))
            if trial.predicted > request.affordable and is_lopsided(experience):
                trial.finding = "too large"
                return trial
            expected = _MARGIN * min(trial.predicted, max(effort, self._rules.longest_expected))
            self.settle(trial, slower, max(effort, expected), experience.accounts[slower], expected)
        elif not request.is_guess:
            self.settle(trial, slower, effort, experience.accounts[slower])
        elif not is_lopsided(experience):
            self.run(trial, slower, effort, experience.accounts[slower])
            if trial.has_ended(slower):
                self.settle(trial, faster, 2 * effort, experience.accounts[faster], expected=2 * effort)
        return self.judge(trial)

    def extend(self, trial: Trial, effort: float) -> None:
        """Run each side that is undecided again, with a larger allowance and compiled from the start."""
        for side in SIDES:
            if trial.fates[side] == "undecided":
                account = self._runners[side].executor.new_account
                self.settle(trial, side, effort, account.after(float("inf")), expected=effort)
        self.judge(trial)

    def run(self, trial: Trial, side: int, effort: float, account: CompileAccount) -> None:
        self.record(trial, side, self._settlers[side].run(trial.values[side], effort, account))

    def settle(
        self, trial: Trial, side: int, effort: float, account: CompileAccount, expected: float = 0
    ) -> None:
        """As `run`, but a run that takes more than is expected may be proved endless."""
        self.record(trial, side, self._settlers[side].settle(trial.values[side], expected, effort, account))

    def record(self, trial: Trial, side: int, settled: Settled) -> None:
        ending = settled.ending
        trial.endings[side] = ending
        trial.fates[side] = fate_of(ending)
        trial.reached[side] = settled.reach
        trial.accepted = trial.accepted or self._runners[side].accepts(ending)
        trial.efforts[side] = ending.effort
        trial.effort += settled.effort

    def judge(self, trial: Trial) -> Trial:
        trial.finding = self._finding(trial)
        return trial

    def runs(self, trial: Trial) -> list[Run]:
        """Each side's run, as a report shows it."""
        return [
            runner.report(ending, settler.options(1), _free_names(runner, trial.text))
            for runner, settler, ending in zip(self._runners, self._settlers, trial.endings, strict=True)
        ]

    def _finding(self, trial: Trial) -> Finding:
        if self._determinised and self._may_part_over_a_circle(trial, self._determinised):
            return "undecided"
        if "undecided" in trial.fates:
            return "one-sided" if "ended" in trial.fates else "undecided"
        if "ended" not in trial.fates:
            return "same"
        if "endless" in trial.fates and self._rules.compare != "language":
            return self._finding_against_endless(trial, trial.fates.index("ended"))
        numbering = Numbering()
        try:
            if self._determinised and self._rules.compare == "output":
                return self._finding_for_one_result(trial, self._determinised, numbering)
            left, right = (self._ending_key(side, trial.endings[side], numbering) for side in SIDES)
        except Unprintable:
            return "undecided"
        return "same" if left == right else "different"

    def _finding_against_endless(self, trial: Trial, ended: int) -> Finding:
        """A search is stuck once it has seen every configuration, even if a path goes round for ever.

        A right translation of that path may have endlessly many configurations, so it is no difference.
        """
        is_search = not self._runners[ended].machine.deterministic
        is_stuck = trial.endings[ended].outcome == "stuck"
        if is_search and is_stuck and self._settlers[ended].has_a_circle(trial.values[ended]):
            return "undecided"
        return "different"

    def _may_part_over_a_circle(self, trial: Trial, pair: Determinised) -> bool:
        """Whether just one side has ended, having tried every path, and a circle can be the reason.

        A determinised machine keeps no record of where it has been, so it may follow a circle for ever. And
        a translation on the way to it may have made an endless path into a circle that it does notice.
        """
        if trial.fates.count("ended") != 1:
            return False
        if self._rules.compare == "language" and "endless" in trial.fates:
            return False  # An endless run then counts as a rejection, whatever its reason.
        ended = trial.fates.index("ended")
        if not _has_tried_every_path(self._runners[ended], trial.endings[ended]):
            return False
        if ended == pair.chooser:
            return self._settlers[ended].has_a_circle(trial.values[ended])
        return trial.fates[pair.chooser] == "endless" and not pair.is_direct

    def _finding_for_one_result(self, trial: Trial, pair: Determinised, numbering: Numbering) -> Finding:
        """The searcher must give the chooser's answer, with a result that the chooser could report."""
        chosen, found = trial.endings[pair.chooser], trial.endings[pair.searcher]
        if chosen.outcome != found.outcome:
            return "different"
        if self._runners[pair.chooser].accepts(chosen) != self._runners[pair.searcher].accepts(found):
            return "different"
        if chosen.state is None:  # Both are stuck.
            return "same"
        found_key = self._ending_key(pair.searcher, found, numbering)

        def is_the_one_found(state: str, data: Data) -> bool:
            return found_key == frozenset([self._result_key(pair.chooser, state, data, numbering)])

        if is_the_one_found(chosen.state, chosen.data):
            return "same"
        most_steps = chosen.steps if pair.has_same_lengths else None
        effort = max(_MARGIN * chosen.effort, self._rules.longest_expected)
        sought = self._settlers[pair.chooser].seek(
            trial.values[pair.chooser], is_the_one_found, most_steps, effort
        )
        trial.effort += sought.effort
        if sought.is_found is None:
            return "undecided"
        return "same" if sought.is_found else "different"

    def _ending_key(self, side: int, ending: Ending, numbering: Numbering) -> Hashable:
        """All that has to agree. A stuck run has no results, so only its outcome counts."""
        runner = self._runners[side]
        if self._rules.compare != "output":
            return runner.accepts(ending)
        return frozenset(self._result_key(side, state, data, numbering) for state, data in ending.results)

    def _result_key(self, side: int, state: str, data: Data, numbering: Numbering) -> Hashable:
        runner = self._runners[side]
        view = runner.source_view(state, data)
        if view is None:
            return object()  # What does not decode is equal to nothing.
        source_state, output = view
        rejects = state in runner.machine.reject
        compared_state = source_state if self._compares_states else None
        return rejects, compared_state, self.notation.output_key(side, output, numbering)


def _has_tried_every_path(runner: Runner, ending: Ending) -> bool:
    """For a run that has ended. A search goes on after a rejection, unless no state accepts."""
    if ending.outcome == "stuck":
        return True
    return not runner.accepts(ending) and len(runner.machine.reject) < len(runner.machine.final)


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
