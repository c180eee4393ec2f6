"""Run one submission against the answer key and on inputs of its own, and find the input to blame."""

from dataclasses import replace

from ...engines.running import Runner
from ...models.errors import MachinesError, located, quote
from ..adapters.protocol import Exact
from ..comparison import RIGHT, Trial
from ..coverage import Untested
from ..differential import Plan
from ..effort import EFFORT_OF_A_SECOND, Learner
from ..exact import compare_exactly, compares_acceptance_only
from ..guidance import Allowance, Guide
from ..inputs import input_space
from ..trials import KnownInputs, Trials
from .answer_key import LAST_CHANCE, LEAST_EFFORT, AnswerKey
from .fair_comparison import FairComparison

# These are shares of the budget.
_FIRST_ALLOWANCE = 0.05  # For one input. It falls as more turn out undecided.
_GUIDED = 0.08
_AIMING = 0.05
_ENDLESS = 0.25  # For proofs that the submission runs for ever where it may.

_PATIENCE_FOR_A_SECOND = 15
_SCALE_OF_A_SECOND_TRY = 4
_MOST_SHRINKS = 500
_EFFORT_OF_A_GUESS = 500
_WIDTH_OF_A_WIDE_SEARCH = 20  # In configurations for each step.


class Marking:
    """The reference is the left side of the comparison, and the submission is the right."""

    def __init__(self, key: AnswerKey, submission: Runner, plan: Plan) -> None:
        self._key = key
        self._seed = plan.seed
        self._budget = plan.effort
        self._machines = (key.reference.machine, submission.machine)
        self._space = input_space([key.reference.machine])
        runners = (key.reference, submission)
        rules = key.rules
        if compares_acceptance_only(*self._machines):
            rules = replace(rules, compare="language")
        self.comparison = FairComparison(runners, rules, self._space.size)
        self._learner = Learner(runners)
        known = KnownInputs(own=(), examples=())
        self._trials = Trials(self.comparison, self._learner, self._space, known, plan.effort, lambda: False)
        self._spent_on_endless = 0.0
        self.given_up = 0  # So many inputs of the key were left out, for want of budget for their proofs.

    @property
    def undecided(self) -> int:
        return len(self._trials.findings.undecided)

    @property
    def decided(self) -> int:
        return len(self._trials.findings.tried) - self.undecided

    def untested(self) -> Untested:
        """What no input took of the submission."""
        findings = self._trials.findings
        return findings.tested[RIGHT].untested(self._machines[RIGHT], findings.unreachable[RIGHT])

    def compare_exactly(self) -> Exact | None:
        """The reference alone says which inputs count, or a student could leave out those that fail."""
        return compare_exactly(*self._machines, guide=self._key.reference.notation)

    def trial_of(self, text: str) -> Trial:
        return self._attempt(text, self._budget)

    def first_fault_beyond_a_proof(self) -> Trial | None:
        """The teacher's own inputs count even where they lie outside the reference's `input`."""
        beyond = [text for text in self._key.given if not self._space.allows(text)]
        trials = map(self.trial_of, sorted(beyond, key=lambda text: (len(text), text)))
        return next((trial for trial in trials if trial.finding != "same"), None)

    def blamed_trial(self) -> Trial | None:
        """A small trial in which the two differ, or else the first that stays open. None if they agree.

        A wrong answer is blamed before a wrong output, however short the input of that is.
        """
        open_trials, different = self._first_round()
        # The second round comes even after a difference, since it may show one on a smaller input.
        still_open: list[Trial] = []
        for trial in open_trials:
            remaining = self._budget - self._trials.spent
            if self._key.ends_on(trial.text) and remaining > 0 and not still_open:
                trial = self._attempt(trial.text, min(remaining, LAST_CHANCE * self._budget))
            if trial.finding == "different":
                different = trial
                break
            if self._prevents_agreement(trial):
                still_open.append(trial)
        if different is None:
            self._try_guided(scale=1)
            # A transition that was not reached may hide a fault, and is worth more of the budget.
            if self._trials.findings.different is None and self.untested().not_reached:
                self._try_guided(scale=_SCALE_OF_A_SECOND_TRY)
            different = self._trials.findings.different
        if different is None:
            different = self.comparison.wrong_output
        if different is not None:
            return self._shrunk(different)
        if not still_open:
            return self._trials.findings.one_sided
        if self._has_too_many_paths(still_open[0]):
            # The teacher's own inputs must still be decided.
            return next((trial for trial in still_open if trial.text in self._key.given), None)
        return still_open[0]

    def _has_too_many_paths(self, first_unknown: Trial) -> bool:
        """A right machine that guesses may have exponentially many paths, so no budget decides long inputs.

        A machine that has been seen to run for ever gets no such excuse.
        """
        if self._spent_on_endless > 0 or not self._key.ends_on(first_unknown.text):
            return False
        if not 0 < self._key.size_in_order < self._space.size(first_unknown.text):
            return False
        _, run = self.comparison.runs(first_unknown)
        return (run.configurations or 0) > _WIDTH_OF_A_WIDE_SEARCH * run.steps

    def _first_round(self) -> tuple[list[Trial], Trial | None]:
        """Give each input a little effort, so that an endless run does not hide a wrong answer.

        It gives the trials that stayed open, and the difference that ended the round, if one did.
        """
        open_trials: list[Trial] = []
        for text in self._key.efforts:
            if self._has_proved_enough() and self._key.allows_endless_run(text):
                if different := self._guess(text):
                    return open_trials, different
                continue
            effort = LEAST_EFFORT
            if self._trials.spent < self._budget:
                share = _FIRST_ALLOWANCE / (1 + len(open_trials)) ** 2
                effort = max(LEAST_EFFORT, share * self._budget)
            trial = self._attempt(text, effort)
            if trial.finding == "different":
                return open_trials, trial
            if trial.finding != "same":
                open_trials.append(trial)
        return open_trials, None

    def _has_proved_enough(self) -> bool:
        """A right recogniser may run for ever on nearly every input, and the budget cannot prove them all."""
        return self._spent_on_endless > _ENDLESS * self._budget

    def _guess(self, text: str) -> Trial | None:
        """Run it briefly, with no search for a proof. The input counts as tried only if that decides it.

        It gives the trial if the two differ.
        """
        trial = self._begin(text, LEAST_EFFORT)
        self.comparison.run(trial, RIGHT, _EFFORT_OF_A_GUESS, self._learner.experience.accounts[RIGHT])
        if not trial.has_ended(RIGHT):
            self.given_up += 1
            return None
        self._record(trial, _EFFORT_OF_A_GUESS)
        return trial if trial.finding == "different" else None

    def _try_guided(self, scale: float) -> None:
        """The key has explored the reference already, so only the submission is aimed at."""
        allowance = Allowance(
            effort=scale * _GUIDED * self._budget,
            aiming=scale * _AIMING * self._budget,
            patience=_PATIENCE_FOR_A_SECOND * self._budget / EFFORT_OF_A_SECOND,
        )
        guide = Guide(self._trials, self._machines, self._space, allowance, self._seed)
        guide.explore(self._key.guesses, aimed_sides=[RIGHT])

    def _prevents_agreement(self, trial: Trial) -> bool:
        """A submission is not blamed for running on where the reference does too."""
        if trial.finding == "same":
            return False
        return trial.finding == "one-sided" or self._key.ends_on(trial.text)

    def _shrunk(self, different: Trial) -> Trial:
        tried = self._trials.findings.tried
        candidates = self._space.smaller(different.text)
        for _ in range(_MOST_SHRINKS):
            text = next((text for text in candidates if text not in tried), None)
            if text is None:
                break
            trial = self._attempt(text, self._budget / _MOST_SHRINKS)
            is_as_wrong = trial is self.comparison.wrong_output and self.comparison.answers_agree(different)
            if trial.finding == "different" or is_as_wrong:
                different = trial
                candidates = self._space.smaller(text)
        return different

    def _attempt(self, text: str, effort: float) -> Trial:
        trial = self._begin(text, effort)
        self.comparison.settle(trial, RIGHT, effort, self._learner.experience.accounts[RIGHT])
        self._record(trial, effort)
        if trial.fates[RIGHT] == "endless":
            self._spent_on_endless += trial.effort
        return trial

    def _begin(self, text: str, effort: float) -> Trial:
        """A trial in which the reference has run."""
        try:
            trial = self._key.begin(self.comparison, text)
        except MachinesError:  # To name the place beforehand would cost time on every input.
            with located(file=f"the input {quote(text)}"):
                raise
        self._key.run_reference(self.comparison, trial, effort)
        return trial

    def _record(self, trial: Trial, effort: float) -> None:
        self.comparison.judge(trial)
        self._trials.learn_from(trial)
        self._trials.record(trial, effort)
