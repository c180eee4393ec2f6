"""Try inputs on two machines one at a time, and keep what was found. The tester chooses the inputs."""

from collections.abc import Callable, Collection, Generator
from contextlib import contextmanager
from dataclasses import dataclass, field

from ..models.errors import MachinesError
from .comparison import LEFT, RIGHT, SIDES, Comparison, Request, Trial, is_lopsided
from .corpus import Corpus
from .coverage import Coverage
from .effort import Learner
from .lookahead import Lookahead
from .spaces.space import InputSpace
from .workers import Interrupted, WorkerError

# These are shares of the budget.
FIRST_ALLOWANCE = 0.05  # For each side of an input. It falls as more inputs turn out undecided.
LAST_CHANCE = 0.3  # For a side that is still running when the other has ended.
_LEAST_ALLOWANCE = 0.0001
_SMALLEST_GUESS = 0.0002  # The allowance for a guess lies between this and the next.
_LARGEST_GUESS = 0.002

_GUESS_FOR_A_USUAL_INPUT = 4  # A guess may take so many times as long as the usual input.
_LEAST_FOR_A_GUESS = 1000
_ALWAYS_AFFORDABLE = 500  # It is not worth coming back to an input for a run as short as this.

_EFFORT_OF_A_REFUSAL = 100
_EFFORT_OF_A_REFUSED_CHARACTER = 10


