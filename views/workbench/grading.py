"""Judge a test that came from a table, as `machines grade` does."""

from ...analysis.differential import Plan
from ...analysis.exact import compares_acceptance_only
from ...analysis.grading.scoring import Table
from ...engines.running import Runner
from ...formats.test_tables import TestRow
from .requests import Test
from .verdicts import TestResult, in_words, refused

_QUICK_BUDGET = 0.02  # Seconds.


def graded_result(runner: Runner, test: Test, blank: str, quick: bool) -> TestResult:
    """`blank` is the reading option, which is empty if it was not given."""
    compare = "language" if compares_acceptance_only(runner.machine) else "output"
    plan = Plan(compare, budget=_QUICK_BUDGET) if quick else Plan(compare)
    row = TestRow(line=0, input=test.input, accepted=test.accepted, output=test.output)
    [tested] = Table([row], [blank] if blank else []).run_on(runner, plan)
    if tested.refusal is not None:
        return refused(tested.refusal)
    assert tested.run is not None
    got = in_words(tested.run, runner.notation.model)
    if tested.result == "undecided":
        return TestResult(verdict="undecided", got=got)
    if tested.result == "output" and len(tested.run.results or ()) > 1:
        got += "; each result must be the expected output"
    return TestResult(verdict="fail" if tested.failed else "pass", got=got)
