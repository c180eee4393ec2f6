"""The differential tester: which inputs to try, for how long, and what the findings add up to."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import TYPE_CHECKING, Any, Literal

from ..engines.running import Run, Runner, json_fields
from ..engines.watch import Progress
from ..models.eilenberg import Limits, Machine
from ..models.errors import MachinesError, located, quote
from ..translations.routes import translate
from .comparison import Compare, Comparison, Learner, Request, Rules, Trial
from .inputs import given_inputs, guide_of, input_space
from .inputs.drawing import drawn
from .inputs.space import InputSpace
from .lookahead import Lookahead
from .workers import Interrupted, Where, WorkerError, workers

if TYPE_CHECKING:
    from .proofs.simulation import Proof

DEFAULT_BUDGET = 10.0
LOCKSTEP_STEPS = 1000
_MOST_IN_ORDER = 3000
_MOST_DRAWN = 200
_LARGEST_DRAWN = 100
_EFFORT_OF_A_REFUSAL = 10  # For each character.

# Shares of the budget.
_IN_ORDER = 0.25
_DRAWN = 0.15
_SHRINKING = 0.15
_RETRYING = 0.3
_AFTER_A_PROOF = 0.1  # The tests then check the prover.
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
    proved: bool | None = None
    proof: str | None = None
    step: int | None = None
    in_step: int | None = None

    def to_json(self) -> dict[str, Any]:
        return json_fields(self)


@dataclass(frozen=True)
class Plan:
    """How to test. In lockstep, the limit on steps counts the source's."""

    compare: Compare = "output"
    seed: int = 0
    budget: float = DEFAULT_BUDGET
    limits: Limits = field(default_factory=lambda: Limits(0))
    engine: str = "auto"
    prove: bool = False
    lockstep: bool = False
    where: Where = field(default_factory=Where)

    def __post_init__(self) -> None:
        if self.compare not in ("output", "accept"):
            raise MachinesError(f"{quote(self.compare)} is nothing to compare", "Compare output or accept.")
        if not 0 < self.budget <= 10**9:
            raise MachinesError(
                f"the budget is {self.budget}", "Give a positive number of seconds, up to 1e9."
            )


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
    prove: bool = False,
    lockstep: bool = False,
) -> Report:
    """Test a machine against another, or against its own translation along a route.

    `inputs` are tried along with the examples. `budget` is the work to spend, in rough seconds.
    """
    plan = Plan(compare, seed, budget, Limits(max_steps), engine, prove, lockstep)
    return Tester(left, right, route, list(inputs), plan).test()


