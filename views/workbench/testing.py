"""Judge the page's tests: as `machines check` judges examples, unless they came from a table."""

from ...analysis.checking import problems_of, run_example
from ...engines.execution import Options
from ...engines.running import Runner
from ...models.eilenberg import Limits
from ...models.errors import MachinesError
from ...models.spec import Example
from .inputs import respelled
from .requests import TestsRequest
from .sheets import open_sheet
from .verdicts import TestResult, in_words, refused

_QUICK = Limits(steps=20_000, configurations=2_000, bits=10_000)


def run_tests(request: TestsRequest) -> list[TestResult]:
    opened = open_sheet(request.sheet, [test.input for test in request.tests])
    runner = Runner(opened.machine)
    results: list[TestResult] = []
    for test in request.tests:
        if test.graded:
            from .grading import graded_result  # It brings in most of the analysis, which is slow to load.

            results.append(graded_result(runner, test, request.sheet.reading.blank, request.quick))
        else:
            fields = test.model_dump(exclude={"graded"}) | {"input": respelled(test.input, opened)}
            example = Example.model_validate(fields)
            results.append(_checked_result(runner, example, request.quick, len(request.tests)))
    return results


def _checked_result(runner: Runner, test: Example, quick: bool, runs: int) -> TestResult:
    if quick and test.outcome == "limit":  # The quick limits are not those that it means.
        return TestResult(verdict="undecided", got="it needs a longer run")
    try:
        run = run_example(runner, test, Options(_QUICK if quick else Limits()), runs)
    except MachinesError as error:
        return refused(error)
    got = in_words(run, runner.notation.model)
    expects_something = bool(test.model_dump(exclude_none=True, exclude={"input"}))
    if run.outcome == "limit" and not run.endless and test.outcome != "limit":
        return TestResult(verdict="undecided", got=got)
    if not expects_something:
        return TestResult(verdict="ran", got=got)
    if problems := list(problems_of(runner, test, run)):
        return TestResult(verdict="fail", got=got if run.endless else f"{got}; {'; '.join(problems)}")
    return TestResult(verdict="pass", got=got)
