"""Run one machine on a table of tests."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from ...engines.execution import Ending
from ...engines.running import Run, Runner
from ...engines.watch import Progress
from ...formats.test_tables import TestRow
from ...models.errors import MachinesError, clip, located, quote
from ...models.notation import Value
from ..adapters import ADAPTERS
from ..adapters.protocol import USUAL_BLANKS
from ..comparison import fate_of
from ..differential import Plan
from ..settling import Settler
from .fair_comparison import results_that_count
from .grades import Reason, Score, total

Result: TypeAlias = Reason | Literal["passed", "undecided", "refused"]

_LEAST_EFFORT = 5000  # For one test, however long the table is.
_LONGEST_OUTPUT_SHOWN = 200


@dataclass(frozen=True)
class Tested:
    """What a machine did on one test."""

    test: TestRow
    result: Result
    run: Run | None = None
    refusal: MachinesError | None = None

    @property
    def failed(self) -> bool:
        """Whether it is known to be wrong."""
        return self.result not in ("passed", "undecided", "refused")

    def score(self) -> Score:
        passed = self.result == "passed"
        return Score(self.test.input, expectation(self.test), passed, total([self.test.points]), self.run)


def expectation(test: TestRow) -> str:
    verb = {True: "accepts", False: "rejects", None: "ends"}[test.accepted]
    if test.output is None:
        return verb
    return f"{verb} with {clip(test.output, _LONGEST_OUTPUT_SHOWN)!r}"


@dataclass(frozen=True)
class Table:
    tests: Sequence[TestRow]
    blanks: Collection[str]  # The teacher's symbols for a blank: the reference's, and that of --blank.

    def input_symbols(self) -> set[str]:
        symbols = {symbol for test in self.tests for symbol in test.input}
        return symbols - USUAL_BLANKS - {*self.blanks, "\t"}

    def ever_rejects(self) -> bool:
        return any(test.accepted is False for test in self.tests)

    def gives_outputs(self) -> bool:
        return any(test.output for test in self.tests)

    def gives_only_outputs(self) -> bool:
        return all(test.accepted is None for test in self.tests)

    def run_on(self, runner: Runner, plan: Plan, progress: Progress | None = None) -> list[Tested]:
        """The tests share the budget equally. Those that stay undecided then share what is left."""
        testing = _Testing(runner, self.blanks, plan, progress)
        allowance = max(_LEAST_EFFORT, plan.effort / len(self.tests))
        results = [testing.attempt(test, allowance) for test in self.tests]
        while undecided := [place for place, each in enumerate(results) if each.result == "undecided"]:
            share = (plan.effort - testing.spent) / len(undecided)
            if share < 2 * allowance:
                break
            allowance = share
            for place in undecided:
                results[place] = testing.attempt(self.tests[place], allowance)
        return results

    def unearned(self) -> list[Score]:
        """The scores of a submission that was not run."""
        return [Tested(test, "undecided").score() for test in self.tests]


class _Testing:
    def __init__(
        self, runner: Runner, blanks: Collection[str], plan: Plan, progress: Progress | None
    ) -> None:
        self._runner = runner
        self._compare = plan.compare
        self._adapter = ADAPTERS[runner.notation.model]
        self._notation = self._adapter.table_notation(runner.notation, blanks)
        self._account = runner.executor.new_account
        self._for_an_answer = Settler(runner, plan.limits, False, plan.effort, progress)
        self._for_all_results = Settler(runner, plan.limits, True, plan.effort, progress)
        self.spent = 0.0

    def attempt(self, test: TestRow, effort: float) -> Tested:
        names: list[str] = []  # Those of a λ-term's free variables.
        if test.accepted is None and not self._adapter.has_output:
            cause = "the test gives only an output, and an automaton has none"
            return Tested(test, "refused", refusal=MachinesError(cause, "Say whether it is `accepted`."))
        try:
            with located(file=f"the input {quote(test.input)}"):
                value = self._runner.encode(self._parse(test.input, names))
        except MachinesError as error:
            return Tested(test, "refused", refusal=error)
        settler = self._for_all_results if self._checks_output(test) else self._for_an_answer
        ending, _, spent = settler.settle(value, 0, effort, self._account.rounded())
        self._account = self._account.after(ending.effort)
        self.spent += spent
        run = self._runner.report(ending, settler.options(1), names)
        return Tested(test, self._result(test, ending, names), run)

    def _parse(self, text: str, names: list[str]) -> Value:
        if self._notation is not None:
            return self._notation.parse(text)
        return self._runner.notation.parse(text, names)

    def _checks_output(self, test: TestRow) -> bool:
        """A test that has nothing but an output is checked whatever --compare says."""
        return test.output is not None and (self._compare == "output" or test.accepted is None)

    def _result(self, test: TestRow, ending: Ending, names: list[str]) -> Result:
        fate = fate_of(ending)
        if fate == "undecided":
            return "undecided"
        if fate == "endless":
            return "passed" if self._compare == "language" and test.accepted is False else "endless"
        accepts = self._runner.accepts(ending)
        if test.accepted is not None and accepts != test.accepted:
            return "accepts" if accepts else "rejects"
        if test.accepted is None and ending.outcome == "stuck":
            return "rejects"
        if test.output is None or not self._checks_output(test):
            return "passed"
        return self._result_of_output(test.output, ending, names)

    def _result_of_output(self, expected: str, ending: Ending, names: list[str]) -> Result:
        """Each result of a search must be the expected one, or a machine could pass by guessing all."""
        views = [self._runner.source_view(*each) for each in results_that_count(self._runner, ending)]
        if not views:
            return "output" if ending.outcome == "stuck" else "undecided"
        for view in views:
            if view is None or not self._is_output(view[1], expected, names):
                return "output"
        return "passed"

    def _is_output(self, output: Value, expected: str, names: list[str]) -> bool:
        """An output may be spaced, or written, in any way that the machine's notation allows."""
        if self._notation is not None:
            return self._notation.is_output(output, expected)
        printed = self._runner.show(output, names)
        try:
            wanted = self._runner.notation.parse_output(expected, names)
        except MachinesError:
            return printed == expected
        return printed == self._runner.show(wanted, names) and not self._adapter.is_summary(printed)