class Tester:
    def __init__(
        self,
        left: Machine,
        right: Machine | None,
        route: str | Sequence[str] | None,
        inputs: list[str],
        plan: Plan,
    ) -> None:
        if (right is None) == (route is None):
            raise MachinesError("diff needs a second machine or a route", "Give exactly one of the two.")
        right = right or translate(route or "", left, inputs=inputs)
        self._machines, self._plan = (left, right), plan
        runners = (Runner(left, engine=plan.engine), Runner(right, engine=plan.engine))
        self._budget = plan.budget * 1e6
        rules = Rules(plan.compare, plan.limits, guide_of(self._machines))
        if plan.lockstep:
            steps, within = plan.limits.steps or LOCKSTEP_STEPS, _LAST_CHANCE * self._budget
            rules = replace(rules, limits=replace(plan.limits, steps=0), lockstep=steps, within_a_step=within)
        self._progress: Progress | None = None
        self._comparison = Comparison(runners, rules, self._should_stop)
        self._learner = Learner(runners)
        self._ahead = Lookahead(self._comparison)
        self._space: InputSpace = input_space(self._machines)
        self._examples = [text for machine in self._machines for text in given_inputs(machine, rules.guide)]
        self._inputs = dict.fromkeys(filter(runners[0].is_input, inputs))
        self._spent = 0.0
        self._tried: set[str] = set()
        self._undecided: dict[str, float] = {}  # Each with the allowance that it had.
        self._in_step: dict[str, int] = {}  # For those of them that were followed.
        self._refusal: MachinesError | None = None
        self._refused: str | None = None  # By a translation that was made before a symbol was added.
        self._different: Trial | None = None
        self._one_sided: Trial | None = None

    def test(self, progress: Progress | None = None) -> Report:
        """`progress` is told the number of inputs tried. If it stops the test, nothing is agreed."""
        self._progress, plan, proof = progress, self._plan, None
        try:
            if plan.prove:
                from .proofs.simulation import prove

                proof = prove(*self._machines, plan.budget, progress)
                self._budget *= _AFTER_A_PROOF if proof.proved else 1
            with workers(self._comparison, plan.where, self._should_stop) as self._ahead.workers:
                self._try_given()
                self._try_generated(plan.seed)
                self._retry_undecided()
                self._shrink()
        except Interrupted:
            if not self._different:
                return replace(self._report(), verdict="unknown", reason="interrupted")
        if not self._tried and self._refusal:
            cause = f"the two machines share no input: {self._refusal.cause}"
            raise MachinesError(cause, "Compare machines that read the same notation, or use --route.")
        return _with_proof(self._report(), proof) if proof else self._report()

    @property
    def parting(self) -> tuple[Machine, tuple[list[tuple[str, Any]], ...]] | None:
        """The source, and each side's configurations in its terms, where they parted in lockstep."""
        lockstep, following = self._comparison.lockstep, self._different and self._different.following
        return (
            (lockstep.source, following.configurations)
            if lockstep and following and following.configurations
            else None
        )

    def _should_stop(self, *_: object) -> bool:
        return self._progress is not None and self._progress(len(self._tried), "inputs")

    def _try_given(self) -> None:
        for text in self._ahead.over(self._inputs):
            with located(file=f"the input {quote(text)}"):
                self._try(text)
        # Two small inputs show how much slower one side is, and so which examples are too large for it.
        for text in (*islice(self._space.in_order(), 2), *sorted(self._examples, key=self._space.size)):
            self._try_if_accepted(text)

    def _try_generated(self, seed: int) -> None:
        until, size = self._spent + _IN_ORDER * self._budget, 0
        for index, text in enumerate(self._ahead.over(self._space.in_order())):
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
        kin = islice(self._space.similar_to(self._examples), _MOST_DRAWN)
        landmarks = sorted([*islice(self._space.landmarks(), _MOST_DRAWN), *kin], key=self._space.size)
        for texts in (
            landmarks,
            drawn(self._space, range(size := min(size, _LARGEST_DRAWN), size + 32), _MOST_DRAWN, seed),
        ):
            for text in self._ahead.over(texts):
                if self._different or self._spent > until or self._is_costly(self._try_if_accepted(text)):
                    break

    def _is_costly(self, trial: Trial | None) -> bool:
        costly = trial is not None and trial.finding == "same" and trial.effort > _COSTLY * self._budget
        return costly or (trial is not None and trial.finding == "too large")

    def _retry_undecided(self) -> None:
        """Share what is left among the inputs on which neither side ended, the earliest first."""
        until = self._spent + _RETRYING * self._budget
        share = _RETRYING * self._budget / 2 / max(1, len(self._undecided))
        for text in self._ahead.over([text for text, had in self._undecided.items() if share > 2 * had]):
            if self._different or self._one_sided or self._spent > until:
                return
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
        except WorkerError:
            raise
        except MachinesError as error:
            self._refusal = self._refusal or error
            if self._comparison.is_meant(text, text in self._examples):
                self._refused = min(self._refused or text, text, key=len)
            self._spent += _EFFORT_OF_A_REFUSAL * (10 + len(text))
            return None

    def _try(self, text: str) -> Trial | None:
        if text in self._tried:
            return None
        share = max(_LEAST_ALLOWANCE, _FIRST_ALLOWANCE / (1 + len(self._undecided)) ** 2)
        if self._plan.lockstep:  # It is better to follow a few inputs far.
            share = _FIRST_ALLOWANCE
        return self._run(text, share * self._budget)

    def _request(self, text: str, allowance: float) -> Request:
        share = _LAST_CHANCE / 2 if text in self._examples else _FIRST_ALLOWANCE
        affordable = float("inf") if text in self._inputs or text in self._tried else share * self._budget
        return Request(text, allowance, affordable, self._learner.experience)

    def _run(self, text: str, allowance: float) -> Trial:
        if self._should_stop():
            raise Interrupted
        trial = self._ahead.attempt(text, lambda each: self._request(each, allowance))
        best = {"one-sided": self._one_sided, "different": self._different}
        if trial.finding in best and self._is_smallest(trial, best[trial.finding]):
            trial = self._blame(
                trial if trial.endings else self._comparison.attempt(self._request(text, allowance))
            )
        self._learner.learn(trial.efforts, trial.finding == "same")
        self._spent += trial.effort
        if trial.finding == "too large":
            if text in self._examples:
                self._tried.add(text)
                self._undecided[text] = float("inf")
            return trial
        self._tried.add(text)
        self._undecided.pop(text, None)
        self._in_step.pop(text, None)
        if trial.finding in ("one-sided", "undecided"):
            self._undecided[text] = allowance
        if trial.following and trial.following.ending == "going":
            self._in_step[text] = trial.following.steps
        return trial

    def _blame(self, trial: Trial) -> Trial:
        if trial.finding == "one-sided" and not (trial.following and trial.following.ending == "lost"):
            self._comparison.extend(trial, _LAST_CHANCE * self._budget)
        if trial.finding == "one-sided":
            self._one_sided = trial
        elif trial.finding == "different" and self._is_smallest(trial, self._different):
            self._different = trial
        return trial

    def _is_smallest(self, trial: Trial, best: Trial | None) -> bool:
        if best is None:
            return True
        mine, other = self._space.size(trial.text), self._space.size(best.text)
        return mine < other or (mine == other and trial.finding == "different" and trial.text < best.text)

    def _report(self) -> Report:
        report = Report(verdict="agree", tried=len(self._tried), undecided=len(self._undecided))
        report = replace(report, in_step=min(self._in_step.values(), default=None))
        if blamed := self._different or self._one_sided:
            if blamed.following and blamed.following.ending != "ended":
                report = replace(report, step=blamed.following.steps, in_step=None)
                self._comparison.extend(blamed := replace(blamed), _FIRST_ALLOWANCE * self._budget)
            left, right = self._comparison.runs(blamed)
            report = replace(report, input=blamed.text, left=left, right=right)
        if self._different:
            return replace(report, verdict="differ")
        if self._one_sided:
            reason = (
                "only one side ended"
                if report.step is None
                else "the translation does not finish a source step"
            )
            return replace(report, verdict="unknown", reason=reason)
        if self._refused is not None:
            reason = "a translation refuses a symbol that the other machine has"
            return replace(report, verdict="unknown", reason=reason, input=self._refused)
        if report.tried == report.undecided:
            return replace(report, verdict="unknown", reason="no input was decided")
        return report


def _with_proof(report: Report, proof: "Proof") -> Report:
    """A proof settles what the tests left open. One that was tried and failed leaves no agreement."""
    if proof.proved and report.verdict != "differ":
        report = Report(verdict="agree", tried=report.tried, undecided=report.undecided)
    elif proof.attempted and report.verdict == "agree":
        report = replace(report, verdict="unknown", reason="the tests agree, but there is no proof")
    return replace(report, proved=proof.proved and report.verdict == "agree", proof=proof.account)
