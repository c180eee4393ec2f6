"""The differential tester: which inputs to try, for how long, and what the findings add up to."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Literal, get_args

from ..engines.running import Run, Runner, json_fields
from ..engines.watch import Progress
from ..models import arguments
from ..models.eilenberg import Data, Limits, Machine
from ..models.errors import MachinesError, count, located, quote
from ..models.notation import Notation
from ..translations.origin import has_fixed_input
from ..translations.routes import translate
from .adapters.protocol import Exact
from .comparison import LEFT, SIDES, Compare, Comparison, Rules, Trial
from .coverage import Reach, Untested
from .description import differing_conventions
from .effort import EFFORT_OF_A_SECOND, Learner
from .exact import are_compared_exactly, compare_exactly, compares_acceptance_only
from .guidance import Allowance, Guide
from .halting.protocol import Invalid, OutOfEffort
from .halting.proving import prove_endless
from .inputs import given_inputs, guide_of, input_space, symbols_left_out
from .inputs.sources import LARGEST_FIRST_DRAWN, Frontier, gathered, landmarks, random_inputs, similar_inputs
from .proofs.result import ProofResult
from .trials import FIRST_ALLOWANCE, LAST_CHANCE, KnownInputs, Trials
from .workers import Interrupted, Where, workers

DEFAULT_BUDGET = 10.0
LOCKSTEP_STEPS = 1000
_UNLIMITED = 1e12  # The effort for a run that is sure to end.
_SIDE_NAMES = ("left", "right")

# These are numbers of inputs for each second of the budget. They bound the time that cheap machines take.
_IN_ORDER_FOR_A_SECOND = 100
_PATIENCE_FOR_A_SECOND = 80
_LEAST_IN_ORDER = 300

# Larger inputs are tried in rounds. The sources of a round are asked only when the one before is over.
_ROUNDS = ([landmarks, similar_inputs], [random_inputs])
_MOST_LARGER = 100  # From each source.
_SIZES_DRAWN = 32

# These are shares of the budget.
_IN_ORDER = 0.1
_LARGER = 0.05
_GUIDED = 0.4
_AIMING = 0.12
_SHRINKING = 0.25
_RETRYING = 0.3
_AFTER_A_PROOF = 0.1  # The tests then check the prover.
_COSTLY = 0.012  # After an input that took this much, larger ones are not tried.


@dataclass(frozen=True, kw_only=True)
class Report:
    """What `diff` found. The fields are those of `machines diff --json`, but for the last four."""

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
    untaken: dict[str, list[int]] | None = None
    partly_counted: list[str] | None = None
    # These are for the report in words.
    untested: dict[str, Untested] | None = field(default=None, repr=False)
    conventions: dict[str, tuple[str | None, str | None]] | None = field(default=None, repr=False)
    left_out: list[str] | None = field(default=None, repr=False)  # The symbols that no generated input holds.
    only_acceptance: bool | None = field(default=None, repr=False)

    def to_json(self) -> dict[str, object]:
        return json_fields(
            replace(self, untested=None, conventions=None, left_out=None, only_acceptance=None)
        )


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
        if self.compare not in get_args(Compare):
            remedy = "Compare output, accept or language."
            raise MachinesError(f"{quote(self.compare)} is nothing to compare", remedy)
        if not 0 < self.budget <= 10**9:
            raise MachinesError(
                f"the budget is {self.budget}", "Give a positive number of seconds, up to 1e9."
            )

    @property
    def effort(self) -> float:
        """The budget, in the unit that work is counted in."""
        return self.budget * EFFORT_OF_A_SECOND


@arguments.checked(
    left=arguments.MACHINE,
    right=arguments.MACHINE.or_none(),
    route=arguments.TEXTS.or_none(),
    compare=arguments.TEXT,
    seed=arguments.SEED,
    inputs=arguments.INPUTS,
    budget=arguments.BUDGET,
    max_steps=arguments.LIMIT,
    engine=arguments.TEXT,
    prove=arguments.FLAG,
    lockstep=arguments.FLAG,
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
    """It tries the given inputs, all small ones, larger ones and the guide's, and shrinks a difference."""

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
        if right is None:
            right = translate(route or "", left, inputs=inputs)
        self._machines = (left, right)
        if are_compared_exactly(left, right):  # That says more than a proof of a translation or lockstep can.
            plan = replace(plan, lockstep=False)
        self._plan = plan
        self._has_route = route is not None
        self._decided_by_the_source = 0  # A number of inputs.
        self._progress: Progress | None = None
        runners = (Runner(left, engine=plan.engine), Runner(right, engine=plan.engine))
        guide = guide_of(self._machines)
        self._comparison = Comparison(runners, _rules(plan, guide), self._should_stop)
        self._space = input_space(self._machines)
        self._examples = [*given_inputs(left, guide), *given_inputs(right, guide)]
        self._own = dict.fromkeys(filter(runners[0].is_input, inputs))
        known = KnownInputs(self._own, self._examples)
        self._trials = Trials(
            self._comparison, Learner(runners), self._space, known, plan.effort, self._should_stop
        )
        self._findings = self._trials.findings

    def test(self, progress: Progress | None = None) -> Report:
        """`progress` is told the number of inputs tried. If it stops the test, nothing is agreed."""
        self._progress = progress
        proof = None
        try:
            exact = compare_exactly(*self._machines, progress)
            if exact is not None:
                proof = self._confirm(exact)
            else:
                proof = self._prove() if self._plan.prove else None
                self._try_inputs()
            if self._has_route and proof is None:
                self._decide_by_the_source()
        except Interrupted:
            if not self._findings.different:
                return self._with_coverage(replace(self._report(), verdict="unknown", reason="interrupted"))
        refusal = self._findings.first_refusal
        if refusal and not self._findings.tried:
            cause = f"the two machines share no input: {refusal.cause}"
            raise MachinesError(cause, "Compare machines that read the same notation, or use --route.")
        report = _with_proof(self._report(), proof) if proof else self._report()
        return self._with_coverage(report)

    @property
    def parting(self) -> tuple[Machine, tuple[list[tuple[str, Data]], ...]] | None:
        """The source, and each side's configurations in its terms, where they parted in lockstep."""
        lockstep = self._comparison.lockstep
        different = self._findings.different
        if lockstep and different and different.following and different.following.configurations:
            return lockstep.source, different.following.configurations
        return None

    def _should_stop(self, *_: object) -> bool:
        return self._progress is not None and self._progress(len(self._findings.tried), "inputs")

    def _confirm(self, exact: Exact) -> ProofResult:
        """The given inputs are run in any case, since they may lie outside the pattern that was compared."""
        if exact.input is not None:
            self._trials.run(exact.input, _UNLIMITED)
        if exact.proved or self._findings.different:
            self._try_given()
        else:
            self._try_inputs()
        for side, taken in enumerate(exact.taken):
            self._findings.tested[side].add(Reach(taken))
        different = self._findings.different
        if different is not None and (exact.proved or exact.input not in (None, different.text)):
            return ProofResult(False, "this input was given, and the pattern of inputs does not allow it")
        if different is None and exact.input is not None:
            return ProofResult(False, "the runs did not confirm what the exact comparison found")
        return ProofResult(exact.proved, exact.account, attempted=exact.failed or self._plan.prove)

    def _prove(self) -> ProofResult:
        from .proofs.simulation import prove

        proof = prove(*self._machines, self._plan.budget, self._progress)
        if proof.proved:
            self._trials.budget *= _AFTER_A_PROOF
        return proof

    def _decide_by_the_source(self) -> None:
        """A proved translation is endless where its source is. That is used only if the verdict needs it."""
        findings = self._findings
        endless = findings.endless_on_the_left
        if not endless or findings.different or findings.one_sided:
            return
        if len(findings.tried) > 2 * len(findings.undecided):
            return
        from .halting.sources import check_translation

        try:
            check_translation(*self._machines, self._plan.budget, self._progress)
        except Invalid:
            return
        except OutOfEffort:
            raise Interrupted from None
        # The source may have had too little on some inputs, as its allowance fell with each undecided one.
        effort = _RETRYING * self._trials.budget / len(findings.undecided)
        for text in list(findings.undecided):
            if text in endless or self._source_is_endless(text, effort):
                del findings.undecided[text]
                self._decided_by_the_source += 1

    def _source_is_endless(self, text: str, effort: float) -> bool:
        if self._should_stop():
            raise Interrupted
        value = self._comparison.begin(text).values[LEFT]
        return prove_endless(self._machines[LEFT], value, effort, self._should_stop).certificate is not None

    # Which inputs are tried

    def _try_inputs(self) -> None:
        with workers(self._comparison, self._plan.where, self._should_stop) as pool:
            self._trials.ahead.workers = pool
            self._try_given()
            size_reached = self._try_in_order()
            if size_reached is not None:
                self._try_larger(size_reached)
            self._try_guided()
            self._retry_undecided()
            self._shrink()

    def _try_given(self) -> None:
        for text in self._trials.ahead.over(self._own):
            with located(file=f"the input {quote(text)}"):
                self._trials.try_once(text)
        # Two small inputs show how much slower one side is, and so which examples are too large for it.
        for text in (*islice(self._space.in_order(), 2), *sorted(self._examples, key=self._space.size)):
            self._trials.try_if_accepted(text)

    def _try_in_order(self) -> int | None:
        """It gives the size at which it had to stop, or None if there is no point in larger inputs."""
        until = self._after_spending(_IN_ORDER)
        most = max(_LEAST_IN_ORDER, _IN_ORDER_FOR_A_SECOND * self._seconds())
        for index, text in enumerate(self._trials.ahead.over(self._space.in_order())):
            size = self._space.size(text)
            different = self._findings.different
            if different and size >= self._space.size(different.text):
                return None
            if index >= most or self._trials.spent > until:
                return size
            if self._is_costly(self._trials.try_if_accepted(text)):
                return None
        return None

    def _try_larger(self, size_reached: int) -> None:
        until = self._after_spending(_LARGER)

        def is_over() -> bool:
            return self._findings.different is not None or self._trials.spent > until

        first_size = min(size_reached, LARGEST_FIRST_DRAWN)
        frontier = Frontier(
            space=self._space,
            known=self._examples,
            sizes=range(first_size, first_size + _SIZES_DRAWN),
            most=_MOST_LARGER,
            seed=self._plan.seed,
        )
        for sources in _ROUNDS:
            if is_over():
                return
            for text in self._trials.ahead.over(gathered(sources, frontier)):
                trial = self._trials.try_if_accepted(text)
                if is_over() or self._is_costly(trial):
                    break

    def _try_guided(self) -> None:
        allowance = Allowance(
            effort=_GUIDED * self._trials.budget,
            aiming=_AIMING * self._trials.budget,
            patience=_PATIENCE_FOR_A_SECOND * self._seconds(),
        )
        guide = Guide(
            self._trials, self._machines, self._space, allowance, self._plan.seed, self._should_stop
        )
        # The faster side is the smaller as a rule, and what is aimed at it serves the other too.
        guide.explore(aimed_sides=sorted(SIDES, key=self._trials.is_far_slower))

    def _retry_undecided(self) -> None:
        """Share what is left among the undecided inputs, if that more than doubles their allowance."""
        undecided = self._findings.undecided
        until = self._after_spending(_RETRYING)
        allowance = _RETRYING * self._trials.budget / 2 / max(1, len(undecided))
        texts = [text for text, earlier in undecided.items() if allowance > 2 * earlier]
        for text in self._trials.ahead.over(texts):
            if self._findings.different or self._findings.one_sided or self._trials.spent > until:
                return
            self._trials.run(text, allowance)

    def _shrink(self) -> None:
        until = self._after_spending(_SHRINKING)
        while self._findings.different and self._trials.spent < until:
            if not self._find_smaller(self._findings.different, until):
                return

    def _find_smaller(self, different: Trial, until: float) -> bool:
        """Whether the two also differ on some simpler input."""
        for text in self._space.smaller(different.text):
            self._trials.spent += len(text)  # Even an input that was tried before takes work to make.
            self._trials.try_if_accepted(text)
            if self._findings.different is not different:
                return True
            if self._trials.spent > until:
                break
        return False

    def _seconds(self) -> float:
        return self._trials.budget / EFFORT_OF_A_SECOND

    def _after_spending(self, share: float) -> float:
        """What will have been spent once this share of the budget has gone too."""
        return self._trials.spent + share * self._trials.budget

    def _is_costly(self, trial: Trial | None) -> bool:
        if trial is None:
            return False
        # The cost of proving a run endless says nothing about larger inputs.
        if trial.finding == "same" and "endless" not in trial.fates:
            return trial.effort > _COSTLY * self._trials.budget
        return trial.finding == "too large"

    # What the findings add up to

    def _report(self) -> Report:
        findings = self._findings
        report = Report(
            verdict="unknown",
            tried=len(findings.tried),
            undecided=len(findings.undecided),
            in_step=min(findings.in_step.values(), default=None),
        )
        if self._decided_by_the_source:
            inputs = count(self._decided_by_the_source, "input")
            proof = f"on {inputs} the source never ends, and the translation is proved to simulate it"
            report = replace(report, proof=proof)
        if findings.different:
            report = replace(self._showing(findings.different, report), verdict="differ")
            # A translation's conventions serve its encoding, and need not be those of its source.
            if not any(machine.spec.origin for machine in self._machines):
                report = replace(report, conventions=differing_conventions(*self._machines))
            for name, run in zip(_SIDE_NAMES, (report.left, report.right), strict=True):
                if run and run.endless and report.step is None:
                    return replace(report, reason=f"the {name} machine never ends")
            return report
        if findings.one_sided:
            report = self._showing(findings.one_sided, report)
            if report.step is None:
                return replace(report, reason="only one side ended")
            return replace(report, reason="the translation does not finish a source step")
        fixed_sides = sum(map(has_fixed_input, self._machines))
        if fixed_sides == 1 and report.tried > report.undecided:
            return replace(
                report, reason="they agree on the input that one has built in, and it takes no other"
            )
        if findings.wrongly_refused is not None and not fixed_sides:
            reason = "a translation refuses a symbol that the other machine has"
            if not any(machine.spec.origin for machine in self._machines):
                reason = "one machine cannot read an input of the other"
            return replace(report, reason=reason, input=findings.wrongly_refused)
        if report.tried == report.undecided:
            return replace(report, reason="no input was decided")
        if report.tried - report.undecided <= report.undecided:
            return replace(report, reason="too few inputs were decided")
        return replace(report, verdict="agree")

    def _with_coverage(self, report: Report) -> Report:
        findings = self._findings
        untested = {
            name: findings.tested[side].untested(self._machines[side], findings.unreachable[side])
            for side, name in enumerate(_SIDE_NAMES)
        }
        return replace(
            report,
            untested=untested,
            left_out=symbols_left_out(self._machines),
            only_acceptance=compares_acceptance_only(*self._machines),
            untaken={name: each.places for name, each in untested.items()},
            partly_counted=[name for name, each in untested.items() if not each.is_exact] or None,
        )

    def _showing(self, blamed: Trial, report: Report) -> Report:
        """The report with the input and the two runs of a trial."""
        if blamed.following and blamed.following.ending != "ended":
            report = replace(report, step=blamed.following.steps, in_step=None)
            # Lockstep stopped before the ordinary runs. They are made on a copy, so the finding stays.
            blamed = replace(blamed)
            self._comparison.extend(blamed, FIRST_ALLOWANCE * self._trials.budget)
        left, right = self._comparison.runs(blamed)
        return replace(report, input=blamed.text, left=left, right=right)


def _rules(plan: Plan, guide: Notation) -> Rules:
    if not plan.lockstep:
        return Rules(plan.compare, plan.limits, guide, plan.effort, allows_determinising=True)
    return Rules(
        plan.compare,
        replace(plan.limits, steps=0),
        guide,
        plan.effort,
        lockstep_steps=plan.limits.steps or LOCKSTEP_STEPS,
        effort_within_a_step=LAST_CHANCE * plan.effort,
    )


def _with_proof(report: Report, proof: ProofResult) -> Report:
    """A proof settles what the tests left open. One that was tried and failed leaves no agreement."""
    if proof.proved and report.verdict != "differ":
        report = Report(verdict="agree", tried=report.tried, undecided=report.undecided)
    elif proof.attempted and report.verdict == "agree":
        report = replace(report, verdict="unknown", reason="the tests agree, but there is no proof")
    return replace(report, proved=proof.proved and report.verdict == "agree", proof=proof.account)
