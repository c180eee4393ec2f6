"""Grade many submissions against one reference, all on the same inputs."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any, Literal

from ..engines.execution import Ending
from ..engines.running import Run, Runner, json_fields
from ..engines.watch import INTERRUPTED, Progress
from ..formats.loading import bytes_of, read_file
from ..formats.reading import Reading
from ..models.eilenberg import Machine
from ..models.errors import MachinesError, located, quote
from ..translations.origin import build_with_origin
from .comparison import Comparison, Learner, Rules, Trial, limited
from .differential import Plan
from .inputs import given_inputs, input_space, inputs_in, likely_inputs, source_notation, symbols_of
from .inputs.drawing import drawn
from .inputs.space import InputSpace
from .workers import Guard, Interrupted, workers

_MOST_IN_ORDER = 500
_MOST_DRAWN = 60
_MOST_SHRINKS = 500
_MOST_ENDLESS = 20  # Small inputs on which the reference does not end. Larger ones are left out.
# Shares of the budget for one submission.
_GENERATED = 0.02  # For the reference on all generated inputs, so a submission may be many times slower.
_FIRST_ALLOWANCE = 0.05  # For one input. It falls as more of them turn out undecided.
_LAST_CHANCE = 0.4
_LEAST_EFFORT = 500
_SPARE_MEMORY = 1 << 30


@dataclass(frozen=True)
class Grade:
    """The fields are those of a row of `machines grade --json`."""

    file: str
    verdict: Literal["agree", "differ", "unknown", "error"]
    input: str | None = None
    reason: str | None = None
    reference: Run | None = None
    submission: Run | None = None
    undecided: int | None = None  # Inputs on which neither it nor the reference ended.
    warnings: list[str] | None = None

    def to_json(self) -> dict[str, Any]:
        return json_fields(self, "input")

    @staticmethod
    def interrupted(file: str) -> "Grade":
        return Grade(file, "unknown", reason="it was not graded, because the grading was interrupted")


def meant_for(reference: Machine, inputs: str) -> Machine:
    """With another `input`: a regular expression, or a shape for a tree machine."""
    spec = reference.spec.document()
    (spec["origin"]["source"] if reference.spec.origin else spec)["input"] = inputs
    return build_with_origin(spec)


class Exam:
    """The inputs, smallest first. Each has the reference's effort, or None if that does not end."""

    def __init__(
        self, reference: Machine, own: list[str], plan: Plan, reading: Reading, progress: Progress
    ) -> None:
        self._runner, self._plan = Runner(reference, engine=plan.engine), plan
        self._budget = plan.budget * 1e6
        self._rules = Rules(plan.compare, plan.limits, source_notation(reference), state_names=False)
        self._endings: dict[str, Ending] = {}
        self.efforts: dict[str, float | None] = {}
        self.accepted: dict[str, None] = {}
        self.marks: set[str] = set()  # Symbols in the inputs that may only be the reference's own marks.
        space = input_space([reference])
        for text in (*given_inputs(reference, self._rules.guide), *filter(self._runner.is_input, own)):
            with located(file=f"the input {quote(text)}"):
                self._add(text, self._budget * _LAST_CHANCE, progress)
        self._generate(reference, space, progress)
        if all(effort is None for effort in self.efforts.values()):
            cause = "the reference ends on no input"
            raise MachinesError(cause, "Give it examples on which it ends, or a larger --budget.")
        self.efforts = {text: self.efforts[text] for text in sorted(self.efforts, key=space.size)}
        symbols = {*symbols_of(reference), *"".join(self.efforts)}
        self._reading = replace(reading, symbols=reading.symbols + "".join(sorted(symbols)))

    def _generate(self, reference: Machine, space: InputSpace, progress: Progress) -> None:
        notation = self._rules.guide
        size = self._add_generated(islice(space.in_order(), _MOST_IN_ORDER), progress, _MOST_ENDLESS)
        if likely := likely_inputs(reference):
            self.marks = likely.marks
            self._add_generated(islice(likely.space.in_order(), _MOST_IN_ORDER), progress)
        # Chance seldom hits a sparse language, so its known words are made longer, and then spoilt.
        known = sorted(self.accepted, key=space.size)
        if 4 * len(known) < len(self.efforts):
            self._add_generated(
                islice(space.similar_to(known[:6] + known[6:][-6:]), _MOST_IN_ORDER), progress
            )
        if last := size and min(space.size(size), 100):
            larger = [
                *islice(space.landmarks(), _MOST_DRAWN),
                *drawn(space, range(last, last + 24), _MOST_DRAWN, self._plan.seed),
            ]
            # A right program may well take as many steps as a number is large.
            fair = (text for text in larger if inputs_in(notation).is_fair(text))
            self._add_generated(sorted(fair, key=space.size), progress)

    def _add(self, text: str, effort: float, progress: Progress) -> float:
        value = self._runner.encode(self._runner.notation.parse(text))
        options = limited(self._plan.limits, effort, self._plan.compare == "output", progress)
        ending = self._runner.executor.execute(value, options)
        if ending.reason == INTERRUPTED:
            raise Interrupted
        self.efforts[text] = None if ending.outcome == "limit" else ending.effort
        if self._runner.accepts(ending):
            self.accepted[text] = None
        return ending.effort

    def _add_generated(self, texts: Iterable[str], progress: Progress, most_endless: int = 0) -> str | None:
        """Gives the last one that there was work left for."""
        left, last, endless = _GENERATED * self._budget, None, 0
        for last in (text for text in texts if text not in self.efforts):
            effort = self._add(last, _GENERATED * self._budget / (4 + endless), progress)
            if self.efforts[last] is None and endless < 2:  # It may only be slow.
                effort = self._add(last, _LAST_CHANCE * self._budget / 2, progress)
            if self.efforts[last] is None:
                endless += 1
                if endless > most_endless:
                    del self.efforts[last]
            elif (left := left - effort - len(last)) < 0:
                break
        return last

    def __call__(self, task: tuple[str, bytes | MachinesError]) -> Grade:
        name, data = task
        try:
            if isinstance(data, MachinesError):
                raise data
            machine, warnings = read_file(name, data, self._reading)
            return replace(
                self._grade(name, Runner(machine, engine=self._plan.engine)), warnings=warnings or None
            )
        except MachinesError as error:
            error.file = "" if error.file == name else error.file
            return Grade(name, "error", reason=str(error))
        except MemoryError:
            return Grade(name, "error", reason="it takes more memory than it may have (--max-memory)")
        except Exception as error:  # Even a fault of ours must not stop the others.
            return Grade(name, "error", reason=f"it could not be graded: {error!r}")

    def _grade(self, name: str, runner: Runner) -> Grade:
        """A first round gives each input a little, so that an endless run does not hide a wrong answer."""
        sitting = _Sitting(
            self, Comparison((self._runner, runner), self._rules), Learner((self._runner, runner))
        )
        open_trials: list[Trial] = []
        different = None
        for text in self.efforts:
            share = _FIRST_ALLOWANCE / (1 + len(open_trials)) ** 2 if sitting.spent < self._budget else 0
            trial = sitting.attempt(text, max(_LEAST_EFFORT, share * self._budget))
            if trial.finding == "different":
                different = trial
                break
            open_trials += [trial] * (trial.finding != "same")
        unknown = None
        for trial in open_trials:
            left = self._budget - sitting.spent
            if self.efforts[trial.text] is not None and left > 0 and not unknown:
                trial = sitting.attempt(trial.text, min(left, _LAST_CHANCE * self._budget))
            if trial.finding == "different":
                different = trial
                break
            if trial.finding == "one-sided" or (
                trial.finding != "same" and self.efforts[trial.text] is not None
            ):
                unknown = unknown or trial
        blamed = self._shrunk(sitting, different) if different else unknown
        if blamed is None:
            return Grade(
                name, "agree", undecided=sum(effort is None for effort in self.efforts.values()) or None
            )
        reference, submission = sitting.comparison.runs(blamed)
        if different:
            return Grade(name, "differ", blamed.text, None, reference, submission)
        reason = (
            "the reference did not end"
            if submission.outcome != "limit"
            else "it did not end within the --budget"
        )
        if "limit" not in (reference.outcome, submission.outcome):
            reason = "an output is too large to compare"
        return Grade(name, "unknown", blamed.text, reason, reference, submission)

    def _shrunk(self, sitting: "_Sitting", found: Trial) -> Trial:
        space, tries = input_space([self._runner.machine]), iter(range(_MOST_SHRINKS))
        while True:
            fresh = (text for text in space.smaller(found.text) if text not in self.efforts)
            trials = (
                sitting.attempt(text, self._budget / _MOST_SHRINKS)
                for text, _ in zip(fresh, tries, strict=False)
            )
            if (smaller := next((each for each in trials if each.finding == "different"), None)) is None:
                return found
            found = smaller

    def run_reference(self, comparison: Comparison, trial: Trial, effort: float) -> None:
        """Each worker runs the reference once on each input of the exam."""
        text, account = trial.text, self._runner.executor.new_account
        if text not in self.efforts:
            comparison.run(trial, 0, effort, account)
        elif text not in self._endings:
            comparison.run(trial, 0, _LEAST_EFFORT if self.efforts[text] is None else self._budget, account)
            self._endings[text] = trial.endings[0]
        else:
            trial.endings[0] = self._endings[text]


