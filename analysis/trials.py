"""Try inputs on two machines one at a time, and keep what was found. The tester chooses the inputs."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field

from ..models.errors import MachinesError
from .comparison import Comparison, Request, Trial
from .effort import Learner
from .lookahead import Lookahead
from .spaces.space import InputSpace
from .workers import Interrupted, WorkerError

# These are shares of the budget.
FIRST_ALLOWANCE = 0.05  # For each side of an input. It falls as more inputs turn out undecided.
LAST_CHANCE = 0.3  # For a side that is still running when the other has ended.
_LEAST_ALLOWANCE = 0.0001

_EFFORT_OF_A_REFUSAL = 100
_EFFORT_OF_A_REFUSED_CHARACTER = 10


@dataclass
class Findings:
    tried: set[str] = field(default_factory=set[str])
    # Each undecided input with the allowance that it had.
    undecided: dict[str, float] = field(default_factory=dict[str, float])
    # Those of them that were followed in lockstep, each with the number of source steps.
    in_step: dict[str, int] = field(default_factory=dict[str, int])
    different: Trial | None = None  # The smallest trial with this finding.
    one_sided: Trial | None = None  # Likewise.
    first_refusal: MachinesError | None = None
    # The shortest input that a side should not have refused. A translation that was made before a symbol
    # was added to its source refuses such inputs.
    wrongly_refused: str | None = None


@dataclass(frozen=True)
class KnownInputs:
    """These are not generated, so more is spent on them."""

    own: Collection[str]  # The user gave them.
    examples: Collection[str]  # The specs give them.


class Trials:
    def __init__(
        self,
        comparison: Comparison,
        learner: Learner,
        space: InputSpace,
        known: KnownInputs,
        budget: float,
        should_stop: Callable[[], bool],
    ) -> None:
        self._comparison = comparison
        self._learner = learner
        self._space = space
        self._known = known
        self._should_stop = should_stop
        self.ahead = Lookahead(comparison)
        self.budget = budget
        self.spent = 0.0
        self.findings = Findings()

    def try_if_accepted(self, text: str) -> Trial | None:
        """As `try_once`, but an input that a side refuses is only noted."""
        try:
            return self.try_once(text)
        except WorkerError:
            raise
        except MachinesError as error:
            self._note_refusal(text, error)
            return None

    def try_once(self, text: str) -> Trial | None:
        """None if the input was tried before. Raises MachinesError if a side refuses it."""
        if text in self.findings.tried:
            return None
        if self._comparison.lockstep:  # It is better to follow a few inputs far.
            share = FIRST_ALLOWANCE
        else:
            share = max(_LEAST_ALLOWANCE, FIRST_ALLOWANCE / (1 + len(self.findings.undecided)) ** 2)
        return self.run(text, share * self.budget)

    def run(self, text: str, allowance: float) -> Trial:
        """Try an input with so much effort for each side."""
        if self._should_stop():
            raise Interrupted
        trial = self.ahead.attempt(text, lambda coming: self._request(coming, allowance))
        if self._is_smallest_of_its_kind(trial):
            if not trial.endings:  # A worker kept them, and the report will need them.
                trial = self._comparison.attempt(self._request(text, allowance))
            self._blame(trial)
        self._learner.learn(trial.efforts, agreed=trial.finding == "same")
        self.spent += trial.effort
        self._record(trial, allowance)
        return trial

    def _request(self, text: str, allowance: float) -> Request:
        if text in self._known.own or text in self.findings.tried:
            affordable = float("inf")
        elif text in self._known.examples:
            affordable = LAST_CHANCE / 2 * self.budget
        else:
            affordable = FIRST_ALLOWANCE * self.budget
        return Request(text, allowance, affordable, self._learner.experience)

    def _is_smallest_of_its_kind(self, trial: Trial) -> bool:
        """Whether the trial would be a better one to report than any so far."""
        size = self._space.size
        if trial.finding == "one-sided":
            best = self.findings.one_sided
            return best is None or size(trial.text) < size(best.text)
        if trial.finding == "different":
            best = self.findings.different
            return best is None or (size(trial.text), trial.text) < (size(best.text), best.text)
        return False

    def _blame(self, trial: Trial) -> None:
        """A side that is still running gets a last chance first, which may change the finding."""
        is_lost_within_a_step = trial.following is not None and trial.following.ending == "lost"
        if trial.finding == "one-sided" and not is_lost_within_a_step:
            self._comparison.extend(trial, LAST_CHANCE * self.budget)
        if trial.finding == "one-sided":
            self.findings.one_sided = trial
        elif trial.finding == "different" and self._is_smallest_of_its_kind(trial):
            self.findings.different = trial

    def _record(self, trial: Trial, allowance: float) -> None:
        findings = self.findings
        text = trial.text
        if trial.finding == "too large":
            # A generated input is just left out. An example counts as undecided, and is not tried again.
            if text in self._known.examples:
                findings.tried.add(text)
                findings.undecided[text] = float("inf")
            return
        findings.tried.add(text)
        findings.undecided.pop(text, None)
        findings.in_step.pop(text, None)
        if trial.finding in ("one-sided", "undecided"):
            findings.undecided[text] = allowance
        if trial.following and trial.following.ending == "going":
            findings.in_step[text] = trial.following.steps

    def _note_refusal(self, text: str, error: MachinesError) -> None:
        findings = self.findings
        if findings.first_refusal is None:
            findings.first_refusal = error
        is_shortest = findings.wrongly_refused is None or len(text) < len(findings.wrongly_refused)
        if is_shortest and self._comparison.notation.is_meant(text, text in self._known.examples):
            findings.wrongly_refused = text
        self.spent += _EFFORT_OF_A_REFUSAL + _EFFORT_OF_A_REFUSED_CHARACTER * len(text)
