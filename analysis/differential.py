"""The differential tester: which inputs to try, for how long, and what the findings add up to."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any, Literal

from ..engines.running import Run, Runner
from ..engines.watch import Progress
from ..models.eilenberg import Limits, Machine
from ..models.errors import MachinesError, located, quote
from ..translations.routes import translate
from .comparison import Compare, Comparison, Interrupted, Trial
from .inputs import input_space
from .inputs.space import InputSpace, drawn

DEFAULT_BUDGET = 10.0
_MOST_IN_ORDER = 3000
_MOST_DRAWN = 200
_LARGEST_DRAWN = 100
_EFFORT_OF_A_REFUSAL = 10  # For each character.

# Shares of the budget.
_IN_ORDER = 0.25
_DRAWN = 0.15
_SHRINKING = 0.15
_RETRYING = 0.3
_FIRST_ALLOWANCE = 0.05  # For each side of an input. It falls as more inputs turn out undecided.
_LEAST_ALLOWANCE = 0.0001
_LAST_CHANCE = 0.3  # For a side that is still running when the other has ended.
_COSTLY = 0.012  # After an input that took this much, larger ones are not tried.


@dataclass(frozen=True, kw_only=True)
class Report:
    """What `diff` found. The fields are those of `machines diff --json`."""

    verdict: Literal["agree", "differ", "unknown"]
    tried: int
    undecided: int
    reason: str | None = None
    input: str | None = None
    left: Run | None = None
    right: Run | None = None

    def to_json(self) -> dict[str, Any]:
        fields = {key: value for key, value in vars(self).items() if value is not None}
        return {key: value.to_json() if isinstance(value, Run) else value for key, value in fields.items()}


def diff(
    left: Machine,
    right: Machine | None = None,
    *,
    route: str | Sequence[str] | None = None,
    compare: Compare = "output",
    seed: int = 0,
    inputs: Iterable[str] = (),
    budget: float = DEFAULT_BUDGET,
    max_steps: int = 0,
    engine: str = "auto",
) -> Report:
    """Test a machine against another, or against its own translation along a route.

    `inputs` are tried along with the examples. `budget` is the work to spend, in rough seconds.
    """
    return Tester(left, right, route, compare, list(inputs), budget, Limits(max_steps), engine).test(seed)


class Tester:
    def __init__(
        self,
        left: Machine,
        right: Machine | None,
        route: str | Sequence[str] | None,
        compare: Compare,
        inputs: list[str],
        budget: float,
        limits: Limits,
        engine: str,
    ) -> None:
        if compare not in ("output", "accept"):
            raise MachinesError(f"{quote(compare)} is nothing to compare", "Compare output or accept.")
        if not 0 < budget <= 10**9:
            raise MachinesError(f"the budget is {budget}", "Give a positive number of seconds, up to 10^9.")
        if (right is None) == (route is None):
            raise MachinesError("diff needs a second machine or a route", "Give exactly one of the two.")
        right = right or translate(route or "", left, inputs=inputs)
        runners = (Runner(left, engine=engine), Runner(right, engine=engine))
        self._progress: Progress | None = None
        self._comparison = Comparison(runners, compare, limits, self._should_stop)
        self._space: InputSpace = input_space([left, right])
        self._examples = [example.input for machine in (left, right) for example in machine.spec.examples]
        self._examples += filter(None, (left.spec.default_input, right.spec.default_input))
        self._inputs = dict.fromkeys(filter(runners[0].is_input, inputs))
        self._budget = budget * 1e6
        self._spent = 0.0
        self._tried: set[str] = set()
        self._undecided: dict[str, float] = {}  # Each with the allowance that it had.
        self._refusal: MachinesError | None = None
        self._refused: str | None = None  # By a translation that was made before a symbol was added.
        self._different: Trial | None = None
        self._one_sided: Trial | None = None

    def test(self, seed: int, progress: Progress | None = None) -> Report:
        """`progress` is told the number of inputs tried. If it stops the test, nothing is agreed."""
        self._progress = progress
        try:
            self._try_given()
            self._try_generated(seed)
            self._retry_undecided()
            self._shrink()
        except Interrupted:
            if not self._different:
                return replace(self._report(), verdict="unknown", reason="interrupted")
        if not self._tried and self._refusal:
            cause = f"the two machines share no input: {self._refusal.cause}"
            raise MachinesError(cause, "Compare machines that read the same notation, or use --route.")
        return self._report()

    def _should_stop(self, *_: object) -> bool:
        return self._progress is not None and self._progress(len(self._tried), "inputs")

    def _try_given(self) -> None:
        for text in self._inputs:
            with located(file=f"the input {quote(text)}"):
                self._try(text)
        # Two small inputs show how much slower one side is, and so which examples are too large for it.
        for text in (*islice(self._space.in_order(), 2), *sorted(self._examples, key=self._space.size)):
            self._try_if_accepted(text)

    def _try_generated(self, seed: int) -> None:
        until, size = self._spent + _IN_ORDER * self._budget, 0
        for index, text in enumerate(self._space.in_order()):
            size = self._space.size(text)
            if self._different and size >= self._space.size(self._different.text):
                return
            if index >= _MOST_IN_ORDER or self._spent > until:
                break
            if self._is_costly(self._try_if_accepted(text)):
                return
        else:
            return  # There are no other inputs.
        if self._different:
            return
        until = self._spent + _DRAWN * self._budget
        landmarks = sorted(islice(self._space.landmarks(), _MOST_DRAWN), key=self._space.size)
        for texts in (
            landmarks,
            drawn(self._space, range(size := min(size, _LARGEST_DRAWN), size + 32), _MOST_DRAWN, seed),
        ):
            for text in texts:
                if self._different or self._spent > until or self._is_costly(self._try_if_accepted(text)):
                    break

    def _is_costly(self, trial: Trial | None) -> bool:
        costly = trial is not None and trial.finding == "same" and trial.effort > _COSTLY * self._budget
        return costly or (trial is not None and trial.finding == "too large")

    def _retry_undecided(self) -> None:
        """Share what is left among the inputs on which neither side ended, the earliest first."""
        until = self._spent + _RETRYING * self._budget
        share = _RETRYING * self._budget / 2 / max(1, len(self._undecided))
        for text, allowance in list(self._undecided.items()):
            if self._different or self._one_sided or self._spent > until:
                return
            if share > 2 * allowance:
                self._run(text, share)

    def _shrink(self) -> None:
        until = self._spent + _SHRINKING * self._budget
        while (found := self._different) and self._spent < until:
            for text in self._space.smaller(found.text):
                self._spent += len(text)
                self._try_if_accepted(text)
                if self._different is not found or self._spent > until:
                    break
            else:
                return

    def _try_if_accepted(self, text: str) -> Trial | None:
        try:
            return self._try(text)
        except MachinesError as error:
            self._refusal = self._refusal or error
            if self._comparison.is_in_an_alphabet(text):
                self._refused = min(self._refused or text, text, key=len)
            self._spent += _EFFORT_OF_A_REFUSAL * (10 + len(text))
            return None

    def _try(self, text: str) -> Trial | None:
        if text in self._tried:
            return None
        share = max(_LEAST_ALLOWANCE, _FIRST_ALLOWANCE / (1 + len(self._undecided)) ** 2)
        return self._run(text, share * self._budget)

    def _run(self, text: str, allowance: float) -> Trial:
        if self._should_stop():
            raise Interrupted
        share = _LAST_CHANCE / 2 if text in self._examples else _FIRST_ALLOWANCE
        affordable = float("inf") if text in self._inputs or text in self._tried else share * self._budget
        trial = self._comparison.attempt(text, allowance, affordable)
        if trial.finding == "too large":
            self._spent += trial.effort
            if text in self._examples:
                self._tried.add(text)
                self._undecided[text] = float("inf")
            return trial
        if trial.finding == "one-sided" and self._is_smallest(trial, self._one_sided):
            self._comparison.extend(trial, _LAST_CHANCE * self._budget)
            if trial.finding == "one-sided":
                self._one_sided = trial
        if trial.finding == "different" and self._is_smallest(trial, self._different):
            self._different = trial
        self._tried.add(text)
        self._spent += trial.effort
        self._undecided.pop(text, None)
        if trial.finding in ("one-sided", "undecided"):
            self._undecided[text] = allowance
        return trial

    def _is_smallest(self, trial: Trial, best: Trial | None) -> bool:
        if best is None:
            return True
        mine, other = self._space.size(trial.text), self._space.size(best.text)
        return mine < other or (mine == other and trial.finding == "different" and trial.text < best.text)

    def _report(self) -> Report:
        report = Report(verdict="agree", tried=len(self._tried), undecided=len(self._undecided))
        if blamed := self._different or self._one_sided:
            left, right = self._comparison.runs(blamed)
            report = replace(report, input=blamed.text, left=left, right=right)
        if self._different:
            return replace(report, verdict="differ")
        if self._one_sided:
            return replace(report, verdict="unknown", reason="only one side ended")
        if self._refused is not None:
            reason = "a translation refuses a symbol that the other machine has"
            return replace(report, verdict="unknown", reason=reason, input=self._refused)
        if report.tried == report.undecided:
            return replace(report, verdict="unknown", reason="no input was decided")
        return report