class _Sitting:
    """One submission's runs."""

    def __init__(self, exam: Exam, comparison: Comparison, learner: Learner) -> None:
        self._exam, self.comparison, self._learner = exam, comparison, learner
        self.spent = 0.0

    def attempt(self, text: str, effort: float) -> Trial:
        with located(file=f"the input {quote(text)}"):
            trial = self.comparison.begin(text)
        self._exam.run_reference(self.comparison, trial, effort)
        self.comparison.run(trial, 1, effort, self._learner.experience.accounts[1])
        self._learner.learn([0, trial.efforts[1]], agreed=False)
        self.spent += trial.efforts[1]
        return self.comparison.judge(trial)


def grade(exam: Exam, names: list[str], plan: Plan, should_stop: Callable[[], bool]) -> Iterator[Grade]:
    """Files are read here, since a cluster's workers may not have them."""

    def task(name: str) -> tuple[str, bytes | MachinesError]:
        try:
            return name, bytes_of(name)
        except MachinesError as error:
            return name, error

    def lost(task: tuple[str, object]) -> Grade:
        return Grade(
            task[0], "error", reason="its process died or was stopped, for taking too much memory or time"
        )

    guard = Guard(
        min(60 + 20 * plan.budget, 10**6), plan.limits.memory and 2 * plan.limits.memory + _SPARE_MEMORY
    )
    with workers(exam, plan.where, should_stop, guard) as pool:
        yield from pool.map(map(task, names), lost)