@dataclass
class Findings:
    tried: set[str] = field(default_factory=set[str])
    # Each undecided input with the allowance that it had.
    undecided: dict[str, float] = field(default_factory=dict[str, float])
    # Those of them that were followed in lockstep, each with the number of source steps.
    in_step: dict[str, int] = field(default_factory=dict[str, int])
    # Those of them on which the left side was proved endless.
    endless_on_the_left: set[str] = field(default_factory=set[str])
    different: Trial | None = None  # The smallest trial with this finding.
    one_sided: Trial | None = None  # Likewise.
    first_refusal: MachinesError | None = None
    # The shortest input that a side should not have refused. A translation that was made before a symbol
    # was added to its source refuses such inputs.
    wrongly_refused: str | None = None
    # For each side, what the tried inputs have reached, and the transitions that surely none can take.
    tested: tuple[Coverage, Coverage] = field(default_factory=lambda: (Coverage(), Coverage()))
    unreachable: tuple[set[int], set[int]] = field(default_factory=lambda: (set[int](), set[int]()))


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
        self.corpus = Corpus()
        self._allowance_of_a_guess: float = _LEAST_FOR_A_GUESS
        self._in_earnest: set[str] = set()
        self._last_chances_missed = 0

    def try_if_accepted(self, text: str, allowance: float | None = None) -> Trial | None:
        """As `try_once`, but an input that a side refuses is only noted."""
        with self._noting_a_refusal(text):
            return self.try_once(text, allowance)
        return None

    def try_once(self, text: str, allowance: float | None = None) -> Trial | None:
        """None if the input was tried before. Raises MachinesError if a side refuses it."""
        if text in self.findings.tried:
            return None
        if self._comparison.lockstep:  # It is better to follow a few inputs far.
            return self.run(text, FIRST_ALLOWANCE * self.budget)
        return self.run(text, allowance or self._usual_allowance())

    def try_in_earnest(self, text: str) -> None:
        """Try a guess that was given up, however large it is."""
        self._in_earnest.add(text)
        self.try_if_accepted(text)

    def _usual_allowance(self) -> float:
        share = FIRST_ALLOWANCE / (1 + len(self.findings.undecided)) ** 2
        return max(_LEAST_ALLOWANCE, share) * self.budget

    def run(self, text: str, allowance: float) -> Trial:
        """Try an input with so much effort for each side."""
        return self._run(text, lambda coming: self._request(coming, allowance))

    def plan_guesses(self) -> None:
        """Set the allowance for the coming guesses, so that it is ample for the usual input."""
        usual = self.corpus.usual_effort()
        ample = min(_GUESS_FOR_A_USUAL_INPUT * usual, _LARGEST_GUESS * self.budget)
        self._allowance_of_a_guess = max(_LEAST_FOR_A_GUESS, _SMALLEST_GUESS * self.budget, ample)

    def guess(self, text: str, affordable: float = 0) -> Trial | None:
        """Try an input briefly. It counts as tried only if that decides it.

        Where one side is far slower, that runs only if it is predicted to take little, or what is affordable.
        """

        def request_for(coming: str) -> Request:
            most = max(affordable, _ALWAYS_AFFORDABLE)
            return Request(coming, self._allowance_of_a_guess, most, self._learner.experience, is_guess=True)

        if text not in self.findings.tried:
            with self._noting_a_refusal(text):
                return self._run(text, request_for)
        return None

    def is_far_slower(self, side: int) -> bool:
        experience = self._learner.experience
        return is_lopsided(experience) and side != experience.faster_side

    def _run(self, text: str, request_for: Callable[[str], Request]) -> Trial:
        if self._should_stop():
            raise Interrupted
        request = request_for(text)
        trial = self.ahead.attempt(text, request_for)
        counts = not request.is_guess or trial.finding in ("same", "different")
        if counts and self._is_smallest_of_its_kind(trial):
            if not trial.endings:  # A worker kept them, and the report will need them.
                trial = self._comparison.attempt(request)
            self._blame(trial)
        self.learn_from(trial)
        if counts:
            self.record(trial, request.effort)
        return trial

    def learn_from(self, trial: Trial) -> None:
        both_ended = trial.has_ended(LEFT) and trial.has_ended(RIGHT)
        self._learner.learn(trial.efforts, both_ended and trial.finding == "same", trial.text)
        self.corpus.note(trial)
        self.spent += trial.effort

    def _request(self, text: str, allowance: float) -> Request:
        if text in self._known.own or text in self._in_earnest:
            affordable = float("inf")
        elif text in self._known.examples or text in self.findings.tried:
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
            self._comparison.extend(trial, LAST_CHANCE * self.budget / (1 + self._last_chances_missed) ** 2)
        if trial.finding == "one-sided":
            self._last_chances_missed += 1
            self.findings.one_sided = trial
        elif trial.finding == "different" and self._is_smallest_of_its_kind(trial):
            self.findings.different = trial

    def record(self, trial: Trial, allowance: float) -> None:
        findings = self.findings
        text = trial.text
        if trial.finding == "too large":
            # A generated input is just left out. An example counts as undecided, and is not tried again.
            if text in self._known.examples:
                findings.tried.add(text)
                findings.undecided[text] = float("inf")
            return
        findings.tried.add(text)
        for side in SIDES:
            findings.tested[side].add(trial.reached[side])
        findings.undecided.pop(text, None)
        findings.in_step.pop(text, None)
        findings.endless_on_the_left.discard(text)
        if trial.finding in ("one-sided", "undecided"):
            findings.undecided[text] = allowance
        if trial.fates == ["endless", "undecided"]:
            findings.endless_on_the_left.add(text)
        if trial.following and trial.following.ending == "going" and text in findings.undecided:
            findings.in_step[text] = trial.following.steps

    @contextmanager
    def _noting_a_refusal(self, text: str) -> Generator[None]:
        try:
            yield
        except WorkerError:
            raise
        except MachinesError as error:
            self._note_refusal(text, error)

    def _note_refusal(self, text: str, error: MachinesError) -> None:
        findings = self.findings
        if findings.first_refusal is None:
            findings.first_refusal = error
        is_shortest = findings.wrongly_refused is None or len(text) < len(findings.wrongly_refused)
        if is_shortest and self._comparison.notation.is_meant(text, text in self._known.examples):
            findings.wrongly_refused = text
        self.spent += _EFFORT_OF_A_REFUSAL + _EFFORT_OF_A_REFUSED_CHARACTER * len(text)
